"""One version of a template: with or without each optional part, and with du, with Sie or as it is written."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from datetime import date, time, timedelta
from decimal import Decimal
from functools import cached_property, partial

import attrs

from popel.base.errors import quoted
from popel.listener.agreement import INDICES
from popel.templates.address import AddressChange
from popel.templates.agreement import Agreement
from popel.templates.companions import companions_of
from popel.templates.context import Context
from popel.templates.doubts import TemplateWarning
from popel.templates.finding import sites_of
from popel.templates.persons import SEXES
from popel.templates.pronouns import Pronouns
from popel.templates.resources import MOST_OUTCOMES, Resources
from popel.templates.sites import Site, SiteOutcome, SiteProposal, Values
from popel.texts.frame import Edits, Frame, cell_of
from popel.texts.markup import Stretch

Escape = Callable[[str], str]
_LONGEST_KEY = 200


@attrs.frozen
class ValueClass:
    """All of a value that other words may agree with. `SiteProposal` explains the first three."""

    index: str
    gender: str
    sex: str
    pronoun: str = ""
    """The value itself, if it is a pronoun such as du."""


class SitedFrame:
    """The sites of a frame and what agrees with them, which is the same for du and for Sie."""

    def __init__(self, resources: Resources, stretches: list[Stretch]) -> None:
        self.frame = Frame(stretches, resources.words.dots)
        self.context = Context(resources, self.frame)
        self.sites = sites_of(self.context)
        self.companions = {site: companions_of(self.context, site) for site in self.sites}
        nouns = {one.head: site for site, own in self.companions.items() for one in own}
        self.pronouns = Pronouns(self.context, self.sites, nouns)
        self._agreements = {
            site: Agreement(self.context, site.head, site.tokens, site.case, site.indices)
            for site in self.sites
            if site.head is not None
        }
        self._by_class: dict[tuple[Site, ValueClass, tuple[str, ...]], tuple[Edits, bool]] = {}

    def agreeing(self, site: Site, own: ValueClass, cells: list[str]) -> tuple[Edits, bool]:
        """The edits outside a site for a value of this class, and whether the guard has accepted all that were due.

        `cells` are those of the frame after any change between du and Sie.
        """
        standing = {one.article_cell: cells[one.article_cell] for one in self.companions[site]}
        key = site, own, tuple(standing.values())
        if key not in self._by_class:
            edits = self._proposed(site, own, cells)
            passes = partial(self._passes, standing, own.pronoun, any(one.is_a_person for one in self.companions[site]))
            if not (is_whole := passes(edits)):
                edits = {cell: text for cell, text in edits.items() if text and passes({cell: text})}
            self._by_class[key] = edits, is_whole
        return self._by_class[key]

    def _proposed(self, site: Site, own: ValueClass, cells: list[str]) -> Edits:
        edits = self._agreements[site].edits(own.index) if site in self._agreements else {}
        for companion in self.companions[site] if own.index in INDICES else ():
            edits |= companion.edits(own.index == "plural", own.sex, cells[companion.article_cell])
        for follower in self.pronouns.followers.get(site, ()):
            edits |= follower.edits(own.gender if follower.is_a_part else own.index) or {}
        outside = {cell: text for cell, text in edits.items() if not self.context.slot_in(cell)}
        return self.respelt(outside)

    def respelt(self, edits: Edits, values: Sequence[str] = ()) -> Edits:
        """The edits in the spelling of the region, but for the words that the author or a value spells otherwise."""
        orthography = self.context.resources.numbers.orthography
        if not orthography:
            return edits
        respelt = {}
        for cell, text in edits.items():
            models = [*values] if values and self.context.slot_in(cell) else [*values, self.frame.cells[cell]]
            respelt[cell] = orthography.respelt_like(text, models)
        return respelt

    def _passes(self, standing: Edits, pronoun: str, are_people: bool, edits: Edits) -> bool:
        frame, guard = self.frame, self.context.resources.guard
        sentences = {frame.sentence_of(min(cell // 2, len(frame.tokens) - 1)) for cell in edits}
        return all(
            guard.allows_agreement(
                frame.edited(one, standing), frame.edited(one, standing | edits), pronoun, are_people
            )
            for one in sentences
        )

    def first_cell_of(self, site: Site) -> int:
        """The first cell that a value for this site may change."""
        classes = (
            ValueClass(index, index.replace("plural", "neuter"), index if index in SEXES else "") for index in INDICES
        )
        cells = (cell for own in classes for cell in self._proposed(site, own, self.frame.cells))
        starts = [site.tokens.start, *(self.frame.slots[stretch].start for stretch in site.stretches)]
        return min([cell_of(min(starts)), *(cell | 1 for cell in cells)])

    def is_followed(self, site: Site) -> bool:
        """Whether a pronoun or a noun for a person depends on the gender of this site's value."""
        return site in self.pronouns.followers or any(one.is_a_person for one in self.companions[site])

    @cached_property
    def doubts(self) -> list[TemplateWarning]:
        """Those that bear on a fill."""
        return [*(warning for site in self.sites for warning in site.warnings), *self.pronouns.warnings]

    def unread(self) -> Iterator[TemplateWarning]:
        """One for each sentence that the listener cannot read as a whole."""
        for reader in self.context.readers.values():
            if (refusal := reader.refusal) is not None:
                yield TemplateWarning("unreadable", refusal.cause, refusal.place)


