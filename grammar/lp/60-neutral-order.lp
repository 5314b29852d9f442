# The neutral order: the lower weight stands first, and the first line that fits gives the weight.
# What no line fits, such as the agent of a passive, weighs 50.

[clause]
# The subject leads unless something else was put first.
other-constituent-in-front: front, front.function != subject, not front.relative -> has-topic
  e.g. Wann freut sich das Kind? (f / freuen.v :agent (k / Kind.n :det definite) :time (u / unknown))

prefer 5 extraposed-phrase: dep.field = after, dep.kind != event
  e.g. Ich habe gewartet am Bahnhof, weil es regnet.
    (w / warten.v :tense perfect :agent (i / i) :cause (r / regnen.v)
      :location (b / Bahnhof.n :det definite :extrapose +))
prefer 6 argument-clause: dep.field = after, dep.role = argument-role
  e.g. Ich sage, dass es regnet, weil du fragst.
    (s / sagen.v :agent (i / i) :cause (f / fragen.v :agent (y / you)) :content (r / regnen.v))
prefer 0 subject-pronoun: dep.function = subject, dep.pronominal
  e.g. Freust du dich? (f / freuen.v :mode question :agent (y / you))
prefer 12 thing-after-sich: dep.function = subject, not dep.animate, shape = verb-last, not has-noun-object,
  not dep.indefinite
  e.g. Ich hoffe, dass sich der Plan lohnt.
    (h / hoffen.v :agent (i / i) :content (l / lohnen.v :agent (p / Plan.n :det definite)))
prefer 49 new-subject-after-a-topic: dep.function = subject, dep.indefinite, has-topic, not has-noun-object
  e.g. Heute kommt leider niemand.
    (k / kommen.v :mod (h / heute.adv :topic +) :agent (n / nobody) :mod (l / leider.adv))
prefer 12 new-subject-after-sich: dep.function = subject, dep.indefinite, shape = verb-last
  e.g. Ich hoffe, dass sich ein Weg lohnt. (h / hoffen.v :agent (i / i) :content (l / lohnen.v :agent (w / Weg.n)))
prefer 0 leading-subject: dep.function = subject, not has-topic
  e.g. Hilft der Arzt dir? (h / helfen.v :mode question :agent (a / Arzt.n :det definite) :object (y / you))
prefer 10 pronoun: dep.pronominal, not dep.preposition
  e.g. Ich gebe ihn dem Kind. (g / geben.v :agent (i / i) :receiver (k / Kind.n :det definite) :object (h / he))
prefer 15 subject-after-a-topic: dep.function = subject
  e.g. Heute gibt die Frau dem Kind ein Buch.
    (g / geben.v :receiver (k / Kind.n :det definite) :object (b / Buch.n) :agent (f / Frau.n :det definite)
      :mod (h / heute.adv :topic +))
prefer 95 nicht: dep.function = negation
  e.g. Das Problem lässt sich nicht lösen.
    (l / lassen.v :polarity - :agent (p / Problem.n :det definite) :content (l2 / lösen.v :form bare :object p))
prefer 90 predicate: dep.function = predicate
  e.g. Er ist in der Schule müde.
    (s / sein.v :agent (h / he) :predicate (m / müde.a) :location (s2 / Schule.n :det definite))
prefer 19 mal: dep.modifier-class = softening
  e.g. Das muss ja mal sein. (s / sein.v :modal "müssen" :agent (t / this) :mod (m / mal.adv) :mod (j / ja.adv))
prefer 14 vor-allem: dep.modifier-class = specifying, dep.adverb != sentence|modal-particle
  e.g. Wir loben vor allem den Koch.
    (l / loben.v :agent (w / we) :object (k / Koch.n :det definite) :mod (v / "vor allem.adv"))
prefer 18 linking-da-word: dep.adverb = pronominal, not awaits-a-da-word
  e.g. Das Haus brennt dabei völlig aus.
    (a / ausbrennen.v :agent (h / Haus.n :det definite) :mod (v / völlig.a) :mod (d / dabei.adv))
prefer 34 hier-or-dort: dep.modifier-class = deictic, dep.adverb = place, dep.role != destination|source
  e.g. Es gibt dort noch ein Hotel.
    (g / geben.v :agent (i / it) :mod (n / noch.adv) :location (d / dort.adv) :object (h / Hotel.n))
prefer 33 dann: dep.modifier-class = deictic, dep.adverb = time
  e.g. Es regnet dann vielleicht. (r / regnen.v :mod (v / vielleicht.adv) :mod (d / dann.adv))
prefer 77 object-with-a-relative-clause: dep.function = direct-object, dep.heavy, not dep.pronominal
  e.g. Wir lesen noch im Garten den Brief, der fehlt.
    (l / lesen.v :agent (w / we) :object (b / Brief.n :det definite :agent-of (f / fehlen.v)) :mod (n / noch.adv)
      :location (g / Garten.n :det definite))
