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
NUMBER = 10**15
