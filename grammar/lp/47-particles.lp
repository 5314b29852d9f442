# A particle or a sentence adverb stands before what it bears on.

[clause]
adverb-bears-on-the-rest: dep.adverb = sentence, dep.function = adjunct -> dep.bears-on
  e.g. arrival: Er hat leider kein Auto.
    (h / haben.v :polarity - :agent (h2 / he) :object (a / Auto.n) :mod (l / leider.adv))
particle-bears-on-the-rest: dep.leaning, dep.function = adjunct, dep.adverb != negation|scalar -> dep.bears-on
  e.g. arrival: Er ist noch Student.
    (s / sein.v :agent (h / he) :predicate (s2 / Student.n :det none) :mod (n / noch.adv))
time-bears-on-the-rest: dep.adverb = time, dep.function = adjunct, not dep.trailing, dep.kind = quality -> dep.bears-on
  e.g. arrival: Das Haus ist derzeit leer.
    (s / sein.v :agent (h / Haus.n :det definite) :predicate (l / leer.a) :mod (d / derzeit.adv))
# It is stranded unless something follows that it can bear on.
stranded-by-default: dep.bears-on, order = arrival, not dep.trailing -> dep.stranded
  e.g. arrival: Ich arbeite leider im Büro.
    (a / arbeiten.v :agent (i / i) :location (b / Büro.n :det definite) :mod (l / leider.adv))
followed-is-not-stranded: dep.stranded, next.role, next.field = middle, not next.light, not next.bears-on
  -> dep.stranded := -
  e.g. arrival: Ich arbeite im Büro nur mit dir.
    (a / arbeiten.v :agent (i / i) :location (b / Büro.n :det definite) :mod (n / nur.adv) :companion (y / you))

precede stranded-before-a-phrase: dep.stranded
  < dep.preposition, dep.role != time|cause|concession|condition, dep.function = adjunct, not dep.topic
  e.g. arrival: Ich fahre auch mit dem Bus.
    (f / fahren.v :agent (i / i) :instrument (b / Bus.n :det definite) :mod (a / auch.adv))
precede sentence-adverb-before-an-adjective: dep.adverb = sentence, not dep.leaning, not dep.trailing
  < dep.kind = quality, dep.function = adjunct, not dep.adverb, not dep.topic
  e.g. arrival: Er läuft leider langsam. (l / laufen.v :agent (h / he) :mod (l2 / langsam.a) :mod (l3 / leider.adv))
precede particle-before-noch: dep.adverb = sentence, dep.leaning < dep.adverb = time, dep.linking, not dep.topic
  e.g. arrival: Er schläft auch noch. (s / schlafen.v :agent (h / he) :mod (n / noch.adv) :mod (a / auch.adv))
precede particle-before-a-close-part: dep.bears-on < dep.closes
  e.g. arrival: Er ist leider krank. (s / sein.v :agent (h / he) :predicate (k / krank.a) :mod (l / leider.adv))
precede particle-before-an-indefinite: dep.bears-on < dep.indefinite, dep.function = direct-object, not dep.topic
  e.g. arrival: Ich habe auch ein Auto. (h / haben.v :agent (i / i) :object (a / Auto.n) :mod (a2 / auch.adv))
precede sentence-adverb-before-a-negative-one: dep.adverb = sentence, not dep.leaning
  < dep.adverb = negation|manner|frequency, not dep.topic
  e.g. arrival: Er kommt leider nie. (k / kommen.v :agent (h / he) :mod (n / nie.adv) :mod (l / leider.adv))
precede sentence-adverb-before-a-particle: dep.adverb = sentence, not dep.leaning
  < dep.leaning, dep.adverb != modal-particle, not dep.topic
  e.g. arrival: Er kommt leider auch. (k / kommen.v :agent (h / he) :mod (a / auch.adv) :mod (l / leider.adv))
precede modal-particle-before-an-adverb: dep.adverb = modal-particle
  < dep.adverb = negation|manner, not dep.topic
  e.g. arrival: Er kommt ja nie. (k / kommen.v :agent (h / he) :mod (n / nie.adv) :mod (j / ja.adv))
precede subject-before-a-bare-nicht: dep.function = subject < dep.adverb = negation, dep.leaning, not dep.topic
  e.g. arrival: Schläft das Kind nicht?
    (s / schlafen.v :mode question :mod (n / nicht.adv) :agent (k / Kind.n :det definite))
precede bare-nicht-before-a-close-part: dep.adverb = negation < dep.closes
  e.g. arrival: Wir fahren nie nach Rom.
    (f / fahren.v :agent (w / we) :destination (r / place :name "Rom") :mod (n / nie.adv))
precede negative-before-mehr: dep.indefinite = negatable, dep.function = subject|direct-object < dep.adverb = scalar
  e.g. arrival: Ich habe kein Geld mehr.
    (h / haben.v :polarity - :agent (i / i) :mod (m / mehr.adv) :object (g / Geld.n))
