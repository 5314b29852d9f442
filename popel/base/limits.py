"""Bounds on input, far above real use. Beyond one, input is refused with the code `too-large`."""

MESSAGE_CHARACTERS = 200_000
VALUE_CHARACTERS = 10_000
NAME_CHARACTERS = 200
UNITS = 2_000
MENTIONS = 4_000
NESTING = 100
MODALS = 4
FILE_BYTES = 64 * 1024 * 1024
LINE_BYTES = 1024 * 1024
TRACKER_BYTES = 32 * 1024 * 1024
"""The size of a conversation that Rasa sends."""
NUMBER = 10**15
# These bound the German text that is read into a message.
READ_CHARACTERS = 5_000
READ_WORDS = 300
SENTENCE_WORDS = 60
