"""Small values with named fields, cheap enough to be made by the hundred for each sentence."""

from operator import attrgetter
from typing import TYPE_CHECKING, Any

import attrs

if TYPE_CHECKING:
    from attrs import frozen as record
else:

    def record(cls):
        """Turn a class with annotated fields into a value that has slots, compares by its fields and has no hash.

        mypy takes it for a frozen class and refuses a write; refusing one at run time would double the cost of making
        a record. Only the constructor is generated, since every new process compiles each generated method again.
        """
        cls = attrs.define(cls, weakref_slot=False, repr=False, eq=False, getstate_setstate=False, match_args=False)
        cls._values_of = attrgetter(*(field.name for field in attrs.fields(cls)))
        cls.__eq__, cls.__hash__, cls.__repr__ = _equal, None, _shown
        return cls


def _equal(one: Any, other: Any) -> Any:
    return one._values_of(one) == one._values_of(other) if type(one) is type(other) else NotImplemented


def _shown(value: Any) -> str:
    fields = (f"{field.name}={getattr(value, field.name)!r}" for field in attrs.fields(type(value)))
    return f"{type(value).__name__}({', '.join(fields)})"


__all__ = ["record"]