prefer 48 long-definite-accusative: dep.function = direct-object, dep.long, not dep.indefinite, not dep.articleless
  e.g. Ich lese leider das alte Buch.
    (l / lesen.v :agent (i / i) :object (b / Buch.n :det definite :mod (a / alt.a)) :mod (l2 / leider.adv))
prefer 41 period-in-another-role: dep.period, dep.preposition = in|an|nach|vor|seit|gegen,
  dep.role = location|circumstance
  e.g. Ich fahre in der Pause mit dem Bus.
    (f / fahren.v :agent (i / i) :instrument (b / Bus.n :det definite) :location (p / Pause.n :det definite))
prefer 41 date-in-another-role: dep.calendar, dep.preposition = in|an|nach|vor|seit|gegen,
  dep.role = location|circumstance
  e.g. Ich fahre im Winter mit dem Bus.
    (f / fahren.v :agent (i / i) :instrument (b / Bus.n :det definite) :location (w / Winter.n :det definite))
prefer 17 modal-particle: dep.adverb = modal-particle
  e.g. Du kennst doch den Mann. (k / kennen.v :agent (y / you) :object (m / Mann.n :det definite) :mod (d / doch.adv))
prefer 20 definite-dative: dep.function = indirect-object|oblique-object, dep.case != genitive, not dep.preposition,
  not dep.indefinite
  e.g. Ich gebe dem Kind das Buch.
    (g / geben.v :agent (i / i) :object (b / Buch.n :det definite) :receiver (k / Kind.n :det definite))
prefer 30 definite-accusative: dep.function = direct-object, not dep.indefinite
  e.g. Ich lese das Buch heute. (l / lesen.v :agent (i / i) :mod (h / heute.adv) :object (b / Buch.n :det definite))
prefer 30 object-of-a-short-message: dep.function = direct-object, form = bare|participle, not embedded, dep.articleless
  e.g. Passwort erneut eingeben. (e / eingeben.v :form bare :mod (e2 / erneut.adv) :object (p / Passwort.n :det none))
prefer 35 sentence-adverb: dep.adverb = sentence
  e.g. Er kommt vielleicht morgen. (k / kommen.v :agent (h / he) :mod (m / morgen.adv) :mod (v / vielleicht.adv))
prefer 42 time-of-day: dep.role = time, dep.core = clock
  e.g. Ich komme am Montag um 8 Uhr. (k / kommen.v :agent (i / i) :time (c / clock :hour 8) :time (m / Montag.n))
prefer 38 immer-before-noch: dep.scope = narrow, next.linking, next.adverb = time
  e.g. Es regnet immer noch. (r / regnen.v :mod (i / immer.adv) :mod (n / noch.adv))
prefer 39 day-with-its-part: dep.attached
  e.g. Ich komme morgen Abend um 8 Uhr.
    (k / kommen.v :agent (i / i) :time (c / clock :hour 8) :time (t / tomorrow) :time (a / Abend.n))
prefer 66 mehr: dep.adverb = scalar
  e.g. Ich habe am Montag keine Zeit mehr.
    (h / haben.v :polarity - :agent (i / i) :time (m / mehr.adv) :object (z / Zeit.n) :time (d / Montag.n))
prefer 39 day-adverb: dep.modifier-class = day-word
  e.g. Ich komme morgen früh. (k / kommen.v :agent (i / i) :time (f / früh.a) :time (t / tomorrow))
prefer 41 time-as-a-noun: dep.role = time, dep.kind = thing
  e.g. Ich komme früh am Montag. (k / kommen.v :agent (i / i) :time (m / Montag.n) :time (f / früh.a))
prefer 40 other-time: dep.role = time
  e.g. Ich bleibe, wenn es regnet, weil ich friere.
    (b / bleiben.v :agent (i / i) :cause (f / frieren.v :agent i) :time (r / regnen.v))
prefer 39 time-adverb: dep.adverb = time
  e.g. Ich komme bald um 8 Uhr. (k / kommen.v :agent (i / i) :time (c / clock :hour 8) :mod (b / bald.adv))
prefer 43 cause: dep.role = cause
  e.g. Wir warten wegen des Regens eine Stunde.
    (w / warten.v :agent (w2 / we) :duration (s / Stunde.n) :cause (r / Regen.n :det definite))
prefer 44 condition: dep.role = condition
  e.g. Ich laufe bei Regen oft. (l / laufen.v :agent (i / i) :mod (o / oft.adv) :condition (r / Regen.n :det none))
prefer 45 concession: dep.role = concession
  e.g. Wir warten trotz des Regens eine Stunde.
    (w / warten.v :agent (w2 / we) :duration (s / Stunde.n) :concession (r / Regen.n :det definite))
