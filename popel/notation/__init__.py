"""Messages as callers write them, and their way to the pieces that the generator works on.

A message is a tree of *units*. A unit has a concept, *attributes* such as its tense, and *roles* that other units fill.
The unit that has a role is the *governor* of the role's *filler*. A message passes through these modules:

- `forms` takes it in any form. `penman`, `nested` and `flat` read the text and the two JSON forms into the `Unit` of
  `units`; `json_text` decodes JSON for them, and `values` makes units of Python's numbers and dates.
- `merging` checks it against `vocabulary` and adds it to the `graph` of all that has arrived for one utterance.
- `outline` cuts the graph into *segments*, one for each mention of a unit. Each goes to an object of the first level.

Two modules lead the other way: `writing` turns a unit into PENMAN or JSON, and `portraits` copies a part of a graph
into plain data for the memory of a dialogue.
"""
