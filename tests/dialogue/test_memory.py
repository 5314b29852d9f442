import json

import pytest

import popel
from popel.dialogue.memory import CAPACITY
from tests.support.places import GIVEN, GIVING

# As version 1 wrote it. Every later release must read this.
SAVED = {
    "version": 1,
    "polite": True,
    "referents": [
        {
            "ref": "a",
            "concept": "car",
            "word": "Auto.n",
            "name": None,
            "gender": "neuter",
            "number": "singular",
            "properties": ["rot.a"],
        }
    ],
    "recent": [],
    "question": None,
}


def seeing(thing):
    return f"(s / sehen.v :agent (y / you) :object (x / {thing}))"


def test_indefinite_then_pronoun_then_definite():
    dialogue = popel.Dialogue()
    things = 'dog :ref "d"', 'dog :ref "d"', "cat", 'dog :ref "d"'
    assert [dialogue.say(seeing(thing)) for thing in things] == [
        "Du siehst einen Hund.",
        "Du siehst ihn.",
        "Du siehst eine Katze.",
        "Du siehst den Hund.",
    ]


def test_the_fewest_properties_tell_two_things_apart():
    dialogue = popel.Dialogue()
    red, blue = '(a / car :ref "a" :mod (n / new) :mod (r / red))', '(b / car :ref "b" :mod (m / new) :mod (l / blue))'
    dialogue.say(seeing(f"and :op1 {red} :op2 {blue}"))
    assert dialogue.say(seeing('car :ref "a"')) == "Du siehst das rote Auto."


def test_what_the_user_mentioned_is_known():
    dialogue = popel.Dialogue()
    assert dialogue.user_said('(t / train :ref "t")') == [popel.Idle()]
    assert dialogue.say(seeing('train :ref "t"')) == "Du siehst ihn."


def test_the_form_of_address_lasts():
    dialogue = popel.Dialogue()
    dialogue.address(polite=True)
    assert dialogue.say(seeing("cat :poss y")) == "Sie sehen Ihre Katze."
    assert dialogue.say("(w / warten.v :mode imperative)") == "Warten Sie!"


def test_a_question_is_answered_elliptically_once():
    dialogue = popel.Dialogue()
    dialogue.user_said(GIVING.replace("woman :det definite", "unknown :animate +"))
    assert [dialogue.say(GIVING), dialogue.say(GIVING)] == ["Der Frau.", GIVEN]


def test_an_answer_that_contradicts_the_question_is_said_in_full():
    dialogue = popel.Dialogue()
    dialogue.user_said(GIVING.replace("woman :det definite", "unknown :animate +"))
    assert dialogue.say(GIVING.replace("Peter", "Paul")) == "Paul gibt der Frau ein Buch."


def test_a_saved_memory_of_version_1_opens_whole():
    dialogue = popel.Dialogue(memory=SAVED)
    assert dialogue.memory == SAVED
    assert dialogue.say(seeing('car :ref "a"')) == "Sie sehen das Auto."


def test_a_question_of_version_1_opens_whole_and_still_minds_a_negation():
    question = {"concept": "fahren.v", "stance": "present indicative +", "voice": "active", "role": "time"}
    saved = SAVED | {"question": question | {"marker": "", "given": [["agent", "", "train"]]}}
    assert popel.Dialogue(memory=saved).memory == saved
    for det, text in (("definite", "Heute."), ("no", "Kein Zug fährt heute.")):
        assert (
            popel.Dialogue(memory=saved).say(f"(f / fahren.v :agent (z / Zug.n :det {det}) :time (t / today))") == text
        )


def two_trains():
    dialogue = popel.Dialogue()
    dialogue.say(seeing('train :ref "a" :ord 2 :destination (u / place :name "Ulm")'))
    dialogue.say(seeing('train :ref "b" :ord 2 :destination (u / place :name "Bonn")'))
    return json.loads(json.dumps(dialogue.memory))


def test_what_tells_things_apart_survives_saving():
    dialogue = popel.Dialogue(memory=two_trains())
    assert dialogue.memory == two_trains()
    assert dialogue.say(seeing('train :ref "a"')) == "Du siehst den Zug nach Ulm."


@pytest.mark.parametrize(
    "trait", [3, ["ord"], ["ord", "x"], ["poss", None], ["poss", {"concept": 1}], ["poss", {"concept": "i", "mod": 2}]]
)
def test_a_damaged_trait_is_refused_on_restoring(trait):
    saved = two_trains()
    saved["referents"][0]["traits"] = [trait]
    with pytest.raises(popel.MessageError, match=r"memory\.referents"):
        popel.Dialogue(memory=saved)


def test_an_open_question_survives_saving():
    first = popel.Dialogue()
    first.user_said(GIVING.replace("woman :det definite", "unknown :animate +"))
    assert popel.Dialogue(memory=json.loads(json.dumps(first.memory))).say(GIVING) == "Der Frau."


@pytest.mark.parametrize(
    ("change", "place"),
    [({"version": 3}, "memory.version"), ({"referents": [{}]}, "memory.referents"), ({"recent": 3}, "memory.recent")],
)
def test_a_bad_memory_is_refused_with_its_place(change, place):
    with pytest.raises(popel.MessageError) as refusal:
        popel.Dialogue(memory=SAVED | change)
    assert (refusal.value.code, refusal.value.place) == ("bad-memory", place)


def test_the_memory_is_bounded_and_forgets_the_oldest():
    dialogue = popel.Dialogue()
    for number in range(CAPACITY + 50):
        dialogue.say(seeing(f'book :ref "b{number}"'))
    assert len(dialogue.memory["referents"]) == CAPACITY
    assert dialogue.say(seeing('book :ref "b100"')) == "Du siehst das Buch."
    assert dialogue.say(seeing('book :ref "b0"')) == "Du siehst ein Buch."
