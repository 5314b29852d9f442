"""Proposes a template for a text whose plain slots can go wrong: Die {device} ist an, vor {n} Tage.

Each plain slot gets the example with which the text reads best. The proposal stands only if filling it shows a value
for which the plain slot gives other words.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

import attrs

from popel.base.errors import MessageError
from popel.language.morphology.nouns import Noun
from popel.levels.assembly import Levels
from popel.listener.agreement import MASKS
from popel.review.samples import (
    COUNTS,
    SAMPLE_LISTS,
    THINGS,
    follows_an_article,
    kind_of_slot,
    likely_kinds,
    noun_after,
    samples_of,
)
from popel.review.trials import FillableText, changes_between
from popel.templates.doubts import TemplateWarning
from popel.templates.forms import ReadTemplate, read_template
from popel.templates.nouns import NounSite
from popel.templates.sites import Values, with_capital
from popel.texts.cases import DATIVE, GENITIVE, NOMINATIVE
from popel.texts.frame import cell_of
from popel.texts.markup import Stretch

_MOST_EXAMPLES, _EXAMPLES_OF_A_COUNT = 8, 2
_TELLING = re.compile(r"[^\W\d_]|(?<=\d),(?=\d)")
"""A letter, or a decimal comma."""


@attrs.frozen
class Mishap:
    """Values for which the author's text goes wrong, with what it gives and what the proposed template gives."""

    values: Values
    wrong: str
    right: str


@attrs.frozen
class TemplateProposal:
    """A template to take the place of a text. It has at least one mishap to show for it."""

    template: str
    mishaps: tuple[Mishap, ...]
    warnings: tuple[TemplateWarning, ...]
    """Those of the proposed template."""


class _Draft(NamedTuple):
    """The text with examples for some of its plain slots."""

    template: ReadTemplate
    values: Values
    """For every slot, a value with which the text is right."""
    tried: Mapping[str, Sequence[object]]
    """For each slot that has got an example, the values to try."""


def as_a_template(levels: Levels, speech: FillableText) -> ReadTemplate | None:
    """Return a template that gives the same texts as a plain string, or None if there can be none."""
    if isinstance(speech, ReadTemplate):
        return speech
    wanted = speech.say({slot: slot for slot in speech.slots}, None)
    for text in (speech.text, speech.text.replace("[", "[[").replace("]", "]]")):
        with suppress(MessageError):
            template = read_template(levels, text)
            if template.slots == speech.slots and template.say({slot: slot for slot in speech.slots}, None) == wanted:
                return template
    return None


def proposal_for(
    levels: Levels, written: FillableText, template: ReadTemplate, usual: Values, own: Mapping[str, Sequence[object]]
) -> TemplateProposal | None:
    """Return a better template if a plain slot of the `written` text can go wrong. `template` is that text as one.

    `usual` has a value for every slot, and `own` the user's values for some of them.
    """
    return _Proposer(levels, written, template, own).proposal(usual)


