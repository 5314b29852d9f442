"""The readers for numbers that may count something. 1 takes an ending then, and a unit its case and number."""

import re
import unicodedata
from decimal import Decimal
from functools import partial

from popel.language.morphology.nouns import Noun
from popel.listener.agreement import MASKS
from popel.normaliser.concord import Cell, Concord, Governed, noun_ahead
from popel.normaliser.numerals import FIRST_YEAR, LAST_YEAR, cardinal, digits, stem, whole_of, year
from popel.normaliser.spot import Spot, WordAhead
from popel.texts.cases import DATIVE, NOMINATIVE
from popel.texts.confidence import LIKELY

_SHORTEST_CODE = 5
"""So many digits that count nothing are spoken one by one."""
_MILLION, _FIRST_RECENT_YEAR = 10**6, 1900


def number(spot: Spot, text: str) -> str:
    """Digits that stand alone: a count, a year, or a code."""
    whole = whole_of(text)
    if whole == 1:
        return _one(spot)
    if whole is not None and text.isdecimal():
        if FIRST_YEAR <= whole <= LAST_YEAR and _is_a_year(spot, whole):
            return year(spot, text)
        if len(text) >= _SHORTEST_CODE and not _counts(spot):
            return digits(spot, text)
    return _with_a_leading_one(spot, text)


def _counts(spot: Spot) -> bool:
    """Whether a noun in the plural or a measure follows. The name of a town is neither: 70173 Stuttgart."""
    noun = noun_ahead(spot)
    word = noun.text if noun else ""
    if not word or spot.follows_a_label or (spot.resources.places.is_named_place(word) and _may_begin_a_line(spot)):
        return False
    found = (one for one in spot.analyses(word, "noun", "measure") if one.penalty < LIKELY)
    return any(one.agreement & MASKS["plural"] or "amount" in one.traits for one in found)


def _may_begin_a_line(spot: Spot) -> bool:
    """As a postcode does in an address. Waren and Essen are towns and nouns alike."""
    before = spot.word_before()
    return not before or before.endswith((",", ":")) or before.lower() in spot.lists["before-a-postcode"]


def _is_a_year(spot: Spot, whole: int) -> bool:
    before = spot.word_before()
    if before in spot.lists["year-word"] or spot.analyses(before, "month"):
        return True
    is_a_label = spot.follows_a_label or (before.isupper() and whole < _FIRST_RECENT_YEAR)  # ICE 1234, but WM 1990
    return not is_a_label and before.lower() not in spot.lists["before-no-year"] and not _counts(spot)


def _with_a_leading_one(spot: Spot, text: str) -> str:
    """The ein of a million has an ending too: mit einer Million."""
    whole, words = whole_of(text), cardinal(spot, text)
    if whole is None or whole < _MILLION or spot.numbers.counting(whole, "", "") == words:
        return words
    scale = Governed(words.split()[1])
    return f"{_one_before(spot, scale)} {words.partition(' ')[2]}"


def _one(spot: Spot) -> str:
    following = spot.next_word
    if following in spot.lists["clock-word"] or (following in spot.lists["between-numbers"] and _opens_a_range(spot)):
        return spot.numbers.counting(1, "", "")
    if spot.follows_a_label:
        return cardinal(spot, "1")
    if (noun := noun_ahead(spot)) is not None and _may_be_one(spot, noun):
        return _one_before(spot, noun)
    return _one_of_several(spot) or cardinal(spot, "1")


def _may_be_one(spot: Spot, noun: Governed) -> bool:
    word = noun.text
    found = spot.analyses(word, "noun", "measure")
    is_a_name = spot.resources.places.is_named_place(word) or spot.resources.words.nouns.is_first_name(word)
    return not is_a_name and (not found or any(one.agreement & MASKS["singular"] for one in found))


def _opens_a_range(spot: Spot) -> bool:
    """1 bis 2 Tage, but not von 1 bis 10."""
    return not spot.follows_a_label and noun_ahead(spot, partial(_joins_or_counts, spot)) is not None


def _joins_or_counts(spot: Spot, word: WordAhead) -> bool:
    is_a_number = word.letters.isdecimal() and not word.closing.startswith((".", "!", "?"))
    return is_a_number or (word.letters in spot.lists["between-numbers"] and not word.closing)


def _one_before(spot: Spot, noun: Governed) -> str:
    concord = Concord(spot, "1", noun, MASKS["singular"])
    article = concord.phrase.article
    # After a comma, der is rather a relative pronoun: der Film, der 1 Stunde dauert.
    is_definite = article is not None and article.attributes.get("det") in ("definite", "this")
    if article is not None and not (is_definite and not spot.word_before(2).endswith(",")):
        concord = Concord(spot.without_its_last_word(), "1", noun, MASKS["singular"])
    table = "ein-word" if concord.phrase.article is None else "adjective"
    ending = partial(spot.ending, table)
    return spot.numbers.counting(1, ending(concord.cell(ending)), "")


def _one_of_several(spot: Spot) -> str | None:
    """1 von 5 Aufgaben and 1 der Lampen take the gender of that noun."""

    def may_pass(word: WordAhead) -> bool:
        is_small = word.letters in spot.lists["preposition-of-an-owner"] or bool(spot.analyses(word.letters, "det"))
        return not word.closing and (is_small or word.letters.isdecimal())

    found = noun_ahead(spot, may_pass) if spot.next_word.isalpha() else None
    plurals = [one for one in spot.analyses(found.text, "noun") if "number" in one.attributes] if found else []
    if found is None or not plurals:
        return None
    lemma = str(min(plurals, key=lambda one: one.penalty).concept).removesuffix(".n")
    ending = partial(spot.ending, "der-word")
    concord = Concord(spot, "1", Governed(lemma, found.written), MASKS["singular"])
    return spot.numbers.counting(1, ending(concord.cell(ending)), "")


