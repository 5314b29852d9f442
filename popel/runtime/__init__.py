"""Active objects and the schedulers that run them. Nothing here knows about language.

An active object is an actor: a small state machine with an address (a level and a name) that receives messages and
sends others. These messages are called *letters*, because "message" already means the content that popel is asked to
say. A caller hands a scheduler some letters, and the scheduler delivers them and all that follow, until no object has
work left. The objects are then *at rest*.

- `objects` defines the active object and the base class of the schedulers.
- `direct` runs the objects from a queue in the caller's thread. `popel.say`, `Dialogue` and asyncio use it.
- `tasks` runs each object that has work as a trio task.
- `replay` delivers letters in an order chosen by a seed, and `timed` on a simulated clock. Traces and tests use them.
- `overlapping` also takes letters while objects are still at work, for `popel trace --overlap` and `--all`.
- `loops` hides the difference between trio and asyncio from a stream, and picks its scheduler.
- `open_streams` counts the streams of the process, so that they can save work when there are many.

All schedulers bring the objects to the same state.
"""
