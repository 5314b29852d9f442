"""Spoken German is read, and wrong forms are not explained away. The cases are in readings.tsv."""

from pathlib import Path

import pytest

import popel

LINES = Path(__file__).with_name("readings.tsv").read_text(encoding="utf-8").splitlines()
CASES = dict(line.split("\t") for line in LINES if not line.startswith("#"))


@pytest.mark.parametrize("text", [text for text, wanted in CASES.items() if wanted == "refused"])
def test_wrong_german_is_refused(text: str) -> None:
    with pytest.raises(popel.MessageError, match="reading stops"):
        popel.read(text)


@pytest.mark.parametrize("text", [text for text, wanted in CASES.items() if wanted != "refused"])
def test_the_message_holds_what_was_meant(text: str) -> None:
    message = popel.read(text)
    for part in CASES[text].split("; "):
        assert part.removeprefix("not ") not in message if part.startswith("not ") else part in message


def test_a_reading_of_spoken_german_is_said_in_full() -> None:
    assert popel.say(popel.read("äh ich brauch nen nudel timer")) == "Ich brauche einen Nudeltimer."


def test_an_error_points_into_the_text_with_its_fillers() -> None:
    with pytest.raises(popel.MessageError, match="character 16: reading stops at 'den'"):
        popel.read("Ähm, ich helfe den Mann.")


@pytest.mark.parametrize("text", ["äh", "äh äh", "'s", "s's", "ne", "was", "ich hab", "gibt's's", "n", "äh, „äh“ äh!"])
def test_scraps_of_speech_are_read_or_refused(text: str) -> None:
    try:
        assert popel.read(text)
    except popel.MessageError as error:
        assert error.code == "unreadable"
