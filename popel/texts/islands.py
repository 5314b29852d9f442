"""The parts of a frame that the listener can read: a sentence, or else some of its clauses."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import groupby, pairwise

from popel.base.errors import MessageError
from popel.dialogue.utterance import whole_wording
from popel.levels.letters import Word, Wording
from popel.listener.finishing import try_without
from popel.listener.texts import Passage
from popel.listener.tokens import Hints, places_of_pieces
from popel.notation.units import Relation, TemplatePlaces, Unit, units_in
from popel.texts.editing import Copy, give, value_of
from popel.texts.frame import MARK, QUOTES, WORD, Edits, Frame, cell_of, with_inner_capitals
from popel.texts.resources import TextResources

WordId = tuple[str, str]
"""The phrase that a word belongs to, and its name there. It stays the same when the word changes its form."""
Change = Callable[[Copy], None]

_PLACES = TemplatePlaces()
_BETWEEN_CLAUSES = ",;:–—-|()/"
_MOST_ATTEMPTS = 6
_RUNNING_NUMBER = re.compile(r"(~\D+)\d+")


def id_of(word: Word) -> WordId:
    """It leaves out the running number in the name of a relative pronoun's phrase, which other values shift."""
    return _RUNNING_NUMBER.sub(r"\1", word.phrase), word.key


def grouped(wording: Wording) -> dict[WordId, list[Word]]:
    """The words without the marks. A name or a time of day has several words with one id."""
    found: dict[WordId, list[Word]] = {}
    for word in wording.words:
        if word.units:
            found.setdefault(id_of(word), []).append(word)
    return found


def located(wording: Wording, plain: str) -> Iterator[tuple[Word, int, int]]:
    """Each word with where its letters begin and end in a text that has the same words."""
    places = iter(places_of_pieces(plain))
    for word in wording.words:
        if own := [next(places) for _ in places_of_pieces(word.text)]:
            yield word, own[0][0], own[-1][1]


