"""German texts with slots. The author's text is the frame, and a fill edits single words of it.

A template passes through these modules in this order:

- The package `texts` finds its slots and words, and lets the listener read what it can of each sentence.
- `finding` makes a *site* of each slot. A site (`nouns`, `labels`, `numbers`, `parts`, `times`, `adverbs`,
  `qualities`, `verbs`, `seams`) proposes edits for a value. A noun's site learns from `heads` what the value is, and
  asks the generator for the forms of the phrase that `texts` has found.
- `agreement`, `pronouns`, `companions` and `address` propose edits further away: verbs, pronouns, nouns for the same
  person or thing, and du and Sie.
- `guard` accepts or refuses each proposal, and knows nothing of how it came about.
- `versions` keeps what was accepted in a table, so that a fill is a few look-ups. `scripts` turns a fill into the
  message and the words that a dialogue needs.

`forms` is the way in for one template, and `responses` for the files of them that `response_files` reads.
`value_files` reads the values that `popel check` and `popel export` fill in.
"""
