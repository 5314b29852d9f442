"""What can be told of a clause from its words alone, where the listener cannot read it."""

from collections.abc import Iterator
from functools import reduce
from operator import or_

from popel.listener.agreement import ANY
from popel.listener.analyses import VerbForm
from popel.texts.confidence import KNOWN, PLAUSIBLE
from popel.texts.context import TextContext
from popel.texts.frame import MARK, QUOTES
from popel.texts.phrases import NounPhrase, phrase_around

_INSIDE_A_CLAUSE = QUOTES + "`.%€$&+°/-<>="


class RoughClause:
    """The words around a token, from one comma or conjunction to the next, but without what is inserted."""

    def __init__(self, context: TextContext, token: int) -> None:
        self._context = context
        parts = list(_parts(context, context.frame.sentence_of(token)))
        number = next(number for number, part in enumerate(parts) if token <= part[-1] or part is parts[-1])
        self.tokens = parts[number]
        self.is_joined = bool(context.analyses(context.frame.before(self.tokens[0]), "conjunction"))
        """It follows und or oder, and so may share the subject of the clause before it."""
        if not any(map(context.finite_forms, self.tokens)):
            self.tokens = self._with_its_verb(parts, number)

    def _with_its_verb(self, parts: list[list[int]], number: int) -> list[int]:
        """Die Datei, die du suchst, ist da. Or: Ich lösche die Datei, das Bild und den Ordner."""
        context, own = self._context, parts[number]
        if self.is_an_infinitive:
            return own
        for later in parts[number + 1 : number + 4]:
            if context.finite_forms(later[0]) and not context.frame.may_open(later[0]):
                return own + later
        previous = context.frame.word(context.frame.before(own[0]))
        if number and (self.is_joined or previous == ",") and any(map(context.finite_forms, parts[number - 1])):
            return parts[number - 1] + own
        return own

    @property
    def is_an_infinitive(self) -> bool:
        """Whether it ends in a verb with zu."""
        context = self._context
        return any(
            context.analyses(token, "zu-verb") or context.is_infinitive_marker(token) for token in self.tokens[-2:]
        )

    @property
    def verb(self) -> int | None:
        """The finite verb: the last in a clause that a subjunction or a relative pronoun opens, else the first."""
        context = self._context
        verbs = [token for token in self.tokens if context.finite_forms(token)]
        sure = [token for token in verbs if not context.analyses(token, "quality", "participle", "infinitive")]
        first = self.tokens[0]
        is_relative = context.frame.word(context.frame.before(first)) == "," and any(
            "relative" in one.traits for one in context.analyses(first)
        )
        if (context.analyses(first, "subjunction") or is_relative) and verbs and verbs[-1] == self.tokens[-1]:
            return verbs[-1]
        is_last = (
            bool(verbs) and verbs[0] == self.tokens[-1] and context.frame.word(context.frame.after(verbs[0])) != ","
        )
        if is_last and not sure and (context.analyses(verbs[0], "participle") or not self._has_an_article()):
            return None  # Datei gelöscht; Datei löschen
        return verbs[0] if verbs and not (sure and context.analyses(verbs[0], "quality")) else next(iter(sure), None)

    def _has_an_article(self) -> bool:
        return bool(self._context.analyses(self.tokens[0], "det"))

    @property
    def forms(self) -> list[VerbForm]:
        return self._context.finite_forms(self.verb)

    def has_verb(self, listed: str) -> bool:
        """Whether the finite verb is on the list with this name."""
        return any(form.lemma in self._context.lists[listed] for form in self.forms)

    @property
    def is_verb_first(self) -> bool:
        """Whether it begins with its verb, or with bitte and its verb, and is no question."""
        frame = self._context.frame
        words = [
            token for token in self.tokens if f"{frame.word(token).lower()}.adv" not in self._context.lists["pleading"]
        ]
        is_a_question = any(frame.word(token) == "?" for token in frame.sentence_of(self.tokens[0]))
        return bool(words) and words[0] == self.verb and not is_a_question

    @property
    def is_command(self) -> bool:
        """Whether it is a command to du."""
        return self.is_verb_first and any(
            form.inflection == "imperative" and ("2", "singular") in form.persons for form in self.forms
        )

    @property
    def has_no_object(self) -> bool:
        """Whether its verb is sein or werden: in a passive, or before what the subject is."""
        context, last = self._context, self.tokens[-1]
        others = [token for token in self.tokens[-2:] if token != self.verb and not context.is_noun(token)]
        if any(context.frame.word(token) in context.lists["copulas"] for token in others):
            return True
        is_future = last in others and context.analyses(last, "infinitive") and not context.analyses(last, "participle")
        return self.has_verb("copulas") and not is_future

    def nominals(self) -> Iterator[NounPhrase]:
        """Its nouns and pronouns that have no preposition and hang on no other noun."""
        context = self._context
        for token in self.tokens:
            pronouns = [one for one in context.analyses(token, "np") if one.penalty < KNOWN and "pronoun" in one.traits]
            following = context.frame.after(token)
            if context.is_noun(token) or context.slot_at(token) in context.verbatim:
                phrase = phrase_around(context, token, agreement_of(context, token))
                is_own = phrase.determiner is not None or not context.is_noun(context.frame.before(phrase.start))
                yield from [phrase] if phrase.preposition is None and is_own else ()
            elif pronouns and not (context.analyses(token, "det") and _may_follow_an_article(context, following)):
                agreement = reduce(or_, (one.agreement for one in pronouns))
                if not context.analyses(context.frame.before(token), "preposition"):
                    yield NounPhrase(token, agreement, token)


def agreement_of(context: TextContext, token: int) -> int:
    """All that a noun's form may be. An unknown one may be anything."""
    agreement = 0
    for one in context.analyses(token, "noun", "measure"):
        agreement |= one.agreement if one.penalty < PLAUSIBLE else 0
    return agreement or ANY


def _may_follow_an_article(context: TextContext, token: int | None) -> bool:
    return context.is_noun(token) or bool(context.analyses(token, "adjective", "number"))


def _parts(context: TextContext, sentence: range) -> Iterator[list[int]]:
    frame, part = context.frame, list[int]()
    for token in sentence:
        own = frame.tokens[token]
        is_spaced_dash = own.text == "-" and frame.cells[2 * token] and frame.cells[2 * token + 2]
        is_a_mark = own.kind == MARK and (own.text not in _INSIDE_A_CLAUSE or is_spaced_dash)
        if not own.stretch.slot and (is_a_mark or _joins_clauses(context, token, part)):
            yield from [part] if part else ()
            part = []
        elif frame.is_word(token):
            part.append(token)
    yield from [part] if part else ()


def _joins_clauses(context: TextContext, token: int, before: list[int]) -> bool:
    """Whether this is an und that has a verb on each side."""
    if not context.analyses(token, "conjunction") or context.analyses(token, "quality"):
        return False
    rest: list[int] = []
    while (following := context.frame.after(rest[-1] if rest else token)) is not None and context.frame.is_word(
        following
    ):
        rest.append(following)
    return any(map(context.finite_forms, before)) and any(map(context.finite_forms, rest))
