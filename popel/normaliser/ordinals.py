"""The readers for digits with a point, which may be an ordinal or a number at the end of a sentence."""

from functools import partial, reduce
from operator import or_

from popel.listener.agreement import ANY, MASKS, cases_of
from popel.normaliser.concord import Concord, Governed, first_cell, noun_ahead
from popel.normaliser.numerals import value_of_roman, whole_of
from popel.normaliser.spot import Spot, WordAhead
from popel.texts.cases import ACCUSATIVE, DATIVE, GENITIVE, NOMINATIVE
from popel.texts.confidence import KNOWN

_LARGEST_BARE = 200
"""A larger number is an ordinal only after an article."""


def ordinal(spot: Spot, text: str) -> str | None:
    """None if the point is rather a full stop alone."""
    whole, following = whole_of(text), spot.next_word
    if whole is None:
        return None
    if _is_a_month(spot, following):
        return day(spot, text)
    has_an_article = _article_before(spot) is not None
    if not has_an_article and (whole > _LARGEST_BARE or _ends_as_a_cardinal(spot)):
        return None
    is_last = spot.ends_a_sentence()
    noun = None if is_last else noun_ahead(spot, partial(_is_a_further_ordinal, spot))
    return spot.numbers.ordinal(whole, ending_before(spot, noun), spoken=True) + ("." if is_last else "")


def _is_a_month(spot: Spot, word: str) -> bool:
    return bool(spot.analyses(word, "month")) or f"{word}." in spot.lists["short-month"]


def _ends_as_a_cardinal(spot: Spot) -> bool:
    if spot.is_before_a_mark:
        return _earlier_ending(spot) is None and not spot.is_before("-–/,")
    if spot.word_before().lower() in spot.lists["before-a-rank"] or _earlier_ending(spot) is not None:
        return False
    following = spot.next_word
    return spot.ends_a_sentence() or not following or (spot.follows_a_label and not following.islower())


def _is_a_further_ordinal(spot: Spot, word: WordAhead) -> bool:
    is_one = word.letters.isdecimal() and word.closing.startswith(".")
    return is_one or (word.letters in spot.lists["between-numbers"] and not word.closing)


def _article_before(spot: Spot) -> int | None:
    """The agreement of the article, possessive or contraction such as am that comes right before."""
    found = spot.analyses(spot.word_before(), "det")
    return reduce(or_, (one.agreement for one in found)) if found else None


def _earlier_ending(spot: Spot) -> str | None:
    """That of the ordinal that this one is joined to: im ersten und 2. Stock."""
    word = spot.word_before(2) if spot.word_before() in spot.lists["between-numbers"] else spot.word_before()
    word = word.removesuffix(",") if word != spot.word_before() or word.endswith(",") else ""
    is_one = bool(spot.analyses(word, "ordinal"))
    return word[word.rindex(spot.resources.word("plain-ending")) :] if is_one else None


def ending_before(spot: Spot, noun: Governed | None) -> str:
    """The ending of an adjective at this spot. Without a noun, the article alone decides."""
    if (earlier := _earlier_ending(spot)) is not None:
        return earlier
    ending = partial(spot.ending, "adjective")
    if noun is not None:
        return ending(Concord(_without_an_owner(spot), spot.resources.word("any-attribute"), noun).cell(ending))
    return ending(first_cell(_without_a_noun(spot, MASKS[_index_of_a_rank(spot)])))


def _without_an_owner(spot: Spot) -> Spot:
    """A name in the genitive changes no ending, and would hide the preposition: in Obamas zweiter Amtszeit."""
    word, earlier = spot.word_before(), spot
    is_a_genitive = word[:1].isupper() and word.endswith((spot.resources.word("genitive-ending"), "'", "’"))
    while is_a_genitive and (word := earlier.word_before())[:1].isupper():
        if earlier.analyses(word, "preposition", "det", "np"):
            break
        earlier = earlier.without_its_last_word()
    is_a_common_noun = any(one.penalty < KNOWN for one in spot.analyses(spot.word_before(), "noun"))
    return earlier if earlier.analyses(earlier.word_before(), "preposition") or not is_a_common_noun else spot


