// The playground's prepared increments: what each one shows, and the text that a user could type instead.

const SCENARIOS = [
  {
    title: "A request and a repair: Peter gibt der Frau ein Buch.",
    increments: [
      ["Someone to talk about", '(p / person :name "Peter")'],
      ["The verb asks for an object", "(g / object-transfer :agent p)"],
      ["A receiver comes first", "(g :receiver (w / woman :det definite))"],
      ["The object", "(g :object (b / car))"],
      ["No, a book", "(b / book)"],
    ],
  },
  {
    title: "The passive saves a repair: Maria wird von Peter gefahren.",
    increments: [
      ["Said as if she were the subject", '(m / person :name "Maria")'],
      ["But she is the object", "(f / fahren.v :object m)"],
      ["The passive goes on from there", '(f :agent (p / person :name "Peter"))'],
    ],
  },
  {
    title: "A request to decline: Das Buch wird der Frau gegeben.",
    increments: [
      ["A thing", "(b / book :det definite)"],
      ["Who gives it? Decline the request", "(g / object-transfer :object b)"],
      ["A receiver", "(g :receiver (w / woman :det definite))"],
    ],
  },
  {
    title: "Two concepts, one word: Peter kauft einen Kleinwagen.",
    increments: [
      ["Someone to talk about", '(p / person :name "Peter")'],
      ["He buys a car", "(k / kaufen.v :agent p :object (c / car))"],
      ["A better word replaces Auto", "(c :mod (s / small))"],
    ],
  },
  {
    title: "The last verb waits: Ich habe das Buch gestern gekauft, das du liest.",
    increments: [
      ["The participle is held back", "(k / kaufen.v :agent (i / i) :tense perfect)"],
      ["So the object still fits", "(k :object (b / book :det definite))"],
      ["And a time", "(k :time (g / gestern.adv))"],
      ["Too late to stand by its noun", "(b :object-of (l / lesen.v :agent (y / you)))"],
    ],
  },
  {
    title: "Wait, complete, take back: Ich rufe einen guten Arzt an.",
    increments: [
      ["The object is not ready", "(r / anrufen.v :agent (i / i) :object (d / doctor :det this :pending +))"],
      ["Now it is", "(d :mod (g / gut.a) :pending -)"],
      ["The last words, while it stays open", '{"op": "complete"}'],
      ["An attribute is taken back", '{"op": "unset", "id": "d", "attribute": "det"}'],
    ],
  },
  {
    title: "Dialogue memory: Eine Frau kauft ein Buch. Sie liest es.",
    increments: [
      ["New things are indefinite", '(k / kaufen.v :agent (w / woman :ref "w") :object (b / book :ref "b"))'],
      ["Finish the sentence", '{"op": "end"}'],
      ["Known ones become pronouns", '(l / lesen.v :agent (w / woman :ref "w") :object (b / book :ref "b"))'],
    ],
  },
  {
    title: "An early correction is silent, with Overlap and speak: Peter gibt ein Buch.",
    increments: [
      ["All of it at once", '(g / object-transfer :agent (p / person :name "Peter") :object (b / car))'],
      ["No, a book. Try a line every 100 ms, and every 300", "(b / book)"],
    ],
  },
];
