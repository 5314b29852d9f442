# The end of a clause: what follows the last verb, what lands there, and what waits for more.

[clause]
# While an obligatory role is open, the middle field cannot close.
vacant-role-ends-the-middle-field: dep.vacant, dep.function != subject -> dep.field := vacancy
  e.g. Ich gebe heute … (o / object-transfer :agent (i / i) :mod (h / heute.adv))
clause-in-the-after-field: dep.kind = event, dep.form != bare, not dep.coherent, dep.field = middle
  -> dep.field := after
  e.g. Ich habe gesagt, dass es regnet. (s / sagen.v :tense perfect :agent (i / i) :content (r / regnen.v))
quotation-in-the-after-field: dep.function = complement, dep.core = text, dep.field = middle -> dep.field := after
  e.g. Er hat gesagt Hallo. (s / sagen.v :tense perfect :agent (h / he) :content (t / text :value "Hallo"))
extraposed-in-the-after-field: dep.extrapose, dep.field = middle, dep.kind != event -> dep.field := after
  e.g. Ich habe gewartet auf den Bus.
    (w / warten.v :tense perfect :agent (i / i) :object (b / Bus.n :det definite :extrapose +))
colon-in-the-after-field: dep.set-off = colon, dep.field = middle|after -> dep.field := late-after
  e.g. Ich habe gekauft: Milch. (k / kaufen.v :tense perfect :agent (i / i) :object (m / Milch.n :set-off colon))
# Clauses that leave a noun phrase land after the last verb; a bare infinitive's verbs land before the governor's.
landings-around-the-verbs: -> say early-landing(pos=landing lemma=after field=early-after),
  say late-landing(pos=landing lemma=after field=late-after), say verb-landing(pos=landing lemma=verbs field=lower)
  e.g. Ich weiß, dass er das Auto nicht reparieren lässt.
    (w / wissen.v :agent (i / i) :content (l / lassen.v :polarity - :agent (h / he)
      :content (r / reparieren.v :object (a / Auto.n :det definite))))
landing-for-a-comparison: -> say compared-landing(pos=landing lemma=middle field=compared)
  e.g. Ich habe lieber Tee als Kaffee getrunken.
    (t / trinken.v :tense perfect :agent (i / i) :object (t2 / Tee.n)
      :mod (g / gern.adv :degree comparative :than (k / Kaffee.n)))
bare-verbs-join-the-cluster: form = bare, not conjunct, embedded, function != subject|prelude|apposition, not topic,
  dep.field = lower|cluster -> dep.leaves = verbs
  e.g. Er lässt das Auto nicht reparieren.
    (l / lassen.v :polarity - :agent (h / he) :content (r / reparieren.v :object (a / Auto.n :det definite)))
after-field-leaves-a-bare-infinitive: form = bare, embedded, dep.field = early-after|after|late-after
  -> dep.leaves = after
  e.g. Er hat prüfen lassen, ob es regnet.
    (l / lassen.v :tense perfect :agent (h / he) :content (p / prüfen.v :content (r / regnen.v :mode question)))
# Only the right bracket waits, until something follows it.
right-bracket-waits: dep.field = upper|cluster -> dep.waits, bracketed
  e.g. Ich habe das Buch … (l / lesen.v :tense perfect :agent (i / i) :object (b / Buch.n :det definite))
