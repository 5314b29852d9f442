"""Nothing that a line works on grows with the history of its utterance."""

import gc

import popel


def containers(root):
    """The sizes of all lists, sets and dictionaries that an object reaches before its loaded language."""
    seen, pending = {}, [root]
    while pending:
        found = pending.pop()
        module = type(found).__module__
        is_own = module.startswith(("popel.dialogue", "popel.runtime", "popel.notation")) or hasattr(found, "receive")
        if id(found) not in seen and (is_own or isinstance(found, list | set | dict | tuple)):
            seen[id(found)] = found
            pending += gc.get_referents(found)
    return sorted(len(found) for found in seen.values() if isinstance(found, list | set | dict))


def after(cycles):
    dialogue = popel.Dialogue(delivery="speak")
    dialogue.add("(s / sagen.v :agent (i / i) :content (g0 / object-transfer :agent (y0 / you)))")
    for number in range(cycles):
        dialogue.remove(f"g{number}")
        events = dialogue.add(f"(s :content (g{number + 1} / object-transfer :agent (y{number + 1} / you)))")
        assert isinstance(events[-2], popel.Request)
    return containers(dialogue._session)


def test_only_the_record_of_what_was_spoken_grows():
    (*few, spoken_early), (*many, spoken_late) = after(20), after(60)
    assert few == many
    assert spoken_late > spoken_early
