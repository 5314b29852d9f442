# The hard rules of the middle field. A constituent that breaks one moves left, and nothing else moves.

[clause]
precede subject-pronoun-leads: dep.function = subject, dep.pronominal < dep.field = middle
  e.g. arrival: Liest du den Brief? (l / lesen.v :mode question :object (b / Brief.n :det definite) :agent (y / you))
precede accusative-before-dative-pronoun: dep.pronominal, dep.case = accusative, not dep.preposition
  < dep.pronominal, dep.case = dative, not dep.preposition
  e.g. Ich gebe ihn dir. (g / geben.v :agent (i / i) :receiver (y / you) :object (h / he))
precede es-before-a-noun: dep.pronominal = es, not dep.preposition
  < not dep.pronominal, dep.function = direct-object|indirect-object|oblique-object
  e.g. arrival: Ich gebe es dem Kind.
    (g / geben.v :agent (i / i) :receiver (k / Kind.n :det definite) :object (i2 / it))
precede reflexive-before-a-noun: dep.function = reflexive < not dep.pronominal, dep.function != subject
  e.g. arrival: Ich freue mich auf das Geschenk. (f / freuen.v :agent (i / i) :object (g / Geschenk.n :det definite))
precede topic-leads: dep.topic < dep.pronominal != plain|es
  e.g. Liest heute Anna den Brief?
    (l / lesen.v :mode question :agent (a / person :name "Anna") :object (b / Brief.n :det definite)
      :mod (h / heute.adv :topic +))
