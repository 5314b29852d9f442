"""The conceptual level turns a unit's concept into a word, and its roles into those of a sentence.

- `objects` holds the active object. It receives a `Segment`, which is one unit with the links to its neighbours.
- `mapping` makes a `Draft` for the semantic level from that segment, with the help of the other modules.
- `attributes` turns the unit's attributes into features.
- `choice` picks the mapping rule that gives the word, and `verb_readings` the senses of a verb that fit its fillers.
- `fillers` checks the roles, renames them for the word, and adds the fillers that a rule or a default supplies.
- `reference` decides whether a pronoun is enough for a thing that the dialogue already knows.

A filler is *folded* if its governor's word already contains its meaning, as "stallion" contains "male".
"""
