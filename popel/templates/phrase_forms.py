"""Asks the generator for the words of one noun phrase: the author's article and adjectives with a value's noun."""

import attrs

from popel.base.errors import MessageError
from popel.levels.letters import Wording
from popel.listener.analyses import Analysis
from popel.notation.units import Relation, Unit
from popel.templates.heads import ADVERB, NAME, NOUN, PRONOUN, UNKNOWN, PhraseHead
from popel.templates.numbers import Count
from popel.templates.resources import Resources
from popel.texts.editing import anonymous, give, unit_for, value_of
from popel.texts.phrases import QUANTIFIERS

HEAD, OWNER, OWN_OWNER, ENDING = "x", "owner", "own-owner", "ending"
"""The names of units in the message. The last is an adjective that only shows which ending the author's need."""
PLAIN_ARTICLES = ("definite", "indefinite")
_SEVERAL = 13
"""It stands for any number above one that is written in digits, so that all of them share one phrase."""


@attrs.frozen
class PhraseRequest:
    """All that the author's text asks of a noun phrase."""

    case: str
    preposition: str = ""
    contraction: str | None = None
    role: str = ""
    """If set, the noun chooses its own preposition and case for this role."""
    article: Analysis | None = None
    bare: str | None = "none"
    """The determiner where the author has none. None leaves it to the grammar."""
    has_all: bool = False
    """alle stands before the article."""
    has_attributes: bool = False
    slotted_attributes: dict[int, Unit] = attrs.Factory(dict)
    """The adjectives that are values, by their tokens. An ordinal is a unit with `ord` alone."""
    count: Count | None = None
    says_null: bool = False
    """0 is not kein here."""
    number: str = ""
    """The number that the words around the noun force on it."""
    example_index: str = "neuter"


@attrs.frozen
class PhraseForms:
    """The generator's words, sorted by where they go in the frame."""

    preposition: str
    predeterminer: str
    determiner: str
    has_own_determiner: bool
    """The determiner is a word of the value: mein Handy, drei Pakete."""
    numeral: str
    ending: str
    attributes: dict[int, str]
    noun: str
    index: str
    gender: str
    unit: Unit


def forms_of(resources: Resources, head: PhraseHead, request: PhraseRequest) -> PhraseForms | None:
    """None if the two do not go together, as dein and mein Handy do not."""
    unit = _unit_for(resources, head, request)
    if unit is None:
        return None
    try:
        wording = resources.phrase(_message(unit, request, resources.word("any-verb")))
        forms = _sorted(resources, wording, unit, head, request)
        if request.case == "genitive" and not request.preposition and _hides_its_case(forms, head, request):
            von = resources.word("preposition-of-an-owner")
            return forms_of(resources, head, attrs.evolve(request, case="dative", preposition=von))
    except MessageError:
        return None
    return forms


def _hides_its_case(forms: PhraseForms, head: PhraseHead, request: PhraseRequest) -> bool:
    """Whether the author's article has gone and left no ending to show the genitive."""
    has_an_adjective = request.has_attributes or value_of(forms.unit, "mod") is not None
    owner = value_of(head.unit, "poss")
    has_an_article = bool(forms.determiner) and not (owner is not None and value_of(owner, "name"))
    is_inflected = has_an_article and value_of(head.unit, "quant") is None
    return request.article is not None and not (has_an_adjective or is_inflected)


def _unit_for(resources: Resources, head: PhraseHead, request: PhraseRequest) -> Unit | None:
    """The value with all that the author's words add. None if they do not go together."""
    unit = anonymous(head.unit)
    unit.id = HEAD
    article = request.article.attributes.get("det") if request.article else None
    is_plain = request.article is None or (article in PLAIN_ARTICLES and "the-one" not in request.article.traits)
    stands_alone = is_plain and not (request.has_attributes or request.count or request.has_all or request.number)
    if head.kind in (PRONOUN, ADVERB) or (head.kind == UNKNOWN and stands_alone) or unit.concept == "and":
        return unit if stands_alone else None
    if head.kind == UNKNOWN:
        # It keeps the example's gender, so that the author's words stay as they are.
        is_plural = request.example_index == "plural"
        unit = Unit(resources.word("any-thing"), HEAD, [])
        give(unit, gender=None if is_plural else request.example_index, number="plural" if is_plural else None)
    if not _give_determiner(unit, head, request, is_plain, stands_alone, resources.word("after-der-in-derjenige")):
        return None
    if request.count is not None:
        if value_of(unit, "quant") is not None:
            return None
        _give_count(unit, request.count, request)
    elif request.number and value_of(unit, "quant") is None:
        give(unit, number=request.number)
    _give_attributes(unit, request, resources.word("any-adjective"))
    return unit


