"""The classes and functions that programs import from `popel`. They check arguments, and leave the work to lower
layers.

- `generator` loads a language and says whole messages.
- `template` and `responses` fill German texts with slots: a single one, or those of a file.
- `dialogue` speaks the stream protocol through plain calls, and `stream` under trio or asyncio. Both wrap a
  `popel.dialogue.session.Session`, to which `understanding` gives the listener and the templates.
- `reading` turns a German text into messages, and `listener` does so word by word.
- `normalising` writes out any text as it is to be spoken.
- `planner` is a small source of content, which feeds a dialogue from a store of facts.

`import popel` loads only `generator` and `reading`. The others follow on first use, to keep the start short.
"""
