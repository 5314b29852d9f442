"""Writes responses as Fluent or ICU messages that give the same German as a fill, with no Python at run time.

A response passes through these modules in this order:

- `inputs` says what the message takes for each slot: a key, any number or any text.
- `tables` fills the template, and notes for each word which slots it depends on and what it is for their values.
- `factoring` turns those tables into a small pattern of texts, arguments and choices, as `patterns` defines them.
- `proof` compares that pattern with fills that it was not made from.
- `fluent` and `icu` write a pattern down, and say which names and keys their format cannot have.

`responses` is the way in. It refuses a response that cannot be written exactly, and prints nothing.
"""
