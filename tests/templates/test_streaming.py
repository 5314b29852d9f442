import json

import trio

import popel
from tests.support.listening import Listener
from tests.support.places import ROOT, popel_command

DOMAIN = ROOT / "examples/rasa/domain.yml"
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


def test_a_named_response_streams_with_late_slots():
    responses = popel.Responses(DOMAIN)
    dialogue, listener = popel.Dialogue(responses=responses), Listener()
    assert (
        listener.take(dialogue.send({"op": "fill", "response": "utter_switched_on", "slots": {"device": "Herd"}}))
        == "Der Herd"
    )
    listener.take(dialogue.fill(room="Bad") + dialogue.end())
    listener.take(
        dialogue.fill(responses.template("utter_switched_on"), room=None)
        + dialogue.fill(device="Radio")
        + dialogue.end()
    )
    assert [done.text.partition(".")[0] for done in listener.done] == ["Der Herd im Bad ist an", "Das Radio ist an"]
    assert popel.Dialogue().send({"op": "fill", "response": "utter_switched_on"})[0].code == "unknown-response"


def test_the_command_streams_a_response():
    lines = [{"op": "fill", "response": "utter_switched_on", "slots": {"device": "Herd"}}, {"op": "end"}]
    output = popel_command("stream", "--responses", DOMAIN, stdin="\n".join(map(json.dumps, lines)))[1]
    assert "Der Herd ist an. Soll ich ihn wieder ausschalten?" in output


def test_a_request_for_du_is_saved_and_gives_way_to_the_fill():
    dialogue = popel.Dialogue()
    dialogue.address(polite=False)
    dialogue = popel.Dialogue(memory=json.loads(json.dumps(dialogue.memory)))
    template = popel.Template("Ihr {x:Paket} kommt.")
    assert dialogue.say(template.message(x="Brief")) == "Dein Brief kommt."
    assert dialogue.say(template.message(x="Karte", polite=True)) == "Ihre Karte kommt."


def test_an_utterance_is_amended_only_once_it_has_its_values():
    dialogue, listener = popel.Dialogue(), Listener()
    listener.take(dialogue.fill("Die {x:Lampe} ist an.") + dialogue.add("(x :mod (n / new))"))
    assert [error.code for error in listener.errors] == ["protocol"]
    listener.take(dialogue.fill(x="Herd") + dialogue.add("(x :mod (n / new))") + dialogue.end())
    assert listener.done[0].text == "Der neue Herd ist an."


def test_a_correction_in_an_unreadable_sentence_begins_at_its_phrase():
    dialogue, listener = popel.Dialogue(delivery="speak"), Listener()
    listener.take(
        dialogue.fill("Je größer die {x:Datei}, desto besser.", x="Anhang") + dialogue.fill(x="Bild") + dialogue.end()
    )
    assert listener.done[0].spoken == "Je größer der Anhang, desto besser äh das Bild, desto besser."
