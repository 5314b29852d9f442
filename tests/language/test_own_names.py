"""A user's role or concept keeps its meaning where the notation has since taken its name; and readings of one's own."""

import pytest

import popel

CONCEPTS = """
concept code: thing
  say Kennwort.n
concept numeral: amount
  say Zahlwort.n
concept everyday: thing
  say Alltag.n
concept filing: event
  role case: thing, as object
  role style: thing, as instrument
  role opener: thing, as agent
  say ablegen.v
"""


def generator(folder, name, text):
    (folder / name).write_text(text, encoding="utf-8")
    return popel.Generator(folder)


@pytest.mark.parametrize(
    "message",
    [
        "(f / filing :opener (i / i) :case (c / code) :style (n / everyday))",
        popel.unit("filing", opener="i", case="code", style="everyday"),
        {"concept": "filing", "opener": "i", "case": {"concept": "code"}, "style": "everyday"},
    ],
)
def test_roles_and_concepts_in_every_form(tmp_path, message):
    assert generator(tmp_path, "own.concepts", CONCEPTS).say(message) == "Ich lege mit einem Alltag ein Kennwort ab."


def test_in_a_stream_and_beside_the_attribute(tmp_path):
    dialogue = popel.Dialogue(generator(tmp_path, "own.concepts", CONCEPTS))
    for line in (
        "(f / filing :opener (i / i) :case n)",
        "(n / numeral :quant 2 :style digits)",
        "(f :opener (w / we))",
    ):
        dialogue.add(line)
    assert dialogue.end()[-2].text == "Wir legen 2 Zahlwörter ab."


def test_a_reading_of_ones_own(tmp_path):
    own = generator(tmp_path, "own.words", "pingen.v when object is person | Server.n: dative\n")
    said = [own.say(popel.unit("pingen.v", agent="i", object=thing)) for thing in ("man", "Webserver.n", "Drucker.n")]
    assert said == ["Ich pinge einem Mann.", "Ich pinge einem Webserver.", "Ich pinge einen Drucker."]


def test_an_entry_of_ones_own_holds_for_all_readings(tmp_path):
    message = "(h / handeln.v :agent (i / it) :object.um (f / Fehler.n))"
    assert generator(tmp_path, "own.words", "handeln.v: plain\n").say(message) == "Es handelt um einen Fehler."


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("pingen.v when objekt: dative", "line 1: unknown role 'objekt'; did you mean 'object'"),
        ("pingen.v when object.uaf: dative", "unknown marker 'uaf'"),
        ("pingen.v when object is persn: dative", "did you mean 'person'"),
        ("Ping.n when object: dative", "only a verb has readings"),
    ],
)
def test_a_bad_reading(tmp_path, line, cause):
    with pytest.raises(popel.KnowledgeError, match=cause):
        generator(tmp_path, "own.words", line)
