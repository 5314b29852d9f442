import trio

import popel
from tests.support.listening import Listener

TRAIN = "Der Zug nach {to:Ulm} fährt um {time:14:30 Uhr}[ von Gleis {platform:7}] ab."


def test_the_words_before_an_empty_slot_are_said_and_it_is_requested():
    dialogue, listener = popel.Dialogue(delivery="speak"), Listener()
    assert listener.take(dialogue.fill(TRAIN, to="Schweiz")) == "Der Zug in die Schweiz fährt"
    assert [request.role for request in listener.requests] == ["time", "platform"]
    assert listener.take(dialogue.fill(time="09:00")).endswith("fährt um neun Uhr")
    listener.take(dialogue.decline(listener.requests[1].id) + dialogue.end())
    assert listener.done[0].spoken == "Der Zug in die Schweiz fährt um neun Uhr ab."
    assert (len(listener.requests), listener.revokes, listener.errors) == (2, [], [])


def test_nothing_is_said_that_a_missing_value_would_change():
    for text, value in (
        ("Heute wurden {x:3} Treffer gefunden.", 1),
        ("Ich sehe eine {x:rote} Jacke.", "blau"),
        ("Die {x:Tür} ist zu.", "Tor"),
    ):
        dialogue, listener = popel.Dialogue(), Listener()
        listener.take(dialogue.fill(text) + dialogue.fill(x=value) + dialogue.end())
        assert (listener.done[0].text, listener.revokes) == (popel.fill(text, x=value), [])


def test_a_value_is_corrected():
    dialogue, listener = popel.Dialogue(delivery="speak"), Listener()
    listener.take(dialogue.fill(TRAIN, to="Ulm", time="09:00", platform=7) + dialogue.fill(platform=9) + dialogue.end())
    assert listener.done[0].spoken.endswith("von Gleis sieben äh von Gleis neun ab.")


def test_the_end_is_refused_while_a_needed_slot_is_empty():
    dialogue, listener = popel.Dialogue(), Listener()
    listener.take(dialogue.send({"op": "fill", "template": TRAIN, "slots": {"to": "Ulm"}}) + dialogue.end())
    assert [error.code for error in listener.errors] == ["missing-slot"]
    listener.take(dialogue.fill(time="09:00") + dialogue.end())
    assert listener.done[0].text == "Der Zug nach Ulm fährt um 9:00 Uhr ab."
    listener.take(dialogue.fill(time="09:00") + dialogue.fill(3) + dialogue.send({"op": "fill", "slots": 3}))
    assert [error.code for error in listener.errors[1:]] == ["protocol", "bad-value", "protocol"]


async def test_a_callback_fetches_the_values(autojump_clock):
    async def fetch(request):
        await trio.sleep(1.5)
        return {"time": "09:15", "platform": None}[request.role]

    async with popel.stream(on_request=fetch) as stream:
        await stream.fill(popel.Template(TRAIN), to="Bonn")
        assert (await anext(stream)).text == "Der"
        assert trio.current_time() < 1
        await stream.end()
        assert [event async for event in stream.utterance()][-1].text == "Der Zug nach Bonn fährt um 9:15 Uhr ab."
