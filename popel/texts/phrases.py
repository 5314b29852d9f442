"""Finds the words before a noun that agree with it. This needs no reading, so it works in any text."""

import re

import attrs

from popel.listener.agreement import ANY, MASKS, cases_of
from popel.listener.analyses import Analysis
from popel.texts.confidence import KNOWN, LIKELY
from popel.texts.context import TextContext
from popel.texts.frame import QUOTES

RANGE = re.compile(r"\d{1,3}-\d{1,3}")
FRACTION = re.compile(r"\d/\d{1,2}|[½⅓⅔¼¾⅛]")
_FURTHEST_ARTICLE = 10
QUANTIFIERS = ("all", "both", "several", "many", "few", "some", "how-many")


@attrs.define
class NounPhrase:
    """The tokens of a noun phrase up to its head."""

    head: int
    agreement: int
    """The cases, genders and numbers that its words leave possible."""
    start: int
    preposition: int | None = None
    marker: str = ""
    """The preposition as messages name it."""
    predeterminer: int | None = None
    """alle in alle deine Geräte."""
    determiner: int | None = None
    """In im, it is the same token as the preposition."""
    article: Analysis | None = None
    attributes: list[int] = attrs.Factory(list)
    count: int | None = None
    is_vaguely_counted: bool = False
    """As in ein paar Äpfel and die beiden Äpfel."""


def phrase_around(context: TextContext, head: int, agreement: int, start: int | None = None) -> NounPhrase:
    """`agreement` is that of the noun. `start` is its first token, if it is a compound with a slot in it."""
    phrase = NounPhrase(head, agreement, head if start is None else start)
    _take_attributes(context, phrase)
    if phrase.determiner is None and phrase.attributes:
        _take_a_far_article(context, phrase)
    if phrase.determiner is not None and context.analyses(previous := context.frame.before(phrase.start), "all-det"):
        phrase.predeterminer = phrase.start = previous or 0
    if phrase.determiner is None:
        # An example such as {n:keine} has the endings of an article.
        as_an_article = context.analyses(phrase.count, "det")
        endings = as_an_article[0].agreement if as_an_article else MASKS["strong"]
        phrase.agreement = phrase.agreement & endings or phrase.agreement
    _take_preposition(context, phrase)
    return phrase


def is_count(context: TextContext, token: int | None) -> bool:
    """Whether a token is a number that may count a noun. An article is one only as the example of a slot."""
    slot = context.slot_at(token)
    if slot is not None and slot.kind in ("number", "year"):
        return slot.kind == "number"
    if slot is not None and slot.text == context.frame.word(token):
        articles = {one.attributes.get("det") for one in context.analyses(token, "det")}
        if articles & {"indefinite", "no"}:
            return True
    is_in_figures = are_figures(context.frame.word(token)) and slot not in context.verbatim
    return is_in_figures or bool(context.analyses(token, "number"))


def are_figures(text: str) -> bool:
    """Whether a text is a whole number in digits, a range or a fraction."""
    return text.isdecimal() or bool(RANGE.fullmatch(text) or FRACTION.fullmatch(text))


def _take_attributes(context: TextContext, phrase: NounPhrase) -> None:
    """Goes to the left from the noun, up to its determiner or to the first word that cannot belong to it."""
    frame, token = context.frame, context.frame.before(phrase.start)
    while token is not None:
        if _ends_another_slot(context, phrase, token):
            return
        if phrase.count is None and is_count(context, token) and not frame.is_part_of_a_word(token):
            phrase.count = phrase.start = token
        elif context.is_among(token, "vague-counts") or _is_second_determiner(context, token):
            phrase.is_vaguely_counted, phrase.start = True, token
            if context.is_among(token, "vague-counts"):
                return
        elif _take_determiner(context, phrase, token):
            return
        elif agreement := _as_attribute(context, phrase, token):
            phrase.attributes.insert(0, token)
            phrase.agreement, phrase.start = agreement, token
        elif frame.word(token) == "." and frame.word(frame.before(token)).isdecimal():
            token = phrase.start = frame.before(token) or 0
        elif not _may_stand_inside(context, phrase, token):
            return
        elif not context.is_noun(token) and any(one.penalty < KNOWN for one in context.analyses(token, "adjective")):
            phrase.start = token  # mit lila Farbe
        token = frame.before(token)