class _Proposer:
    def __init__(
        self, levels: Levels, written: FillableText, original: ReadTemplate, own: Mapping[str, Sequence[object]]
    ) -> None:
        self._levels, self._written, self._original, self._own = levels, written, original, own

    def proposal(self, usual: Values) -> TemplateProposal | None:
        draft = _Draft(self._original, usual, {})
        plain = (slot for slot in self._original.slots if _is_plain(self._original, slot))
        kinds = {slot: self._kinds(slot) for slot in plain}
        # A count comes first, since it decides the number of its noun.
        for slot in sorted(kinds, key=lambda slot: COUNTS not in kinds[slot]):
            draft = self._with_the_best_example(draft, slot, kinds[slot])
        draft = self._without_idle_examples(draft)
        first = (next(self._mishaps(draft, slot), None) for slot in draft.tried)
        mishaps = [mishap for mishap in (*first, self._mishap(draft, draft.values)) if mishap is not None]
        distinct = tuple({mishap.wrong: mishap for mishap in mishaps}.values())
        return TemplateProposal(draft.template.text, distinct, draft.template.warnings) if distinct else None

    def _kinds(self, slot: str) -> list[str]:
        """The kinds to try for a plain slot. There are none where it only describes a noun: der {name}-Timer."""
        context, stretch = self._original.context, _stretch_of(self._original, slot)
        frame, tokens = context.frame, context.frame.slots[stretch]
        if own := self._own.get(slot):
            kinds = [self._kind_of_value(own[0])]
        else:
            previous = frame.before(tokens.start)
            is_a_noun = context.analyses(previous, "noun") and not context.analyses(previous, "det", "np")
            is_a_label = (is_a_noun and frame.word(previous).istitle()) or context.slot_at(previous)  # Fehler {x}
            likely = list(likely_kinds(context, stretch)) or ([] if is_a_label else [THINGS])
            kinds = [kind for kind in likely if kind in (*SAMPLE_LISTS["declined"], *SAMPLE_LISTS["numeric"])]
        kinds = [COUNTS if kind in SAMPLE_LISTS["numeric"] else kind for kind in kinds]
        is_inside_a_phrase = follows_an_article(context, tokens.start) and noun_after(context, tokens.start) is not None
        is_inside_a_phrase = is_inside_a_phrase or frame.word(frame.after(tokens.start)) == "-"
        return [kind for kind in kinds if kind == COUNTS or not is_inside_a_phrase]

    def _kind_of_value(self, value: object) -> str:
        if isinstance(value, int | float):
            return COUNTS
        try:
            kind = kind_of_slot(read_template(self._levels, f"{{value:{value}}}"), "value")
        except MessageError:
            return THINGS
        return COUNTS if kind == "numbers" else kind

    def _with_the_best_example(self, draft: _Draft, slot: str, kinds: list[str]) -> _Draft:
        """Of the examples that read best, it takes the one that has the most words follow the slot."""
        found: list[tuple[tuple[int, ...], _Draft]] = []
        for rank, kind in enumerate(kinds):
            own, samples = self._own.get(slot, ()), samples_of(kind)
            examples = samples[:_EXAMPLES_OF_A_COUNT] if kind == COUNTS else [*own[:_MOST_EXAMPLES], *samples]
            tried = [*own, *samples] if kind == COUNTS else own or samples
            for example in dict.fromkeys(one for one in examples if isinstance(one, str | int)):
                with suppress(MessageError):
                    if (template := self._fitted(draft, slot, example)) is not None:
                        new = _Draft(template, {**draft.values, slot: example}, {**draft.tried, slot: tried})
                        changed = sum(len(_other_words(one.wrong, one.right)) for one in self._mishaps(new, slot))
                        found.append(((*_misfit(template, slot), rank, -changed), new))
        return min(found, key=lambda one: one[0])[1] if found else draft

    def _fitted(self, draft: _Draft, slot: str, example: str | int) -> ReadTemplate | None:
        """The template with this example in the form that its place asks for. None if other words would change."""
        template = self._with_example(draft.template, slot, str(example))
        stretch, values = _stretch_of(template, slot), {**draft.values, slot: example}
        site, frame = template.site_of(stretch), template.context.frame
        if isinstance(example, int):
            return self._with_a_dative(template, stretch)
        cells, tokens = template.version(values, None).restated(site, values), frame.slots[stretch]
        start, stop = cell_of(tokens.start), 2 * tokens.stop
        if cells[:start] != frame.cells[:start] or cells[stop:] != frame.cells[stop:]:
            return None
        fitted = "".join(cells[start:stop])
        # A value takes the capital of its example, so one that opens a sentence needs it.
        opens = frame.may_open(tokens.start) and self._original.text.rstrip().endswith(tuple(".!?"))
        return self._with_example(draft.template, slot, with_capital(fitted) if opens else fitted)

    def _with_example(self, template: ReadTemplate, slot: str, example: str) -> ReadTemplate:
        """An empty example makes the slot plain again."""
        text = template.text
        for stretch in reversed([one for one in template.stretches if one.slot == slot]):
            start, end = text.rindex("{", 0, stretch.offset), text.index("}", stretch.offset)
            text = f"{text[:start]}{{{slot}{':' * bool(example)}{example}{text[end:]}"
        return read_template(self._levels, text)

    def _with_a_dative(self, template: ReadTemplate, count: Stretch) -> ReadTemplate:
        """Mends the noun in vor 3 Tage and mit 3 Gäste, since a template must be right with its example."""
        context, frame, site = template.context, template.context.frame, template.site_of(count)
        if not isinstance(site, NounSite) or site.indices != ("plural",) or context.slot_at(site.head):
            return template
        previous, head = frame.before(frame.slots[count].start), site.phrase.head
        while context.is_among(previous, "bounds") and not context.analyses(previous, "preposition"):
            previous = frame.before(previous)
        prepositions = context.analyses(previous, "preposition")
        is_a_span = context.resources.places.is_time(frame.word(head))
        is_due = frame.word(previous).lower() in SAMPLE_LISTS["dative-before-a-span"] and is_a_span
        is_due = is_due or (bool(prepositions) and all(not one.agreement & ~MASKS["dative"] for one in prepositions))
        concept = str(site.own_head.unit.concept)
        noun = context.resources.knowledge.lexeme(concept, None).head if concept.endswith(".n") else None
        is_a_measure = any("amount" in one.traits for one in context.analyses(head)) and not is_a_span  # von 3 Meter
        if not is_due or is_a_measure or not isinstance(noun, Noun):
            return template
        start, text = frame.offset(head), template.text
        return read_template(
            self._levels, text[:start] + noun.form("dative", "plural") + text[start + len(frame.word(head)) :]
        )

    def _without_idle_examples(self, draft: _Draft) -> _Draft:
        """A slot that cannot go wrong stays plain, unless its example helps another slot."""
        for slot in list(draft.tried):
            tried = {other: values for other, values in draft.tried.items() if other != slot}
            plainer = _Draft(self._with_example(draft.template, slot, ""), draft.values, tried)
            trials = ({**draft.values, other: value} for other, values in draft.tried.items() for value in values)
            if all(self._right(plainer, values) == self._right(draft, values) for values in trials):
                draft = plainer
        return draft

    def _right(self, draft: _Draft, values: Values) -> str | None:
        mishap = self._mishap(draft, values)
        return mishap.right if mishap else None

    def _mishaps(self, draft: _Draft, slot: str) -> Iterator[Mishap]:
        values = (value for value in draft.tried[slot] if value != draft.values[slot])
        return filter(None, (self._mishap(draft, {**draft.values, slot: value}) for value in values))

    def _mishap(self, draft: _Draft, values: Values) -> Mishap | None:
        """A fill that popel warns of proves nothing, and a draft without any example is the written text again."""
        if draft.template.text == self._original.text:
            return None
        with suppress(MessageError):
            wrong, right = self._written.say(values, None), draft.template.realise(values, None)
            is_sure = set(right.warnings) <= set(draft.template.version(values, None).warnings)
            if is_sure and _other_words(wrong, right.text):
                return Mishap(values, wrong, right.text)
        return None


