import itertools
import queue
import runpy
from contextlib import contextmanager, nullcontext

import pytest

pytest.importorskip("retico_core", reason="the extra retico is not installed")

from retico_core import UpdateMessage, UpdateType, network
from retico_core.debug import CallbackModule
from retico_core.text import TextIU

import popel
from popel.adapters.retico import GeneratorModule, ListenerModule, MessageIU
from tests.support.places import ROOT

Recogniser = runpy.run_path(str(ROOT / "examples/retico_network.py"))["Recogniser"]


def units(kind, module, *payloads):
    made = [kind(creator=module, iuid=number) for number in range(len(payloads))]
    for unit, payload in zip(made, payloads, strict=True):
        unit.payload = payload
    return made


def updates(module, kind, *given):
    message = UpdateMessage()
    message.add_ius([(kind, unit) for unit in given])
    return [f"{own.value} {unit.payload}" for unit, own in module.process_update(message) or ()]


def test_the_generator_adds_revokes_and_commits():
    module, done = GeneratorModule(), queue.Queue()
    module.event_subscribe(module.EVENT_DONE, lambda *call: done.put(call[2]["event"].text))
    first, second, bad = units(
        MessageIU, module, "(s / sehen.v :agent (i / i) :object (b / book))", "(b / car)", "(b / bok)"
    )
    assert updates(module, "add", first) == ["add Ich", "add sehe", "add ein", "add Buch"]
    assert updates(module, "add", second, bad) == ["revoke Buch", "add Auto"]
    assert updates(module, "revoke", second) == ["revoke Auto", "add Buch"]
    assert updates(module, "commit", first) == [
        "add .",
        *(f"commit {word}" for word in ("Ich", "sehe", "ein", "Buch", ".")),
    ]
    assert done.get(timeout=30) == "Ich sehe ein Buch."
    (later,) = units(MessageIU, module, "(c / cat)")
    assert updates(module, "add", later) == ["add Eine", "add Katze"]
    assert updates(module, "revoke", later) == ["revoke Katze", "revoke Eine"]


def test_the_listener_adds_revokes_and_commits():
    module = ListenerModule()
    subject, wrong, verb = units(TextIU, module, "ich", "schlage", "schlafe")
    assert updates(module, "add", subject) == ["add (i / i)"]
    assert "schlagen.v" in updates(module, "add", wrong)[1]
    assert updates(module, "revoke", wrong)[1] == "add (i / i)"
    updates(module, "add", verb)
    assert updates(module, "commit", subject, verb)[-1] == "commit (s / schlafen.v :agent (i / i))"


@contextmanager
def running(*modules):
    """Run the modules in a row. Yields a function that waits for an utterance and returns what was committed."""
    commits = queue.Queue()

    def keep(message):
        if payloads := [unit.payload for unit, kind in list(message) if kind == UpdateType.COMMIT]:
            commits.put(payloads)

    for module, following in itertools.pairwise([*modules, CallbackModule(keep)]):
        module.subscribe(following)
    network.run(modules[0])
    try:
        yield lambda: commits.get(timeout=30)
    finally:
        network.stop(modules[0])


@pytest.mark.parametrize("is_behind", [False, True], ids=["keeping up", "behind"])
@pytest.mark.parametrize(
    "hypotheses",
    [
        ["peter ruft den", "peter ruft den arzt an"],
        ["peter ruft den arzt an"],
        ["peter", "peter ruft", "peter ruft den arzt an", "peter ruft den arzt an"],
        ["peter ruft den ast", "peter ruft den arzt an"],
    ],
    ids=["more words", "at once", "no more words", "another word"],
)
def test_a_recognisers_sentence_gives_one_reading(hypotheses, is_behind):
    recogniser, listener, taken = Recogniser(), ListenerModule(), queue.Queue()
    listener.event_subscribe(listener.EVENT_PROCESS_UPDATE_MESSAGE, lambda *call: taken.put(call))
    with running(recogniser, listener) as committed:
        # While its mutex is held a module takes nothing, so all flags are set before it sees the first word.
        with listener.mutex if is_behind else nullcontext():
            for hypothesis in hypotheses[:-1]:
                recogniser.hear(hypothesis)
                assert is_behind or taken.get(timeout=30)
            recogniser.hear(hypotheses[-1], is_final=True)
            recogniser.hear("ich schlafe", is_final=True)
        said = [popel.say(message) for _ in range(2) for message in committed()]
    assert said == ["Peter ruft den Arzt an.", "Ich schlafe."]


def test_words_come_back_as_the_same_sentences():
    recogniser = Recogniser()
    with running(recogniser, ListenerModule(), GeneratorModule()) as committed:
        recogniser.hear("peter ruft den")
        recogniser.hear("peter ruft den arzt an", is_final=True)
        recogniser.hear("wir helfen dem kunden", is_final=True)
        assert [" ".join(committed()) for _ in range(2)] == ["Peter ruft den Arzt an .", "Wir helfen dem Kunden ."]


def test_the_generator_waits_for_commits_whatever_the_flags_say():
    module = GeneratorModule()
    first, second = units(MessageIU, module, "(s / sehen.v :agent (i / i))", "(s :object (b / book))")
    first.committed = second.committed = True
    assert updates(module, "add", first, second) == ["add Ich", "add sehe", "add ein", "add Buch"]
    assert updates(module, "commit", first) == []
    assert updates(module, "commit", second)[-3:] == ["commit ein", "commit Buch", "commit ."]


def test_words_without_a_reading_give_one_error_and_leave_nothing_behind():
    recogniser, listener, errors = Recogniser(), ListenerModule(), queue.Queue()
    listener.event_subscribe(listener.EVENT_ERROR, lambda *call: errors.put(call[2]["event"].code))
    with running(recogniser, listener) as committed:
        recogniser.hear("peter den den und", is_final=True)
        recogniser.hear("ich schlafe", is_final=True)
        assert committed() == ["(s / schlafen.v :agent (i / i))"]
    assert (errors.get(timeout=30), errors.empty()) == ("unreadable", True)