def _ends_another_slot(context: TextContext, phrase: NounPhrase, token: int) -> bool:
    """The 2 of {x:Lampe 2} belongs to that slot's own noun."""
    slot = context.slot_at(token)
    if slot is None or slot == context.slot_at(phrase.head):
        return False
    return any(map(context.is_noun, context.frame.slots[slot][:-1]))


def _is_second_determiner(context: TextContext, token: int) -> bool:
    """As beiden in die beiden."""
    is_a_quantifier = any(one.attributes.get("det") in QUANTIFIERS[1:] for one in context.analyses(token, "det"))
    return is_a_quantifier and bool(context.analyses(context.frame.before(token), "det"))


def _take_determiner(context: TextContext, phrase: NounPhrase, token: int) -> bool:
    island = context.island(phrase.head)
    word = island.words.get(token) if island else None
    is_read_as_a_gap = word is not None and "~" in word.phrase and word.key == "head"
    if is_read_as_a_gap and not context.frame.word(token).endswith(context.resources.word("ending-of-no-relative")):
        return False  # It is a relative pronoun: Kunden, die Bücher kaufen.
    is_a_name = context.words.nouns.is_first_name(context.frame.word(phrase.start))
    if is_a_name and context.frame.word(context.frame.before(token)) == ",":
        return False
    found = sorted(context.analyses(token, "det"), key=lambda one: (not one.agreement & phrase.agreement, one.penalty))
    if not found or (phrase.count is not None and not found[0].agreement & phrase.agreement):
        return False
    if not found[0].agreement & phrase.agreement and context.analyses(token, "finite", "infinitive"):
        return False
    phrase.determiner, phrase.article, phrase.start = token, found[0], token
    phrase.agreement = phrase.agreement & found[0].agreement or found[0].agreement
    return True


def _as_attribute(context: TextContext, phrase: NounPhrase, token: int) -> int:
    """The agreement that is left if this word is an adjective before the noun, else 0."""
    island, frame = context.island(phrase.head), context.frame
    word = island.words.get(token) if island else None
    found = [one for one in context.analyses(token, "adjective", "ordinal") if one.agreement != ANY]
    has_an_article = bool(context.analyses(frame.before(token), "det", "adjective"))
    if word.verb if word else not has_an_article and _is_the_verb(context, token):
        return 0
    # im Schwarzen Meer, but den Deutschen Blumen schicken
    is_a_noun = context.is_noun(token) and any(one.penalty < KNOWN for one in context.analyses(token, "noun"))
    if is_a_noun and not _is_read_as_an_adjective(context, token):
        return 0
    agreement = 0
    for one in found:
        agreement |= one.agreement if one.penalty < LIKELY or has_an_article or context.slot_at(token) else 0
    return agreement & phrase.agreement or (phrase.agreement if agreement and has_an_article else 0)


def _is_read_as_an_adjective(context: TextContext, token: int) -> bool:
    unit = context.unit(token)
    return unit is not None and str(unit.concept).endswith(".a")


def is_of_a_town(context: TextContext, token: int) -> bool:
    """Whether a word may be an adjective such as Berliner."""
    word = context.frame.word(token)
    towns = (word.removesuffix(ending) for ending in context.lists["town-endings"] if word.endswith(ending))
    has_a_town = len(word) > 3 and any(map(context.resources.places.is_named_place, towns))
    return has_a_town and bool(context.analyses(token, "adjective"))


def _is_the_verb(context: TextContext, token: int) -> bool:
    """Whether a word such as bestellte is the only one in its sentence that can be a finite verb."""
    others = (other for other in context.frame.sentence_of(token) if other != token)
    may_be_one = bool(context.finite_forms(token)) and not context.frame.may_open(token)
    return may_be_one and not any(map(context.finite_forms, others))


