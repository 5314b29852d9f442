# Where nicht stands in the middle field.

[clause]
# What arrives after a goal or a predicate does not draw nicht behind it.
goal-begins-the-tail: order = arrival, dep.field = middle, dep.role = destination|source|predicate, not dep.pronominal
  -> dep.tail = goal
  e.g. arrival: Wir fahren nicht nach Rom morgen.
    (f / fahren.v :polarity - :agent (w / we) :destination (r / place :name "Rom") :mod (m / morgen.adv))
afterthought: prev.tail -> dep.tail := afterthought
  e.g. arrival: Er ist nicht krank heute.
    (s / sein.v :polarity - :agent (h / he) :predicate (k / krank.a) :mod (h2 / heute.adv))

adverb-nicht-is-the-negation: dep.adverb = negation, dep.leaning, dep.function = adjunct, not dep.topic,
  dep.field = middle, order = neutral -> dep.function := negation
  e.g. Er mag Hunde nicht. (m / mögen.v :mod (n / nicht.adv) :agent (h / he) :object (h2 / Hund.n :number plural))
early-nicht-is-the-negation: dep.adverb = negation, dep.leaning, dep.function = adjunct, not dep.topic,
  dep.field = middle, not prev.role -> dep.function := negation
  e.g. arrival: Es gibt den Zug nicht.
    (g / geben.v :mod (n / nicht.adv) :agent (e / it) :object (z / Zug.n :det definite))
mehr-stays-with-nicht: dep.adverb = scalar, dep.function = adjunct, says-nicht -> dep.function := negation
  e.g. Er ist nicht mehr müde. (s / sein.v :polarity - :agent (h / he) :time (m / mehr.adv) :predicate (m2 / müde.a))

precede nicht-before-mehr: dep.function = negation, dep.adverb != scalar < dep.adverb = scalar
  e.g. Es regnet nicht mehr. (r / regnen.v :polarity - :mod (m / mehr.adv))
precede nie-before-mehr: dep.adverb = negation < dep.adverb = scalar
  e.g. arrival: Er kommt nie mehr. (k / kommen.v :agent (h / he) :mod (m / mehr.adv) :mod (n / nie.adv))
precede argument-before-nicht: dep.function = subject|direct-object|indirect-object|reflexive, not dep.preposition
  < dep.function = negation
  e.g. arrival: Ich finde im Schrank das Buch nicht.
    (f / finden.v :polarity - :agent (i / i) :location (s / Schrank.n :det definite) :object (b / Buch.n :det definite))
precede dative-before-nicht: dep.case = dative, not dep.preposition < dep.function = negation
  e.g. arrival: Ich helfe in der Küche dem Mann nicht.
    (h / helfen.v :polarity - :agent (i / i) :location (k / Küche.n :det definite) :object (m / Mann.n :det definite))
precede time-before-nicht: dep.role = time, dep.adverb != frequency|scalar, dep.tail != afterthought
  < dep.function = negation
  e.g. arrival: Ich arbeite im Büro am Montag nicht.
    (a / arbeiten.v :polarity - :agent (i / i) :location (b / Büro.n :det definite) :time (m / Montag.n))
precede adverb-before-nicht: dep.adverb = time|sentence, dep.function != predicate, dep.tail != afterthought
  < dep.function = negation
  e.g. arrival: Ich arbeite im Büro heute nicht.
    (a / arbeiten.v :polarity - :agent (i / i) :location (b / Büro.n :det definite) :mod (h / heute.adv))
precede vor-allem-before-nicht: dep.modifier-class = specifying, dep.tail != afterthought < dep.function = negation
  e.g. arrival: Ich arbeite vor allem nicht im Büro.
    (a / arbeiten.v :polarity - :agent (i / i) :location (b / Büro.n :det definite) :mod (v / "vor allem.adv"))
precede manchmal-before-nicht: dep.scope = wide, dep.tail != afterthought < dep.function = negation
  e.g. arrival: Ich arbeite im Büro manchmal nicht.
    (a / arbeiten.v :polarity - :agent (i / i) :location (b / Büro.n :det definite) :mod (m / manchmal.adv))
precede nicht-before-a-frequency: dep.function = negation < dep.adverb = frequency, not dep.scope,
  dep.position != before
  e.g. Er kommt nicht oft. (k / kommen.v :polarity - :agent (h / he) :time (o / oft.adv))
precede nicht-before-complement: dep.function = negation
  < dep.function = predicate|prepositional-object|by-phrase|correlate, not dep.pronominal
  e.g. Er ist nicht müde. (s / sein.v :polarity - :agent (h / he) :predicate (m / müde.a))
precede placed-before-nicht: dep.position = before, dep.function = adjunct < dep.function = negation
  e.g. Du schläfst hier nicht gut.
    (s / schlafen.v :polarity - :agent (y / you) :mod (g / gut.a) :location (h / hier.adv :position before))
precede nicht-before-preposition: dep.function = negation
  < dep.preposition, dep.role != time|cause|concession|condition, dep.position != before
  e.g. Ich fahre nicht mit dem Bus. (f / fahren.v :polarity - :agent (i / i) :instrument (b / Bus.n :det definite))
precede nicht-before-place: dep.function = negation
  < dep.role = location|destination|source|manner, dep.position != before
  e.g. Ich wohne nicht hier. (w / wohnen.v :polarity - :agent (i / i) :location (h / hier.adv))
precede nicht-before-manner: dep.function = negation
  < dep.role = mod, dep.adverb != time|sentence|negation|place|scalar,
  not dep.scope, dep.modifier-class != specifying, dep.position != before
  e.g. Er läuft nicht schnell. (l / laufen.v :polarity - :agent (h / he) :mod (s / schnell.a))
# But: du brauchst die Rechnung nicht zu zahlen.
precede nicht-before-a-close-part: dep.function = negation < dep.has-close-part
  e.g. Er scheint nicht krank zu sein.
    (s / scheinen.v :polarity - :agent (h / he) :content (s2 / sein.v :agent h :predicate (k / krank.a)))