def _give_determiner(
    unit: Unit, head: PhraseHead, request: PhraseRequest, is_plain: bool, stands_alone: bool, the_one: str
) -> bool:
    """A value's own article, owner or number replaces a plain article, and never kein or a possessive."""
    article, own, owner = request.article, value_of(unit, "det"), value_of(unit, "poss")
    if owner is not None:
        owner.id = OWN_OWNER
    brings_one = own is not None or owner is not None or value_of(unit, "quant") is not None
    if brings_one and is_plain and request.count is None:
        return True
    if owner is not None or own not in (None, *PLAIN_ARTICLES):
        return False
    det = article.attributes.get("det") if article else request.bare
    if head.kind == NAME and stands_alone and article is not None:
        det = None
    if value_of(unit, "ref") is not None and det == "indefinite":
        det = None  # The dialogue memory decides whether the caller's thing is new.
    give(unit, det="all" if request.has_all else det)
    if article is not None and article.owner is not None:
        word = unit_for(article.owner)
        word.id = OWNER
        unit.relations.insert(0, Relation("mod" if str(word.concept).endswith(".a") else "poss", word))
    if article is not None and "the-one" in article.traits:
        unit.relations.insert(0, Relation("mod", Unit(the_one, OWNER, [])))
    if det == "every" or det in QUANTIFIERS or request.has_all:
        give(unit, number=value_of(unit, "number") if det != "every" else None)
    return True


def _give_count(unit: Unit, count: Count, request: PhraseRequest) -> None:
    """All numbers in digits but 1 ask for the same forms, so one of them stands for all."""
    det, is_determined = value_of(unit, "det"), request.article is not None
    if count.is_one and is_determined and (count.in_words or det != "definite" or request.has_attributes):
        give(unit, number=None)  # dein Paket, in der letzten Woche
        return
    quant = count.number if count.in_words else 1 if count.takes_a_singular else _SEVERAL
    style = "digits" if not count.in_words else "words" if quant == 0 and (is_determined or request.says_null) else None
    give(unit, quant=quant, style=style, number=None, det=det if is_determined else None)


def _give_attributes(unit: Unit, request: PhraseRequest, any_adjective: str) -> None:
    added = [Unit(f"{any_adjective}.a", ENDING, [])] if request.has_attributes else []
    for token, attribute in request.slotted_attributes.items():
        if attribute.concept is None:
            # The example is a word, such as dritter. In figures, 13. would bring a point that the author's text lacks.
            give(unit, ord=value_of(attribute, "ord"), style=value_of(unit, "style") or "words")
        else:
            added.append(Unit(attribute.concept, f"a{token}", attribute.relations))
    unit.relations = [*(Relation("mod", one) for one in added), *unit.relations]


def _message(unit: Unit, request: PhraseRequest, any_verb: str) -> Unit:
    own = Unit(unit.concept, unit.id, unit.relations)
    if str(own.concept).endswith(".adv"):
        own = Unit("text", unit.id, [Relation("value", str(own.concept).removesuffix(".adv"))])
    give(own, contraction=request.contraction if own.concept != "text" and value_of(own, "det") != "none" else None)
    if request.role:
        # A verb that is left out gives the phrase its role, and says nothing itself.
        return Unit(
            any_verb, "verb", [Relation("elide", "+"), Relation(request.role, own), Relation("end-mark", "none")]
        )
    give(own, case=request.case, preposition=request.preposition or None, end_mark="none")
    return own


def _sorted(
    resources: Resources, wording: Wording, unit: Unit, head: PhraseHead, request: PhraseRequest
) -> PhraseForms:
    """Shares the generator's words out to the parts of a phrase."""
    parts: dict[str, list[str]] = {}
    for number, word in enumerate(wording.words):
        place = _place_of(word.phrase, word.key, unit, request)
        parts.setdefault(place, []).append(wording.opening if number == 0 else word.text)
    texts = {place: "".join(words).strip() for place, words in parts.items()}
    phrase, own = wording.phrases[HEAD], texts.get("own", "")
    if own and "determiner" in texts:
        texts["noun"], own = f"{own} {texts['noun']}", ""  # deine drei Pakete
    keeps_its_text = head.kind not in (NOUN, NAME, PRONOUN)
    gender = phrase.feature("gender") or "neuter"
    ordinals = {token: texts.get("ordinal", "") for token, one in request.slotted_attributes.items() if not one.concept}
    return PhraseForms(
        texts.get("preposition", ""),
        texts.get("predeterminer", ""),
        own or texts.get("determiner", ""),
        bool(own) or (value_of(head.unit, "det") not in (None, *PLAIN_ARTICLES) and "determiner" in texts),
        texts.get("numeral", ""),
        texts.get(ENDING, "").removeprefix(resources.word("any-adjective")),
        {token: texts.get(f"a{token}", "") for token in request.slotted_attributes} | ordinals,
        head.text if keeps_its_text else texts.get("noun", ""),
        _person_of(unit) or ("plural" if phrase.feature("agr.number") == "plural" else gender),
        gender,
        unit,
    )


def _place_of(phrase: str, key: str, unit: Unit, request: PhraseRequest) -> str:
    if phrase == OWN_OWNER:
        return "own"
    if phrase == OWNER:
        return "determiner"
    if phrase == ENDING or (
        phrase[1:].isdecimal() and int(phrase[1:]) in request.slotted_attributes and phrase[0] == "a"
    ):
        return phrase
    if phrase != HEAD:
        return "noun"
    if key.endswith("adposition"):
        return "preposition"
    if key == "numeral" and unit.concept != "numeral":
        return "numeral" if request.count else "own"
    is_a_slot = key == "ordinal" and any(not one.concept for one in request.slotted_attributes.values())
    return key if key in ("determiner", "predeterminer") or is_a_slot else "noun"


def _person_of(unit: Unit) -> str:
    if unit.concept == "you" and value_of(unit, "polite") == "+":
        return "polite"
    if unit.concept == "you" and value_of(unit, "number") == "plural":
        return "you-plural"
    return str(unit.concept) if unit.concept in ("i", "you", "we") else ""
