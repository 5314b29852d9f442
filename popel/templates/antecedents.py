"""The nouns that a pronoun may stand for, and the pronouns that stand for none."""

from collections.abc import Mapping
from typing import NamedTuple

from popel.listener.agreement import ANY, INDICES, MASKS
from popel.templates.context import Context
from popel.templates.followers import ELIDED, PERSONAL, Follower
from popel.templates.names import agreement_of_a_name, name_kind_of
from popel.templates.nouns import NounSite
from popel.texts.cases import DATIVE, GENITIVE, NOMINATIVE, case_of
from popel.texts.clauses import RoughClause, agreement_of
from popel.texts.phrases import NounPhrase, phrase_around

_SENTENCES_BACK = 3


class Antecedent(NamedTuple):
    """A noun that a later pronoun may mean. It has a site if it is a slot, or is counted by one."""

    phrase: NounPhrase
    indices: tuple[str, ...]
    site: NounSite | None


class Antecedents:
    def __init__(self, context: Context, sites: Mapping[int, NounSite]) -> None:
        """`sites` are given by the tokens of their nouns."""
        self._context, self._frame, self._sites = context, context.frame, sites

    def of(self, follower: Follower) -> list[Antecedent]:
        """The nouns that agree with it in the nearest sentence that has any, the nearest first."""
        sentences = [tokens for tokens in self._frame.sentences if tokens.start <= follower.token]
        for tokens in reversed(sentences[-_SENTENCES_BACK:]):
            nouns = (self._noun_at(token) for token in reversed(tokens) if token < follower.token)
            found = [one for one in nouns if one and set(one.indices) & set(follower.indices)]
            found = [one for one in found if follower.kind != PERSONAL or not self._share_a_clause(one, follower)]
            if found:
                return [one for one in found if not self._is_a_circumstance(one)] or found
        return []

    def is_the_subject(self, noun: Antecedent) -> bool:
        return (noun.site.case if noun.site else case_of(self._context, noun.phrase).case) == NOMINATIVE

    def _noun_at(self, token: int) -> Antecedent | None:
        context, word = self._context, self._frame.word(token)
        if (site := self._sites.get(token)) is not None:
            return Antecedent(site.phrase, site.indices, site)
        if context.slot_at(token) or not context.is_noun(token):
            return None
        kind = name_kind_of(context, word)
        agreement = agreement_of_a_name(context, word, kind) if kind else agreement_of(context, token)
        phrase = phrase_around(context, token, agreement)
        if phrase.start == token and context.is_noun(self._frame.before(token)):
            return None  # It is the name of the noun before it.
        return Antecedent(phrase, tuple(index for index in INDICES if phrase.agreement & MASKS[index]), None)

    def _share_a_clause(self, noun: Antecedent, follower: Follower) -> bool:
        """In Anna ruft sie an, sie is not Anna."""
        between = range(noun.phrase.head, follower.token)
        is_parted = any(self._context.analyses(token, "conjunction") for token in between)
        return not is_parted and noun.phrase.head in RoughClause(self._context, follower.token).tokens

    def _is_a_circumstance(self, noun: Antecedent) -> bool:
        """Whether a pronoun hardly means it: it says where, when or how much, or only belongs to another noun."""
        context, phrase, places = self._context, noun.phrase, self._context.resources.places
        word, is_bare = self._frame.word(phrase.head), phrase.determiner is None and phrase.count is None
        is_a_measure = any(one.traits & {"time", "amount"} for one in context.analyses(phrase.head))
        if is_a_measure and (phrase.count is not None or phrase.marker or places.is_time(word)):
            return True
        is_a_name = noun.site.kind == "name" if noun.site else bool(name_kind_of(context, word))
        if phrase.marker and ((is_bare and not is_a_name) or places.is_place(word)):
            return True
        before = self._frame.plain[: self._frame.tokens[phrase.head].start]
        is_in_brackets = before.rfind("(") > before.rfind(")")
        is_unknown = is_bare and noun.site is None and agreement_of(context, phrase.head) == ANY
        return is_in_brackets or is_unknown or self._hangs_on_a_noun(phrase)

    def _hangs_on_a_noun(self, phrase: NounPhrase) -> bool:
        """As in die Lampe am Schrank and der Akku der Lampe, but not in leg die Lampe in die Tasche."""
        context = self._context
        if not context.is_noun(self._frame.before(phrase.start)):
            return False
        if phrase.marker:
            may_be_a_goal = phrase.marker in context.lists["prepositions-of location"]
            return not may_be_a_goal or bool(phrase.agreement & MASKS[DATIVE])
        return case_of(context, phrase).case == GENITIVE


def stands_for_nothing(context: Context, follower: Follower) -> bool:
    """As es in es regnet, es ist kalt, es sind drei da, and es freut mich, dass …"""
    token = follower.token
    if follower.kind == ELIDED:
        return context.is_among(token, "dummy-pronouns")
    if not any("es" in one.traits for one in context.analyses(token, "np")):
        return False
    island, clause = context.island(token), RoughClause(context, token)
    verbs = {form.lemma for own in clause.tokens for one in context.analyses(own) for form in one.verbs}
    is_only_a_placeholder = island is not None and not island.unit_at(token)
    if is_only_a_placeholder or _announces_a_clause(context, clause) or verbs & {*context.lists["dummy-es-object"]}:
        return True
    if follower.case != NOMINATIVE:
        return False
    if verbs & {*context.lists["dummy-es"]} or any(context.is_among(own, "dummy-es-with") for own in clause.tokens):
        return True
    has_a_subject = any(one.head != token and one.agreement & MASKS[NOMINATIVE] for one in clause.nominals())
    return has_a_subject and (clause.has_no_object or island is None)


def _announces_a_clause(context: Context, clause: RoughClause) -> bool:
    """Whether a clause with dass, ob or zu follows. One with um zu has another purpose."""
    first = context.frame.after(context.frame.after(clause.tokens[-1]))
    if first is None or not context.frame.is_word(first) or context.analyses(first, "linker"):
        return False
    return context.is_among(first, "announced-by-es") or RoughClause(context, first).is_an_infinitive
