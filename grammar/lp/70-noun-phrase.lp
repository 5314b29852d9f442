# The order inside a noun phrase. An item's field is its function unless a rule says otherwise.

[noun-phrase]
fields: opening joiner start prelude opener comparer negation focus preposition second-preposition opening-quote bound
  predeterminer determiner ordinal inner-bound numeral attribute head name cents label possessor compared postmodifier
  postposition complement apposition relative-clause inner-stop closing-quote closing stop
label-after-the-noun: dep.function = apposition, dep.set-off = quotes|none, dep.kind = thing -> dep.field = label
  e.g. Die Liste „Einkauf“ von Anna.
    (l / Liste.n :det definite :source.von (a / person :name "Anna")
      :apposition (e / text :value "Einkauf" :set-off quotes))
text-before-the-noun: dep.function = focus, dep.role = mod, dep.core = text -> dep.field = attribute
  e.g. In ca. 5 Minuten.
    (m / minute :preposition "in" :number plural :mod (t / text :value "ca. 5" :position before))
adjective-before-the-number: dep.position = before, dep.function = attribute -> dep.field = inner-bound
  e.g. Die letzten 30 Tage. (d / day :det definite :quant 30 :mod (l / letzt.a :position before))
landing-after-the-noun: -> say noun-landing(pos=landing lemma=noun field=compared)
  e.g. Ein kleinerer Hund als diese Katze bellt.
    (b / bellen.v :agent (h / Hund.n :mod (k / klein.a :degree comparative :than (k2 / Katze.n :det this))))
nominalised-adjective-first: dep.capital -> dep.field = name
  e.g. Etwas Neues aus Ulm. (s / something :source (u / place :name "Ulm") :mod (n / neu.a))
