import pytest

import popel
from tests.support.listening import Listener

FACTS = """
(g / object-transfer :agent (peter / person :name "Peter") :time (t / today) :object (b / book :mod (r / red)))
(m / motion :agent peter :instrument (c / car :det definite))
"""


def told(planner, start):
    listener = Listener()
    listener.take(planner.tell(popel.Dialogue(), start))
    assert not listener.errors
    return listener


def test_each_fact_about_the_start_is_an_utterance_and_a_request_is_answered_first():
    listener = told(popel.Planner(FACTS), "peter")
    assert [done.text for done in listener.done] == ["Peter gibt ein rotes Buch heute.", "Er fährt mit dem Auto."]
    assert listener.requests == [popel.Request("r1", "g", "object")]


def test_another_start_gives_another_sentence():
    assert told(popel.Planner(FACTS), "b").done[0].text == "Ein rotes Buch wird von Peter heute gegeben."


def test_what_the_store_lacks_gets_its_default():
    planner = popel.Planner(popel.unit("object-transfer", agent=popel.unit("i", id="me")))
    assert told(planner, "me").done[0].text == "Ich gebe etwas."


def test_a_plan_under_way_sends_what_the_planner_learns():
    planner, dialogue, listener = popel.Planner(FACTS), popel.Dialogue(), Listener()
    plan = planner.plans("m")[0]
    assert [listener.take(dialogue.send(line)) for line in plan][-1] == "Peter fährt mit dem Auto"
    planner.learn("(c / aeroplane)", '(m :destination (u / place :name "Ulm"))')
    assert [listener.take(dialogue.send(line)) for line in plan] == [
        "Peter fliegt mit dem Flugzeug",
        "Peter fliegt mit dem Flugzeug nach Ulm",
    ]


def test_bad_facts_and_starts_are_refused_and_change_nothing():
    planner = popel.Planner(FACTS)
    with pytest.raises(popel.MessageError, match="line 1, column 6: unknown concept 'bok'; did you mean 'book'"):
        planner.learn("(t / yesterday)", "(b / bok)")
    with pytest.raises(popel.MessageError, match="did you mean 'peter'"):
        planner.plans("petra")
    assert told(planner, "g").done[0].text == "Peter gibt ein rotes Buch heute."