class Version:
    """It makes the text for some values. Threads may share it: at worst two of them work out the same outcome."""

    def __init__(self, layout: SitedFrame, polite: bool | None) -> None:
        self.layout, self._frame, self._resources = layout, layout.frame, layout.context.resources
        self._sites, self._outcomes = layout.sites, self._resources.outcomes
        self.address = None if polite is None else AddressChange(layout.context, layout.pronouns, polite)
        edits = layout.respelt(self.address.edits) if self.address else {}
        self._cells = [edits.get(cell, text) for cell, text in enumerate(self._frame.cells)]
        self.warnings = [*layout.doubts, *(self.address.warnings if self.address else ())]

    def filled(self, values: Values, escape: Escape | None = None) -> tuple[list[str], list[SiteOutcome]]:
        """The cells of the frame with these values, and the outcome of each site. Raises `MessageError`."""
        cells, outcomes = self._cells.copy(), []
        for site in self._sites:
            article = cells[site.article_cell] if site.article_cell else ""
            key = (
                site,
                article,
                _key_of(values.get(site.gender_slot) or ""),
                *[_key_of(values[slot]) for slot in site.slots],
            )
            if (outcome := self._outcomes.get(key)) is None:
                outcome = self._outcome(site, values, article)
                self._keep(key, outcome)
            for cell, text in outcome.edits:
                cells[cell] = text
            outcomes.append(outcome)
        if escape:
            for cell in (cell for outcome in outcomes for cell in outcome.value_cells if cells[cell]):
                cells[cell] = escape(cells[cell])
        return cells, outcomes

    def substituted(self, values: Values) -> list[str]:
        """The cells of the frame after plain substitution. Raises `MessageError`."""
        edits = {cell: text for site in self._sites for cell, text in site.plain(values).items()}
        return [edits.get(cell, text) for cell, text in enumerate(self._cells)]

    def restated(self, site: Site, examples: Values) -> list[str]:
        """The cells with one site's examples said like any other values. They change where an example does not fit."""
        article = self._cells[site.article_cell] if site.article_cell else ""
        edits = dict(self._outcome(site, examples, article, trusts_the_example=False).edits)
        return [edits.get(cell, text) for cell, text in enumerate(self._cells)]

    def _keep(self, key: tuple[Hashable, ...], outcome: SiteOutcome) -> None:
        if None not in key:
            if len(self._outcomes) >= MOST_OUTCOMES:
                self._outcomes.clear()
            self._outcomes[key] = outcome

    def _outcome(self, site: Site, values: Values, article: str, trusts_the_example: bool = True) -> SiteOutcome:
        """The first proposal that the guard accepts, or else the bare values."""
        frame, plain = self._frame, site.plain(values)
        texts, sentence = site.texts(site.stretches[0], values), frame.sentence_of(site.slot_tokens.start)
        standing = {site.article_cell: article} if site.article_cell else {}
        written = frame.edited(sentence, standing | plain)
        is_the_example = all(site.texts(stretch, values) == [stretch.text] for stretch in site.stretches)
        is_the_example = is_the_example and len(site.slots) == len(site.stretches) and not values.get(site.gender_slot)
        stays = is_the_example and trusts_the_example
        for proposal in [site.unchanged()] if stays else site.proposals(values, article):
            if not self._keeps_to_its_own(site, proposal.edits, sentence):
                continue
            if self._resources.numbers.orthography:
                proposal = attrs.evolve(proposal, edits=self.layout.respelt(proposal.edits, [*plain.values()]))
            proposed = frame.edited(sentence, standing | proposal.edits)
            example, guard = site.stretches[0].text, self._resources.guard
            if proposed == written or guard.allows(written, proposed, example, texts, site.follows_a_name):
                return self._with_agreement(site, proposal, texts)
        value = quoted(self._resources.joined(texts))
        cause = f"popel cannot make {value} fit the words around it, so they stay as they are"
        return self._with_agreement(site, SiteProposal(plain, warnings=(site.warning("left-as-it-is", cause),)), texts)

    def _keeps_to_its_own(self, site: Site, edits: Edits, sentence: range) -> bool:
        """The guard sees one sentence, with the examples in the other slots. No edit may go where it does not look."""
        slots = (self.layout.context.slot_in(cell) for cell in edits)
        is_inside = all(2 * sentence.start <= cell <= 2 * sentence.stop for cell in edits)
        return is_inside and all(slot is None or slot in site.stretches for slot in slots)

    def _with_agreement(self, site: Site, proposal: SiteProposal, texts: list[str]) -> SiteOutcome:
        warnings = proposal.warnings
        own = ValueClass(proposal.index, proposal.gender, proposal.sex, "" if proposal.index in INDICES else texts[0])
        edits, is_whole = self.layout.agreeing(site, own, self._cells) if own.index else ({}, True)
        if not is_whole:
            cause = f"popel cannot make all of the text agree with {quoted(texts[0])}"
            warnings += (site.warning("left-as-it-is", cause),)
        elif proposal.unit is not None and not proposal.index and proposal.edits and self.layout.is_followed(site):
            warnings += (site.unknown_gender(texts[0]),)
        cells = (*site.value_cells(), *proposal.more_value_cells)
        return SiteOutcome((*(edits | proposal.edits).items(),), cells, warnings, proposal)


def _key_of(value: object) -> Hashable | None:
    """A key that tells 1 from True, and 1.5 from 1.50. None for a value that is too large to keep."""
    if type(value) is str:
        return value if len(value) <= _LONGEST_KEY else None
    if type(value) is int:
        return value
    if isinstance(value, float | Decimal | date | time | timedelta):
        return type(value), str(value)
    if (
        isinstance(value, list | tuple)
        and len(value) <= 8
        and not any(isinstance(item, list | tuple) for item in value)
    ):
        keys = tuple(map(_key_of, value))
        return None if None in keys else (list, *keys)
    return None
