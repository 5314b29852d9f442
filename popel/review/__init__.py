"""The checks behind `popel check`. They find what loads without an error, but cannot work or is never used.

- `knowledge` looks for clashing restrictions, concepts without a word, and mapping rules that can never apply.
- `features` looks for features that the grammar sets and never reads, or reads and never sets.
- `examples` runs the examples that rules carry, and lists the rules that no message reaches.
- `add_ons` does both for the rules and features of a user's folders, and lists the files there that are not read.
- `hearing` reads a generated sentence back, to see whether a listener would mix up its roles.
- `templates` reviews a template or a plain string, for its author to read. `samples` finds values of a slot's kind,
  `trials` fills them in and marks what changes, and `proposals` makes a template of a plain string that can go wrong.
- `responses` does that for a file, and `missing_words` finds the lines of a `.words` file for its unknown values.

They return their findings and print nothing; `popel.cli.check` and `popel.cli.check_responses` do that.
"""
