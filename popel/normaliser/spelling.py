"""The readers for what is no number: abbreviations, codes, addresses and signs."""

import html
import unicodedata
from itertools import groupby

from popel.normaliser.concord import noun_ahead
from popel.normaliser.numerals import cardinal, digits
from popel.normaliser.ordinals import ending_before
from popel.normaliser.spot import Spot

_SILENT = ("So", "Sk", "Me", "Cf", "Cc", "Cs", "Co", "Cn")
"""Unicode's categories of pictures and of what is not seen."""
_OF_AN_EMOJI = "\N{VARIATION SELECTOR-15}\N{VARIATION SELECTOR-16}"
_LONGEST_NUMBER_IN_A_NAME, _MOST_RUNS_OF_A_NAME = 3, 4


def runs_of(text: str) -> list[str]:
    """The runs of letters, the runs of digits, and each other sign but a space."""
    runs: list[str] = []
    for kinds, signs in groupby(text, lambda sign: (sign.isalpha(), sign.isdecimal())):
        run = "".join(signs)
        runs += [run] if any(kinds) else "".join(run.split())
    return runs


def without_figures(spot: Spot, words: str) -> str:
    """Spells the figures that a pattern has left in its words."""
    if not any(map(str.isnumeric, words)):
        return words
    return " ".join(name(spot, word) if any(map(str.isnumeric, word)) else word for word in words.split())


def abbreviation(spot: Spot, written: str) -> str:
    """Its point stays where it ends the sentence too."""
    spoken, kind = spot.resources.rules.abbreviations["".join(written.split())]
    if kind == "adjective" and (noun := noun_ahead(spot)) is not None and _is_in_a_phrase(spot, written):
        return spoken + ending_before(spot, noun)
    if not written.endswith("."):
        return spoken
    is_last = spot.ends_a_sentence(spoken[0].islower()) if kind == "closing" else _is_last_of_its_line(spot)
    return spoken + ("." if is_last else "")


def _is_in_a_phrase(spot: Spot, written: str) -> bool:
    """In Sie zahlen mtl. Zinsen, the word may as well be an adverb. After an article or a preposition it is none."""
    before = spot.word_before()
    return not before or bool(spot.analyses(before, "det", "preposition")) or written not in spot.lists["adverb-too"]


def _is_last_of_its_line(spot: Spot) -> bool:
    return not spot.is_before_a_mark and next(spot.words_ahead(), None) is None


def code(spot: Spot, text: str) -> str:
    """Sign by sign. A run of letters stays together, for the voice to spell or to say."""
    return " ".join(digits(spot, run) if run.isdecimal() else _sign_or_word(spot, run) for run in runs_of(text))


def name(spot: Spot, text: str) -> str:
    """Letters with figures: A sieben, MP drei. With long figures or many runs, it is a code."""
    runs = runs_of(text)
    if len(runs) > _MOST_RUNS_OF_A_NAME or any(
        run.isdecimal() and len(run) > _LONGEST_NUMBER_IN_A_NAME for run in runs
    ):
        return code(spot, text)
    return " ".join(cardinal(spot, run) if run.isdecimal() else _sign_or_word(spot, run) for run in runs)


def address(spot: Spot, text: str) -> str:
    """An e-mail or web address. Short figures in it are numbers."""
    return " ".join(name(spot, run) if run.isdecimal() else _in_an_address(spot, run) for run in runs_of(text))


def _in_an_address(spot: Spot, run: str) -> str:
    return spot.lists[f"in-an-address {run}"][0] if f"in-an-address {run}" in spot.lists else _sign_or_word(spot, run)


def _sign_or_word(spot: Spot, run: str) -> str:
    return run if run.isalpha() else sign(spot, spot.numbers.code(run))


def sign(spot: Spot, text: str) -> str:
    """What is left of a sign that no pattern has taken: its word, nothing for an emoji, or the sign itself."""
    if len(text) != 1 or text.isalpha():
        return text
    if f"sign {text}" in spot.lists:
        return " ".join(spot.lists[f"sign {text}"])
    if text in spot.resources.rules.units:
        return spot.resources.rules.units[text]
    if text.isnumeric():
        # ², ① and ⅞ have plain digits behind them.
        plain = unicodedata.normalize("NFKC", text)
        value = unicodedata.numeric(text, 0)
        return name(spot, plain.replace("\N{FRACTION SLASH}", "/")) if plain != text else cardinal(spot, f"{value:g}")
    return "" if unicodedata.category(text) in _SILENT or text in _OF_AN_EMOJI else text


def entity(spot: Spot, text: str) -> str:
    """An entity of HTML, such as &amp;."""
    plain = html.unescape(text)
    return sign(spot, plain) if plain != text else address(spot, text)


def lower(spot: Spot, text: str) -> str:
    return text.lower()


def same(spot: Spot, text: str) -> str:
    return text
