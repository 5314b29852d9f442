# The order of a clause: topological fields, then hard rules inside a field, then weighted preferences.

[clause]
fields: opening joiner conjunction front left opener middle compared vacancy upper lower cluster early-after after
  late-after closing stop

constituent: dep.function != opening|joiner|conjunction|opener|closing|stop -> dep.field = middle
subjunction: dep.function = subjunction -> dep.field := left
verbs: dep.function = verb|particle -> dep.field := cluster
left-bracket: shape = verb-first|verb-second, dep.inflection = finite|imperative -> dep.field := left
# dass er hat kommen müssen
upper-field: dep.field = cluster, dep.inverted -> dep.field := upper
# Weder bellt der Hund …; er hat weder gegessen …
first-opener: dep.function = opener, shape = verb-first -> dep.field := front
inner-opener: dep.function = opener, inner-opener -> dep.field := middle, dep.function := negation

# One constituent stands first: the best candidate, in the order of these rules.
relative-first: dep.relative, dep.kind != event, not front -> front = @dep
extracted-question: wh, not front, dep.carries-wh, not carries-wh
  -> say front-landing(pos=landing lemma=front field=front waits), front = @front-landing
extracted-topic: not front, dep.lends-topic
  -> say front-landing(pos=landing lemma=front field=front waits), front = @front-landing
question-first: dep.wh, dep.kind != event, not front -> front = @dep
correlate-is-topic: shape = verb-second, dep.topic, dep.function = correlate, not front -> front = @dep
topic-first: shape = verb-second, dep.topic, not dep.correlate, not front -> front = @dep
unfit: dep.vacant -> dep.fronted = -
unfit-word: dep.field != middle -> dep.fronted = -
unfit-function: dep.function = negation|reflexive|placeholder|correlate -> dep.fronted = -
unfit-es: dep.es, dep.function != subject, not dep.preposition -> dep.fronted = -
unfit-reflexive: dep.personal, dep.referent = @dep.binder, not dep.preposition -> dep.fronted = -
unfit-clause: dep.correlate -> dep.fronted = -
unfit-denn: dep.subjunction = main-clause-conjunction|sodass|so-dass|wobei|weshalb|weswegen|wodurch -> dep.fronted = -
unfit-default: dep.supplied, dep.function != subject -> dep.fronted = -
unfit-extraposed: dep.extrapose -> dep.fronted = -
unfit-infinitive: dep.form = bare -> dep.fronted = -
unfit-coherent: dep.coherent -> dep.fronted = -
shared-subject-first: shape = verb-second, dep.function = subject, dep.silent, not front -> front = @dep
said-first: shape = verb-second, dep.said-first, dep.fronted != -, not dep.misreadable, not front -> front = @dep
said-subject-first: shape = verb-second, dep.said-first, dep.function = subject|placeholder, not front -> front = @dep
arrived-first: shape = verb-second, order = arrival, not dep.pos, dep.fronted != -, not dep.silent, not front -> front = @dep
subject-first: shape = verb-second, dep.function = subject, not dep.extrapose, not front -> front = @dep
# Dem Mann wird geholfen; heute wird getanzt; es wird getanzt.
object-first: shape = verb-second, dep.function = oblique-object|indirect-object|prepositional-object, dep.fronted != -,
  not front -> front = @dep
time-first: shape = verb-second, dep.role = time, dep.kind != event, dep.fronted != -, not front -> front = @dep
place-first: shape = verb-second, dep.role = location, dep.fronted != -, not front -> front = @dep
adverb-first: shape = verb-second, dep.adverb = time|place, dep.fronted != -, not front -> front = @dep
placeholder-first: shape = verb-second, dep.function = placeholder, not front -> front = @dep
anything-first: shape = verb-second, dep.field = middle, not dep.vacant, not front -> front = @dep
front: front -> front.field := front
no-placeholder: dep.function = placeholder, dep.field != front -> dep.silent
# Was versuchst du zu lesen?
question-leaves: carries-wh, not root, dep.field = front -> dep.leaves = front
topic-leaves: lends-topic, dep.topic -> dep.leaves = front

# While an obligatory role is open, the middle field cannot close.
vacancy: dep.vacant, dep.function != subject -> dep.field := vacancy
clause-last: dep.kind = event, dep.form != bare, not dep.coherent, dep.field = middle -> dep.field := after
quotation-last: dep.function = complement, dep.core = text, dep.field = middle -> dep.field := after
extraposed: dep.extrapose, dep.field = middle, dep.kind != event -> dep.field := after
# Clauses that leave a noun phrase land after the last verb; a bare infinitive's verbs land before the governor's.
landings: -> say early-landing(pos=landing lemma=after field=early-after),
  say late-landing(pos=landing lemma=after field=late-after), say verb-landing(pos=landing lemma=verbs field=lower)
