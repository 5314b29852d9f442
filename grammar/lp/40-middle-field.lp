# The hard rules of the middle field. A constituent that breaks one moves left, and nothing else moves.

[clause]
bare-pronoun-is-light: dep.pronominal, not dep.preposition, dep.function != adjunct|predicate -> dep.light
  e.g. arrival: Wir sehen ihn oft. (s / sehen.v :agent (w / we) :mod (o / oft.adv) :object (h / he))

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
precede topic-leads: dep.topic < dep.pronominal != plain|es|reflexive
  e.g. Liest heute Anna den Brief?
    (l / lesen.v :mode question :agent (a / person :name "Anna") :object (b / Brief.n :det definite)
      :mod (h / heute.adv :topic +))
precede subject-before-its-like: dep.function = subject < dep.misreadable
  e.g. arrival: Vertraut Max Ida?
    (v / vertrauen.v :mode question :object (i / person :name "Ida") :agent (m / person :name "Max"))
precede receiver-before-its-like: dep.caseless < dep.like-the-receiver
  e.g. arrival: Ich gebe Anna Wasser.
    (g / geben.v :agent (i / i) :object (w / Wasser.n) :receiver (a / person :name "Anna"))
precede pronoun-before-the-rest: dep.light
  < dep.function = adjunct|predicate|prepositional-object|by-phrase|correlate|complement, not dep.topic
  e.g. arrival: Ich rufe dich heute an. (a / anrufen.v :agent (i / i) :mod (h / heute.adv) :object (y / you))
# But: ich gebe das Buch dir.
precede pronoun-before-a-receiver: dep.light, dep.function = direct-object
  < dep.function = indirect-object, not dep.pronominal, not dep.topic
  e.g. arrival: Ich gebe ihn dem Kind.
    (g / geben.v :agent (i / i) :receiver (k / Kind.n :det definite) :object (h / he))
precede pronoun-before-an-indefinite: dep.light < dep.indefinite, dep.function != subject, not dep.topic
  e.g. arrival: Ich gebe dir ein Buch. (g / geben.v :agent (i / i) :object (b / Buch.n) :receiver (y / you))
precede sich-before-a-noun: dep.light, dep.referent = @dep.binder
  < not dep.pronominal, dep.function != subject, not dep.topic
  e.g. arrival: Er kauft sich das Buch. (k / kaufen.v :agent (h / he) :object (b / Buch.n :det definite) :receiver h)
precede subject-before-an-indefinite: dep.function = subject
  < dep.indefinite, dep.function = direct-object, not dep.topic
  e.g. arrival: Liest der Mann ein Buch?
    (l / lesen.v :mode question :object (b / Buch.n) :agent (m / Mann.n :det definite))
precede adverb-before-a-relative-clause: dep.kind = quality, dep.function = adjunct,
  dep.adverb = time|sentence|pronominal
  < dep.heavy, dep.function != subject, not dep.topic
  e.g. arrival: Wir lesen dann den Brief, der fehlt.
    (l / lesen.v :agent (w / we) :object (b / Brief.n :det definite :agent-of (f / fehlen.v)) :mod (d / dann.adv))
precede dann-before-a-particle: dep.modifier-class = deictic, dep.adverb = time < dep.linking, not dep.topic
  e.g. arrival: Wir warten dann noch. (w / warten.v :agent (w2 / we) :mod (n / noch.adv) :mod (d / dann.adv))
precede das-before-an-adverbial: dep.demonstrative, not dep.wh, dep.function = subject|direct-object
  < dep.function = adjunct, dep.adverb != modal-particle, not dep.topic
  e.g. arrival: Ich mache das im Büro.
    (m / machen.v :agent (i / i) :location (b / Büro.n :det definite) :object (t / this))
precede definite-subject-before-a-manner: dep.function = subject, not dep.indefinite
  < dep.kind = quality, dep.function = adjunct, dep.adverb != time|frequency|sentence|place|pronominal|negation,
  not dep.leaning, not dep.topic
  e.g. arrival: Läuft der Hund schnell?
    (l / laufen.v :mode question :mod (s / schnell.a) :agent (h / Hund.n :det definite))
precede definite-subject-before-a-phrase: dep.function = subject, not dep.indefinite
  < dep.role = circumstance|instrument|companion|beneficiary|manner, not dep.topic
  e.g. arrival: Fährt Anna mit dem Bus?
    (f / fahren.v :mode question :instrument (b / Bus.n :det definite) :agent (a / person :name "Anna"))
