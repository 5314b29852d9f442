# The order inside phrases. An item's field is its function unless a rule says otherwise.

[noun-phrase]
fields: opening joiner opener focus preposition second-preposition predeterminer determiner ordinal numeral attribute
  head name possessor compared postmodifier postposition complement relative-clause stop
# ein kleineres Tier als dieser Hund
landing: -> say noun-landing(pos=landing lemma=noun field=compared)
# etwas Neues
nominalised: dep.capital -> dep.field = name

[modifier]
fields: opening joiner opener preposition negation oblique-object correlate adjunct degree-word support head
  prepositional-object standard complement stop
# der auf seinen Sohn stolze Vater; er ist stolz auf seinen Sohn
attributive-object: attributive, dep.function = prepositional-object, dep.kind != event -> dep.field = oblique-object
attributive-standard: attributive, dep.function = standard, not dep.extrapose -> dep.leaves = noun
split-standard: splits, dep.function = standard, dep.kind != event, not dep.extrapose -> dep.leaves = middle
clause-last: dep.kind = event -> dep.leaves ?= after, dep.field = complement

[coordination]
fields: opening joiner opener focus preposition second-preposition head part postmodifier postposition relative-clause
  closing stop

[pending]
fields: opening joiner opener head stop

[noun-phrase modifier coordination]
# Ich habe das Buch gelesen, das du empfohlen hast.
extraposed: dep.extrapose, dep.function != part -> dep.leaves ?= after
# A preposition may still melt into the article that follows.
preposition-waits: dep.function = preposition -> dep.waits

[pending]
joiner-waits: dep.function = joiner|opener -> dep.waits