def _index_of_a_rank(spot: Spot) -> str:
    """Without a noun or an article, it says who has that place: Sie wurde Zweite. Or what comes first: Als Erstes."""
    if _article_before(spot) is not None:
        return "singular"
    first, *rest = spot.sentence_so_far.split() or [""]
    if not rest:
        return "neuter"
    is_a_woman = spot.resources.knowledge.name(first, "person", None).features.at("lexical.gender") == "feminine"
    return "feminine" if is_a_woman or first.lower() in spot.lists["personal feminine"] else "singular"


def _without_a_noun(spot: Spot, wanted: int) -> int:
    article = _article_before(spot)
    agreement = MASKS["strong"] if article is None else article
    prepositions = spot.analyses(spot.word_before(1 if article is None else 2), "preposition")
    agreement = agreement & (cases_of(prepositions[0].agreement) if prepositions else ANY) or agreement
    return agreement & wanted or agreement


def day_ending(spot: Spot) -> str:
    """A day is masculine. After a preposition it is said as with an article: ab dritten Mai, am Montag, dritten Mai."""
    if (earlier := _earlier_ending(spot)) is not None:
        return earlier
    distance = 2 if spot.analyses(spot.word_before().removesuffix(","), "weekday") else 1
    before = spot.word_before(distance)
    is_governed = spot.analyses(before, "preposition") or (distance > 1 and spot.analyses(before, "det"))
    if is_governed and not (distance == 1 and _article_before(spot)):
        return spot.ending("adjective", {"case": DATIVE, "declension": "weak", "gender": "masculine"})
    return spot.ending("adjective", first_cell(_without_a_noun(spot, MASKS["masculine"])))


def ordinal_stem(spot: Spot, text: str) -> str:
    """Without an ending, for a text that has its own: 3ten."""
    return spot.numbers.ordinal(int(text), "", spoken=True)


def day(spot: Spot, text: str) -> str:
    return spot.numbers.ordinal(int(text), day_ending(spot), spoken=True)


def item(spot: Spot, text: str) -> str | None:
    """The number of an item in a list: erstens. None before a noun that is usually ranked, as in 2. Platz."""
    following = spot.next_word
    is_ranked = following.lower().endswith(tuple(word.lower() for word in spot.lists["ranked"]))
    if is_ranked or _is_a_month(spot, following) or following in spot.lists["between-numbers"]:
        return None
    return spot.numbers.ordinal(int(text), spot.resources.word("item-ending"), spoken=True)


def roman_ordinal(spot: Spot, text: str) -> str | None:
    """After a first name, it has an article in the name's case: unter Ludwig dem Vierzehnten."""
    value, name, nouns = value_of_roman(text), spot.word_before(), spot.resources.words.nouns
    is_a_genitive = not nouns.is_first_name(name) and nouns.is_first_name(
        name.removesuffix(spot.resources.word("genitive-ending"))
    )
    is_titled = spot.word_before(2) in spot.lists["ruler"]
    if not (name[:1].isupper() and (nouns.is_first_name(name) or is_a_genitive or is_titled)):
        return None if spot.follows_a_label else ordinal(spot, str(value))
    own = spot.resources.knowledge.name(name[:-1] if is_a_genitive else name, "person", None)
    gender = own.features.at("lexical.gender") or "masculine"
    cell = {"case": GENITIVE if is_a_genitive else _case_of_a_name(spot), "gender": gender, "number": "singular"}
    words = spot.numbers.ordinal(value, spot.ending("adjective", {**cell, "declension": "weak"}), spoken=True)
    article = spot.resources.paradigms.form("der", cell)
    return f"{article} {words.capitalize()}" + ("." if spot.ends_a_sentence() else "")


def _case_of_a_name(spot: Spot) -> str:
    """That of the preposition before the name and its titles, and else the nominative."""
    for word in reversed(spot.sentence_so_far.split()):
        if found := spot.analyses(word, "preposition"):
            return next(case for case in (DATIVE, ACCUSATIVE, GENITIVE) if found[0].agreement & MASKS[case])
        if not (word[:1].isupper() and word.isalpha()):
            break
    return NOMINATIVE
