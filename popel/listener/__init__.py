"""German in, message out. The listener proposes readings, and the generator decides by saying them.

The generator's rules cannot run backwards. So the listener has a small grammar of its own, which allows more than
German does and gives every guess a penalty; the lower the sum, the likelier a reading. A reading counts only if the
generator says the same words for it. A text passes through these modules:

- `texts` is the way in. `tokens` cuts a text into sentences and words, `colloquial` writes out spoken forms, and
  `sentence` leads each sentence through the rest.
- `words` gives the `analyses` that end with each word. It draws on `lookup` for a word alone (`function_words`,
  `nouns`, `verbs`, `adjectives`), on `values`, `names` and `compounds` for runs of words, and on `lookahead`.
- `chart` parses them by the `productions`, with `agreement` as a set of bits. `forest` takes trees from the chart.
- `dependencies` turns a tree into heads with dependents, and `linking` gives each dependent its role. For a clause,
  `clauses` combines its verbs (`clusters`) with roles for its noun phrases (`arguments`), and `events` adds the other
  parts (`adjuncts`). Each choice is recorded in `decisions`. `messages` writes the result.
- `search` chooses which trees to try, and `proving` has the generator say their messages. `finishing` takes from a
  proved message what the defaults would supply, and `roles` tells readings apart.
- `confidence` weighs a reading against its rivals, and `mends` checks the correction that a refusal offers. `effort`
  bounds the work of all these passes together.

What is known of German lies in knowledge/listener: `weights` loads the penalties, and `data` the words and affixes.
`candidates` describes a single form for the command line.
"""