compared: -> say compared-landing(pos=landing lemma=middle field=compared)
bare-verbs: form = bare, not conjunct, not root, dep.field = lower|cluster -> dep.leaves = verbs
bare-after: form = bare, not root, dep.field = early-after|after|late-after -> dep.leaves = after
# Only the right bracket waits, until something follows it.
right-bracket: dep.field = upper|cluster -> dep.waits
a-subject-leads-unless-a-topic-does: front, front.function != subject, not front.relative -> topical
# Wir fahren nicht nach Rom morgen: what arrives after a goal or a predicate does not draw nicht behind it.
goal: order = arrival, dep.field = middle, dep.role = destination|source|predicate, not dep.pronominal -> dep.closes
afterthought: prev.closes -> dep.closes, dep.afterthought

# Hard rules. A constituent that breaks one moves left, and nothing else moves.
precede subject-pronoun: dep.function = subject, dep.leading < dep.field = middle
precede accusative-pronoun: dep.pronominal, dep.case = accusative, not dep.preposition
  < dep.pronominal, dep.case = dative, not dep.preposition
precede es: dep.es, not dep.preposition < not dep.pronominal, dep.function = direct-object|indirect-object|oblique-object
precede own-reflexive: dep.function = reflexive < not dep.pronominal, dep.function != subject
precede topic: dep.topic < not dep.leading
precede auxiliary-order: dep.field = upper, dep.inflection = finite < dep.field = upper
precede before-nicht: dep.function = subject|direct-object|indirect-object|reflexive, not dep.preposition
  < dep.function = negation
precede dative-before-nicht: dep.case = dative, not dep.preposition < dep.function = negation
precede time-before-nicht: dep.role = time, not dep.afterthought < dep.function = negation
precede adverb-before-nicht: dep.adverb = time|sentence, dep.function != predicate, not dep.afterthought
  < dep.function = negation
precede nicht-before-complement: dep.function = negation
  < dep.function = predicate|prepositional-object|by-phrase|correlate, not dep.pronominal
precede nicht-before-preposition: dep.function = negation < dep.preposition, dep.role != time|cause|concession|condition
precede nicht-before-place: dep.function = negation < dep.role = location|destination|source|manner
precede nicht-before-manner: dep.function = negation < dep.role = mod, dep.adverb != time|sentence|negation|place
precede nicht-before-infinitives: dep.function = negation < dep.form = bare, dep.cat = coordination
# Er scheint nicht krank zu sein; but: du brauchst die Rechnung nicht zu zahlen.
precede nicht-before-a-close-part: dep.function = negation < dep.close-part

# The neutral order: the lower weight stands first, and the first rule that fits gives the weight.
prefer 5: dep.field = after, dep.kind != event
prefer 6: dep.field = after, dep.role = argument-role
prefer 0: dep.function = subject, not topical
prefer 10: dep.pronominal, not dep.preposition
prefer 15: dep.function = subject
prefer 95: dep.function = negation
prefer 90: dep.function = predicate
prefer 17: dep.adverb = modal-particle
prefer 20: dep.function = indirect-object|oblique-object, dep.case != genitive, not dep.preposition, not dep.indefinite
prefer 30: dep.function = direct-object, not dep.indefinite
prefer 35: dep.adverb = sentence
prefer 42: dep.role = time, dep.core = clock
prefer 41: dep.role = time, dep.kind = thing
prefer 40: dep.role = time
prefer 39: dep.adverb = time
prefer 43: dep.role = cause
prefer 44: dep.role = condition
prefer 45: dep.role = concession
prefer 46: dep.adverb = frequency
prefer 47: dep.role = duration
prefer 48: dep.adverb = negation
prefer 49: dep.function = indirect-object|oblique-object, dep.case != genitive, not dep.preposition
prefer 50: dep.function = by-phrase
prefer 60: dep.role = location
prefer 60: dep.adverb = place
prefer 75: dep.role = destination
prefer 75: dep.adverb = direction
prefer 79: dep.adverb = pronominal
prefer 51: dep.role = mod
prefer 52: dep.role = manner
prefer 53: dep.role = companion
prefer 54: dep.role = instrument
prefer 55: dep.role = circumstance
prefer 66: dep.function = indirect-object
prefer 65: dep.function = direct-object
prefer 67: dep.role = beneficiary
prefer 68: dep.role = purpose
prefer 70: dep.role = source
prefer 80: dep.function = prepositional-object|oblique-object|correlate
prefer 92: dep.function = complement
