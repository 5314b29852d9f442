"""The forms of German words. A lemma belongs to a class, and the class has the endings.

Every lemma gets forms: what the files in knowledge/morphology do not list is guessed from how the word is built.

- `nouns` inflects a noun by the class that `noun_lexicon` finds, in the notation of `declension`. `noun_guesses`
  recognises unlisted words that are plurals or are made of verbs and adjectives, with the help of `lemmas`.
- `person_nouns` finds the noun for the other gender, and `compound_links` the form that begins a compound.
- `verbs` splits a verb with `verb_structure`, conjugates it with `verb_forms`, and asks `verb_auxiliaries` for haben or
  sein.
- `adjectives`, `names` and `numbers` give the forms of those words.
- `tables` reads the small data files and `word_table` the large ones. `endings` speeds up searches for suffixes.
"""
