"""Small pieces that every other package uses, and that know nothing of German.

- `errors` has the exceptions that callers see, and `limits` the bounds on their input.
- `textfiles` turns a file in any usual encoding into text, and a knowledge or grammar file into lines.
- `records` and `memo` are faster stand-ins for a frozen class and for `lru_cache`, for code that runs in every
  sentence.
"""
