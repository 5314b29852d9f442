# The topological fields of a clause, and the verbal bracket.
# The files of this folder apply in the order of their names.

[clause]
fields: opening joiner start opening-quote prelude conjunction front left opener middle compared vacancy upper lower
  cluster early-after after late-after inner-stop closing-quote closing stop
weighted: middle after

middle-field-by-default: dep.function != opening|joiner|conjunction|opener|closing|stop|prelude, not dep.mark,
  dep.pos != stop -> dep.field = middle
  e.g. Ich habe das Buch gelesen. (l / lesen.v :tense perfect :agent (i / i) :object (b / Buch.n :det definite))
subjunction-in-the-left-bracket: dep.function = subjunction -> dep.field := left
  e.g. Ich hoffe, dass du kommst. (h / hoffen.v :agent (i / i) :content (k / kommen.v :agent (y / you)))
adverb-before-the-subjunction: dep.function = focus -> dep.field := conjunction
  e.g. Ich bleibe, immer wenn es regnet.
    (b / bleiben.v :agent (i / i) :condition (r / regnen.v :mod (m / immer.adv :position before :topic +)))
verbs-in-the-right-bracket: dep.function = verb|particle -> dep.field := cluster
  e.g. Ich rufe nicht an. (a / anrufen.v :polarity - :agent (i / i))
finite-verb-in-the-left-bracket: shape = verb-first|verb-second, dep.inflection = finite|imperative -> dep.field := left
  e.g. Ich lese das Buch. (l / lesen.v :agent (i / i) :object (b / Buch.n :det definite))
auxiliary-in-the-upper-field: dep.field = cluster, dep.upper-verb -> dep.field := upper
  e.g. Ich weiß, dass er hat kommen müssen.
    (w / wissen.v :agent (i / i) :content (k / kommen.v :tense perfect :modal "müssen" :agent (h / he)))
opener-in-the-front-field: dep.function = opener, shape = verb-first -> dep.field := front
  e.g. Weder bellt der Hund noch miaut die Katze.
    (n / neither :op1 (b / bellen.v :agent (h / Hund.n :det definite))
      :op2 (m / miauen.v :agent (k / Katze.n :det definite)))
opener-in-the-middle-field: dep.function = opener, inner-opener -> dep.field := middle, dep.function := negation
  e.g. Er hat heute weder gegessen noch getrunken.
    (n / neither :op1 (e / essen.v :tense perfect :agent (h / he) :mod (h2 / heute.adv))
      :op2 (t / trinken.v :tense perfect :agent h))
precede finite-verb-leads-the-upper-field: dep.field = upper, dep.inflection = finite < dep.field = upper
  e.g. Ich weiß, dass er wird haben kommen müssen.
    (w / wissen.v :agent (i / i) :content (k / kommen.v :tense future-perfect :modal "müssen" :agent (h / he)))
