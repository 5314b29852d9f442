import json
import os
import subprocess

import pytest

from tests.support.places import COMMAND, GIVEN, GIVING, popel_command, write
from tests.support.terminal import on_a_terminal

DOG = '(b / bellen.v :agent (d / dog :ref "d"))\n'
ASCII_LOCALE = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}


def test_say():
    assert popel_command("say", GIVING) == (0, GIVEN + "\n", "")
    assert popel_command("say", '{"concept": "book", "quant": 3}') == (0, "Drei Bücher.\n", "")
    assert popel_command("say", "--file", "-", "--dialogue", stdin=DOG * 2) == (0, "Ein Hund bellt.\nEr bellt.\n", "")


def test_say_warns_once_of_a_guessed_gender():
    text = "(b / Blorb.n)\n\n(b / Blorb.n :quant 2)\n\n(z / Zwurz.n :gender feminine)\n\n(k / knorzen.v :agent (i / i))"
    status, _, errors = popel_command("say", "--file", "-", stdin=text)
    assert (status, errors) == (
        0,
        "popel: warning: the gender of 'Blorb.n' was guessed; to be sure, give it a :gender\n",
    )


def test_a_bad_message_stops_a_file_unless_told_to_keep_going():
    text = f"{DOG}\n(b / bok\n\n{DOG}"
    complaint = (
        "popel: standard input, line 3, column 9: expected a role such as :agent, or ')', found the end of the text\n"
    )
    assert popel_command("say", "--file", "-", stdin=text) == (2, "Ein Hund bellt.\n", complaint)
    kept_going = popel_command("say", "--file", "-", "--keep-going", stdin=text)
    assert kept_going == (2, "Ein Hund bellt.\n\nEin Hund bellt.\n", complaint)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("say", "--file", "no-such-file"), "no-such-file: cannot be read"),
        (("say", "--knowledge", "rial", GIVING), "did you mean 'rail'"),
        (("inflect", "Haus", "N;DAT"), "a tag for the number is missing"),
        (("inflect", "Haus", "N;DATT;PL"), "did you mean 'DAT'"),
        (("say", "(b / \x1b[2J)"), "control character U+001B"),
    ],
)
def test_bad_input_is_one_plain_line(arguments, cause):
    status, output, error = popel_command(*arguments)
    assert (status, output) == (2, "")
    assert cause in error
    assert error[:-1].isprintable()


def test_inflect():
    assert popel_command("inflect", "Haus", "N;DAT;PL") == (0, "Häusern\n", "")
    table = "anrufen\tV;IND;PRS;2;SG\nwissen\tV;SBJV;PST;2;SG\nhoch\tADJ;SPRL\n"
    assert popel_command("inflect", "--file", "-", stdin=table) == (0, "rufst an\nwüsstest\nam höchsten\n", "")


def test_stream_goes_on_after_a_bad_line_under_any_locale():
    lines = (
        b"\xff\n" + json.dumps({"op": "add", "graph": "(t / Tür.n)"}, ensure_ascii=False).encode() + b'\r\n{"op":"end"}'
    )
    status, output, error = popel_command("stream", stdin=lines, environment=ASCII_LOCALE)
    events = [json.loads(line) for line in output.splitlines()]
    assert [event["event"] for event in events] == [
        "error",
        "idle",
        *["fragment"] * 2,
        "idle",
        "fragment",
        "done",
        "idle",
    ]
    assert (status, events[-2]["text"], error) == (0, "Eine Tür.", "")


def test_say_works_under_any_locale():
    assert popel_command("say", "(t / Tür.n)", environment=ASCII_LOCALE) == (0, "Eine Tür.\n", "")


@pytest.mark.parametrize(
    ("arguments", "line"),
    [(("say", "--file", "-"), DOG), (("stream",), '{"op":"end"}\n'), (("trace", "--script", "-"), '{"op":"end"}\n')],
)
def test_a_closed_pipe_ends_quietly(arguments, line):
    read, written = os.pipe()
    os.close(read)
    done = subprocess.run([*COMMAND, *arguments], input=line.encode() * 500, stdout=written, stderr=subprocess.PIPE)
    os.close(written)
    assert (done.returncode, done.stderr) == (0, b"")


def test_a_long_file_shows_progress_on_a_terminal(tmp_path):
    write(tmp_path, long_penman=DOG * 300)
    done, shown = on_a_terminal("say", "--file", tmp_path / "long.penman")
    assert b"300/300" in shown
    assert done.stdout == b"Ein Hund bellt.\n" * 300


def test_a_shortened_flag_of_the_release_keeps_its_meaning():
    messages = '(s / schlafen.v :agent (k / Kind.n :ref "k"))\n\n(l / lachen.v :agent (k / Kind.n :ref "k"))'
    assert popel_command("say", "--dial", "--file", "-", stdin=messages)[1] == "Ein Kind schläft.\nEs lacht.\n"
