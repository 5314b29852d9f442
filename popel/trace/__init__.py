"""Traces show the life of every object during a run: its birth, its letters, the rules that it applied, its end.

A trace is a list of JSON records, which `popel.dialogue.tracer` writes and docs/tracing.md describes.

- `script` reads the input: lines of the stream protocol with their times. `costs` checks the working times.
- `recording` plays a script on a simulated clock, each line once the objects are at rest.
- `journal` numbers the records and collects them.
- `overlap` sends each line when it arrives, and `course` sums a run up so that the two can be compared.
- `competitors` traces the paraphrases of one message.
- `selection` narrows a trace to some levels and units.
- `terminal` prints a trace, and `page` puts it into an HTML page with the files in `assets/`.
- `dependencies` describes a single message for the playground.
"""
