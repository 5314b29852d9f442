"""A reading says how far it can be trusted, and a doubtful one shortens no answer."""

import json

import pytest

import popel
from popel.listener.confidence import DOUBTFUL, confidence_of
from tests.support.places import popel_command
from tests.support.serving import serving

AMBIGUOUS = "Maria fährt Peter."


def test_a_close_rival_a_high_penalty_and_length_each_lower_the_confidence():
    plain = confidence_of(1, [], 5)
    assert 1 > plain > confidence_of(1, [1.5], 5) > confidence_of(1, [1.5, 1.1], 5) > 0
    assert plain > confidence_of(4, [], 5)
    assert plain > confidence_of(4, [], 20)
    assert 0 <= confidence_of(1e6, [-1e6], 1) < DOUBTFUL


def test_a_tie_is_doubtful():
    assert confidence_of(0, [0], 3) < 0.5
    assert confidence_of(1, [1], 5) < DOUBTFUL


def test_the_readings_share_the_confidence():
    first, second = popel.readings(AMBIGUOUS)
    assert first.confidence > DOUBTFUL > second.confidence
    assert first.confidence + second.confidence <= 1


def test_a_text_is_less_sure_than_each_of_its_sentences():
    assert popel.readings("Ich schlafe. Du kommst.")[0].confidence < popel.readings("Ich schlafe.")[0].confidence


def test_a_reading_is_still_made_and_compared_by_message_and_penalty():
    best = popel.readings(AMBIGUOUS)[0]
    assert best == popel.Reading(best.message, best.penalty)


def test_the_command_gives_it_on_request():
    best, other = popel.readings(AMBIGUOUS)
    assert popel_command("read", "--confidence", AMBIGUOUS)[1] == f"{best.confidence:.2f}\t{best.message}\n"
    last = popel_command("read", "--all", "--confidence", AMBIGUOUS)[1].splitlines()[-1]
    assert last == f"{other.penalty:.1f}\t{other.confidence:.2f}\t{other.message}"
    as_json = json.loads(popel_command("read", "--json", "--confidence", AMBIGUOUS)[1])
    assert as_json == {"penalty": best.penalty, "confidence": best.confidence, "message": best.json}


def test_the_server_gives_it_on_request():
    readings = popel.readings(AMBIGUOUS)
    with serving() as server:
        _, body = server.request("/read", {"text": AMBIGUOUS, "confidence": True})
        assert body == {"message": readings[0].message, "confidence": readings[0].confidence}
        _, body = server.request("/read", {"text": AMBIGUOUS, "all": True})
        assert [one["confidence"] for one in body["readings"]] == [one.confidence for one in readings]


def answer_to(question, message):
    dialogue = popel.Dialogue()
    dialogue.user_said(question)
    return dialogue.say(message)


@pytest.mark.parametrize(
    ("question", "is_doubtful"),
    [("wer hilft dem kind", False), ("wer bringt die pizza der frau", True)],
)
def test_only_a_sure_reading_shortens_the_answer(question, is_doubtful):
    reading = popel.readings(question)[0]
    assert (reading.confidence < DOUBTFUL) == is_doubtful
    answer = reading.json | {"agent": {"concept": "person", "name": "Peter"}}
    assert answer_to(reading.message, answer) == "Peter."
    assert (answer_to(question, answer) != "Peter.") == is_doubtful


def test_a_doubtful_line_also_ends_the_question_before_it():
    dialogue = popel.Dialogue()
    dialogue.user_said("wer schläft")
    dialogue.user_said("wer bringt die pizza der frau")
    assert dialogue.say('(s / schlafen.v :agent (p / person :name "Peter"))') == "Peter schläft."
