"""The case of a noun phrase whose words do not show it: die Datei may be the subject or the object."""

from typing import NamedTuple

from popel.listener.agreement import MASKS
from popel.notation.vocabulary import CASES
from popel.texts.clauses import RoughClause, agreement_of
from popel.texts.context import TextContext
from popel.texts.editing import Copy, give
from popel.texts.islands import Island, grouped
from popel.texts.phrases import NounPhrase, asks_for_a_kind, is_count, phrase_around

NOMINATIVE, ACCUSATIVE, DATIVE, GENITIVE = CASES


class CaseChoice(NamedTuple):
    case: str
    is_a_guess: bool = False


def case_of(context: TextContext, phrase: NounPhrase) -> CaseChoice:
    """By its own words if they tell, else by the reading, else by the words around it."""
    cases = [case for case in CASES if phrase.agreement & MASKS[case]]
    if len(cases) == 1:
        return CaseChoice(cases[0])
    if (case := _by_a_sure_sign(context, phrase, cases)) in cases:
        return CaseChoice(str(case))
    if cases[:2] == [NOMINATIVE, ACCUSATIVE] and asks_for_a_kind(context, phrase):
        # The listener would take für for a preposition. The phrase is the subject unless another one follows.
        later = (one for one in RoughClause(context, phrase.head).nominals() if one.head > phrase.head)
        return CaseChoice(ACCUSATIVE if any(one.agreement & MASKS[NOMINATIVE] for one in later) else NOMINATIVE, True)
    island = context.island(phrase.head)
    if island is not None and (case := _in_the_reading(context, island, phrase)) in cases:
        is_a_span = phrase.preposition is None and phrase.count is not None and _is_a_time(context, phrase.head)
        # Nothing is given to drei Wochen in drei Wochen vorher kündigen.
        return CaseChoice(ACCUSATIVE if is_a_span and case == DATIVE and ACCUSATIVE in cases else str(case))
    if phrase.preposition is not None:
        return CaseChoice(DATIVE)
    if (case := _of_the_first_conjunct(context, phrase)) in cases:
        return CaseChoice(str(case), is_a_guess=True)
    if NOMINATIVE not in cases:
        is_owned = GENITIVE in cases and context.is_noun(context.frame.before(phrase.start))
        return CaseChoice(GENITIVE if is_owned else cases[0], is_a_guess=True)
    return CaseChoice(NOMINATIVE if _is_the_subject(context, phrase) or ACCUSATIVE not in cases else ACCUSATIVE, True)


def _by_a_sure_sign(context: TextContext, phrase: NounPhrase, cases: list[str]) -> str | None:
    """The patterns in which the words around a phrase are a better guide than the listener's reading."""
    word, places = context.frame.word(phrase.head), context.resources.places
    is_bare = phrase.determiner is None and not phrase.attributes
    if phrase.preposition is not None:
        is_a_receiver = is_bare and phrase.count is None and not (places.is_place(word) or places.is_time(word))
        is_aimed_at = is_a_receiver and phrase.marker in context.lists["mostly-accusative"]
        if GENITIVE in cases:
            return DATIVE if context.resources.takes_the_dative(phrase.marker) else GENITIVE
        return ACCUSATIVE if is_aimed_at else None
    if _is_an_owner(context, phrase, cases):
        return GENITIVE
    if cases[:2] == [NOMINATIVE, ACCUSATIVE] and (_opens_es_gibt(context, phrase) or _is_covered(context, phrase)):
        return ACCUSATIVE
    is_measured = is_bare and phrase.count is None and context.is_noun(context.frame.before(phrase.start))
    is_greeted = bool(phrase.attributes) and context.is_among(phrase.start, "salutations")
    if is_greeted:
        return NOMINATIVE
    if is_measured and _follows_a_measure(context, phrase):
        return _of_the_measure(context, context.frame.before(phrase.start) or 0)
    return _in_a_label(context, phrase) if cases[:2] == [NOMINATIVE, ACCUSATIVE] else None


