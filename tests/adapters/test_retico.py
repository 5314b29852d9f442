import queue

import pytest

pytest.importorskip("retico_core", reason="the extra retico is not installed")

from retico_core import UpdateMessage
from retico_core.text import TextIU

from popel.adapters.retico import GeneratorModule, ListenerModule, MessageIU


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
