"""What popel knows of German and of the world. It is loaded once from files, and then only read.

`folders` finds the files, and `add_ons` applies a user's rules to the grammar's. `loading` builds a `Language`, which
holds the rules and these parts:

- Concepts: `concepts` reads the `.concepts` files, and `ontology` lets each concept inherit from its parents.
- Words: `word_files` reads the `.words` files. `lexicon` and `proper_names` join an entry with its forms from
  `morphology`, and `entries` turns it into features for the rules.
- `paradigms` has the tables of articles, pronouns and endings, as `table_files` reads them, and `variants` the
  spellings that mean the same.

`knowledge` answers the generator's questions about concepts and words, and remembers the answers. `inflection` gives a
single word form, and `schema` the JSON Schema of a message.
"""
