"""German texts with slots. The author's text is the frame, and a fill edits single words of it.

A template passes through these modules in this order:

- `markup` finds its slots and optional parts, and `frame` cuts it into words, marks and markup.
- `islands` lets the listener read what it can of each sentence.
- `finding` makes a *site* of each slot. A site (`nouns`, `numbers`, `times`, `qualities`, `verbs`) proposes edits for a
  value; a noun's site asks the generator for the forms of the phrase that `phrases` and `cases` have found.
- `agreement`, `pronouns` and `address` propose edits further away: verbs, pronouns, du and Sie.
- `guard` accepts or refuses each proposal, and knows nothing of how it came about.
- `versions` keeps what was accepted in a table, so that a fill is a few look-ups. `scripts` turns a fill into the
  message and the words that a dialogue needs.

`forms` is the way in for one template, and `responses` for a file of them.
"""
