# The order inside a coordination and a unit that is not yet known, and what holds of all phrases but the clause.

[coordination]
fields: opening joiner start prelude opener comparer negation focus preposition second-preposition opening-quote head
  part postmodifier postposition apposition relative-clause inner-stop closing-quote closing stop

[pending]
fields: opening joiner start opener head closing stop
joiner-waits: dep.function = joiner|opener -> dep.waits
  e.g. Anna … (a / and :op1 (a2 / person :name "Anna") :op2 x)

[noun-phrase modifier coordination]
extraposed-leaves-its-phrase: dep.extrapose, dep.function != part -> dep.leaves ?= after
  e.g. Ich habe einen Hund gesehen, der bellt.
    (s / sehen.v :tense perfect :agent (i / i) :object (h / Hund.n :agent-of (b / bellen.v :extrapose +)))
colon-leaves-its-phrase: dep.set-off = colon, dep.function != part|prelude -> dep.leaves ?= after
  e.g. Ich habe einen Termin gefunden: Zahnarzt.
    (f / finden.v :tense perfect :agent (i / i) :object (t / Termin.n
      :apposition (z / text :value "Zahnarzt" :set-off colon)))
# A preposition may still melt into the article that follows.
preposition-waits: dep.function = preposition -> dep.waits
  e.g. Ich fahre … (f / fahren.v :agent (i / i) :instrument (a / and :op1 x :op2 (b / Bus.n)))
