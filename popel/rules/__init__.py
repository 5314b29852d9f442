"""The rule language of `grammar/` and `knowledge/frames/`, and its compiler.

A rule tests some features of a phrase and its dependents, and sets others. Interpreting some thousand rules for each
phrase would be slow, so they are compiled to Python functions. `popel check --source` prints those.

- `signature` reads which features exist, with `lattice` for the hierarchy of their values. `reader` and `rule_files`
  read the rules into the records of `syntax`. Before that, `amending` applies the add-ons to a `listing` of the lines.
- `shapes` gives each feature a fixed place. `effects` and `nesting` find the rules that can share a test or a loop.
- `names`, `expressions`, `actions` and `compiler` write one function, each building on the one before.
- `passes` has the function of the semantic and the dependency level written, and `order_compiler` that of word order.
- At run time, the functions call `unifying` and `seating`, and send the frozen structures of `features`.
- `ruleset` is the way in for the two upper levels, and keeps each result as one of the `solutions`. `ordering` is the
  way in for word order, and leaves the order inside one field to `field_order`.
"""
