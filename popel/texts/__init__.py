"""Any German text as a *frame* of words that stay, with *islands* that the listener can read.

Templates and the normaliser both change a few words of a text that may not be readable as a whole. This package tells
them what those words must agree with.

- `markup` finds the slots of a template, and `frame` cuts a text into words, marks and markup.
- `islands` lets the listener read what it can of each sentence, and `editing` changes the message of such a reading.
- `context` is the way in: a frame with the analyses of its words and its islands. `resources` has what all texts share.
- `phrases` finds the words that agree with a noun, and `cases` its case. Where there is no island, `clauses` tells what
  the word forms alone show. `places` knows places and times, and `confidence` how far an analysis is trusted.
"""
