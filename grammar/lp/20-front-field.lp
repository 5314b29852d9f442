# One constituent stands first: the best candidate, in the order of these rules.

[clause]
misread-is-never-first: dep.misreadable -> dep.unfrontable, dep.topic := -
  e.g. Peter hilft Maria. (h / helfen.v :agent (p / person :name "Peter") :object (m / person :name "Maria" :topic +))
object-like-the-receiver-is-never-first: dep.like-the-receiver -> dep.unfrontable, dep.topic := -
  e.g. arrival: Ich stelle Paul Anna vor.
    (v / vorstellen.v :object (a / person :name "Anna") :agent (i / i) :receiver (p / person :name "Paul"))

relative-first: dep.relative, dep.kind != event, not front -> front = @dep
  e.g. Das Buch, das ich lese. (b / Buch.n :det definite :object-of (l / lesen.v :agent (i / i)))
expletive-first: expletive, dep.function = placeholder, not front -> front = @dep
  e.g. arrival: Es fehlt ein Kind. (f / fehlen.v :expletive + :agent (k / Kind.n))
extracted-question: wh, not front, dep.carries-wh, not carries-wh
  -> say front-landing(pos=landing lemma=front field=front waits), front = @front-landing
  e.g. Was versuchst du, zu lesen?
    (v / versuchen.v :agent (y / you) :content (l / lesen.v :form infinitive :agent y :object (u / unknown)))
extracted-topic: not front, dep.lends-topic
  -> say front-landing(pos=landing lemma=front field=front waits), front = @front-landing
  e.g. Das Auto lässt er reparieren.
    (l / lassen.v :agent (h / he) :content (r / reparieren.v :form bare :object (a / Auto.n :det definite :topic +)))
question-first: dep.wh, dep.kind != event, not front -> front = @dep
  e.g. Was liest du? (l / lesen.v :agent (y / you) :object (u / unknown))
correlate-of-a-topic-first: shape = verb-second, dep.topic, dep.function = correlate, not front -> front = @dep
  e.g. Darauf warte ich heute, dass du kommst.
    (w / warten.v :agent (i / i) :mod (h / heute.adv :topic +) :object (k / kommen.v :topic + :agent (y / you)))
dann-after-its-clause: shape = verb-second, dep.topic, dep.modifier-class = deictic, not front -> front = @dep
  e.g. Wenn es regnet, dann warte ich.
    (w / warten.v :agent (i / i) :condition (r / regnen.v :topic +) :mod (d / dann.adv :topic +))
topic-first: shape = verb-second, dep.topic, dep.field = middle, not dep.correlate, not front -> front = @dep
  e.g. Heute regnet es. (r / regnen.v :mod (h / heute.adv :topic +))

# What stands first only as a topic, if at all:
vacant-role-is-unfrontable: dep.vacant -> dep.unfrontable
  e.g. arrival: … (o / object-transfer)
other-fields-are-unfrontable: dep.field != middle -> dep.unfrontable
  e.g. speak: Kommst du äh du kommst. (k / kommen.v :mode question :agent (y / you)) (k :mode statement)
function-word-is-unfrontable: dep.function = negation|reflexive|placeholder|correlate -> dep.unfrontable
  e.g. speak: Sich im Bad äh im Bad beeile ich mich.
    (b / beeilen.v :form infinitive :location (b2 / Bad.n :det definite)) (b :form main :agent (i / i))
object-es-is-unfrontable: dep.pronominal = es, dep.function != subject, not dep.preposition -> dep.unfrontable
  e.g. arrival: Ich sehe es. (s / sehen.v :object (i / it) :agent (i2 / i))
reflexive-is-unfrontable: dep.pronominal, dep.referent = @dep.binder, not dep.preposition -> dep.unfrontable
  e.g. arrival: Er wäscht sich. (w / waschen.v :object (h / he) :agent h)
clause-with-correlate-is-unfrontable: dep.correlate -> dep.unfrontable
  e.g. arrival: Ich warte darauf, dass du kommst. (w / warten.v :object (k / kommen.v :agent (y / you)) :agent (i / i))
consequence-is-unfrontable: dep.subjunction = main-clause-conjunction|sodass|so-dass|wobei|weshalb|weswegen|wodurch
  -> dep.unfrontable
  e.g. arrival: Ich bleibe, denn es regnet. (b / bleiben.v :cause.denn (r / regnen.v) :agent (i / i))
supplied-filler-is-unfrontable: dep.supplied, dep.function != subject -> dep.unfrontable
  e.g. arrival: Jemand gibt etwas. (o / object-transfer)
extraposed-is-unfrontable: dep.extrapose -> dep.unfrontable
  e.g. arrival: Ich habe gewartet auf den Bus.
    (w / warten.v :tense perfect :object (b / Bus.n :det definite :extrapose +) :agent (i / i))
after-a-colon-is-unfrontable: dep.set-off = colon|dashes|brackets -> dep.unfrontable
  e.g. arrival: Ich notiere: Milch. (n / notieren.v :object (m / Milch.n :set-off colon) :agent (i / i))
bare-infinitive-is-unfrontable: dep.form = bare, dep.function != subject -> dep.unfrontable
  e.g. arrival: Ich lasse das Auto reparieren.
    (l / lassen.v :content (r / reparieren.v :object (a / Auto.n :det definite)) :agent (i / i))
