"""The attributes and built-in units of the notation, and the checks on their values."""

import re
import unicodedata
from collections.abc import Callable, Mapping
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from popel.base import limits
from popel.base.errors import MessageError, typed, unknown
from popel.base.memo import memo

COORDINATIONS = frozenset(("and", "or", "but", "neither", "both", "list", "sentences"))
SINGLE_ROLES = frozenset(("agent", "object", "receiver", "predicate", "content", "poss", "than", "quant-mod"))
REPEATING_ROLES = frozenset(
    (
        *("location", "destination", "source", "time", "instrument", "companion", "beneficiary", "manner"),
        *("cause", "condition", "concession", "purpose", "duration", "circumstance", "mod", "opener", "apposition"),
    )
)

FLAGS = (
    *("topic", "extrapose", "elide", "polite", "animate", "polarity", "pending"),
    *("expletive", "contraction", "reflexive"),
)
CASES = ("nominative", "accusative", "dative", "genitive")
ChoiceValues = Mapping[str, tuple[str, ...]]
"""The values of each attribute that has a closed set of them. Add-ons may add to those of `CHOICES`."""
CHOICES: ChoiceValues = {
    "tense": ("present", "past", "perfect", "pluperfect", "future", "future-perfect"),
    "mood": ("indicative", "reported", "irrealis"),
    "voice": ("active", "passive", "state-passive"),
    "mode": ("statement", "question", "imperative"),
    "form": ("finite", "infinitive", "main", "bare", "participle"),
    "number": ("singular", "plural"),
    "det": (
        *("definite", "indefinite", "none", "no", "this", "that", "every", "all"),
        *("both", "some", "several", "many", "few", "which", "how-many", "same"),
    ),
    "gender": ("masculine", "feminine", "neuter"),
    "degree": ("positive", "comparative", "superlative"),
    "end-mark": (".", "!", "?", ":", "…", "none"),
    "set-off": ("commas", "brackets", "dashes", "colon", "quotes", "none"),
    "case": CASES,
    "auxiliary": ("haben", "sein"),
    "style": ("digits", "words", "everyday", "formal"),
    "position": ("before", "after"),
    **dict.fromkeys(FLAGS, ("+", "-")),
}
RANGES = {
    "ord": (0, limits.NUMBER),
    "year": (1, 9999),
    "month": (1, 12),
    "day": (1, 31),
    "weekday": (1, 7),
    "hour": (0, 24),
    "minute": (0, 59),
}
TEXTS = ("name", "value", "ref", "conj", "modal", "preposition", "spelling")
AMOUNTS = ("quant", "quant-to")
ATTRIBUTES = frozenset((*CHOICES, *RANGES, *TEXTS, *AMOUNTS))
# The first release had none of these names, so a user's own role or concept may have one, and keeps its meaning.
NEWER_ATTRIBUTES = frozenset(
    (
        *("pending", "expletive", "contraction", "reflexive", "end-mark", "set-off", "case", "auxiliary", "style"),
        *("position", "weekday", "preposition", "quant-to", "spelling"),
    )
)
NEWER_ROLES = frozenset(("opener", "apposition", "quant-mod"))
NEWER_CONCEPTS = frozenset(("sentences", "numeral", "code"))
RESERVED = ATTRIBUTES - NEWER_ATTRIBUTES
"""The attributes whose names no role can have."""

Value = str | int | Decimal

_NUMBER = re.compile(r"[+-]?[0-9]{1,30}(\.[0-9]{1,15})?")
# The next two patterns stay text, since they are seldom needed and slow to compile.
_BREAKS = r"\r\n|[\t\n\r\x0b\x0c\x85\u2028\u2029]"
# Controls, surrogates, and the marks that reorder what a terminal or page shows.
_CONTROLS = "[\x00-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e\u2066-\u2069]"


@memo(512)
def operand_number(role: str) -> int:
    """Return 3 for `op3`, the third part of a coordination, and 0 for a role that is no such part."""
    return int(role[2:]) if re.fullmatch(r"op[1-9][0-9]{0,3}", role) else 0


class Vocabulary(NamedTuple):
    """What a user's knowledge changes in the notation."""

    is_own_role: Callable[[str | None, str], bool] = lambda concept, name: False
    """Tells whether that knowledge gives a concept a role of this name; for None, any concept."""
    choices: ChoiceValues = CHOICES


BUILT_IN_VOCABULARY = Vocabulary()


class RoleKey(NamedTuple):
    """The parts of a role's key. `location.auf-of` is the role location, marked by auf and inverted."""

    role: str
    marker: str
    """A preposition, a subjunction or a case; empty if there is none."""
    inverted: bool
    """The filler has the role and the unit fills it, as in a relative clause."""


def split_key(key: str) -> RoleKey:
    """Take a role's key apart."""
    role, _, marker = key.removesuffix("-of").partition(".")
    return RoleKey(role, marker, key.endswith("-of"))


def role_of(key: str) -> str:
    """Return a role's key without its marker: `location` for `location.auf`."""
    return key.partition(".")[0]


