"""The flat form and its schema."""

import json
import random

import jsonschema
import llguidance
import pytest

import popel
from popel.notation.flat import as_flat
from popel.notation.penman import parse
from tests.support.listening import converse
from tests.support.random_input import SEEDS, Writer

SCHEMA = popel.Generator().schema(flat=True)
VALIDATOR = jsonschema.Draft202012Validator(SCHEMA)
WAITING = as_flat(parse("(w / warten.v :tense past :agent (i / i) :object.auf (b / Bus.n :quant 2))"))


def outcome(message):
    try:
        return popel.say(message, "arrival")
    except popel.MessageError as error:
        return error.code


def nodes(schema):
    yield schema
    for child in (
        *schema.get("properties", {}).values(),
        *schema.get("anyOf", ()),
        *filter(None, [schema.get("items")]),
    ):
        yield from nodes(child)


def test_the_schema_keeps_to_what_all_targets_share():
    assert SCHEMA["type"] == "object"
    for node in nodes(SCHEMA):
        assert node.keys() <= {
            "type",
            "title",
            "description",
            "properties",
            "required",
            "additionalProperties",
            "items",
            "anyOf",
            "enum",
        }
        assert all(value and isinstance(value, str) for value in node.get("enum", ()))
        if node.get("type") == "object":
            assert (node["required"], node["additionalProperties"]) == (list(node["properties"]), False)


def test_llguidance_compiles_it_and_takes_a_message():
    grammar = llguidance.LLMatcher.grammar_from_json_schema(SCHEMA)
    tokenizer = llguidance.LLTokenizer("byte")

    def accepts(message):
        matcher = llguidance.LLMatcher(tokenizer, grammar, log_level=0)
        return matcher.consume_tokens(tokenizer.tokenize_str(json.dumps(message))) and matcher.is_accepting()

    assert llguidance.LLMatcher.validate_grammar(grammar) == ""
    assert accepts(WAITING)
    assert not accepts(json.loads(json.dumps(WAITING).replace("past", "yesterday")))


@pytest.mark.parametrize("seed", SEEDS)
def test_a_message_is_the_same_in_the_flat_form_and_fits_the_schema(seed):
    text = Writer(seed).event()
    flat = json.loads(json.dumps(as_flat(parse(text))))
    VALIDATOR.validate(flat)
    assert outcome(flat) == outcome(text)


def instance(schema, chance):
    if "anyOf" in schema or "enum" in schema:
        return instance(chance.choice(schema["anyOf"]), chance) if "anyOf" in schema else chance.choice(schema["enum"])
    if schema["type"] == "object":
        return {key: instance(own, chance) for key, own in schema["properties"].items()}
    if schema["type"] == "array":
        return [instance(schema["items"], chance) for _ in range(chance.randint(0, 2))]
    return "in" if schema["type"] == "string" else 1


@pytest.mark.parametrize("seed", SEEDS)
def test_what_fits_the_schema_is_refused_for_its_meaning_at_most(seed):
    chance = random.Random(seed)
    top = instance(SCHEMA["properties"]["units"]["items"], chance) | {
        "id": "t",
        "concept": chance.choice(["sehen.v", "Haus.n", "and"]),
    }
    fillers = [
        {"id": f"f{number}", "concept": "Haus.n", "attributes": [], "roles": []} for number in range(len(top["roles"]))
    ]
    for role, filler in zip(top["roles"], fillers, strict=True):
        role["filler"] = filler["id"]
    VALIDATOR.validate(message := {"units": [top, *fillers]})
    assert outcome(message) not in ("syntax", "unknown-value", "unknown-marker", "unknown-concept")


def test_it_is_taken_whole_as_a_list_and_unit_by_unit():
    text = "Ich wartete auf zwei Busse."
    assert popel.say(WAITING) == popel.say(WAITING["units"][::-1]) == text
    assert [done.text for done in converse(*WAITING["units"]).done] == [text]


@pytest.mark.parametrize(
    ("units", "error"),
    [
        ([], "a list of one unit or more"),
        ([*WAITING["units"], {"id": "x", "concept": "book"}], r"units\[3\]: 'x' fills no role"),
        ([*WAITING["units"], {"id": "b", "concept": "book"}], "the id 'b' is given to two units"),
        (WAITING["units"][:2], "the variable 'b' never gets a unit"),
        ([{"id": "b", "concept": "book", "roles": [{"rol": "mod"}]}], r"units\[0\].roles\[0\]: unknown key 'rol'"),
    ],
)
def test_a_fault_names_its_place(units, error):
    with pytest.raises(popel.MessageError, match=error):
        popel.say({"units": units})
