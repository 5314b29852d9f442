import json
import sys
import wave
from xml.etree import ElementTree

import pytest

import popel
from popel import speech
from popel.dialogue.events import apply
from tests.support.places import popel_command
from tests.support.serving import serving

TRAIN = "Der Zug fährt um {time:9 Uhr} von Gleis {platform:7} ab."


def marked(events):
    """| before a boundary, and capitals for emphasis."""
    words = ((" |" * bool(one.boundary), one.text.upper() if one.emphasis else one.text) for one in apply(events, []))
    return "".join(boundary + text for boundary, text in words)


@pytest.mark.parametrize(
    "text",
    [
        "Die Lampe im Bad ist an.",
        "Der Zug fährt | um neun Uhr | von Gleis sieben ab.",
        "Der alte Zug nach Ulm | fällt aus, | weil es schneit.",
        "Ich kaufe Brot | und du kochst. | Wir essen.",
    ],
)
def test_boundaries(text):
    dialogue = popel.Dialogue(delivery="speak")
    assert marked(dialogue.fill(text.replace(" |", "")) + dialogue.end()) == text


@pytest.mark.parametrize(
    ("first", "correction", "repair"),
    [
        ("(k / kaufen.v :agent (i / i) :object (b / Brief.n))", "(b / Buch.n)", "äh | ein BUCH"),
        ("(k / kaufen.v :agent (i / i) :object (b / Brief.n))", "(b :det this)", "äh | DIESEN Brief"),
        ("(k / kaufen.v :agent (i / i) :object (b / Brief.n :quant 2))", "(b :quant 3)", "äh | DREI Briefe"),
        ("(k / kaufen.v :agent (i / i) :object (b / Brief.n :mod (r / red)))", "(r / blue)", "äh | einen BLAUEN Brief"),
        ('(w / warten.v :agent (i / i) :location (g / Gleis.n :name "7"))', '(g :name "9")', "Gleis NEUN"),
    ],
)
def test_the_corrected_word_is_stressed(first, correction, repair):
    dialogue = popel.Dialogue(delivery="speak")
    assert marked(dialogue.add(first) + dialogue.add(correction)).endswith(repair)


def test_the_answer_is_stressed():
    dialogue = popel.Dialogue(delivery="speak")
    dialogue.user_said("wann fährt der zug ab")
    assert marked(dialogue.fill(TRAIN, time="14:00", platform=2) + dialogue.end()).count("VIERZEHN") == 1
    assert marked(dialogue.fill(TRAIN, time="14:00", platform=2) + dialogue.end()).count("vierzehn") == 1


def test_an_event_has_the_fields_only_where_they_apply():
    events = popel.Dialogue(delivery="speak").fill(TRAIN, time="14:00", platform=2)
    assert [popel.event_to_json(event).get("boundary", "none") for event in events[2:4]] == ["none", "phrase"]


def test_one_call_gives_both_forms_and_is_remembered_once():
    dialogue = popel.Dialogue()
    said = dialogue.render('(k / kosten.v :agent (b / book :ref "b") :object (e / euro :quant 19.9))')
    assert (said.text, said.spoken) == ("Ein Buch kostet 19,90 Euro.", "Ein Buch kostet neunzehn Euro neunzig.")
    assert dialogue.render('(f / fehlen.v :agent (b / book :ref "b"))').ssml == "<speak>Es fehlt.</speak>"


@pytest.mark.parametrize("value", ['<audio src="x"/> & </speak>', "]]> &amp; <!--", "a\uffffb"])
def test_users_text_stays_text(value):
    root = ElementTree.fromstring(popel.render(popel.unit("text", value=value)).ssml)
    assert (len(root), root.text.rstrip(".")) == (0, value.replace("\uffff", ""))


def test_markup_from_the_commands_and_the_server():
    message, markup = "(b / book :quant 21)", "<speak>Einundzwanzig Bücher.</speak>"
    assert (
        popel_command("say", "--ssml", message) == popel_command("speak", "--ssml", message) == (0, markup + "\n", "")
    )
    with serving() as server:
        answer = server.request("/say", {"message": message, "ssml": True})[1]
    assert answer == {"text": "21 Bücher.", "spoken": "Einundzwanzig Bücher.", "ssml": markup}


def test_a_script_is_played_into_a_file(tmp_path):
    lines = [
        {"op": "fill", "template": TRAIN, "slots": {"time": "14:30", "platform": 7}},
        {"at": 0.5, "op": "fill", "slots": {"platform": 9}},
        {"op": "end"},
        {"at": 6, "op": "add", "graph": "(s / sehen.v :agent (i / i) :object (b / Bundesverfassungsgericht.n))"},
        {"op": "end"},
        {"at": 6.9, "op": "interrupt"},
    ]
    result = popel_command(
        "speak", "--script", "-", "--out", tmp_path / "a.wav", stdin="\n".join(map(json.dumps, lines))
    )
    assert result == (0, "Der Zug fährt um vierzehn Uhr dreißig von Gleis neun ab.\nIch sehe ein\n", "")
    with wave.open(str(tmp_path / "a.wav")) as sound:
        assert sound.getnframes() / sound.getframerate() == pytest.approx(6.9, abs=0.05)


def test_without_a_sound_card_or_the_extra_the_error_says_so(monkeypatch):
    with pytest.raises(popel.PopelError, match="sound card"):
        speech.SoundCard("no such device")
    monkeypatch.setitem(sys.modules, "sounddevice", None)
    with pytest.raises(popel.PopelError, match=r"pip install '.\[speech\]'"):
        speech.SoundCard()


def test_dialects_from_the_commands_and_the_server():
    message, options = "(b / book)", ("--ssml", "--dialect", "azure", "--voice", "Katja")
    markup = popel.render(message).ssml_in("azure", "Katja")
    for command, given in (("say", message), ("speak", message), ("speak", "-")):
        assert popel_command(command, *options, given, stdin="Ein Buch.") == (0, markup + "\n", "")
    assert "unknown dialect 'x'" in popel_command("say", "--ssml", "--dialect", "x", message)[2]
    assert "ask for 'ssml' too" in popel_command("speak", "--dialect", "w3c", message)[2]
    with serving() as server:
        for route, body in (("/say", {"message": message}), ("/fill", {"template": "Ein Buch."})):
            asked = {**body, "ssml": True, "dialect": "azure", "voice": "Katja"}
            assert server.request(route, asked)[1]["ssml"] == markup
            for bad in ({"dialect": "x"}, {"voice": None}, {"ssml": False}):
                assert server.request(route, asked | bad)[0] == 400
