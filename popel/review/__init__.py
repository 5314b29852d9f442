"""The checks behind `popel check`. They find what loads without an error, but cannot work or is never used.

- `knowledge` looks for clashing restrictions, concepts without a word, and mapping rules that can never apply.
- `features` looks for features that the grammar sets and never reads, or reads and never sets.
- `examples` runs the examples that rules carry, and lists the rules that no message reaches.
- `add_ons` does both for the rules and features of a user's folders, and lists the files there that are not read.
- `hearing` reads a generated sentence back, to see whether a listener would mix up its roles.
- `templates` fills a template with trial values, for its author to read.

They yield their findings and print nothing; `popel.cli.check` does that.
"""
