"""Decides which slot a pronoun stands for, and which Sie is the polite one. In doubt a word stays as it is written."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from popel.base.errors import quoted
from popel.listener.agreement import ANY, INDICES, MASKS
from popel.templates.cases import GENITIVE, NOMINATIVE, case_of
from popel.templates.clauses import RoughClause, agreement_of
from popel.templates.context import Context
from popel.templates.doubts import TemplateWarning
from popel.templates.editing import value_of
from popel.templates.finding import agreement_of_a_name, name_kind_of
from popel.templates.followers import ELIDED, PERSONAL, POSSESSIVE, Follower, follower_at
from popel.templates.markup import KEEP, POLITE
from popel.templates.nouns import NounSite
from popel.templates.phrases import NounPhrase, phrase_around
from popel.templates.sites import Site

_SENTENCES_BACK = 3


class Antecedent(NamedTuple):
    """A noun that a later pronoun may mean."""

    phrase: NounPhrase
    indices: tuple[str, ...]
    site: Site | None


class Pronouns:
    def __init__(self, context: Context, sites: Sequence[Site]) -> None:
        self._context, self._frame = context, context.frame
        self._sites = {site.head: site for site in sites if isinstance(site, NounSite) and site.head is not None}
        self.followers: dict[Site, list[Follower]] = {}
        self.warnings: list[TemplateWarning] = []
        for follower in self._candidates() if self._sites else ():
            if (site := self._site_of(follower)) is not None:
                self.followers.setdefault(site, []).append(follower)

    def _candidates(self) -> Iterator[Follower]:
        context, first = self._context, min(self._sites)
        for token, own in enumerate(self._frame.tokens):
            if own.stretch.kind in (KEEP, POLITE):
                continue
            if ((token > first or own.stretch.follows) and (follower := follower_at(context, token))) or (follower := self._elided(token, first)) is not None:
                yield follower

    def _elided(self, token: int, first: int) -> Follower | None:
        """A phrase that has left out its noun, at its first word: ein neues, einer deiner Timer."""
        context = self._context
        if context.slot_at(token) or self._frame.sentence_of(token).stop <= first:
            return None
        if not any("elide" in one.attributes or one.category == "det" for one in context.analyses(token)):
            return None
        if context.is_noun(self._frame.after(token)):
            return None
        island = context.island(token)
        unit = island.units.units.get(island.unit_at(token)) if island else None
        is_elided = unit is not None and unit.concept == "thing" and value_of(unit, "elide")
        return Follower(context, token, ELIDED) if is_elided else None

    def _site_of(self, follower: Follower) -> Site | None:
        if slot := self._frame.tokens[follower.token].stretch.follows:
            return next((site for site in self._sites.values() if slot in site.slots), None)
        if follower.kind == ELIDED and (whole := self._whole_of(follower)) is not None:
            follower.is_a_part = True
            return self._sites.get(whole)
        if not any(head < follower.token for head in self._sites) or self._is_surely_polite(follower.token):
            return None
        fitting = self._fitting(follower)
        slots = [one.site for one in fitting if one.site is not None]
        if not slots or self._stands_for_nothing(follower):
            return None
        has_a_rival = follower.kind == POSSESSIVE or (follower.kind == PERSONAL and follower.case == NOMINATIVE)
        has_a_rival = has_a_rival and not self._is_the_subject(fitting[0]) and any(map(self._is_the_subject, fitting))
        if fitting[0].site is not None and not has_a_rival and not self.is_polite(follower.token):
            return fitting[0].site
        word = self._frame.word(follower.token)
        cause = (
            f"{quoted(word)} stays as it is, though it may stand for the slot {quoted(slots[0].slots[0])}; "
            f"write {{{slots[0].slots[0]}!pronoun:{word}}} if it does, and {{!keep:{word}}} if not"
        )
        self.warnings.append(TemplateWarning("unsure-pronoun", cause, self._frame.place(follower.token)))
        return None

    def _whole_of(self, follower: Follower) -> int | None:
        """The noun after einer, eine or eines."""
        island = self._context.island(follower.token)
        assert island is not None
        unit = island.units.units[island.unit_at(follower.token)]
        whole = value_of(unit, "poss") or value_of(unit, "poss.von")
        heads = island.tokens.get((whole.id, "head")) if whole and not value_of(unit, "number") else None
        site = self._sites.get(heads[0]) if heads else None
        return site.head if site is not None and site.tokens.start == self._frame.after(follower.token) else None

    def _fitting(self, follower: Follower) -> list[Antecedent]:
        """The nouns that agree with it in the nearest sentence that has any, the nearest first."""
        sentences = [tokens for tokens in self._frame.sentences if tokens.start <= follower.token]
        for tokens in reversed(sentences[-_SENTENCES_BACK:]):
            nouns = (self._antecedent(token) for token in reversed(tokens) if token < follower.token)
            found = [one for one in nouns if one and set(one.indices) & set(follower.indices)]
            found = [one for one in found if follower.kind != PERSONAL or not self._share_a_clause(one, follower)]
            if found:
                return [one for one in found if not self._is_a_circumstance(one)] or found
        return []

    def _antecedent(self, token: int) -> Antecedent | None:
        context, site = self._context, self._sites.get(token)
        if isinstance(site, NounSite):
            return Antecedent(site.phrase, site.indices, site)
        if context.slot_at(token) or not context.is_noun(token):
            return None
        word = self._frame.word(token)
        kind = name_kind_of(context, word)
        phrase = phrase_around(
            context, token, agreement_of_a_name(context, word, kind) if kind else agreement_of(context, token)
        )
        if phrase.start == token and context.is_noun(self._frame.before(token)):
            return None  # It is the name of the noun before it.
        return Antecedent(phrase, tuple(index for index in INDICES if phrase.agreement & MASKS[index]), None)

    def _share_a_clause(self, noun: Antecedent, follower: Follower) -> bool:
        """In Anna ruft sie an, sie is not Anna."""
        between = range(noun.phrase.head, follower.token)
        is_parted = any(self._context.analyses(token, "conjunction") for token in between)
        return not is_parted and noun.phrase.head in RoughClause(self._context, follower.token).tokens

    def _is_a_circumstance(self, noun: Antecedent) -> bool:
        """Whether it only says where, when or how much, or hangs on the noun before it. A pronoun hardly means those."""
        context, phrase, places = self._context, noun.phrase, self._context.resources.places
        word = self._frame.word(phrase.head)
        if any(one.traits & {"time", "amount"} for one in context.analyses(phrase.head)) and (
            phrase.count is not None or phrase.marker or places.is_time(word)
        ):
            return True
        is_unknown = agreement_of(context, phrase.head) == ANY and phrase.determiner is None and noun.site is None
        before = self._frame.plain[: self._frame.tokens[phrase.head].start]
        if is_unknown or before.rfind("(") > before.rfind(")"):
            return True
        is_a_goal = (
            phrase.marker in context.lists["prepositions-of location"] and not phrase.agreement & MASKS["dative"]
        )
        if phrase.marker and (places.is_place(word) or (phrase.determiner is None and phrase.count is None)):
            return True
        is_attached = context.is_noun(self._frame.before(phrase.start)) and not is_a_goal
        return is_attached and (bool(phrase.marker) or case_of(context, phrase).case == GENITIVE)

    def _is_the_subject(self, noun: Antecedent) -> bool:
        return (noun.site.case if noun.site else case_of(self._context, noun.phrase).case) == NOMINATIVE

    def _stands_for_nothing(self, follower: Follower) -> bool:
        """As es in es regnet, es ist kalt, es sind drei da, and es freut mich, dass …"""
        context, token = self._context, follower.token
        if follower.kind == ELIDED:
            return self._frame.word(token).lower() in context.lists["dummy-pronouns"]
        if not any("es" in one.traits for one in context.analyses(token, "np")):
            return False
        island, clause = context.island(token), RoughClause(context, token)
        if island is not None and not island.unit_at(token):
            return True
        lemmas = {form.lemma for own in clause.tokens for one in context.analyses(own) for form in one.verbs}
        following = self._frame.after(self._frame.after(clause.tokens[-1]))
        is_announcing = following is not None and (
            self._frame.word(following) in context.lists["announced-by-es"]
            or (any(
                self._frame.word(one) == "zu" or context.analyses(one, "zu-verb")
                for one in RoughClause(context, following).tokens[-2:]
            )
            and self._frame.word(following) != "um")
        )
        if is_announcing or lemmas & {*context.lists["dummy-es-object"]}:
            return True
        has_another = any(one.head != token and one.agreement & MASKS[NOMINATIVE] for one in clause.nominals())
        is_impersonal = lemmas & {*context.lists["dummy-es"]} or any(
            context.is_among(own, "dummy-es-with") for own in clause.tokens
        )
        return follower.case == NOMINATIVE and bool(
            is_impersonal or (has_another and (clause.has_no_object or island is None))
        )

    def _is_surely_polite(self, token: int) -> bool:
        """A capital inside a sentence shows it, and an opening Ihr or Ihnen is taken so."""
        word = self._frame.word(token)
        is_one = any(
            _is_polite(one.attributes) or (one.owner and _is_polite(one.owner.attributes))
            for one in self._context.analyses(token)
        )
        is_open = word == self._context.resources.likeness.polite_pronoun and self._frame.may_open(token)
        return self._frame.tokens[token].stretch.kind == POLITE or (is_one and not is_open)

    def is_polite(self, token: int) -> bool:
        """Whether a word such as Sie, Ihnen or Ihre addresses the listener."""
        context, stretch = self._context, self._frame.tokens[token].stretch
        if stretch.follows or stretch.slot:
            return False
        if self._is_surely_polite(token):
            return True
        follower = follower_at(context, token)
        if follower is None or self._frame.word(token) != context.resources.likeness.polite_pronoun or self._says_du:
            return False
        if "plural" not in follower.indices or stretch.kind == KEEP:
            return False
        clause = RoughClause(context, token)
        needs_a_person = clause.has_verb("personal-verbs") and not clause.has_no_object
        return self._says_sie or needs_a_person or not self._fitting(follower)

    @cached_property
    def _says_du(self) -> bool:
        found = (one for token in range(len(self._frame.tokens)) for one in self._context.analyses(token, "np", "det"))
        return any(is_familiar(one.owner or one) for one in found)

    @cached_property
    def _says_sie(self) -> bool:
        """Whether the text addresses someone with Sie beyond doubt. One that opens the text can mean nothing else."""
        first = next((token for token in range(len(self._frame.tokens)) if self._frame.is_word(token)), None)
        opens = self._frame.word(first) == self._context.resources.likeness.polite_pronoun
        return opens or any(map(self._is_surely_polite, range(len(self._frame.tokens))))


def _is_polite(attributes: object) -> bool:
    return "polite" in attributes  # type: ignore[operator]


def is_familiar(word: object) -> bool:
    """Whether an analysis is du or one of its forms."""
    return word.concept == "you" and not word.attributes  # type: ignore[attr-defined]
