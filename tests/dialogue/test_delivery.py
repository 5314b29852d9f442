import trio

import popel
from tests.support.listening import Listener, converse

PETER_GIVES = '(g / object-transfer :agent (p / person :name "Peter"))'
INTERRUPT = {"op": "interrupt"}


def test_fragments_name_their_units():
    events = popel.Dialogue().add("(f / motion :agent (i / i) :instrument (c / car :mod (s / small)))")
    assert events[:-1] == [
        popel.Fragment("Ich", ("i",)),
        popel.Fragment(" fahre", ("f",)),
        popel.Fragment(" mit", ("c", "s")),
        popel.Fragment(" einem", ("c", "s")),
        popel.Fragment(" Kleinwagen", ("c", "s")),
    ]


def test_an_interruption_reports_what_was_not_heard():
    heard = {"op": "heard", "fragments": 2}
    done = converse(PETER_GIVES, "(g :object (b / book))", heard, INTERRUPT, end=False, delivery="speak").done
    assert done == [popel.Done("Peter gibt", "Peter gibt", interrupted=True, unsaid=("b",))]


def test_an_unconnected_unit_is_reported_as_unsaid():
    done = converse("(s / schlafen.v :agent (i / i))", "(b / book :mod (r / red))").done
    assert done == [popel.Done("Ich schlafe.", unsaid=("b", "r"))]


def test_a_phrase_that_was_left_and_gains_a_part_is_said_again():
    pieces = "(f / fahren.v :agent (t / train :det definite))", '(t :destination (u / place :name "Ulm"))'
    assert converse(*pieces, delivery="speak").done[0].spoken == "Der Zug fährt äh der Zug nach Ulm fährt."


def test_a_role_of_a_domain_given_again_corrects_the_first():
    pieces = (
        '(d / departure :agent (i / it) :platform (p / platform :name "7"))',
        '(d :platform (q / platform :name "9"))',
    )
    listener = converse(*pieces, generator=popel.Generator("rail"))
    assert listener.done == [popel.Done("Es fährt von Gleis 9 ab.")]


async def spoken_with_an_answer_after(seconds):
    async def look_up(request):
        await trio.sleep(seconds)
        return popel.unit("book")

    async with popel.stream(delivery="speak", hesitate_after=1, on_request=look_up) as stream:
        await stream.add(PETER_GIVES)
        await stream.end()
        await trio.sleep(10)
        stream.close()
        listener = Listener()
        listener.take([event async for event in stream])
    assert not listener.fragments
    return listener.done[0].spoken, listener.done[0].text


async def test_a_slow_answer_brings_one_hesitation(autojump_clock):
    assert await spoken_with_an_answer_after(5) == ("Peter gibt äh ein Buch.", "Peter gibt ein Buch.")


async def test_a_quick_answer_brings_none(autojump_clock):
    assert await spoken_with_an_answer_after(0.9) == ("Peter gibt ein Buch.", "Peter gibt ein Buch.")


async def test_the_hesitation_comes_at_the_deadline(autojump_clock):
    async with popel.stream(delivery="speak", hesitate_after=1.5) as stream:
        await stream.add(PETER_GIVES)
        while await anext(stream) != popel.Idle():
            pass
        assert await anext(stream) == popel.Fragment(" äh")
        assert trio.current_time() == 1.5