def _is_plain(template: ReadTemplate, slot: str) -> bool:
    """`{slot!text}` is not plain: its author has said that it changes nothing."""
    return not any(one.has_example or one.kind for one in template.stretches if one.slot == slot)


def _stretch_of(template: ReadTemplate, slot: str) -> Stretch:
    return next(stretch for stretch in template.stretches if stretch.slot == slot)


def _misfit(template: ReadTemplate, slot: str) -> tuple[int, bool]:
    """How badly an example fits: the unreadable sentences, and whether it makes the slot's phrase an unusual one.

    Lieber Anna is right only as a dative. A plural is usual after a bare adjective, as in neue Lampen, and in a
    subject with an article, where the verb tells the number.
    """
    stretch = _stretch_of(template, slot)
    site, unread = template.site_of(stretch), sum(one.code == "unreadable" for one in template.warnings)
    if not isinstance(site, NounSite) or site.kind_of(stretch) == "number":
        return unread, False
    is_a_subject = site.case == NOMINATIVE and site.phrase.determiner is not None
    is_oblique = site.case in (DATIVE, GENITIVE) and site.phrase.preposition is None
    if site.phrase.attributes and site.phrase.determiner is None and site.kind_of(stretch) == "noun":
        return unread, is_oblique or site.indices != ("plural",)
    return unread, is_oblique or (site.indices == ("plural",) and not is_a_subject)


def _other_words(wrong: str, right: str) -> list[str]:
    """The changed words. A capital or grouped thousands are no fault of a plain slot, but 21.5 for 21,5 is one."""

    def telling(text: str) -> str:
        return "".join(_TELLING.findall(text.casefold()))

    changes = (change for change in changes_between(wrong, right) if telling(change.text) != telling(change.plain))
    return [word for change in changes for word in (change.text or change.plain).split()]
