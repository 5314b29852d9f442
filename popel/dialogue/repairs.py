"""Finds where a spoken repair begins: no further back than it must, and where the listener can tell what it replaces.

The search starts at the first changed word, and each rule may move it. Places are indices into the words of a wording.
"""

from itertools import takewhile

from popel.levels.letters import Word, Wording

_VERB_EARLY = ("verb-first", "verb-second")
_NEGATION, _SUBJUNCTION = "negation", "introducer"


def restart(old: Wording, heard: list[Word], new: Wording, changed: int) -> int:
    """Return the index of the word of `new` with which the speaker goes on after the *äh*.

    `heard` are the words of `old` that were heard, and `changed` is the index of the first that `new` does not keep.
    """
    words = new.words
    start = min(_start_of_group(heard, changed), _start_of_group(words, changed))
    if changed < len(words) and heard[changed].phrase in new.phrases:
        start = min(start, _start_of_what_grew(old, new, heard[changed].phrase, words[changed].phrase))
    for phrase in _shortened_phrases(old, heard, changed, new):
        start = min(start, _showing_the_loss(new, phrase))
    # A mark cannot be heard, so it replaces nothing and begins nothing.
    if not any(word.units for word in words[start:]):
        start = max(min(start, len(words)) - 1, 0)
        while start and words[start - 1].units:
            start -= 1
    while 0 < start < len(words) and not words[start].units:
        start = _start_of_group(words, start - 1)
    if start < len(words) and words[start].verb:
        is_alone = not any(word.units for word in words[start + 1 :])
        start = min(start, _first_word(new, words[start].phrase) if is_alone else start)
        start = min(start, _anchor(new, words[start].phrase))
    if start < min(changed, len(words) - 1) and words[start].is_conjunction and words[start].group:
        # und den Zoo, äh, und den Hafen would add a part.
        return start + 1
    start = _with_its_subjunction(new, _with_shared_preposition(new, start))
    while 0 < start < len(words) and not words[start].text.startswith(" "):
        # It follows an opening bracket or quotation mark.
        start -= 1
    return start


def _start_of_what_grew(old: Wording, new: Wording, current: str, changed: str) -> int:
    """Return the start of a phrase that was finished already and has gained a part.

    It is said again: "der Zug fährt, äh, der Zug nach Ulm fährt". `current` and `changed` are the phrases of the old
    and the new word at the first difference.
    """
    still_open, starts = set(new.upward(current)), [len(new.words)]
    for name in _within_clause(new, changed):
        phrase = new.phrases[name]
        if name in still_open:
            break
        if phrase.feature("cat") != "coordination":
            starts += (index for index, word in enumerate(new.words) if word.phrase == name)
        elif name in old.phrases and len(phrase.fillers) > len(old.phrases[name].fillers):
            starts.append(_first_word(new, name))
    return min(starts)


def _within_clause(wording: Wording, name: str) -> list[str]:
    """Return a phrase and its governors up to, but without, the nearest clause."""
    return list(takewhile(lambda above: not wording.is_clause(above), wording.upward(name)))


def _start_of_group(words: list[Word], index: int) -> int:
    """Return the start of the noun phrase that a word belongs to, or its own index if it is in none."""
    group = words[index].group if index < len(words) else None
    if group is None:
        return index
    return next(position for position, word in enumerate(words) if word.group == group)


def _shortened_phrases(old: Wording, heard: list[Word], changed: int, new: Wording) -> set[str]:
    """Return the phrases that have lost a heard word or dependent, and have nothing in its place."""
    kept = {(word.phrase, word.key) for word in new.words}
    shortened = set()
    for index, word in enumerate(heard[changed:], changed):
        if not word.units or (word.phrase, word.key) in kept:
            continue
        gone = list(takewhile(lambda name: not _stays(old, new, name), old.upward(word.phrase)))
        if not gone:
            if not word.is_head and (word.group is None or word.key == _NEGATION):
                shortened.add(word.phrase)
        elif word.group in gone or _start_of_group(heard, index) == index:
            shortened |= _without_replacement(old, new, gone[-1])
    return shortened


def _without_replacement(old: Wording, new: Wording, gone: str) -> set[str]:
    """Return the governor of a phrase that is gone, as a set; an empty one if it has a new filler in that role."""
    governor = old.phrases[gone].governor
    if governor not in new.phrases:
        return set()
    newcomers = set(new.phrases[governor].fillers) - set(old.phrases[governor].fillers)
    return set() if old.role(gone) in map(new.role, newcomers) else {governor}


def _stays(old: Wording, new: Wording, name: str) -> bool:
    """Return whether a phrase is still there. One that has moved to another clause or noun counts as gone."""
    return name in new.phrases and old.phrases[name].governor in (None, new.phrases[name].governor)


def _showing_the_loss(new: Wording, phrase: str) -> int:
    """Return the start from which a listener notices that a phrase has lost a part.

    That is the verb, or the phrase itself if it stands earlier: "hält nicht in Ulm, äh, hält in Ulm".
    """
    starts = [_first_word(new, name) for name in _within_clause(new, phrase)]
    return min([*starts, _anchor(new, phrase)])


def _first_word(wording: Wording, name: str) -> int:
    """Return the index of the first word of a phrase or its dependents, or the number of words if it has none."""
    words = enumerate(wording.words)
    return next((i for i, word in words if word.units and name in wording.upward(word.phrase)), len(wording.words))


def _anchor(wording: Wording, clause: str) -> int:
    """Return the word by which a listener recognises that a clause is said again.

    That is the finite verb of a main clause, and the first word of another clause. If that is itself a closing verb,
    the enclosing clause decides.
    """
    words = wording.words
    for name in filter(wording.is_clause, wording.upward(clause)):
        first = _first_word(wording, name)
        if wording.phrases[name].feature("shape") in _VERB_EARLY:
            first = next(
                (i for i, word in enumerate(words) if word.phrase == name and word.verb not in ("", "other")), first
            )
            if first < len(words) and words[first].verb != "other":
                return first
        elif first < len(words) and not words[first].verb and wording.phrases[name].feature("form") != "bare":
            return first
    return 0


def _with_its_subjunction(wording: Wording, start: int) -> int:
    """Move a start at the first phrase of a subordinate clause back to its conjunction: "äh, wenn das Paket"."""
    words, first = wording.words, start
    while 0 < first <= start < len(words) and words[first - 1].key == _SUBJUNCTION:
        if words[first - 1].phrase not in wording.upward(words[start].phrase):
            break
        first -= 1
    return first


def _with_shared_preposition(wording: Wording, start: int) -> int:
    """Move a start at the first part of a coordination back to what all parts share: "mit dem Bus oder dem Rad"."""
    words = wording.words
    while 0 < start < len(words) and words[start - 1].units:
        before = wording.phrases[words[start - 1].phrase]
        if before.feature("cat") != "coordination" or before.name not in wording.upward(words[start].phrase):
            break
        start -= 1
    return start