def amount(spot: Spot, text: str, symbol: str) -> str:
    """A number with a unit: in einer Stunde, in dreihundert Metern."""
    return scaled(spot, text, symbol) + stop(spot, symbol)


def scaled(spot: Spot, text: str, symbol: str) -> str:
    """The same where more words follow, so that its point ends no sentence: 1,5 Mio. €."""
    symbol, resources = "".join(symbol.split()), spot.resources
    if whole_of(text) == 1:
        noun = resources.unit_noun(symbol, True, NOMINATIVE)
        return f"{_one_before(spot, Governed(noun.split()[0]))} {noun}"
    noun = resources.unit_noun(symbol, False, NOMINATIVE)
    if resources.unit_noun(symbol, False, DATIVE) != noun and not _measures_a_noun(spot, symbol):
        concord = Concord(spot.without_a_range(), "2", Governed(resources.word("any-plural")), MASKS["plural"])
        noun = resources.unit_noun(symbol, False, concord.cell(lambda cell: cell["case"] == DATIVE)["case"])
    return f"{_with_a_leading_one(spot, text)} {noun}"


def _measures_a_noun(spot: Spot, symbol: str) -> bool:
    """Such a measure has no ending: mit zwei Liter Wasser. A time has one: nach zwei Tagen Fahrt."""
    noun = spot.resources.rules.units[symbol].split()[0]
    is_a_measure = spot.resources.knowledge.lexeme(f"{noun}.n", None).features.get("measure")
    return bool(is_a_measure) and spot.next_word[:1].isupper() and spot.next_word not in spot.lists["extent"]


def stop(spot: Spot, written: str) -> str:
    """The full stop that an abbreviation's point also is."""
    return "." if written.endswith(".") and spot.ends_a_sentence() else ""


def units(spot: Spot, symbol: str) -> str:
    """A unit without a number of its own: drei Millionen Tonnen."""
    return spot.resources.unit_noun("".join(symbol.split()), False, NOMINATIVE) + stop(spot, symbol)


def unit(spot: Spot, symbol: str) -> str:
    """A unit in the singular: pro Kilowattstunde."""
    return spot.resources.rules.units["".join(symbol.split())] + stop(spot, symbol)


def money(spot: Spot, whole: str, hundredths: str, currency: str) -> str:
    """27,50 € is siebenundzwanzig Euro fünfzig, and 0,99 € neunundneunzig Cent. `currency` may be a word."""
    resources, cents = spot.resources, int(hundredths) if hundredths.isdecimal() else 0
    name, plain = resources.rules.units.get(currency, currency), re.sub(r"\D", "", whole)
    noun = resources.knowledge.lexeme(f"{currency}.n", None).head
    if whole_of(whole) == 0 and cents and currency != name and isinstance(noun, Noun):
        small = noun.subunit or resources.word("hundredth")
        return f"{_one_before(spot, Governed(small)) if cents == 1 else cardinal(spot, str(cents))} {small}"
    first = _one_before(spot, Governed(name)) if whole_of(whole) == 1 else _with_a_leading_one(spot, plain)
    return f"{first} {name}" + (f" {cardinal(spot, str(cents))}" if cents else "")


def fraction_sign(spot: Spot, sign: str, symbol: str) -> str:
    """The same as `fraction`, for a sign such as ½."""
    above, _, below = unicodedata.normalize("NFKC", sign).partition("\N{FRACTION SLASH}")
    return fraction(spot, above, below, symbol)


def range_from(spot: Spot, lower: str, dash: str, upper: str) -> str | None:
    """The first of two numbers with a dash, and the word between them. One that does not rise is a score: 5-3."""
    first, second = (Decimal(re.sub(r"[^\d,]", "", text).replace(",", ".")) for text in (lower, upper))
    rest = spot.past(len(upper))
    if first >= second and rest.next_word not in spot.lists["clock-word"]:
        return f"{cardinal(spot, lower)} {spot.resources.word('score-word')}" if dash == dash.strip() else None
    counts = whole_of(lower) == 1 and not spot.follows_a_label and _counts_something(rest)
    return spot.numbers.between(stem(spot, lower) if counts else cardinal(spot, lower), "")


def _counts_something(spot: Spot) -> bool:
    following = spot.next_word
    return following in spot.resources.rules.units or spot.is_before("%€°x") or noun_ahead(spot) is not None


def fraction(spot: Spot, above: str, below: str, symbol: str) -> str:
    """eine halbe Tablette, drei Viertel Liter. `symbol` is its unit, or empty."""
    resources, symbol = spot.resources, "".join(symbol.split())
    name = resources.unit_noun(symbol, True, NOMINATIVE) if symbol else ""
    unit_words = f" {name}{stop(spot, symbol)}" if name else ""
    if (above, below) != ("1", "2"):
        part = spot.numbers.ordinal(int(below), resources.word("fraction-ending"), spoken=True).capitalize()
        first = spot.numbers.counting(int(above), "", "")
        return f"{first} {part}{unit_words}"
    noun, half = Governed(name.split()[0]) if name else noun_ahead(spot), resources.word("half")
    if noun is None:
        return spot.numbers.counting(1, "", "") + half

    def endings(cell: Cell) -> tuple[str, str]:
        return spot.ending("ein-word", cell), spot.ending("adjective", {**cell, "declension": "mixed"})

    concord = Concord(spot, "1", noun, MASKS["singular"])
    if concord.phrase.article is not None:
        return half + spot.ending("adjective", concord.cell(partial(spot.ending, "adjective"))) + unit_words
    of_ein, of_half = endings(concord.cell(endings))
    return f"{spot.numbers.counting(1, of_ein, '')} {half}{of_half}{unit_words}"
