"""What holds of every sequence of lines. POPEL_SEEDS sets how many are tried."""

import random

import pytest

import popel
from popel.api.generator import levels_of
from popel.dialogue.memory import DialogueMemory
from popel.dialogue.utterance import Utterance
from popel.runtime.direct import DirectScheduler
from popel.runtime.objects import at_once
from tests.support.listening import Listener
from tests.support.random_input import SEEDS, Writer, script

DELIVERIES = ("revise", "speak", "append")


def options(seed):
    return {"delivery": DELIVERIES[seed % 3], "order": "neutral" if seed % 4 == 0 else "arrival"}


def events_of(lines, **settings):
    dialogue = popel.Dialogue(**settings)
    return [dialogue.send(line) for line in lines]


def test_every_interleaving_gives_the_same_events():
    for seed in SEEDS:
        expected = events_of(script(seed), **options(seed))
        for interleaving in range(3):
            assert events_of(script(seed), seed=interleaving, **options(seed)) == expected, seed


@pytest.mark.parametrize("limit", [100, 0], ids=["few streams", "many streams"])
async def test_trio_tasks_give_the_same_events_as_the_direct_scheduler(limit, monkeypatch):
    monkeypatch.setattr("popel.runtime.open_streams.MANY_STREAMS", limit)
    for seed in SEEDS:
        async with popel.stream(**options(seed)) as stream:
            for line in script(seed):
                await stream.send(line)
            stream.close()
            events = [event async for event in stream]
        assert events == [event for answer in events_of(script(seed), **options(seed)) for event in answer], seed


@pytest.mark.parametrize("delivery", DELIVERIES)
def test_every_utterance_ends_and_its_fragments_add_up(delivery):
    sentences = 0
    for seed in SEEDS:
        dialogue, listener = popel.Dialogue(delivery=delivery, order=options(seed)["order"]), Listener()
        for line in script(seed):
            events = dialogue.send(line)
            listener.take(events)
            assert events[-1] == popel.Idle()
            if line["op"] in ("end", "decline") and isinstance(events[0], popel.Error):
                assert events[0].code in ("undefined-variable", "unknown-request", "incomplete"), (seed, events[0])
        assert "internal" not in [error.code for error in listener.errors], seed
        assert not listener.fragments
        sentences += sum(done.text[-1:] in tuple(".?!") for done in listener.done)
        if delivery == "append":
            assert not listener.revokes, seed
    assert sentences > len(SEEDS)


def fresh_text(graph, pins, order, final):
    """What objects say that see this graph and nothing before it."""
    fresh = Utterance(levels_of(None), DirectScheduler, order, memory=DialogueMemory())
    at_once(fresh.show(graph))
    if final:
        graph = at_once(fresh.close_requests(graph))
    return at_once(fresh.clear_wording(graph, final, pins))[1].text


def test_revise_says_the_present_graph_after_every_line_and_ends_with_the_final_one():
    for seed in SEEDS:
        order = options(seed)["order"]
        dialogue, listener = popel.Dialogue(order=order), Listener()
        for line in script(seed, utterances=1, completing=False)[:-2]:
            standing = listener.take(dialogue.send(line))
            pins, marks = dialogue._session.standing.way
            graph = dialogue._session.standing.graph.marked_all(marks)
            assert standing == fresh_text(graph, pins, order, final=False), seed
        listener.take(dialogue.end())
        for done in listener.done:
            expected = fresh_text(graph, pins, order, final=True)
            # Only where the defaults would force a repair may the end find another way to go on.
            assert done.text == expected or not expected.startswith(standing), seed


def test_a_message_in_one_piece_is_said_as_popel_say_says_it():
    said = 0
    for seed in SEEDS:
        message = Writer(seed).event()
        try:
            expected = popel.say(message, "arrival")
        except popel.MessageError:
            continue
        said += 1
        assert popel.Dialogue().say(message, "arrival") == expected, message
    assert said > len(SEEDS) / 2


def test_speak_never_revokes_what_was_heard():
    repairs = 0
    for seed in SEEDS:
        chance, heard = random.Random(seed), None
        dialogue, listener = popel.Dialogue(delivery="speak"), Listener()
        for line in script(seed, utterances=1):
            safe = listener.fragments[:heard]
            listener.revokes = []
            listener.take(dialogue.send(line))
            assert all(keep >= len(safe) for keep in listener.revokes), seed
            repairs += " äh" in listener.fragments
            if listener.done:
                break
            if chance.random() < 0.4:
                heard = chance.randint(heard or 0, len(listener.fragments))
                assert dialogue.heard(heard) == [popel.Idle()]
    assert repairs


def test_a_refused_line_changes_nothing():
    refusals = 0
    for seed in SEEDS:
        answers = list(zip(script(seed), events_of(script(seed), **options(seed)), strict=True))
        accepted = [(line, events) for line, events in answers if not isinstance(events[0], popel.Error)]
        refusals += len(answers) - len(accepted)
        assert all(len(events) == 2 for _, events in answers if isinstance(events[0], popel.Error))
        assert events_of([line for line, _ in accepted], **options(seed)) == [events for _, events in accepted], seed
    assert refusals
