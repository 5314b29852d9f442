"""Small values with named fields, cheap enough to be made by the hundred for each sentence."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from attrs import frozen as record
else:
    from attrs import define

    # mypy refuses a write to a record. To refuse it at run time too would double the cost of making one.
    record = define(weakref_slot=False)

__all__ = ["record"]
