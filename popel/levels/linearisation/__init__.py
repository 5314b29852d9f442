"""The linearisation level puts the phrases of an utterance in order, and inflects their words.

- `objects` holds the one active object, which collects the phrases and answers a `Flush` with a `Wording`.
- `layout` applies the rules of `grammar/lp` to one phrase. The result is a list of steps, which many sentences share.
- `spelling` gives each word of a layout its form, and `amounts` does so for numbers.
- `traversal` walks the tree of phrases along their layouts, and makes a token of each word.
- `writing` turns the tokens into the final words, with contractions, punctuation, capitals and spaces.
"""