def join_key(role: str, marker: str, inverted: bool = False) -> str:
    """Write a role's key from its parts."""
    key = f"{role}.{marker}" if marker else role
    return f"{key}-of" if inverted else key


def has_one_filler(role: str) -> bool:
    """Tell whether a role takes one filler only. A user's own roles do, so a second :platform corrects the first."""
    return role not in REPEATING_ROLES


def checked(attribute: str, value: object, known: ChoiceValues = CHOICES) -> Value:
    """Check an attribute's value and return it in its normal spelling and type.

    Raises `MessageError` without a place, which the caller adds.
    """
    if choices := known.get(attribute):
        if isinstance(value, bool):
            value = "+" if value else "-"
        if not isinstance(value, str):
            raise MessageError("unknown-value", f":{attribute} needs one of {', '.join(choices)}, not {typed(value)}")
        choice = value.strip().lower().replace("–", "-").replace("−", "-").replace("...", "…")
        if choice in choices:
            return choice
        if value in choices:  # An add-on's value may have a capital.
            return value
        raise MessageError("unknown-value", unknown(f":{attribute} value", value, choices))
    if attribute in TEXTS:
        return _text(attribute, value)
    number = _number(attribute, value)
    if attribute in RANGES:
        lowest, highest = RANGES[attribute]
        if number != int(number) or not lowest <= number <= highest:
            raise MessageError("bad-value", f":{attribute} must be a whole number from {lowest} to {highest:,}")
        return int(number)
    return number


def plain_text(text: str, what: str) -> str:
    """Return a caller's text on one line and in composed form. A control character is refused in the name of `what`."""
    if not text.isprintable():
        text = re.sub(_BREAKS, " ", text)
        if control := re.search(_CONTROLS, text):
            raise MessageError("bad-value", f"{what} has the control character U+{ord(control.group()):04X}")
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def _text(attribute: str, value: object) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        value = str(_number(attribute, value))
    if not isinstance(value, str):
        raise MessageError("bad-value", f":{attribute} needs a text, not {typed(value)}")
    longest = limits.VALUE_CHARACTERS if attribute == "value" else limits.NAME_CHARACTERS
    if len(value) > longest:
        raise MessageError("too-large", f":{attribute} has more than {longest:,} characters")
    text = plain_text(value, f":{attribute}").strip()
    if not text:
        raise MessageError("bad-value", f":{attribute} is empty")
    if attribute == "value":
        return text
    return " ".join((text.lower() if attribute in ("modal", "preposition") else text).split())


def _number(attribute: str, value: object) -> int | Decimal:
    number: int | Decimal
    if isinstance(value, str) and _NUMBER.fullmatch(value):
        if attribute in AMOUNTS and re.fullmatch(r"[1-9][0-9]{0,2}\.[0-9]00|[1-9][0-9]{0,2}\.[0-9]{2}0", value):
            cause = (
                f":{attribute} {value} is ambiguous: write {value.replace('.', '')} or {Decimal(value).normalize():f}"
            )
            raise MessageError("bad-value", cause)
        number = Decimal(value) if "." in value else int(value)
    elif isinstance(value, float):
        number = int(value) if value.is_integer() else Decimal(repr(value))
    elif isinstance(value, int | Decimal) and not isinstance(value, bool):
        number = value
    else:
        raise MessageError("bad-value", f":{attribute} needs a number such as 3 or 2.5, not {typed(value)}")
    if isinstance(number, Decimal) and not (number.is_finite() and int(number.as_tuple().exponent) >= -20):
        raise MessageError("bad-value", f":{attribute} needs a finite number with at most 20 decimals")
    if not -limits.NUMBER <= number <= limits.NUMBER:
        raise MessageError("too-large", f":{attribute} is larger than {limits.NUMBER:,}")
    return number


def decimal_text(number: Decimal) -> str:
    """Write a number so that it can be read again. Three decimals get a fourth, since 2.500 is refused as ambiguous."""
    return f"{number:f}0" if number.as_tuple().exponent == -3 else f"{number:f}"


def check_together(values: dict[str, Value]) -> None:
    """Refuse a day or a time that does not exist, and a range that does not rise."""
    if values.get("hour") == 24 and values.get("minute"):
        raise MessageError("bad-value", "the day ends at 24:00")
    if "quant" in values and "quant-to" in values and Decimal(values["quant-to"]) <= Decimal(values["quant"]):
        raise MessageError("bad-value", ":quant-to must be greater than :quant")
    if "day" in values and "month" in values:
        leap_year = 2000
        try:
            day = date(int(values.get("year", leap_year)), int(values["month"]), int(values["day"]))
        except ValueError:
            raise MessageError("bad-value", f"month {values['month']} has no day {values['day']}") from None
        if "year" in values and values.get("weekday", day.isoweekday()) != day.isoweekday():
            raise MessageError("bad-value", f"{day} has :weekday {day.isoweekday()}, not {values['weekday']}")
