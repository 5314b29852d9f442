"""The JSON Schema of a message, made from the same tables that check one."""

from collections.abc import Iterable
from typing import Any

from popel.base import limits
from popel.language.knowledge import Knowledge
from popel.language.ontology import Ontology
from popel.language.word_files import WORD_CLASSES
from popel.notation.flat import NO_MARKER
from popel.notation.vocabulary import AMOUNTS, CHOICES, FLAGS, NEWER_ROLES, RANGES, ChoiceValues, has_one_filler

_TEXTS = {
    "name": "A name. On person, place or thing it is the noun; on any other noun it follows it.",
    "value": "On 'text': words that are said as they are. On 'code': signs that are spoken one by one.",
    "ref": "The caller's name for this referent, the same in every utterance of a dialogue.",
    "preposition": "On a message without an event: the preposition before it.",
    "spelling": "Free variants of the unit's words that are to be used: wähle, Sturmes, daß.",
    "conj": "A conjunction before a main clause, or the word of a coordination.",
}
_LISTED_PARTS = 6


def _reference(name: str) -> dict[str, str]:
    return {"$ref": f"#/$defs/{name}"}


def _properties(ontology: Ontology, choices: ChoiceValues, roles: list[str]) -> dict[str, Any]:
    modal = {"enum": ontology.modals}
    return {
        "concept": _reference("concept"),
        "id": {"type": ["string", "null"], "description": "A variable. An object with only an id is that unit again."},
        "marker": {
            "enum": [*sorted(ontology.markers), None],
            "description": "The preposition or subjunction of its role.",
        },
        **{
            name: {"enum": [*values, *((True, False) if name in FLAGS else ()), None]}
            for name, values in choices.items()
        },
        **{
            name: {"type": ["integer", "null"], "minimum": low, "maximum": high} for name, (low, high) in RANGES.items()
        },
        **{name: {"type": ["string", "null"], "minLength": 1, "description": text} for name, text in _TEXTS.items()},
        **{name: {"type": ["number", "null"], "minimum": -limits.NUMBER, "maximum": limits.NUMBER} for name in AMOUNTS},
        "modal": {"anyOf": [modal, {"type": "array", "items": modal}, {"type": "null"}]},
        **{role: _reference("filler" if has_one_filler(role) else "fillers") for role in roles},
        **{f"op{number}": _reference("filler") for number in range(1, _LISTED_PARTS + 1)},
        **{f"{role}-of": _reference("fillers") for role in roles if role != "mod" and role not in NEWER_ROLES},
    }


def message_schema(knowledge: Knowledge) -> dict[str, Any]:
    """Return the schema of the nested JSON form, with the concepts, roles and values of this knowledge."""
    ontology = knowledge.ontology
    roles, sayable = _roles(ontology), _sayable(ontology)
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "popel message",
        "description": "A unit with its attributes and roles. null leaves a key out; ROLE-of is a relative clause.",
        **_reference("unit"),
        "$defs": {
            "concept": {
                "description": "A concept, or any German lemma with its class: Buch.n, geben.v, klein.a, oft.adv, ja.i",
                "anyOf": [
                    {"enum": [*sayable, None]},
                    {"type": "string", "pattern": rf"^.+\.({'|'.join(WORD_CLASSES)})$"},
                ],
            },
            "unit": {
                "type": "object",
                "properties": _properties(ontology, knowledge.vocabulary.choices, roles),
                "patternProperties": {
                    r"^op[1-9][0-9]{0,3}(\.[^.]+)?$": _reference("filler"),
                    rf"^({'|'.join(roles)})\.[^.]+$": _reference("fillers"),
                },
                "additionalProperties": False,
                "anyOf": [{"required": ["concept"]}, {"required": ["id"]}],
            },
            "filler": {"anyOf": [_reference("unit"), _reference("concept"), {"type": "number"}]},
            "fillers": {"anyOf": [_reference("filler"), {"type": "array", "items": _reference("filler")}]},
        },
    }


def _roles(ontology: Ontology) -> list[str]:
    return sorted({role for concept in ontology.definitions.values() for role in concept.roles})


def _sayable(ontology: Ontology) -> list[str]:
    """Return the concepts that a message may use: those that have a word or are built in."""
    return sorted(
        name for name in ontology.definitions if ontology.concept(name).rules or ontology.concept(name).features
    )


def _closed_object(**properties: dict[str, Any]) -> dict[str, Any]:
    """Return the schema of an object that has exactly these properties."""
    return {"type": "object", "properties": properties, "required": list(properties), "additionalProperties": False}


def _one_of(values: Iterable[str]) -> dict[str, Any]:
    return {"type": "string", "enum": list(values)}


def _text(description: str) -> dict[str, Any]:
    return {"type": "string", "description": description}


def flat_schema(knowledge: Knowledge) -> dict[str, Any]:
    """Return the schema of the flat form, for the structured output of language models.

    It keeps to what all their providers accept: closed objects with required keys, and no recursion, null, pattern or
    bound.
    """
    ontology, choices = knowledge.ontology, knowledge.vocabulary.choices
    roles = _roles(ontology)
    inverted = (f"{role}-of" for role in roles if role != "mod" and role not in NEWER_ROLES)
    role = _closed_object(
        role=_one_of([*roles, *(f"op{number}" for number in range(1, 2 * _LISTED_PARTS + 1)), *inverted]),
        marker=_one_of([NO_MARKER, *sorted(ontology.markers)]),
        filler=_text("The id of a unit."),
    )
    concepts = ", ".join(_sayable(ontology))
    unit = _closed_object(
        id=_text("A short name of its own, such as p1."),
        concept=_text(f"A lemma with its class, such as Buch.n, geben.v, klein.a, oft.adv; or one of: {concepts}."),
        attributes={"type": "array", "items": {"anyOf": _attributes(ontology, choices)}},
        roles={"type": "array", "items": role, "description": "In the order in which they are to be said."},
    )
    units = {"type": "array", "items": unit, "description": "The main event first. Each other unit fills a role."}
    return {"title": "popel_message", **_closed_object(units=units)}


def _attributes(ontology: Ontology, choices: ChoiceValues) -> list[dict[str, Any]]:
    """Return one schema for each group of attributes that take the same values."""
    ranges = ", ".join(f"{name} {low} to {high}" for name, (low, high) in RANGES.items() if name != "ord")
    flags = [name for name in FLAGS if choices[name] == CHOICES[name]]
    return [
        *(
            _closed_object(name=_one_of([name]), value=_one_of(values))
            for name, values in choices.items()
            if name not in flags
        ),
        _closed_object(name=_one_of(flags), value=_one_of("+-")),
        _closed_object(name=_one_of(["modal"]), value=_one_of(ontology.modals)),
        _closed_object(name=_one_of(RANGES), value={"type": "integer", "description": f"{ranges}."}),
        _closed_object(name=_one_of(AMOUNTS), value={"type": "number"}),
        _closed_object(name=_one_of(_TEXTS), value=_text(" ".join(f"{name}: {text}" for name, text in _TEXTS.items()))),
    ]
