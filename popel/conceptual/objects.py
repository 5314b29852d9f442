"""One object for each mention of a unit."""

from popel.conceptual.mapping import BadFiller, Mapping, Setting
from popel.errors import MessageError
from popel.features.structure import NO_FEATURES
from popel.message.outline import Segment
from popel.runtime.messages import (
    CALLER,
    CONCEPTUAL,
    SEMANTIC,
    ActiveObject,
    Cast,
    Description,
    Fault,
    Message,
    Missing,
    Post,
    Withdraw,
)

_AS_IT_IS = Cast("", as_noun=False, folded=False)


class ConceptualObject(ActiveObject):
    """Maps its segment to the semantic level, again whenever that changes, and passes requests up to the caller."""

    __slots__ = ("asked", "cast", "changed", "faulty", "mapping", "missing", "segment", "setting")

    def __init__(self, level: int, name: str, setting: Setting) -> None:
        self.level = level
        self.name = name
        self.scheduled = False
        self.setting = setting
        self.segment: Segment | None = None
        self.cast = _AS_IT_IS
        self.mapping: Mapping | None = None
        self.missing: tuple[str, ...] = ()
        self.asked: tuple[str, ...] = ()
        self.changed = self.faulty = False

    def receive(self, message: Message) -> bool:
        if type(message) is Segment:
            if self.cast.sender != message.governor:
                self.cast = _AS_IT_IS
            self.segment, self.changed = message, True
        elif type(message) is Missing:
            self.missing = message.roles
        elif type(message) is Cast:
            if self.segment is not None and message.sender == self.segment.governor:
                self.cast, self.changed = message, True
        elif type(message) is Withdraw:
            self.segment, self.cast, self.changed = None, _AS_IT_IS, True
        return True

    def act(self, post: Post) -> None:
        if self.changed:
            self.changed = False
            self._map(post)
        if self.missing or self.asked:
            renamed = (self.mapping and self.mapping.asked_as) or {}
            roles = tuple(renamed.get(role, role) for role in self.missing)
            if roles != self.asked:
                self.asked = roles
                post(CALLER, "", Missing(self.name, roles))

    def _map(self, post: Post) -> None:
        name, old, new = self.name, self.mapping, None
        if self.segment is not None and not self.cast.folded:
            try:
                new = Mapping(name, self.segment, self.cast.as_noun, self.setting)
            except MessageError as error:
                self.faulty = True
                filler = error.filler if isinstance(error, BadFiller) else None
                post(CALLER, "", Fault(CONCEPTUAL, name, error.cause, error.code, filler, rising=False))
                return
        if self.faulty:
            self.faulty = False
            post(CALLER, "", Fault(CONCEPTUAL, name, None))
        self.mapping = new
        if old is not None or (new is not None and (new.nouns or new.folded or new.additions)):
            self._direct_fillers(post, old, new)
        if new is None:
            if old is not None:
                post(SEMANTIC, name, Withdraw(name))
        elif old is None or new.plan != old.plan:
            post(SEMANTIC, name, new.plan)

    def _direct_fillers(self, post: Post, old: Mapping | None, new: Mapping | None) -> None:
        nouns, folded, additions = (new.nouns, new.folded, new.additions) if new else ((), (), ())
        before = (*old.nouns, *old.folded) if old else ()
        linked = {link.target for link in self.segment.links} if self.segment else ()
        for filler in dict.fromkeys((*nouns, *folded, *before)):
            if filler in linked:
                post(CONCEPTUAL, filler, Cast(self.name, filler in nouns, filler in folded))
        earlier = old.additions if old else ()
        for name, concept in earlier:
            if (name, concept) not in additions:
                post(CONCEPTUAL, name, Withdraw(name))
        for name, concept in additions:
            if (name, concept) not in earlier:
                post(CONCEPTUAL, name, Segment(concept, NO_FEATURES, {}, (), (), self.name, stands_for=self.name))

    @property
    def withdrawn(self) -> bool:
        return self.segment is None

    def describe(self) -> Description:
        if self.segment is None or self.mapping is None:
            return Description(self.segment.concept if self.segment else "", (), (), NO_FEATURES)
        plan = self.mapping.plan
        links = tuple(link.target for link in self.segment.links)
        rule = plan.rule or f"generic: {plan.lexis.label}"
        return Description(self.segment.concept, links, (rule,), plan.features, plan.lexis.guessed)