class Island:
    """Some tokens of a frame, and a message that the generator says with their very words."""

    def __init__(self, resources: TextResources, frame: Frame, message: Unit, plain: str) -> None:
        """`plain` is the text that was read, with spaces for all the rest of the frame."""
        self.resources, self._levels, self._frame, self.message = resources, resources.levels, frame, message
        self._name_units(self._tokens_of(self._said(message), plain))
        self.wording = self._said(message)
        self._keep_cases_and_reflexives()
        self.wording = self._said(self.message)
        self.tokens = self._tokens_of(self.wording, plain)
        words = grouped(self.wording)
        self.words = {token: words[name][0] for name, tokens in self.tokens.items() for token in tokens}

    def _said(self, message: Unit) -> Wording:
        return whole_wording(self._levels, message, "arrival")

    def _tokens_of(self, wording: Wording, plain: str) -> dict[WordId, list[int]]:
        found: dict[WordId, list[int]] = {}
        for word, start, end in located(wording, plain):
            own = (number for number, token in enumerate(self._frame.tokens) if token.start < end and token.end > start)
            found.setdefault(id_of(word), []).extend(own)
        return found

    def _name_units(self, tokens: dict[WordId, list[int]]) -> None:
        """After its slot or its place in the template, so that a unit has one name in all versions."""
        heads = {name: own[0] for (name, key), own in sorted(tokens.items(), key=lambda item: item[0][1] == "head")}
        firsts = {name: own[0] for (name, _), own in reversed(tokens.items())}
        slots = [stretch.slot for stretch in self._frame.slots]
        names: dict[str | None, str] = {}
        for unit in (unit for unit in units_in(self.message) if unit.concept):
            below = [firsts[one.id] for one in units_in(unit) if one.concept and one.id in firsts]
            token = heads.get(str(unit.id), min(below, default=min(firsts.values(), default=0)))
            slot = self._frame.tokens[token].stretch.slot if unit.id in heads else ""
            unit.position = self._frame.offset(token)
            name = slot if slots.count(slot) == 1 else f"{slot or str(unit.id)[0]}{unit.position + 1}"
            while name in names.values():
                name += "'"
            names[unit.id] = name
        for unit in units_in(self.message):
            unit.id, unit.source = names[unit.id], _PLACES
            unit.relations = [Relation(key, value, unit.position) for key, value, _ in unit.relations]

    def _keep_cases_and_reflexives(self) -> None:
        """Writes into the message what must hold for other values and for Sie, though the example does not need it."""
        message = Copy(self.message)

        def still_holds() -> bool:
            return (wording := self.said_after(message)) is not None and wording.text == self.wording.text

        for name, unit in list(message.units.items()):
            governor = message.governors.get(name)
            subject = governor and value_of(governor, "agent")
            if subject and subject is not unit and message.units[subject.id].concept == unit.concept == "you":
                # dich becomes sich only if it is known to be the subject again.
                before = unit.concept, unit.id, unit.relations
                unit.concept, unit.id, unit.relations = None, subject.id, []
                if not still_holds():
                    unit.concept, unit.id, unit.relations = before
            elif governor and message.key_of(name) == "agent-of":
                self._prefer_a_person_as_agent(message, name, still_holds)
            elif governor and message.key_of(name) == "object" and value_of(governor, "voice") == "active":
                # Some verbs choose their case by what their object is.
                message.mark(name, "accusative")
                if not (self._is_accusative(name) and still_holds()):
                    message.mark(name, "")
        try_without([(u, one) for u in message.units.values() for one in u.relations if one.key == "case"], still_holds)
        self.message = message.top

    def _is_accusative(self, name: str) -> bool:
        """A name shows no case, so its words alone would not tell that Anna in Das gefällt Anna is a dative."""
        return name in self.wording.phrases and self.wording.phrases[name].feature("case") == "accusative"

    def _prefer_a_person_as_agent(self, message: Copy, name: str, still_holds: Callable[[], bool]) -> None:
        """In das Paket, das Anna geschickt hat, no form shows who sends. A person does so rather than a thing."""
        clause, phrases = message.units[name], self.wording.phrases
        noun, person = message.governors[name], value_of(clause, "object")
        if person is None or person.id not in phrases:
            return
        has_a_stimulus = self._levels.language.knowledge.lexeme(str(clause.concept), None).features.at("frame.stimulus")
        if self._agency(person) > self._agency(noun) and not has_a_stimulus:
            message.rekey(name, "object-of")
            message.rekey(person.id, "agent")
            if not still_holds():
                message.rekey(name, "agent-of")
                message.rekey(person.id, "object")

    def _agency(self, unit: Unit) -> int:
        """How likely it is to act: 2 for a person, 1 for an institution such as a bank, and 0 for a thing."""
        knowledge, concept = self._levels.language.knowledge, str(unit.concept)
        if self.wording.phrases[str(unit.id)].feature("animate"):
            return 2
        preposition = knowledge.lexeme(concept, None).features.at("prep.location") if concept.endswith(".n") else None
        return 1 if preposition in self.resources.lists["preposition-of-an-institution"] else 0

    def said_after(self, message: Copy) -> Wording | None:
        """The wording of a changed copy of the message, or None if the generator refuses it."""
        with suppress(MessageError):
            return self._said(message.top)
        return None

    def unit_at(self, token: int) -> str:
        """The name of the unit that this token is a word of, or an empty text."""
        word = self.words.get(token)
        return word.phrase if word and word.phrase in self.units.units else ""

    @cached_property
    def units(self) -> Copy:
        """The message, for look-ups only."""
        return Copy(self.message)

    def edits(self, change: Change, spared: range = range(0)) -> Edits | None:
        """What becomes of the author's words when the message is changed. The `spared` tokens are not looked at."""
        message = Copy(self.message)
        change(message)
        if (wording := self.said_after(message)) is None:
            return None
        old, new, edits = _texts(self.wording), _texts(wording), Edits()
        for name, tokens in self.tokens.items():
            if len(tokens) == 1 and tokens[0] not in spared and old[name] != new.get(name):
                edits |= self._edit(tokens[0], old[name], new[name]) if name in new else self._frame.dropping(tokens[0])
        for previous, name in pairwise(new) if not spared else ():
            if name not in old and previous in self.tokens:
                cell = cell_of(self.tokens[previous][-1])
                edits[cell] = f"{edits.get(cell, self._frame.cells[cell])} {new[name]}"
        return edits

    def _edit(self, token: int, old: str, new: str) -> Edits:
        """A capital stays unless it was the old word's own, as that of Sie is."""
        has_a_capital = self._frame.word(token)[0].isupper() and (old.islower() or self._frame.may_open(token))
        return {cell_of(token): new[0].upper() + new[1:] if has_a_capital else new}


