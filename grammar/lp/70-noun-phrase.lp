# The order inside a noun phrase. An item's field is its function unless a rule says otherwise.

[noun-phrase]
fields: opening joiner opener focus preposition second-preposition predeterminer determiner ordinal numeral attribute
  head name possessor compared postmodifier postposition complement relative-clause stop
landing-after-the-noun: -> say noun-landing(pos=landing lemma=noun field=compared)
  e.g. Ein kleinerer Hund als diese Katze bellt.
    (b / bellen.v :agent (h / Hund.n :mod (k / klein.a :degree comparative :than (k2 / Katze.n :det this))))
nominalised-adjective-first: dep.capital -> dep.field = name
  e.g. Etwas Neues aus Ulm. (s / something :source (u / place :name "Ulm") :mod (n / neu.a))
