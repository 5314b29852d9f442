"""Turns any German text into the words that a voice says: figures, signs and abbreviations are written out.

Ordinary words pass through as they are. At any other word, the *patterns* of knowledge/normaliser are tried in their
order. The first that matches gives the spoken words, with the help of *readers* such as `ordinal` or `amount`.

- `rules` reads the files of patterns, abbreviations, units and lists, and `resources` keeps them for a generator.
- `scanner` is the way in. It takes a text in chunks from `buffer`, and gives out each piece as soon as it is certain.
- A reader gets its `spot` in the text, from which it can look back and ahead. To look beyond what has arrived raises
  `Incomplete`, and the scanner tries again with the next chunk. So no result depends on how the text was cut.
- `readers` names them all. They are in `numerals`, `amounts`, `ordinals`, `moments` and `spelling`.
- `concord` finds the case, gender and number of a spot, with the frame and the phrases of the package `texts`.
"""
