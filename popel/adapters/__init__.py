"""popel inside other frameworks.

Each module wraps a `Dialogue` in what its framework expects: `pipecat` in a frame processor, `livekit` in the speech of
an agent session, and `retico` in an incremental module. A module needs the extra of its name
(`pip install popel[pipecat]`), and nothing else imports it.
"""
