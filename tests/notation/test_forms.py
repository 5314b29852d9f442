"""PENMAN, JSON and Python objects are one message."""

import json

import jsonschema
import penman
import pytest

import popel
from popel import unit
from popel.notation import penman as own
from tests.support.places import ROOT
from tests.support.random_input import Writer

SAID = "Peter legt das Buch, das er mag, auf seinen Tisch."
AS_JSON = {
    "concept": "legen.v",
    "tense": None,
    "agent": {"id": "p", "concept": "person", "name": "Peter"},
    "object": {"concept": "book", "det": "definite", "object-of": {"concept": "mögen.v", "agent": {"id": "p"}}},
    "destination": [{"concept": "Tisch.n", "marker": "auf", "poss": {"id": "p"}}],
}


def test_the_three_forms_say_the_same():
    text = """(l / legen.v :agent (p / person :name "Peter") :destination.auf (t / Tisch.n :poss p)
                 :object (b / book :det definite :object-of (m / mögen.v :agent p)))"""
    peter = unit("person", name="Peter")
    book = unit("book", det="definite", object_of=unit("mögen.v", agent=peter))
    objects = unit("legen.v", agent=peter, object=book, destination_auf=unit("Tisch.n", poss=peter))
    assert [popel.say(message) for message in (text, AS_JSON, objects)] == [SAID] * 3


def test_a_value_is_never_read_as_notation():
    assert popel.say(unit("person", name='A") :mod (r / red')) == 'A") :mod (r / red.'


def test_the_published_schema_is_the_current_one():
    """Renew it with: popel schema > docs/message.schema.json"""
    assert json.loads((ROOT / "docs/message.schema.json").read_text(encoding="utf-8")) == popel.Generator().schema()


@pytest.mark.parametrize("change", [{"tense": "gestern"}, {"concept": "bok"}, {"agnet": "i"}, {"agent": ["i", "you"]}])
def test_the_schema_takes_a_good_message_and_refuses_what_popel_refuses(change):
    validator = jsonschema.Draft202012Validator(popel.Generator().schema())
    validator.validate(AS_JSON)
    assert not validator.is_valid(AS_JSON | change)
    with pytest.raises(popel.MessageError):
        popel.say(AS_JSON | change)


def as_tree(parsed):
    branches = [("/", parsed.concept)]
    for key, value, _ in parsed.relations:
        if isinstance(value, popel.Unit):
            value = as_tree(value) if value.concept else value.id
        branches.append((f":{key}", value))
    return parsed.id, branches


def unquoted(node):
    return node[0], [(key, value.strip('"') if isinstance(value, str) else unquoted(value)) for key, value in node[1]]


def test_the_reader_agrees_with_the_penman_library():
    for seed in range(300):
        text = Writer(seed).event()
        assert as_tree(own.parse(text)) == unquoted(penman.parse(text).node), text


def test_a_relation_has_named_fields_and_is_still_a_triple():
    relation = popel.unit("book", quant=3).relations[0]
    assert (relation.key, relation.value, relation.position) == relation == ("quant", 3, 0)
    own = popel.Unit("book", None, [("quant", 3, 0), ("mod", popel.Unit("new", None, []), 0)])
    assert popel.say(own) == "Drei neue Bücher."
    assert popel.fill("Ich habe ein {x:Heft}.", x=own) == "Ich habe drei neue Bücher."
