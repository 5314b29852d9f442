"""The case, gender and number that the words around a spot ask for.

The sentence so far, a stand-in for the figure and the noun after it are made into a frame. Mostly their word forms
settle the ending. Only where they leave two, as between subject and object, is the rest of the sentence waited for.
The listener is not asked: its readings get no more endings right, and may take a second that a voice does not have.
"""

from collections.abc import Callable, Mapping
from functools import reduce
from itertools import islice
from operator import or_
from typing import NamedTuple

from popel.listener.agreement import ANY, MASKS, cells, in_any_declension
from popel.normaliser.spot import Spot, WordAhead
from popel.texts.cases import ACCUSATIVE, DATIVE, GENITIVE, NOMINATIVE, case_of
from popel.texts.clauses import RoughClause, agreement_of
from popel.texts.confidence import KNOWN, LIKELY
from popel.texts.context import TextContext
from popel.texts.frame import Frame
from popel.texts.markup import Stretch
from popel.texts.phrases import NounPhrase, phrase_around

Cell = Mapping[str, str]
"""A case, a number, a declension and perhaps a gender, as the grammar's tables ask for them."""
_CELLS = list(cells())
_FURTHEST_NOUN, _WORDS_BACK = 5, 10


class Governed(NamedTuple):
    """The noun that a figure stands before, as it is spoken."""

    text: str
    written: str = ""
    """All words from the figure up to and with the noun."""
    attributes: int = ANY
    """The agreement of the adjectives among them."""


def first_cell(agreement: int) -> Cell:
    """The first cell that an agreement allows. The nominative comes first, and a singular before the plural."""
    return next(cell for bit, cell in _CELLS if bit & agreement)


def noun_ahead(spot: Spot, may_pass: Callable[[WordAhead], bool] = lambda word: False) -> Governed | None:
    """The noun that follows after nothing but adjectives, and words that `may_pass`."""
    resources, attributes, written = spot.resources, ANY, list[str]()
    for word in islice(spot.words_ahead(), _FURTHEST_NOUN):
        written.append(word.written)
        spelling = word.letters + "." if word.closing.startswith(".") else word.letters
        short = resources.rules.abbreviations.get(spelling) or resources.rules.abbreviations.get(word.letters)
        letters = resources.rules.units.get(spelling) or (short.spoken if short else word.letters)
        if letters[:1].isupper() and not (resources.opens_a_sentence(letters) and _is_no_noun(spot, letters)):
            is_an_attribute = not word.closing and _is_no_noun(spot, letters) and _is_an_attribute(spot, letters)
            if not is_an_attribute:
                return Governed(letters.split()[0], " ".join(written), attributes)
        if may_pass(word) or (short and short.kind == "adjective"):
            continue
        if word.closing not in ("", ",") or not _is_an_attribute(spot, letters):
            return None
        endings = [one.agreement for one in spot.analyses(letters, "adjective") if one.agreement != ANY]
        attributes &= reduce(or_, endings) if endings else ANY
    return None


def _is_no_noun(spot: Spot, word: str) -> bool:
    return bool(spot.analyses(word, "det", "np")) or all(one.penalty >= KNOWN for one in spot.analyses(word, "noun"))


def _is_an_attribute(spot: Spot, word: str) -> bool:
    """An adjective with an ending, or a word of degree."""
    has_an_ending = any(one.agreement != ANY and one.penalty <= LIKELY for one in spot.analyses(word, "adjective"))
    return word in spot.lists["degree"] or (has_an_ending and not spot.analyses(word, "det", "preposition", "np"))


