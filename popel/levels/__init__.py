"""The generator proper: four levels of active objects that turn the units of a message into German words.

Each unit (one concept with its attributes and roles) gets an object on each of the first three levels. A unit that
fills a role of another is its *filler* or *dependent*, and the other is its *governor*. An object passes its result to
the next level as soon as it can, so a sentence can begin before its content is complete.

- `conceptual` checks a unit against the known concepts, and chooses its word or a pronoun.
- `semantic` decides how each filler is marked: by a case, a preposition or a conjunction.
- `dependency` makes a phrase of the unit, agrees with its neighbours, and asks for roles that are missing.
- `linearisation` is one object for the whole utterance. It orders the phrases and inflects their words.

The levels never import each other: all they share are the records in `letters`. `phrase` is the base class of the
semantic and dependency objects, and `assembly` puts the levels together for a language. The German rules are not here,
but in the folders `knowledge/` and `grammar/`.
"""
