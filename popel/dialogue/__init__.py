"""Drives the levels for a caller: lines of the stream protocol go in, and events with words come out.

The content of an utterance is an immutable graph of units. Each line makes a new graph, which is shown to the objects.
Their wording is then compared with what was said before. A line passes through these modules:

- `operations` reads it, and `session` carries it out. `slots` describes a line that fills a template.
- `utterance` shows a graph to the objects and gets their wording. `popel.say` needs no more than this.
- `clarity` makes the graph more explicit where `ambiguity` finds that a listener would mistake a pronoun.
- `attempts` looks for a wording that keeps what was said, among the ways to go on that `continuation` proposes.
- `delivery` turns the wording into `events`. For speech, `repairs` finds where a correction begins, `prosody` adds
  pauses and stress, and `ssml` writes them as markup. `requests` numbers the questions to the caller.

Between utterances, `memory` keeps the things that were mentioned, with their `traits`, and the user's open question
(`questions`). `ellipsis` shortens the answer to it, by leaving out what `repetition` and `lemmas` find in both.
`tracer` logs the life of the objects.

A *portrait* (see `popel.notation.portraits`) is a unit with all below it as plain JSON, which can be compared and
saved.
"""
