"""Decides which slot a pronoun stands for, and which Sie is the polite one. In doubt a word stays as it is written."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

from popel.base.errors import quoted
from popel.listener.analyses import Analysis
from popel.templates.antecedents import Antecedent, Antecedents, stands_for_nothing
from popel.templates.context import Context
from popel.templates.doubts import TemplateWarning
from popel.templates.followers import ELIDED, PERSONAL, POSSESSIVE, Follower, elided_at, follower_at
from popel.templates.nouns import NounSite
from popel.templates.sites import Site
from popel.texts.cases import NOMINATIVE
from popel.texts.clauses import RoughClause
from popel.texts.editing import value_of
from popel.texts.markup import KEEP, POLITE


def address_of(word: Analysis) -> str:
    """`you`, `you-plural` or `polite` for a pronoun or possessive that addresses the listener, else an empty text."""
    own = word.owner or word
    if own.concept != "you":
        return ""
    return "polite" if "polite" in own.attributes else "you-plural" if "number" in own.attributes else "you"


class Pronouns:
    """Those of one frame. `followers` has the ones that follow each site, and `warnings` the doubtful ones."""

    def __init__(self, context: Context, sites: Sequence[Site], companions: Mapping[int, Site]) -> None:
        """`companions` are the author's nouns that mean the same as a site, by their tokens."""
        self._context, self._frame, self._sie = context, context.frame, context.resources.likeness.polite_pronoun
        self._sites = {site.head: site for site in sites if isinstance(site, NounSite) and site.head is not None}
        same = {token: site for token, site in companions.items() if isinstance(site, NounSite)}
        self._antecedents = Antecedents(context, self._sites | same)
        self.followers: dict[Site, list[Follower]] = {}
        self.warnings: list[TemplateWarning] = []
        for follower in self._candidates() if self._sites else ():
            if (site := self._site_of(follower)) is not None:
                self.followers.setdefault(site, []).append(follower)

    def _candidates(self) -> Iterator[Follower]:
        """Those from the sentence of the first slot on, and any that the author has tied to a slot."""
        first = self._frame.sentence_of(min(self._sites)).start
        for token, own in enumerate(self._frame.tokens):
            if own.stretch.kind not in (KEEP, POLITE) and (token >= first or own.stretch.follows):
                yield from filter(None, [follower_at(self._context, token) or elided_at(self._context, token)])

    def _site_of(self, follower: Follower) -> Site | None:
        token = follower.token
        if slot := self._frame.tokens[token].stretch.follows:
            return next((site for site in self._sites.values() if slot in site.slots), None)
        if follower.kind == ELIDED and (whole := self._picked_from(follower)) is not None:
            follower.is_a_part = True
            return whole
        if token < min(self._sites) or self._is_surely_polite(token):
            return None
        fitting = self._antecedents.of(follower)
        slots = [one.site.slots[0] for one in fitting if one.site is not None]
        if not slots or stands_for_nothing(self._context, follower):
            return None
        if fitting[0].site is not None and not (self._has_a_rival(follower, fitting) or self.is_polite(token)):
            return fitting[0].site
        if all(one.site is None or one.site.kind_of(one.site.stretches[0]) == "text" for one in fitting):
            return None  # Only a list would change the noun before a label, which is too rare for a warning.
        word, other = self._frame.word(token), POLITE if self.is_polite(token) else KEEP
        named = " or ".join(map(quoted, dict.fromkeys(slots)))
        cause = (
            f"{quoted(word)} stays as it is, though it may stand for the slot {named}; "
            f"write {{{slots[0]}!pronoun:{word}}} if it does, and {{!{other}:{word}}} if not"
        )
        self.warnings.append(TemplateWarning("unsure-pronoun", cause, self._frame.place(token)))
        return None

    def _has_a_rival(self, follower: Follower, fitting: list[Antecedent]) -> bool:
        """A subject or a possessive may as well mean an earlier subject: Die Kundin sucht die Karte. Sie wartet."""
        is_subject = self._antecedents.is_the_subject
        prefers_a_subject = follower.kind == POSSESSIVE or (follower.kind == PERSONAL and follower.case == NOMINATIVE)
        return prefers_a_subject and not is_subject(fitting[0]) and any(map(is_subject, fitting))

    def _picked_from(self, follower: Follower) -> Site | None:
        """The site that comes right after einer in einer deiner Timer."""
        unit, following = self._context.unit(follower.token), self._frame.after(follower.token)
        if unit is None or value_of(unit, "number") or not (value_of(unit, "poss") or value_of(unit, "poss.von")):
            return None
        return next((site for site in self._sites.values() if site.tokens.start == following), None)

    def _is_surely_polite(self, token: int) -> bool:
        """A capital inside a sentence shows it, and an opening Ihr or Ihnen is taken so."""
        if self._frame.tokens[token].stretch.kind == POLITE:
            return True
        is_an_opening_sie = self._frame.word(token) == self._sie and self._frame.may_open(token)
        return "polite" in map(address_of, self._context.analyses(token)) and not is_an_opening_sie

    def is_polite(self, token: int) -> bool:
        """Whether a word such as Sie, Ihnen or Ihre addresses the listener."""
        stretch = self._frame.tokens[token].stretch
        if stretch.follows or stretch.slot:
            return False
        if self._is_surely_polite(token):
            return True
        if self._frame.word(token) != self._sie or stretch.kind == KEEP or self._says_du:
            return False
        follower, clause = Follower(self._context, token, PERSONAL), RoughClause(self._context, token)
        needs_a_person = clause.has_verb("personal-verbs") and not clause.has_no_object
        has_a_plural_verb = "plural" in follower.indices
        return has_a_plural_verb and (self._says_sie or needs_a_person or not self._antecedents.of(follower))

    @cached_property
    def _says_du(self) -> bool:
        tokens = range(len(self._frame.tokens))
        return any(address_of(one) == "you" for token in tokens for one in self._context.analyses(token, "np", "det"))

    @cached_property
    def _says_sie(self) -> bool:
        """Whether the text addresses someone with Sie beyond doubt. One that opens the text can mean nothing else."""
        words = [token for token in range(len(self._frame.tokens)) if self._frame.is_word(token)]
        return self._frame.word(words[0]) == self._sie or any(map(self._is_surely_polite, words))