prefer 46 frequency-adverb: dep.adverb = frequency
  e.g. Ich warte oft eine Stunde. (w / warten.v :agent (i / i) :duration (s / Stunde.n) :mod (o / oft.adv))
prefer 47 duration: dep.role = duration
  e.g. Ich helfe eine Stunde einem Kind. (h / helfen.v :agent (i / i) :object (k / Kind.n) :duration (s / Stunde.n))
prefer 48 negative-adverb: dep.adverb = negation
  e.g. Er lacht nie laut. (l / lachen.v :agent (h / he) :mod (l2 / laut.a) :mod (n / nie.adv))
prefer 49 indefinite-dative: dep.function = indirect-object|oblique-object, dep.case != genitive, not dep.preposition
  e.g. Ich helfe einem Kind gern. (h / helfen.v :agent (i / i) :mod (g / gern.adv) :object (k / Kind.n))
prefer 60 location: dep.role = location
  e.g. Wir spielen mit dem Hund im Garten.
    (s / spielen.v :agent (w / we) :location (g / Garten.n :det definite) :companion (h / Hund.n :det definite))
prefer 60 place-adverb: dep.adverb = place
  e.g. Wir spielen mit dem Hund draußen.
    (s / spielen.v :agent (w / we) :mod (d / draußen.adv) :companion (h / Hund.n :det definite))
prefer 75 destination: dep.role = destination
  e.g. Wir fahren mit dem Bus nach Ulm.
    (f / fahren.v :agent (w / we) :destination (u / place :name "Ulm") :instrument (b / Bus.n :det definite))
prefer 75 direction-adverb: dep.adverb = direction
  e.g. Wir fahren mit dem Bus heim.
    (f / fahren.v :agent (w / we) :mod (h / heim.adv) :instrument (b / Bus.n :det definite))
prefer 79 pronominal-adverb: dep.adverb = pronominal
  e.g. Wir rechnen fest damit. (r / rechnen.v :agent (w / we) :mod (d / damit.adv) :mod (f / fest.a))
prefer 51 other-modifier: dep.role = mod
  e.g. Es wird vom Amt genau geprüft.
    (p / prüfen.v :voice passive :object (i / it) :mod (g / genau.a) :agent (a / Amt.n :det definite))
prefer 52 manner: dep.role = manner
  e.g. Ich lese gern laut. (l / lesen.v :agent (i / i) :manner (l2 / laut.a) :mod (g / gern.adv))
prefer 53 companion: dep.role = companion
  e.g. Ich spiele gern mit dem Kind.
    (s / spielen.v :agent (i / i) :companion (k / Kind.n :det definite) :mod (g / gern.adv))
prefer 54 instrument: dep.role = instrument
  e.g. Ich fahre gern mit dem Bus.
    (f / fahren.v :agent (i / i) :instrument (b / Bus.n :det definite) :mod (g / gern.adv))
prefer 55 circumstance: dep.role = circumstance
  e.g. Ich reise gern ohne Gepäck. (r / reisen.v :agent (i / i) :circumstance.ohne (g / Gepäck.n) :mod (g2 / gern.adv))
prefer 66 receiver-with-preposition: dep.function = indirect-object
  e.g. Ich schicke einen Brief an den Chef.
    (s / schicken.v :agent (i / i) :receiver.an (c / Chef.n :det definite) :object (b / Brief.n))
prefer 65 indefinite-accusative: dep.function = direct-object
  e.g. Ich lese im Garten ein Buch.
    (l / lesen.v :agent (i / i) :object (b / Buch.n) :location (g / Garten.n :det definite))
prefer 67 beneficiary: dep.role = beneficiary
  e.g. Ich kaufe ein Buch für das Kind.
    (k / kaufen.v :agent (i / i) :beneficiary (k2 / Kind.n :det definite) :object (b / Buch.n))
prefer 68 purpose: dep.role = purpose
  e.g. Ich brauche einen Koffer für die Reise.
    (b / brauchen.v :agent (i / i) :purpose (r / Reise.n :det definite) :object (k / Koffer.n))
prefer 70 source: dep.role = source
  e.g. Ich hole eine Flasche aus dem Keller.
    (h / holen.v :agent (i / i) :source (k / Keller.n :det definite) :object (f / Flasche.n))
prefer 80 prepositional-object: dep.function = prepositional-object|oblique-object|correlate
  e.g. Ich warte am Bahnhof auf den Bus.
    (w / warten.v :agent (i / i) :object (b / Bus.n :det definite) :location (b2 / Bahnhof.n :det definite))
prefer 92 complement: dep.function = complement
  e.g. Ich lasse sofort im Hotel einen Arzt holen.
    (l / lassen.v :agent (i / i) :content (h / holen.v :object (a / Arzt.n)) :mod (s / sofort.adv)
      :location (h2 / Hotel.n :det definite))
