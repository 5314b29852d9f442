"""One stream under trio, under asyncio and without a loop."""

import asyncio
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
import trio
import trio.testing

import popel
from popel.api.generator import built_in
from popel.rules import compiler
from tests.benchmarks.sentences import as_penman, sentences
from tests.support.places import GIVEN, GIVING
from tests.support.random_input import script

ASKING = "(g / object-transfer :agent (i / i))"


class Spawns(trio.abc.Instrument, set):
    __hash__ = object.__hash__

    def task_spawned(self, task):
        self.add(task.name)


async def test_an_object_is_a_task_while_it_works_and_holds_none_at_rest():
    async with popel.stream() as stream:
        before, spawns = trio.lowlevel.current_statistics().tasks_living, Spawns()
        trio.lowlevel.add_instrument(spawns)
        await stream.add("(b / book)")
        objects = "conceptual b", "dependency b", "linearisation utterance", "semantic b"
        assert sorted(spawns) == [f"popel {name}" for name in objects]
        assert trio.lowlevel.current_statistics().tasks_living == before


@pytest.mark.parametrize("checkpoints", range(8))
async def test_a_line_from_another_task_is_finished_when_the_block_is_left(checkpoints, caplog):
    async with trio.open_nursery() as nursery, popel.stream() as stream:
        nursery.start_soon(stream.add, ASKING)
        for _ in range(checkpoints + 2):
            await trio.lowlevel.checkpoint()
    assert [type(event) async for event in stream] == [popel.Fragment, popel.Fragment, popel.Request, popel.Idle]
    assert not caplog.records


@pytest.mark.parametrize("checkpoints", range(0, 40, 3))
async def test_cancelling_at_any_moment_leaves_no_task(checkpoints):
    async def speak():
        async with popel.stream(on_request=lambda request: trio.sleep_forever()) as stream:
            await stream.add(ASKING)
            await stream.end()

    before = trio.lowlevel.current_statistics().tasks_living
    async with trio.open_nursery() as nursery:
        nursery.start_soon(speak)
        for _ in range(checkpoints):
            await trio.lowlevel.checkpoint()
        nursery.cancel_scope.cancel()
    assert trio.lowlevel.current_statistics().tasks_living == before


async def test_a_slow_reader_slows_only_its_own_stream():
    sent = []

    async def flood(stream):
        for number in range(100):
            await stream.add(GIVING)
            await stream.end()
            sent.append(number)

    async with popel.stream(buffer=20) as slow, popel.stream() as quick, trio.open_nursery() as nursery:
        nursery.start_soon(flood, slow)
        await trio.testing.wait_all_tasks_blocked()
        await quick.add(GIVING)
        await quick.end()
        assert [event async for event in quick.utterance()][-1] == popel.Done(GIVEN)
        assert len(sent) == 2
        for _ in range(100):
            assert [event async for event in slow.utterance()][-1] == popel.Done(GIVEN)


def test_asyncio_gives_the_same_events_without_a_thread():
    async def converse(seed):
        async with popel.stream() as stream:
            for line in script(seed):
                await stream.send(line)
                assert threading.active_count() == threads
            stream.close()
            return [event async for event in stream]

    async def together():
        return await asyncio.gather(*map(converse, range(30)))

    threads = threading.active_count()
    for seed, events in enumerate(asyncio.run(together())):
        dialogue = popel.Dialogue()
        assert events == [event for line in script(seed) for event in dialogue.send(line)]


@pytest.mark.parametrize(("answer", "text"), [("(b / book)", "Ich gebe ein Buch."), (None, "Ich gebe etwas.")])
def test_a_callback_answers_or_declines_everywhere(answer, text):
    async def converse(sleep):
        async def slowly(request):
            await sleep(0)
            return answer

        async with popel.stream(on_request=slowly) as stream:
            await stream.add(ASKING)
            await stream.end()
            return [event async for event in stream.utterance()][-1].text

    assert trio.run(converse, trio.sleep) == text
    assert asyncio.run(converse(asyncio.sleep)) == text
    assert popel.Dialogue(on_request=lambda request: answer).say(ASKING) == text


async def test_an_exception_of_the_callback_reaches_the_caller_as_itself():
    with pytest.raises(ZeroDivisionError):
        async with popel.stream(on_request=lambda request: 1 / 0) as stream:
            await stream.add(ASKING)
            await stream.end()


async def test_reading_an_utterance_stops_where_its_end_is_refused():
    async with popel.stream() as stream:
        await stream.add("(s / schlafen.v :agent p)")
        await stream.end()
        assert [event async for event in stream.utterance()][-1].code == "undefined-variable"


@pytest.mark.parametrize(
    "misuse", [lambda: popel.Dialogue("rail"), lambda: popel.Dialogue(polite="no"), lambda: popel.Generator(["rail"])]
)
def test_an_option_of_the_wrong_kind_is_refused(misuse):
    with pytest.raises(popel.PopelError) as refusal:
        misuse()
    assert refusal.value.code == "bad-option"


def test_one_generator_serves_many_threads():
    messages = [as_penman(words) for words, _ in sentences(400)]
    shared, interval = popel.Generator(), sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(8) as pool:
            said = list(pool.map(lambda message: popel.Dialogue(shared).say(message), messages))
    finally:
        sys.setswitchinterval(interval)
    assert said == [popel.say(message) for message in messages]


def test_threads_may_be_the_first_to_need_the_rules_of_a_kind():
    messages = [GIVING, "(a / and :op1 (b / book) :op2 (c / car))", "(s / small)", "(h / Hund.n :mod (a / alt.a))"] * 2
    fresh, interval = type(built_in())(), sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(8) as pool:
            said = list(pool.map(fresh.say, messages))
    finally:
        sys.setswitchinterval(interval)
    assert said == [*map(popel.Generator().say, messages)]


def test_no_sentence_of_a_generator_or_a_dialogue_waits_for_the_compiler(monkeypatch):
    made, lazy = popel.Generator(), type(built_in())()
    dialogue = popel.Dialogue(lazy)
    monkeypatch.setattr(compiler, "_compiled", None)
    message = "(a / and :op1 (b / book :mod (s / small)) :op2 (c / car :agent-of (f / fahren.v)))"
    assert made.say(message) == dialogue.say(message) == "Ein kleines Buch und ein Auto, das fährt."