def _may_stand_inside(context: TextContext, phrase: NounPhrase, token: int) -> bool:
    """Whether a word or mark without endings may stand between the article and the noun: sehr, lila, und, „."""
    frame, previous = context.frame, context.frame.before(token)
    if frame.word(token) in QUOTES or frame.word(token) == "`":
        return not frame.cells[2 * token + 2]
    is_after_a_part = bool(context.analyses(previous, "det", "adjective")) and not context.is_noun(previous)
    if frame.word(token) == "," or context.analyses(token, "conjunction"):
        return bool(phrase.attributes) and is_after_a_part and not context.analyses(previous, "det")
    if context.slot_at(token) in context.verbatim:
        return is_after_a_part
    is_invariable = any(one.agreement == ANY for one in context.analyses(token, "adjective"))
    if is_invariable and context.is_noun(token):
        # die Berliner Mauer, but dem Kunden Blumen schicken
        is_an_adjective = is_of_a_town(context, token) or _is_read_as_an_adjective(context, token)
        articles = context.analyses(previous, "det", "adjective")
        return (
            is_an_adjective and not context.slot_at(token) and any(one.agreement & phrase.agreement for one in articles)
        )
    is_a_degree = bool(phrase.attributes) and bool(context.analyses(token, "quality"))
    return is_invariable or (is_a_degree and is_after_a_part and not context.finite_forms(token))


def _take_a_far_article(context: TextContext, phrase: NounPhrase) -> None:
    """As in die von Ihnen eingegebene Adresse. Such an article is not followed by a noun of its own."""
    frame = context.frame
    may_be_bare = phrase.agreement & MASKS["strong"]
    token: int | None = phrase.start
    for _ in range(_FURTHEST_ARTICLE):
        following, token = token, frame.before(token)
        if token is None or not (frame.is_word(token) or frame.word(token) in QUOTES + "-."):
            return
        is_free = not context.is_noun(following) and not any(
            one.agreement != ANY for one in context.analyses(following, "adjective")
        )
        if is_free and any(one.agreement & phrase.agreement for one in context.analyses(token, "det")):
            island = context.island(phrase.head)
            is_doubtful = may_be_bare and frame.word(frame.before(token)) == "," and island is None
            if not is_doubtful and _take_determiner(context, phrase, token):
                return
        if context.finite_forms(token) and not context.analyses(token, "quality", "adjective", "particle"):
            return


def asks_for_a_kind(context: TextContext, phrase: NounPhrase) -> bool:
    """Whether the phrase follows was für, whose second word is no preposition: Was für ein Roman liegt hier?"""
    frame, previous = context.frame, context.frame.before(phrase.start)
    pair = f"{frame.word(frame.before(previous))}-{frame.word(previous)}".lower()
    is_indefinite = phrase.article is None or phrase.article.attributes.get("det") == "indefinite"
    return is_indefinite and pair in context.lists["asking-for-a-kind"]


def _take_preposition(context: TextContext, phrase: NounPhrase) -> None:
    frame = context.frame
    if phrase.article is not None and phrase.article.marker:
        phrase.preposition, phrase.marker = phrase.determiner, phrase.article.marker
        return
    token = frame.before(phrase.start)
    while token is not None and (frame.word(token) in QUOTES or _bounds_the_count(context, phrase, token)):
        token = frame.before(token)
    if phrase.determiner is not None and context.is_among(token, "no-preposition-before-an-article"):
        return
    if asks_for_a_kind(context, phrase):
        return
    for one in context.analyses(token, "preposition"):
        if token is not None and (agreement := phrase.agreement & cases_of(one.agreement)):
            phrase.preposition, phrase.marker, phrase.agreement, phrase.start = token, one.marker, agreement, token
            return


def _bounds_the_count(context: TextContext, phrase: NounPhrase, token: int) -> bool:
    """As etwa in in etwa drei Tagen, and zwei bis in in zwei bis drei Tagen."""
    if phrase.count is None or phrase.determiner is not None:
        return False
    previous = context.frame.before(token)
    is_before_more = is_count(context, previous) or bool(context.analyses(previous, "preposition"))
    if context.analyses(token, "preposition") and not is_before_more:
        return False
    return context.is_among(token, "bounds") or is_count(context, token) or context.frame.word(token) in ".-–"