def _texts(wording: Wording) -> dict[WordId, str]:
    """Each word as it is written inside a sentence."""
    texts = {name: "".join(word.text for word in words).strip() for name, words in grouped(wording).items()}
    if wording.words and wording.words[0].units:
        first = next(iter(texts))
        texts[first] = wording.opening + texts[first][len(wording.opening) :]
    return texts


class SentenceReader:
    """Reads one sentence of a frame when it is first asked to, and as much of it as it can."""

    def __init__(
        self, resources: TextResources, frame: Frame, tokens: range, opaque: Sequence[range], no_verbs: Sequence[range]
    ) -> None:
        """Each of the `opaque` stretches counts as one word, whatever it says. The `no_verbs` are known to be none."""
        self._resources, self._frame, self.tokens = resources, frame, tokens
        self._opaque = sorted({frame.span(one) for one in opaque if one.start in tokens})
        self._no_verbs = [frame.span(one) for one in no_verbs]
        self._read: dict[tuple[int, ...], Island | MessageError] = {}

    @property
    def whole(self) -> Island | None:
        found = self._island(tuple(self.tokens), is_whole=True)
        return found if isinstance(found, Island) else None

    @property
    def refusal(self) -> MessageError | None:
        """Why the sentence is not read as a whole, with its place in the template."""
        has_words = any(self._frame.tokens[token].kind == WORD for token in self.tokens)
        found = self._island(tuple(self.tokens), is_whole=True) if has_words else None
        return found if isinstance(found, MessageError) else None

    def island_at(self, token: int) -> Island | None:
        """The largest island with this token."""
        if self.whole is not None:
            return self.whole
        parts = [part for part in self._parts if token in part][:_MOST_ATTEMPTS]
        return next((found for part in parts if isinstance(found := self._island(part), Island)), None)

    @cached_property
    def _parts(self) -> list[tuple[int, ...]]:
        """The sentence without its brackets, and each run of up to three of its clauses. The longest come first."""
        frame = self._frame
        hidden = {
            token
            for aside in re.finditer(r"\([^()]*\)", frame.plain)
            for token in self.tokens
            if aside.start() <= frame.tokens[token].start < aside.end()
        }
        parts: set[tuple[int, ...]] = set()
        for tokens in ([token for token in self.tokens if token not in hidden], sorted(hidden)):
            clauses = [[*own] for is_a_mark, own in groupby(tokens, self._parts_clauses) if not is_a_mark]
            edges = [(first[0], last[-1]) for n, first in enumerate(clauses) for last in clauses[n : n + 3]]
            parts |= {tuple(tokens), *(tuple(one for one in tokens if start <= one <= end) for start, end in edges)}
        return sorted(parts - {tuple(self.tokens)}, key=lambda part: (-len(part), part))

    def _parts_clauses(self, token: int) -> bool:
        own = self._frame.tokens[token]
        is_inside_a_word = self._frame.is_part_of_a_word(token - 1) if token else False
        return own.kind == MARK and own.text in _BETWEEN_CLAUSES and not (own.stretch.slot or is_inside_a_word)

    def _island(self, tokens: tuple[int, ...], is_whole: bool = False) -> Island | MessageError:
        if tokens not in self._read:
            try:
                self._read[tokens] = self._reading(tokens, is_whole)
            except MessageError as error:
                self._read[tokens] = MessageError(error.code, error.cause, self._place_of(error))
        return self._read[tokens]

    def _reading(self, tokens: tuple[int, ...], is_whole: bool) -> Island:
        frame, letters = self._frame, [" "] * len(self._frame.text)
        for own in (frame.tokens[token] for token in tokens):
            if own.kind == WORD or (own.kind == MARK and (is_whole or own.text not in QUOTES + "`")):
                letters[own.start : own.end] = re.sub(r"\s", " ", with_inner_capitals(own.text))
        plain = "".join(letters)
        opaque = [(start, end) for start, end in self._opaque if plain[start:end].strip()]
        passage = Passage(self._resources.levels)
        passage.hear(plain, Hints(opaque, self._no_verbs))
        message = passage.readings(trimmed=False)[0].message
        if not passage.closing_mark:
            give(message.relations[-1].value if message.concept == "sentences" else message, end_mark="none")
        return Island(self._resources, frame, message, plain)

    def _place_of(self, error: MessageError) -> str:
        number = error.place.removeprefix("character ")
        position = int(number) - 1 if number.isdecimal() else 0
        later = (token for token in self.tokens if self._frame.tokens[token].end > position)
        return self._frame.place(next(later, self.tokens.start))
