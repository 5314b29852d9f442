"""The objects do the work, and the rule files decide what it is."""

import pytest
import structlog

import popel
from popel.levels.dependency import DependencyObject
from tests.support.listening import Listener
from tests.support.places import GIVEN, GIVING, changed_grammar


class Log(list):
    def info(self, event, **fields):
        self.append({"event": event, **fields})

    def units(self, event, key):
        return {entry[key].partition("#")[0] for entry in self if entry["event"] == event}


def with_changed_rule(folder, old, new):
    return popel.Generator(grammar=changed_grammar(folder, old, new))


def test_a_changed_lp_rule_changes_the_order(tmp_path):
    message = "(b / book :mod (r / red))"
    changed = with_changed_rule(tmp_path, "attribute head", "head attribute")
    assert (popel.say(message), changed.say(message)) == ("Ein rotes Buch.", "Ein Buch rotes.")


def test_a_changed_agreement_equation_changes_the_verb(tmp_path):
    message = "(s / schlafen.v :agent (w / we))"
    equation = "subject-verb-agreement: finite -> finite.agr ?= @subject.agr"
    changed = with_changed_rule(tmp_path, equation, equation.replace("@subject", "@controller"))
    assert (popel.say(message), changed.say(message)) == ("Wir schlafen.", "Wir schläft.")


def test_a_fault_in_a_grammar_file_names_its_line(tmp_path):
    with pytest.raises(popel.KnowledgeError, match=r"\.rules, line \d+: unknown feature 'subjekt'"):
        with_changed_rule(tmp_path, "finite.agr ?= @subject.agr", "finite.agr ?= @subjekt.agr")


def test_a_late_adjective_wakes_no_object_of_an_unrelated_phrase():
    log, listener = Log(), Listener()
    dialogue = popel.Dialogue(log=log)
    listener.take(dialogue.add(GIVING))
    log.clear()
    assert listener.take(dialogue.add("(b :mod (r / red))")) == "Peter gibt der Frau ein rotes Buch"
    woken = {name.partition(":")[2] for name in log.units("message", "receiver")}
    assert {"b", "r"} <= woken
    assert not woken & {"p", "w"}


def test_a_competitor_replaces_only_its_forerunner():
    log, listener = Log(), Listener()
    dialogue = popel.Dialogue(log=log)
    listener.take(dialogue.add('(m / motion :agent (p / person :name "Peter"))'))
    log.clear()
    assert listener.take(dialogue.add("(m :instrument (a / aeroplane))")) == "Peter fliegt mit einem Flugzeug"
    assert log.units("replacement", "old") == log.units("end", "object") == {"semantic:m", "dependency:m"}


def test_a_request_climbs_through_the_levels():
    log = Log()
    popel.Dialogue(log=log).add("(g / object-transfer :agent (i / i))")
    steps = [entry["receiver"].partition(":")[0] for entry in log if entry["event"] == "request"]
    assert steps == ["semantic", "conceptual", "caller"]


def test_every_object_that_is_born_ends():
    with structlog.testing.capture_logs() as log:
        popel.Dialogue(log=structlog.get_logger()).say(GIVING)
    born, ended = ([entry["object"] for entry in log if entry["event"] == event] for event in ("birth", "end"))
    assert sorted(born) == sorted(ended)
    assert len(born) == 3 * 4 + 1


def test_the_library_logs_nothing_unless_asked(capfd):
    with structlog.testing.capture_logs() as log:
        assert popel.Dialogue().say(GIVING) == GIVEN
    assert (log, *capfd.readouterr()) == ([], "", "")


@pytest.fixture
def faulty_object(monkeypatch):
    act = DependencyObject.act
    monkeypatch.setattr(DependencyObject, "act", lambda self, post: 1 / 0 if self.name == "x" else act(self, post))


def check_recovery(events):
    listener = Listener()
    listener.take(events)
    assert [error.code for error in listener.errors] == ["internal"]
    assert [(done.text, done.interrupted) for done in listener.done] == [("Ich schlafe", True), (GIVEN, False)]


LINES = [
    {"op": "add", "graph": "(s / schlafen.v :agent (i / i))"},
    {"op": "add", "graph": "(s :time (x / today))"},
    {"op": "add", "graph": GIVING},
    {"op": "end"},
]


def test_a_fault_in_an_object_ends_only_its_utterance(faulty_object):
    dialogue = popel.Dialogue()
    check_recovery([event for line in LINES for event in dialogue.send(line)])


async def test_a_fault_in_a_task_ends_only_its_utterance(faulty_object):
    async with popel.stream() as stream, popel.stream() as neighbour:
        await neighbour.add(GIVING)
        for line in LINES:
            await stream.send(line)
        stream.close()
        check_recovery([event async for event in stream])
        await neighbour.end()
        assert [event async for event in neighbour.utterance()][-1] == popel.Done(GIVEN)