def _of_the_measure(context: TextContext, measure: int) -> str:
    """What a measure holds has its case: mit 50 ml trockenem Wein. A genitive would be rare there."""
    case = case_of(context, phrase_around(context, measure, agreement_of(context, measure))).case
    return NOMINATIVE if case == GENITIVE else case


def _opens_es_gibt(context: TextContext, phrase: NounPhrase) -> bool:
    """As das Gerät in Das Gerät gibt es nicht mehr."""
    clause = RoughClause(context, phrase.head)
    is_first = clause.verb is not None and clause.tokens[0] == phrase.start < clause.verb
    has_es = context.frame.word(context.frame.after(clause.verb)) in context.lists["personal neuter"]
    has_a_receiver = any(not one.agreement & MASKS[ACCUSATIVE] for one in clause.nominals())
    return is_first and has_es and clause.has_verb("existential") and not has_a_receiver


def _is_covered(context: TextContext, phrase: NounPhrase) -> bool:
    """Whether it says how far or how long someone moves, as in 5 Kilometer Richtung Ulm fahren. It is no subject."""
    nouns = context.analyses(phrase.head, "noun")
    is_a_length = any(str(one.concept).removesuffix(".n") in context.lists["lengths"] for one in nouns)
    is_a_span = phrase.determiner is None and any({"amount", "time"} <= one.traits for one in nouns)
    if phrase.count is None or not (is_a_length or is_a_span):
        return False
    clause = RoughClause(context, phrase.head)
    if clause.is_an_infinitive:
        return False  # 5 Kilometer sind noch zu fahren.
    verbs = (one for token in clause.tokens for one in context.analyses(token, "finite", "infinitive"))
    moving = (*context.lists["travelling"], *(context.lists["covering-a-length"] if is_a_length else ()))
    return any(form.lemma in moving for one in verbs for form in one.verbs)


def _follows_a_measure(context: TextContext, phrase: NounPhrase) -> bool:
    """As Milch in drei Flaschen Milch."""
    previous = context.frame.before(phrase.start)
    is_a_measure = any("amount" in one.traits for one in context.analyses(previous))
    return is_a_measure or is_count(context, context.frame.before(previous))


def _is_an_owner(context: TextContext, phrase: NounPhrase, cases: list[str]) -> bool:
    """After a noun that opens the sentence, der Datei can only be a genitive."""
    previous = context.frame.before(phrase.start)
    if cases != [DATIVE, GENITIVE] or not context.is_noun(previous):
        return False
    return not any(map(context.finite_forms, range(context.frame.sentence_of(phrase.head).start, phrase.start)))


def _in_a_label(context: TextContext, phrase: NounPhrase) -> str | None:
    """A report such as Timer gestartet has a nominative, and an instruction such as 5 Minuten warten an accusative."""
    clause = RoughClause(context, phrase.head)
    first, last = clause.tokens[0], clause.tokens[-1]
    is_a_sentence = context.frame.may_open(first) and not context.analyses(first, "subjunction")
    is_a_time = phrase.determiner is not None and context.resources.places.is_time(context.frame.word(phrase.head))
    if is_a_time and phrase.count is not None and not any(map(context.finite_forms, clause.tokens)):
        return ACCUSATIVE  # Alle 3 Tage um 8 Uhr
    if not is_a_sentence or last <= phrase.head or any(map(context.finite_forms, clause.tokens[:-1])):
        return None
    if context.frame.word(context.frame.after(last)) == "," or context.is_noun(last):
        return None
    if context.analyses(last, "participle"):
        # The reading may know better, unless the participle is a slot, whose value may be an adjective: Licht an.
        return NOMINATIVE if context.slot_at(last) or context.island(last) is None else None
    lemmas = {form.lemma for one in context.analyses(last, "infinitive") for form in one.verbs}
    traits = {trait for one in context.analyses(phrase.head, "noun") for trait in one.traits}
    is_a_state = lemmas & {
        *context.lists["remaining"],
        *(() if "time" in traits else context.lists["without-an-object"]),
    }
    may_act = "animate" in traits and not lemmas & {*context.lists["with-an-object"]}
    is_waiting = "time" not in traits and lemmas & {*context.lists["happening"]}
    return ACCUSATIVE if lemmas and not (is_a_state or may_act or is_waiting) else None


