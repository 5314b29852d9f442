"""Gives a proved message its closing mark and spellings, and takes from it what the defaults would supply anyway."""

from collections.abc import Callable

from popel.base.errors import MessageError
from popel.levels.letters import Wording
from popel.listener.compounds import solid
from popel.listener.proving import Prover
from popel.notation.units import Relation, Unit, units_in
from popel.notation.vocabulary import Value

_RARELY_NEEDED = ("contraction", "position", "topic", "auxiliary", "form", "style", "reflexive")
_ATTRIBUTES = (*_RARELY_NEEDED, "det", "number", "gender", "case", "set-off", "extrapose")
_KEPT = {("det", value) for value in ("no", "this", "that", "every", "all", "both", "some", "several", "many", "few")}
_KEPT |= {("form", "participle"), ("form", "main"), ("set-off", "quotes"), ("det", "which"), ("det", "how-many")}

_Trim = tuple[Unit, Relation]


def finish(message: Unit, wording: Wording, prover: Prover, mark: str, trimmed: bool) -> None:
    """Completes a message in place, given its proved `wording`. With `trimmed`, it drops what is not needed."""
    said = closed(message, wording, prover, mark)

    def still_holds() -> bool:
        try:
            return prover.wording(message).text == said
        except MessageError:
            return False

    if trimmed:
        _trim(message, still_holds)
    units = {unit.id: unit for unit in units_in(message) if unit.concept}
    for name, spellings in prover.variants(wording).items():
        units[name].relations.append(Relation("spelling", " ".join(spellings)))
    for unit in units.values():
        unit.concept = solid(str(unit.concept))


def closed(message: Unit, wording: Wording, prover: Prover, mark: str) -> str:
    """Gives the message this closing mark where that is not the default, and returns the message's text."""
    said = wording.text
    if (
        not mark
        or said.endswith(mark)
        or (mark == "." and said.rstrip("“)").endswith(tuple(".!?")) and said[-1] in "“)")
    ):
        return said
    last = message if message.concept != "sentences" else message.relations[-1].value
    last.relations.insert(0, Relation("end-mark", mark))
    try:
        return prover.wording(message).text
    except MessageError:
        del last.relations[0]
        return said


def _trim(message: Unit, still_holds: Callable[[], bool]) -> None:
    """Removes the attributes and markers that change no word. Those that are rarely needed are tried all at once."""
    trims = [
        (unit, relation)
        for unit in units_in(message)
        for relation in unit.relations
        if _may_go(unit, relation.key, relation.value)
    ]
    together = [(unit, relation) for unit, relation in trims if relation.key in (*_RARELY_NEEDED, "voice")]
    try_without(together, still_holds)
    for one in trims:
        if one not in together:
            try_without([one], still_holds)


def _may_go(unit: Unit, key: str, value: Unit | Value) -> bool:
    """Tells whether an attribute or a marker may be left to the defaults without loss of meaning."""
    if isinstance(value, Unit):
        return "." in key and not key.startswith("circumstance")
    is_a_count = key == "number" and not any(
        other in ("quant", "det") and own != "none" and own != "definite" for other, own, _ in unit.relations
    )
    return (key in _ATTRIBUTES and (key, value) not in _KEPT and not is_a_count) or (key, value) == ("voice", "active")


def try_without(trims: list[_Trim], still_holds: Callable[[], bool]) -> None:
    """Removes as many of these attributes and markers as `still_holds` allows: all of them, or else by halves."""
    if not trims:
        return
    before = [(unit, unit.relations) for unit, _ in trims]
    for unit, relation in trims:
        key, value, position = relation
        role = key.partition(".")[0] + ("-of" if key.endswith("-of") else "")
        plain = [Relation(role, value, position)] if isinstance(value, Unit) else []
        unit.relations = [new for old in unit.relations for new in (plain if old is relation else [old])]
    if still_holds():
        return
    for unit, relations in before:
        unit.relations = relations
    if len(trims) > 1:
        try_without(trims[: len(trims) // 2], still_holds)
        try_without(trims[len(trims) // 2 :], still_holds)
