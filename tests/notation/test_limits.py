"""Input at and beyond the limits, in a process with a cap on memory and processor time."""

import subprocess
import sys

import pytest

pytest.importorskip("resource")

CAPPED = """
import resource, popel
resource.setrlimit(resource.RLIMIT_AS, (400 << 20,) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (30, 30))

def nested(levels, link=":poss", concept="book"):
    return "".join(f"(v{{n}} / {{concept}} {{link}} " for n in range(levels)) + f"(x / {{concept}})" + ")" * levels

def wide(count):
    return "(a / and " + " ".join(f":op{{n + 1}} (v{{n}} / book)" for n in range(count)) + ")"

def chain(levels):
    message = popel.unit("book")
    for _ in range(levels):
        message = popel.unit("book", poss=message)
    return message

def looped():
    message = {{"concept": "book"}}
    message["poss"] = message
    return message

try:
    print(len(popel.say({}).split()))
except popel.MessageError as error:
    print(error.code)
"""


@pytest.mark.parametrize(
    ("message", "expected"),
    [
        ("nested(100)", "202"),
        ("nested(100, ':content', 'sagen.v')", "302"),
        ("nested(100, ':op1', 'and')", "incomplete"),
        ("wide(1999)", "3999"),
        ("nested(101)", "too-large"),
        ("wide(2000)", "too-large"),
        ("chain(100_000)", "too-large"),
        ("looped()", "too-large"),
        ("'(' * 10_000_000", "too-large"),
        ("'(a :poss ' * 20_000", "too-large"),
        ("'\"' + '\\\\\"' * 90_000", "syntax"),
        ("popel.unit('text', value='x' * 10_001)", "too-large"),
        ("popel.unit('a' * 10_000 + '.n')", "too-large"),
        ("popel.unit('Haus' * 49 + '.n')", "2"),
        ("popel.unit('book', quant=10**5000)", "too-large"),
    ],
)
def test_under_a_cap(message, expected):
    done = subprocess.run([sys.executable, "-c", CAPPED.format(message)], capture_output=True, text=True)
    assert (done.stdout.strip(), done.stderr) == (expected, "")
