# What belongs closely to the verb ends the middle field: a predicate, a goal, a prepositional object.

[clause]
predicate-closes: dep.function = predicate, not dep.pronominal, not dep.topic -> dep.closes = predicate
  e.g. arrival: Ist der Platz frei?
    (s / sein.v :mode question :predicate (f / frei.a) :agent (p / Platz.n :det definite))
goal-closes: dep.role = destination, not dep.topic -> dep.closes = goal
  e.g. arrival: Wir fahren leider nach Rom.
    (f / fahren.v :agent (w / we) :destination (r / place :name "Rom") :mod (l / leider.adv))
direction-closes: dep.adverb = direction, not dep.topic -> dep.closes ?= goal
  e.g. arrival: Wir fahren leider heim. (f / fahren.v :agent (w / we) :mod (h / heim.adv) :mod (l / leider.adv))
prepositional-object-closes: dep.function = prepositional-object|correlate, not dep.topic
  -> dep.closes = prepositional-object
  e.g. arrival: Wir warten nur auf den Bus.
    (w / warten.v :agent (w2 / we) :object (b / Bus.n :det definite) :mod (n / nur.adv))

precede argument-before-the-predicate: dep.function = subject|direct-object|indirect-object|oblique-object,
  not dep.preposition < dep.closes = predicate
  e.g. arrival: Ich finde den Film gut.
    (f / finden.v :agent (i / i) :predicate (g / gut.a) :object (f2 / Film.n :det definite))
# But: heute fährt nach Ulm kein Zug.
precede definite-subject-before-a-close-part: dep.function = subject, not dep.indefinite < dep.closes
  e.g. arrival: Fährt der Zug nach Ulm?
    (f / fahren.v :mode question :destination (u / place :name "Ulm") :agent (z / Zug.n :det definite))
precede definite-object-before-the-goal: dep.function = direct-object, not dep.indefinite < dep.closes = goal
  e.g. arrival: Ich bringe den Wagen nach Ulm.
    (b / bringen.v :agent (i / i) :destination (u / place :name "Ulm") :object (w / Wagen.n :det definite))
# But: er ist krank heute.
precede adverb-before-the-predicate: dep.kind = quality, dep.role = mod|manner|time, not dep.closes,
  dep.adverb != time|place|pronominal < dep.closes = predicate
  e.g. arrival: Er ist oft krank. (s / sein.v :agent (h / he) :predicate (k / krank.a) :mod (o / oft.adv))
# Before a verb at the end nothing is an afterthought.
precede adverbial-before-predicate-and-verb: bracketed, dep.function = adjunct|by-phrase, not dep.closes,
  dep.adverb != place < dep.closes = predicate
  e.g. arrival: Er ist im Urlaub krank gewesen.
    (s / sein.v :tense perfect :agent (h / he) :predicate (k / krank.a) :location (u / Urlaub.n :det definite))
# But: dass es der größte Händler weltweit ist.
precede place-before-adjective-and-verb: bracketed, dep.adverb = place, not dep.closes
  < dep.closes = predicate, dep.kind = quality
  e.g. arrival: Er ist hier krank gewesen.
    (s / sein.v :tense perfect :agent (h / he) :predicate (k / krank.a) :mod (h2 / hier.adv))
precede adverb-before-goal-and-verb: bracketed, dep.adverb = time|frequency < dep.closes
  e.g. arrival: Wir sind gestern nach Rom gefahren.
    (f / fahren.v :tense perfect :agent (w / we) :destination (r / place :name "Rom") :mod (g / gestern.adv))
precede time-before-goal-and-verb: bracketed, dep.role = time < dep.closes = goal
  e.g. arrival: Wir sind am Montag nach Rom gefahren.
    (f / fahren.v :tense perfect :agent (w / we) :destination (r / place :name "Rom") :time (m / Montag.n))
