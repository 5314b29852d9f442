# The order inside the phrase of an adjective or adverb.

[modifier]
fields: opening joiner start prelude opener comparer preposition opening-quote negation oblique-object correlate adjunct
  degree-word support head prepositional-object standard apposition complement inner-stop closing-quote closing stop
dependent-after-the-adjective: dep.position = after, not attributive, dep.kind != event
  -> dep.field = prepositional-object
  e.g. Es ist gültig bis Montag.
    (s / sein.v :agent (i / it) :predicate (g / gültig.a :time.bis (m / Montag.n :position after)))
dependent-before-the-adjective: dep.position = before, dep.function = prepositional-object, dep.kind != event
  -> dep.field = oblique-object
  e.g. Ich bin auf dich stolz. (s / sein.v :agent (i / i) :predicate (s2 / stolz.a :object (y / you :position before)))
# But: er ist stolz auf seinen Sohn.
object-before-an-attribute: attributive, dep.function = prepositional-object, dep.kind != event
  -> dep.field = oblique-object
  e.g. Der auf den Sohn stolze Vater. (v / Vater.n :det definite :mod (s / stolz.a :object (s2 / Sohn.n :det definite)))
standard-follows-the-noun: attributive, dep.function = standard, not dep.extrapose -> dep.leaves = noun
  e.g. Ein kleineres Tier als dieser Hund.
    (t / Tier.n :mod (k / klein.a :degree comparative :than (h / Hund.n :det this)))
standard-ends-the-middle-field: splits-comparison, dep.function = standard, dep.kind != event, not dep.extrapose
  -> dep.leaves = middle
  e.g. Ich trinke lieber Tee als Kaffee.
    (t / trinken.v :agent (i / i) :object (t2 / Tee.n) :mod (g / gern.adv :degree comparative :than (k / Kaffee.n)))
clause-leaves-a-modifier: dep.kind = event, dep.function != prelude|apposition
  -> dep.leaves ?= after, dep.field = complement
  e.g. Ich bin froh gewesen, dass du gekommen bist.
    (s / sein.v :tense perfect :agent (i / i)
      :predicate (f / froh.a :content (k / kommen.v :tense perfect :agent (y / you))))
