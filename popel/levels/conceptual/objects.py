"""The active object of the conceptual level. There is one for each mention of a unit."""

from popel.base.errors import MessageError
from popel.levels.conceptual.fillers import AddedFiller, BadFiller, Fillers
from popel.levels.conceptual.mapping import Mapped, Setting
from popel.levels.letters import (
    CONCEPTUAL,
    SEMANTIC,
    Cast,
    Citation,
    Description,
    Fault,
    Letter,
    LevelObject,
    Missing,
    Withdraw,
)
from popel.notation.outline import Segment
from popel.rules.features import Refusal
from popel.runtime.objects import CALLER, Post

_AS_IT_IS = Cast("", as_noun=False, folded=False)


class ConceptualObject(LevelObject):
    """Maps its segment to the semantic level, again whenever that changes, and passes requests up to the caller."""

    __slots__ = ("asked", "cast", "changed", "faulty", "mapped", "missing", "segment", "setting")
    level = CONCEPTUAL

    def __init__(self, name: str, setting: Setting) -> None:
        self.name = name
        self.awake = False
        self.setting = setting
        self.segment: Segment | None = None
        self.cast = _AS_IT_IS
        self.mapped: Mapped | None = None
        self.missing: tuple[str, ...] = ()
        self.asked: tuple[str, ...] = ()
        self.changed = self.faulty = False

    def receive(self, letter: Letter) -> bool:
        if type(letter) is Segment:
            if self.cast.sender != letter.governor:
                self.cast = _AS_IT_IS
            self.segment, self.changed = letter, True
        elif type(letter) is Missing:
            self.missing = letter.roles
        elif type(letter) is Cast:
            if self.segment is not None and letter.sender == self.segment.governor:
                self.cast, self.changed = letter, True
        elif type(letter) is Withdraw:
            self.segment, self.cast, self.changed = None, _AS_IT_IS, True
        if self.awake:
            return False
        self.awake = True
        return True

    def act(self, post: Post) -> None:
        self.awake = False
        if self.changed:
            self.changed = False
            self._map(post)
        if self.missing or self.asked:
            self._ask(post)

    def _ask(self, post: Post) -> None:
        """Tell the caller which roles are missing, by the names that they have in the message."""
        renamed = self.mapped.fillers.asked_as if self.mapped and self.mapped.fillers else {}
        roles = tuple(renamed.get(role, role) for role in self.missing)
        if roles != self.asked:
            self.asked = roles
            post(CALLER, "", Missing(self.name, roles))

    def _map(self, post: Post) -> None:
        """Map the segment anew, and tell the fillers and the semantic level what has changed."""
        old, new = self.mapped, None
        if self.segment is not None and not self.cast.folded:
            try:
                new = Mapped(self.name, self.segment, self.cast.as_noun, self.setting)
            except (MessageError, Refusal) as error:
                self._refuse(post, error)
                return
        if self.faulty:
            self.faulty = False
            post(CALLER, "", Fault(CONCEPTUAL, self.name, None))
        self.mapped = new
        before, now = old.fillers if old else None, new.fillers if new else None
        if before or (now and (now.nouns or now.folded or now.additions)):
            self._cast_fillers(post, before, now)
            self._update_additions(post, before.additions if before else (), now.additions if now else ())
        if new is None:
            if old is not None:
                post(SEMANTIC, self.name, Withdraw(self.name))
        elif old is None or new.draft != old.draft:
            post(SEMANTIC, self.name, new.draft)

    def _refuse(self, post: Post, error: MessageError | Refusal) -> None:
        self.faulty = True
        code = error.code if isinstance(error, MessageError) else "unsayable"
        filler = error.filler if isinstance(error, BadFiller) else None
        post(CALLER, "", Fault(CONCEPTUAL, self.name, error.cause, code, filler, rising=False))

    def _cast_fillers(self, post: Post, before: Fillers | None, now: Fillers | None) -> None:
        """Send a `Cast` to each filler that is now folded or a noun, or that was so before."""
        nouns, folded = (now.nouns, now.folded) if now else ((), ())
        earlier = (*before.nouns, *before.folded) if before else ()
        linked = {link.target for link in self.segment.links} if self.segment else ()
        for filler in dict.fromkeys((*nouns, *folded, *earlier)):
            if filler in linked:
                post(CONCEPTUAL, filler, Cast(self.name, filler in nouns, filler in folded))

    def _update_additions(self, post: Post, before: tuple[AddedFiller, ...], now: tuple[AddedFiller, ...]) -> None:
        """Create and withdraw the objects of added fillers, which the caller knows nothing of."""
        for added in before:
            if added not in now:
                post(CONCEPTUAL, added.name, Withdraw(added.name))
        for added in now:
            if added not in before:
                post(CONCEPTUAL, added.name, Segment(added.concept, {}, {}, (), (), self.name, stands_for=self.name))

    @property
    def withdrawn(self) -> bool:
        return self.segment is None

    def describe(self) -> Description:
        if self.segment is None or self.mapped is None:
            return Description(self.segment.concept if self.segment else "", (), (), {})
        draft, rule = self.mapped.draft, self.mapped.rule
        links = tuple(link.target for link in self.segment.links)
        citation = Citation(rule.line.text, rule.line) if rule else Citation(f"generic: {draft.lexis.label}")
        return Description(self.segment.concept, links, (citation,), dict(draft.features.pairs()), draft.lexis.guessed)