coherent-infinitive-is-unfrontable: dep.coherent -> dep.unfrontable
  e.g. arrival: Er scheint zu schlafen. (s / scheinen.v :content (s2 / schlafen.v) :agent (h / he))
leaning-adverb-is-unfrontable: dep.leaning, dep.function = adjunct -> dep.unfrontable
  e.g. arrival: Das Kind schläft nicht. (s / schlafen.v :mod (n / nicht.adv) :agent (k / Kind.n :det definite))
linking-adverb-opens-a-passive: voice != active, dep.linking -> dep.unfrontable := -
  e.g. arrival: Noch wird gebaut. (b / bauen.v :voice passive :mod (n / noch.adv))
support-of-an-adverb-is-unfrontable: prev.leaning, prev.function = adjunct, dep.function != subject -> dep.unfrontable
  e.g. arrival: Ich bin nur müde. (s / sein.v :mod (n / nur.adv) :predicate (m / müde.a) :agent (i / i))
announced-clause-is-unfrontable: announced, dep.function = complement -> dep.unfrontable
  e.g. arrival: Es ist klar, dass du kommst.
    (s / sein.v :content (k / kommen.v :agent (y / you)) :agent (i / it) :predicate (k2 / klar.a))

shared-subject-first: shape = verb-second, dep.function = subject, dep.silent, not front -> front = @dep
  e.g. arrival: Er kommt und liest den Brief.
    (a / and :op1 (k / kommen.v :agent (h / he)) :op2 (l / lesen.v :object (b / Brief.n :det definite) :agent h))
what-was-said-stays-first: shape = verb-second, dep.said-first, not dep.unfrontable, not front -> front = @dep
  e.g. speak: Heute komme ich. (k / kommen.v :agent (i / i) :mod (h / heute.adv :topic +)) (h :topic -)
said-subject-stays-first: shape = verb-second, dep.said-first, dep.function = subject|placeholder, not front
  -> front = @dep
  e.g. Es wird nur hier heute getanzt.
    (t / tanzen.v :voice passive :mod (n / nur.adv) :mod (h2 / hier.adv)) (t :mod (h / heute.adv))
arrived-first: shape = verb-second, order = arrival, not dep.pos, not dep.unfrontable, not dep.silent, not front
  -> front = @dep
  e.g. arrival: Heute komme ich. (k / kommen.v :mod (h / heute.adv) :agent (i / i))
subject-first: shape = verb-second, dep.function = subject, not dep.extrapose, not front -> front = @dep
  e.g. Ich komme heute. (k / kommen.v :mod (h / heute.adv) :agent (i / i))
# Where there is no subject:
object-first: shape = verb-second, dep.function = oblique-object|indirect-object|prepositional-object,
  not dep.unfrontable, not front -> front = @dep
  e.g. Dem Mann wird geholfen. (h / helfen.v :voice passive :object (m / Mann.n :det definite))
time-first: shape = verb-second, dep.role = time, dep.kind != event, not dep.unfrontable, not front -> front = @dep
  e.g. Am Montag wird getanzt. (t / tanzen.v :voice passive :time (m / Montag.n))
place-first: shape = verb-second, dep.role = location, not dep.unfrontable, not front -> front = @dep
  e.g. Im Saal wird getanzt. (t / tanzen.v :voice passive :location (s / Saal.n :det definite))
adverb-first: shape = verb-second, dep.adverb = time|place, not dep.unfrontable, not front -> front = @dep
  e.g. Heute wird getanzt. (t / tanzen.v :voice passive :mod (h / heute.adv))
placeholder-first: shape = verb-second, dep.function = placeholder, not front -> front = @dep
  e.g. Es wird viel getanzt. (t / tanzen.v :voice passive :mod (v / viel.adv))
anything-first: shape = verb-second, dep.field = middle, not dep.vacant, not front -> front = @dep
  e.g. Der Gast ist spät gekommen.
    (k / kommen.v :tense perfect :agent (g / Gast.n :det definite :extrapose +) :mod (s / spät.a))
fill-the-front-field: front -> front.field := front
  e.g. Ich schlafe. (s / schlafen.v :agent (i / i))
day-part-stays-with-its-day: dep.attached -> dep.field := @prev.field
  e.g. Morgen Abend regnet es. (r / regnen.v :time (t / tomorrow :topic +) :time (a / Abend.n))
clause-before-the-front-field: dep.topic, dep.kind = event, dep.function = adjunct, dep.field = middle,
  shape = verb-first|verb-second -> dep.field := prelude
  e.g. Wenn es regnet, wartest du? (w / warten.v :mode question :agent (y / you) :condition (r / regnen.v :topic +))
placeholder-only-in-front: dep.function = placeholder, dep.field != front -> dep.silent
  e.g. Hier wird gearbeitet. (a / arbeiten.v :voice passive :mod (h / hier.adv))
question-leaves-an-infinitive: carries-wh, not root, dep.field = front -> dep.leaves = front
  e.g. Was versuchst du, zu finden?
    (v / versuchen.v :agent (y / you) :content (f / finden.v :form infinitive :agent y :object (u / unknown)))
topic-leaves-an-infinitive: lends-topic, dep.topic -> dep.leaves = front
  e.g. Den Wagen lasse ich waschen.
    (l / lassen.v :agent (i / i) :content (w / waschen.v :form bare :object (w2 / Wagen.n :det definite :topic +)))
