"""One version of a template, with or without each optional part: its reading, made ready for values."""

import re
from collections.abc import Collection
from itertools import accumulate

from popel.base.errors import MessageError
from popel.dialogue.utterance import whole_wording
from popel.levels.assembly import Levels
from popel.levels.letters import Wording
from popel.listener.finishing import try_without
from popel.listener.texts import Passage, ear_of
from popel.listener.tokens import Hints, without_decoration
from popel.notation.units import TemplatePlaces, Unit, units_in
from popel.templates.agreement import Followers
from popel.templates.editing import Copy, give, role_of, value_of
from popel.templates.markup import Stretch
from popel.templates.sites import Site, site_of
from popel.templates.typesetting import Located, Typesetter, located

_PLACES = TemplatePlaces()
_CHOSEN_BY_THE_NOUN = ("location", "destination", "source", "time")
_BEFORE = re.compile(r"(?:[\w#@]|(?<=\w)[-:.,/]$|(?<=\w)[-:.,/](?=\w))*$")
_AFTER = re.compile(r"(?:\w|[-:.,/'’](?=\w))*")
_Span = tuple[int, int]


class _NoUnit(Exception):
    def __init__(self, stretch: Stretch) -> None:
        self.stretch = stretch


class Version:
    """Raises `MessageError`."""

    def __init__(self, levels: Levels, stretches: list[Stretch]) -> None:
        self._levels, self._words, self._stretches = levels, ear_of(levels).words, stretches
        self.text = "".join(stretch.text for stretch in stretches)
        starts = accumulate((len(stretch.text) for stretch in stretches), initial=0)
        self._spans = {one: (start, start + len(one.text)) for one, start in zip(stretches, starts, strict=False)}
        texts = {one for one in stretches if one.slot and not (one.has_example and self._is_german(one.text))}
        while True:
            try:
                self._build(texts)
                return
            except _NoUnit as fault:
                texts.add(fault.stretch)

    def _is_german(self, example: str) -> bool:
        small = [word for word in re.findall(r"[^\W\d]+", example) if word.islower()]
        is_known = (any(one.penalty < 3 for one in self._words.of(word, False, False)) for word in small)
        return without_decoration(example) == example and (" " not in example or all(is_known))

    def _build(self, texts: set[Stretch]) -> None:
        opaque = sorted({self._widened(self._spans[stretch]) for stretch in texts})
        plain = without_decoration(re.sub(r"[\s{}\[\]_`#]", " ", self.text))
        kept = [*opaque, *(span for one, span in self._spans.items() if one.slot)]
        plain = "".join(self.text[at] if any(a <= at < b for a, b in kept) else char for at, char in enumerate(plain))
        top = self._read(plain, opaque)
        self._name_units(top, located(self._said(top), plain))
        self._message, wording = Copy(top), self._said(top)
        self._wanted, places = wording.text, located(wording, plain)
        self.typesetter = None if wording.text == self.text else Typesetter(wording, self.text, places)
        examples = [
            one for one in self._stretches if one.slot and not any(_holds(span, self._spans[one]) for span in opaque)
        ]
        self.sites = [self._site(stretch, places) for stretch in examples]
        self._loosen([site for site in self.sites if site.kind in ("noun", "name", "number", "time")])
        self._bind_reflexives()
        varying = {site.units[0] for site in self.sites if site.kind in ("noun", "name", "number")}
        finder = Followers(
            self._message, self._still_holds, self._levels.language.knowledge, self._words.lists["dummy-es"]
        )
        self.followers = finder.of(varying, _openings(wording))
        self.sites += (self._text_site(span, places) for span in opaque)
        self.message = self._message.top

    def _widened(self, span: _Span) -> _Span:
        """A text takes the whole word that it is a part of: {n}-Minuten-Timer."""
        before, after = _BEFORE.search(self.text[: span[0]]), _AFTER.match(self.text, span[1])
        assert before and after
        return before.start(), after.end()

    def _read(self, plain: str, opaque: list[_Span]) -> Unit:
        """A participle is tried as an adjective first, since a value may be one that is no verb: offen, an."""
        participles = [span for one, span in self._spans.items() if one.has_example and self._is_a_participle(one.text)]
        nouns = [span for one, span in self._spans.items() if one.has_example and self._words.nouns.nouns(one.text)]
        for hints in [Hints(opaque, nouns + participles)] * bool(participles) + [Hints(opaque, nouns)]:
            passage = Passage(self._levels)
            try:
                passage.hear(plain, hints)
                top = passage.readings(trimmed=False)[0].message
            except MessageError as error:
                refusal = self._placed(error)
                continue
            if not passage.closing_mark:
                give(top.relations[-1][1] if top.concept == "sentences" else top, end_mark="none")
            return top
        raise refusal

    def _is_a_participle(self, example: str) -> bool:
        return {"participle", "quality"} <= {one.category for one in self._words.of(example, True, False)}

    def _placed(self, error: MessageError) -> MessageError:
        number = error.place.removeprefix("character ")
        place = _PLACES.place(self._offset(int(number) - 1)) if number.isdecimal() else error.place
        return MessageError(error.code, error.cause, place)

    def _offset(self, position: int) -> int:
        """In the template."""
        inside = (one.offset + position - start for one, (start, end) in self._spans.items() if start <= position < end)
        return next(inside, 0)

    def _said(self, message: Unit) -> Wording:
        return whole_wording(self._levels, message, "arrival")

    def _still_holds(self) -> bool:
        try:
            return self._said(self._message.top).text == self._wanted
        except MessageError:
            return False

    def _name_units(self, top: Unit, places: list[Located]) -> None:
        """After its slot or its place in the template, so that a unit has one name in all versions."""
        starts = {place.word.phrase: place.start for place in sorted(places, key=lambda place: place.word.is_head)}
        names: dict[str | None, str] = {}
        for unit in (unit for unit in units_in(top) if unit.concept):
            below = [starts[one.id] for one in units_in(unit) if one.concept and one.id in starts]
            start = starts.get(str(unit.id), min(below, default=None))
            slots = (
                one.slot for one, span in self._spans.items() if unit.id in starts and _holds(span, (start or 0,) * 2)
            )
            unit.source, unit.position = _PLACES, self._offset(start or 0)
            name = next(filter(None, slots), f"{str(unit.id)[0]}{unit.position + 1}")
            while name in names.values():
                name += "'"
            names[unit.id] = name
        for unit in units_in(top):
            unit.id, unit.source = names[unit.id], _PLACES
            unit.relations = [(key, value, unit.position) for key, value, _ in unit.relations]

    def _site(self, stretch: Stretch, places: list[Located]) -> Site:
        site = site_of(
            stretch, self._spans[stretch], places, self._message, self._words, self._levels.language.knowledge
        )
        if site is None:
            raise _NoUnit(stretch)
        return site

    def _text_site(self, span: _Span, places: list[Located]) -> Site:
        stretches = [
            one._replace(text=self.text[max(start, span[0]) : min(end, span[1])])
            for one, (start, end) in self._spans.items()
            if start < span[1] and end > span[0]
        ]
        name = next(place.word.phrase for place in places if span[0] <= place.start < span[1])
        return Site("text", stretches, (name,))

    def _loosen(self, sites: list[Site]) -> None:
        """Leave to each value what the defaults give its example, and keep a verb from choosing another case by it."""
        message = self._message
        for site in sites:
            name = site.units[0]
            unit, key = message.units[name], message.key_of(name)
            if site.kind == "name":
                self._as_a_name(unit, site.example)
            try_without([(unit, one) for one in unit.relations if one[0] in ("contraction", "case")], self._still_holds)
            governor = message.governors.get(name)
            is_a_span = value_of(unit, "quant") is not None or (role_of(key), value_of(unit, "det")) == (
                "time",
                "indefinite",
            )
            if governor and site.kind in ("noun", "name") and role_of(key) in _CHOSEN_BY_THE_NOUN and not is_a_span:
                try_without([(governor, one) for one in governor.relations if one[1] is unit], self._still_holds)
            elif key == "object" and governor and value_of(governor, "voice") == "active":
                message.mark(name, "accusative")
                if not self._still_holds():
                    message.mark(name, "")

    def _as_a_name(self, unit: Unit, example: str) -> None:
        """A street is read as a noun, or as a label. An article that belongs to the example's name goes with it."""
        before = unit.concept, unit.relations
        if (
            str(unit.concept).endswith(".n")
            or self._levels.language.lexicon.names.is_a_street(example)
            or re.fullmatch(r"[ABL] ?\d+", example)
        ):
            unit.concept = "street"
            give(unit, name=value_of(unit, "name") or str(before[0])[:-2])
            if not self._still_holds():
                unit.concept, unit.relations = before
        try_without([(unit, one) for one in unit.relations if one[0] in ("det", "gender", "number")], self._still_holds)

    def _bind_reflexives(self) -> None:
        """dich is sich in the polite form only if it is known to be the subject again."""
        message = self._message
        for name, unit in list(message.units.items()):
            governor = message.governors.get(name)
            subject = governor and value_of(governor, "agent")
            is_own = subject and subject is not unit and message.units[subject.id].concept == unit.concept == "you"
            if subject and is_own and not value_of(unit, "polite"):
                before = unit.concept, unit.id, unit.relations
                unit.concept, unit.id, unit.relations = None, subject.id, []
                if self._still_holds():
                    del message.units[name]
                else:
                    unit.concept, unit.id, unit.relations = before


def _holds(outer: _Span, inner: _Span) -> bool:
    return outer[0] <= inner[0] < outer[1] and inner[1] <= outer[1]


def _openings(wording: Wording) -> Collection[str]:
    """The phrases that begin a sentence other than the first."""
    pairs = zip(wording.words, wording.words[1:], strict=False)
    after_a_stop = [word for before, word in pairs if not before.units and before.text.strip() in tuple(".!?:")]
    owners = (
        name for word in after_a_stop for name in wording.phrases[word.phrase].fillers if word.phrase in wording.phrases
    )
    return {*(word.phrase for word in after_a_stop), *(name for name in owners if wording.role(name) == "poss")}