def _in_the_reading(context: TextContext, island: Island, phrase: NounPhrase) -> str | None:
    """Asks the generator for dieser, diesen, diesem or dieses in this place, which differ in every case."""
    word, name = island.words.get(phrase.head), island.unit_at(phrase.head)
    if word is None or not name or not word.is_head:
        return None
    if name == island.message.id and island is not context.readers[context.frame.sentence_of(phrase.head)].whole:
        return None  # A phrase that was read on its own has no role yet.
    message = Copy(island.message)
    stand_in(island, message, name, "masculine")
    give(message.units[name], det="this")
    wording = island.said_after(message)
    said = grouped(wording).get((name, "determiner")) if wording else None
    if said is None:
        return None
    cell = {"gender": "masculine", "number": "singular"}
    endings = {case: context.resources.paradigms.form("der-word", cell | {"case": case}) for case in CASES}
    return next((case for case, ending in endings.items() if ending and said[0].text.endswith(ending)), None)


def stand_in(island: Island, message: Copy, name: str, index: str) -> None:
    """Gives a unit this gender, or the plural. Its own words no longer matter, but what hangs on it stays."""
    unit, is_animate = message.units[name], island.wording.phrases[name].feature("animate")
    if is_animate or not str(unit.concept).endswith(".n") or any(key.startswith("op1") for key, _, _ in unit.relations):
        unit.concept = island.resources.word("any-person" if is_animate else "any-thing")
    unit.relations = [one for one in unit.relations if not one.key.startswith(("op1", "op2", "op3", "op4", "quant"))]
    give(unit, **dict.fromkeys(("name", "value", "conj", "elide", "style", "spelling", "polite", "contraction")))
    is_plural = index == "plural"
    give(unit, det="definite", gender=None if is_plural else index, number="plural" if is_plural else "singular")


def _of_the_first_conjunct(context: TextContext, phrase: NounPhrase) -> str | None:
    """In mit dem Bus und der Bahn, the second noun has the case of the first."""
    frame = context.frame
    joint = frame.before(phrase.start)
    first = frame.before(joint)
    is_joined = bool(context.analyses(joint, "conjunction")) or frame.word(joint) == ","
    if (
        first is None
        or not is_joined
        or not context.is_noun(first)
        or first not in RoughClause(context, phrase.head).tokens
    ):
        return None
    return case_of(context, phrase_around(context, first, agreement_of(context, first))).case


def _is_the_subject(context: TextContext, phrase: NounPhrase) -> bool:
    clause = RoughClause(context, phrase.head)
    verb, last = clause.verb, clause.tokens[-1]
    if clause.has_no_object:
        return True
    if verb is None:
        return not context.analyses(last, "infinitive", "zu-verb") or bool(context.analyses(last, "participle"))
    numbers = {number for form in clause.forms for person, number in form.persons if person == "3"}
    if clause.is_command or not any(phrase.agreement & MASKS[number] for number in numbers):
        return False
    if clause.is_joined and verb == clause.tokens[0]:
        return False
    for other in clause.nominals():
        if other.head == phrase.head or not other.agreement & MASKS[NOMINATIVE] & sum(map(MASKS.__getitem__, numbers)):
            continue
        word = context.frame.word(other.head).lower()
        is_pronoun = not context.is_noun(other.head) and context.slot_at(other.head) is None
        if (
            word in context.lists["personal neuter"]
            and not clause.has_verb("existential")
            and other.head in (clause.tokens[0], verb + 1)
        ):
            if other.head < phrase.head and verb != other.head + 1:
                return False
        elif not other.agreement & MASKS[ACCUSATIVE] or (is_pronoun and other.head == context.frame.after(verb)):
            may_be_an_object = is_pronoun and context.frame.word(other.head) in context.lists["personal feminine"]
            if other.head < phrase.head or not may_be_an_object:
                return False
        elif other.head < phrase.head and not _is_a_time(context, other.head):
            return False
    return True


def _is_a_time(context: TextContext, token: int) -> bool:
    return any("time" in one.traits for one in context.analyses(token, "noun"))