class Concord:
    """For one figure. `stand_in` is a word of its kind that has no ending, and `number` what the figure allows."""

    def __init__(self, spot: Spot, stand_in: str, noun: Governed, number: int = ANY) -> None:
        self._spot, self._noun, self._number = spot, noun, number
        self._own = f"{stand_in} {noun.text}"
        self._context, self.phrase = self._phrase_in(" ".join(spot.sentence_so_far.split()[-_WORDS_BACK:]), "")

    def _phrase_in(self, before: str, after: str) -> tuple[TextContext, NounPhrase]:
        resources, start = self._spot.resources, f"{before} {self._own}".lstrip()
        frame = Frame([Stretch(start + after, 0)], resources.words.dots)
        context = TextContext(resources, frame, may_read=False)
        head = max(number for number, token in enumerate(frame.tokens) if token.start < len(start))
        agreement = agreement_of(context, head)
        return context, phrase_around(context, head, agreement & self._number or agreement)

    def cell(self, form: Callable[[Cell], object]) -> Cell:
        """The likeliest cell. `form` gives what depends on it, so that no more is worked out than is needed."""
        agreement = self.phrase.agreement
        for narrowed in (
            self._by_its_adjectives,
            self._by_the_usual_noun,
            self._by_its_preposition,
            self._by_what_is_usual,
            self._by_its_sentence,
        ):
            found = [cell for bit, cell in _CELLS if bit & agreement]
            if len(set(map(form, found))) == 1:
                break
            agreement = agreement & narrowed(agreement) or agreement
        return first_cell(agreement)

    def _traits(self) -> set[str]:
        return {trait for one in self._context.analyses(self.phrase.head, "noun", "measure") for trait in one.traits}

    def _by_its_adjectives(self, agreement: int) -> int:
        """After 1 they are written as after ein."""
        own = self._noun.attributes
        return own if self.phrase.count is None else in_any_declension(own & MASKS["mixed"] or own)

    def _by_the_usual_noun(self, agreement: int) -> int:
        """das Tor, and not der Tor."""
        found = [one for one in self._context.analyses(self.phrase.head, "noun") if "gender" not in one.attributes]
        return reduce(or_, (one.agreement for one in found if one.penalty < LIKELY), 0)

    def _by_its_preposition(self, agreement: int) -> int:
        """One that takes two cases mostly says where or when. Before an amount, some name a goal: auf 1 Minute."""
        phrase, lists = self.phrase, self._spot.lists
        if phrase.preposition is None:
            return ANY
        is_an_amount = phrase.count is not None and bool(self._traits() & {"amount", "time"})
        if phrase.marker in lists["before-an-accusative" if not is_an_amount else "before-an-amount-in-the-accusative"]:
            return MASKS[ACCUSATIVE]
        if not is_an_amount and agreement & MASKS[ACCUSATIVE] and agreement & MASKS[DATIVE]:
            return self._by_its_verb()
        return MASKS[GENITIVE] if agreement & MASKS[GENITIVE] and phrase.determiner is None else MASKS[DATIVE]

    def _by_its_verb(self) -> int:
        """A verb that was said already may have this preposition with the accusative: warten auf."""
        marker, knowledge = self.phrase.marker, self._spot.resources.knowledge
        for form in RoughClause(self._context, self.phrase.head).forms:
            features = knowledge.lexeme(f"{form.lemma}.v", None).features
            if features.at(f"frame.governs.{marker}") == ACCUSATIVE or form.lemma in self._spot.lists["moving"]:
                return MASKS[ACCUSATIVE]
        return MASKS[DATIVE]

    def _by_what_is_usual(self, agreement: int) -> int:
        """Without a sign of another case, a phrase is the subject or the object, and rather a singular."""
        context, phrase = self._context, self.phrase
        frame, previous = context.frame, context.frame.before(phrase.start)
        if phrase.preposition is not None:
            return MASKS["singular"]
        if phrase.determiner is not None and context.is_noun(previous) and agreement & MASKS[GENITIVE]:
            return MASKS[GENITIVE]
        if phrase.count is None and context.is_noun(previous) and self._noun.text in self._spot.lists["grading"]:
            return MASKS[GENITIVE]
        is_joined = context.analyses(previous, "conjunction") and context.is_noun(frame.before(previous))
        if is_joined and (case := case_of(context, phrase).case) == DATIVE:
            return MASKS[case]
        knowledge = self._spot.resources.knowledge
        forms = RoughClause(context, phrase.head).forms
        may_receive = "animate" in self._traits() and not context.is_among(previous, "comparing")
        if may_receive and any(
            knowledge.lexeme(f"{form.lemma}.v", None).features.at("frame.object") == DATIVE for form in forms
        ):
            return MASKS[DATIVE]
        direct = agreement & (MASKS[NOMINATIVE] | MASKS[ACCUSATIVE])
        return direct & MASKS["singular"] or direct

    def _has_its_subject(self) -> bool:
        """Whether a person has begun the clause, as in Sie haben and Ich sehe. Then no more words are needed."""
        context, clause = self._context, RoughClause(self._context, self.phrase.head)
        persons = [token for token in clause.tokens[:2] if context.is_among(token, "subject-pronoun")]
        is_compared = context.is_among(context.frame.before(self.phrase.start), "comparing")
        has_a_verb = clause.verb is not None and not clause.has_verb("equating")
        return bool(persons) and has_a_verb and not is_compared and not clause.is_joined

    def _by_its_sentence(self, agreement: int) -> int:
        """Subject or object. An amount after the verb is no subject: Der Versand kostet 1 Euro."""
        if self._has_its_subject():
            return MASKS[ACCUSATIVE]
        before = self._spot.sentence_so_far.strip()
        after = self._spot.rest_of_the_sentence().lstrip().removeprefix(self._noun.written)
        is_an_amount = self.phrase.count is not None and "amount" in self._traits()
        context, phrase = self._phrase_in(before, after)
        phrase.agreement = phrase.agreement & agreement or agreement
        return MASKS[_of_an_amount(context, phrase) if is_an_amount else case_of(context, phrase).case]


def _of_an_amount(context: TextContext, phrase: NounPhrase) -> str:
    """It says how long or how much, unless it is what the clause is about: 1 Tag ist kurz; Preis: 1 Euro."""
    clause, frame = RoughClause(context, phrase.head), context.frame
    following = frame.after(phrase.head)
    is_a_degree = bool(context.analyses(following, "quality", "preposition")) and not context.finite_forms(following)
    is_compared = context.is_among(frame.before(phrase.start), "comparing")
    if is_a_degree and not context.analyses(following, "participle") and not context.is_among(following, "being-left"):
        return ACCUSATIVE if clause.verb is not None or not context.analyses(following, "preposition") else NOMINATIVE
    if clause.verb is None:
        return ACCUSATIVE if context.analyses(clause.tokens[-1], "infinitive") else NOMINATIVE
    if not is_compared and (clause.has_no_object or clause.has_verb("remaining")):
        return NOMINATIVE
    others = [one for one in clause.nominals() if one.head != phrase.head and one.agreement & MASKS[NOMINATIVE]]
    return ACCUSATIVE if others or is_compared or clause.is_verb_first else NOMINATIVE
