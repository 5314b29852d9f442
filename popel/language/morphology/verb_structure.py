"""Takes an infinitive apart into particles, inseparable prefixes and a root.

A particle leaves the verb in a main clause (ruft … an), while a prefix stays (erkennt). The root decides the forms.
"""

import re
from collections.abc import Set
from typing import NamedTuple

from popel.language.morphology.tables import Sections

# Bounds on the search keep the time linear, whatever the lemma.
_MOST_LAYERS = 4
_LONGEST_ROOT = 16

# What could be a German verb: a possible onset, a full vowel, and an ending after it.
_PRONOUNCEABLE = re.compile(
    r"(?!igen\Z)(?:sch[lmnrw]?|s[pt]r?|spl|s[cklmnwz]|pf[lr]?|ph|ch|[bfgkpc][lr]|[gk]n|[dtw]r|th|qu|zw|[b-df-hj-np-tv-z])?"
    r"[aeiouäöüy].*e[lr]?n\Z"
)
# The stress is on the suffix, so there is no ge-: studieren, prophezeien, but not schmieren.
_STRESSED_SUFFIX = re.compile(r"[^aeiouäöüy]*[aeiouäöüy].*(?:ier|[^aeiouäöüy]ei)en\Z")
_VOWEL = re.compile(r"[aeiouäöüy]")


class Structure(NamedTuple):
    """The parts of a verb: anerkennen has the particle an, the prefix er and the root kennen."""

    particles: tuple[str, ...]
    prefixes: tuple[str, ...]
    root: str
    #: The data has the root.
    known: bool = True
    #: The data says whether the verb separates.
    settled: bool = True


class Splitter:
    """Splits verbs, preferring a split that ends in a listed root: bereiten is not taken for a kind of reiten."""

    def __init__(self, data: Sections, roots: Set[str], strong: Set[str]) -> None:
        self._roots = roots
        self._hosts = data.words("weak roots with any particle").union(strong)
        self._prefixes = data.words("prefixes")
        self._mostly_separable = data.words("mostly separable")
        self._ambiguous = self._mostly_separable | data.words("mostly inseparable")
        adverbs = data.words("particles") | self._ambiguous
        self._before_loans = adverbs - data.words("also Latin")
        self._separable = data.words("separable")
        self._inseparable = data.words("inseparable")
        content = data.words("content particles")
        # A short noun or adjective is too easily found by chance before an unknown root.
        self._before_unknown = self._prefixes | adverbs | {word for word in content if len(word) > 3}
        openings = self._before_unknown | content
        self._openings: dict[str, list[str]] = {}
        for head in sorted(openings, key=len, reverse=True):
            self._openings.setdefault(head[:2], []).append(head)

    def split(self, word: str) -> Structure:
        """Return the parts of an infinitive. It may be marked: über|setzen separates, and um+fahren does not."""
        if "|" not in word and "+" not in word:
            return self._unmarked(word)
        *particles, base = word.split("|")
        *prefixes, rest = base.split("+")
        found = self._unmarked(rest)
        for prefix in reversed(prefixes[-_MOST_LAYERS:]):
            found = self._prefixed(prefix, found)._replace(settled=True)
        if prefixes:
            found = found._replace(prefixes=(*prefixes[:-_MOST_LAYERS], *found.prefixes))
        marked = filter(None, (particle.replace("+", "") for particle in particles))
        return found._replace(particles=(*marked, *found.particles))

    def _unmarked(self, word: str) -> Structure:
        return self._listed(word, _MOST_LAYERS) or self._compound(word) or self._guess(word, _MOST_LAYERS)

    def _listed(self, word: str, layers: int) -> Structure | None:
        """Split off up to `layers` known particles and prefixes until a listed root is left, or return None."""
        if word in self._roots:
            return Structure((), (), word)
        if layers:
            for head in self._openings.get(word[:2], ()):
                if word.startswith(head) and (inner := self._listed(word[len(head) :], layers - 1)):
                    return self._attach(head, inner, word)
        return None

    def _compound(self, word: str) -> Structure | None:
        """Split off an unlisted noun or adjective as the particle: ski|laufen, schlau|machen.

        Before most weak roots it is rather part of a noun that became a verb, and stays: ohrfeigen.
        """
        if word in self._separable or word in self._inseparable:
            return None
        for cut in range(max(3, len(word) - _LONGEST_ROOT), len(word) - 2):
            if (root := word[cut:]) in self._roots:
                head = word[:cut]
                # After a prefix and a few letters, the root is the chance end of a longer one: ein-sp-reiten.
                stub = any(head[:-letters] in self._before_unknown for letters in (1, 2, 3))
                fits = root in self._hosts and not _VOWEL.match(root) and _VOWEL.search(head)
                if fits and not stub and not has_stressed_suffix(word):
                    return Structure((head,), (), root, settled=False)
                break
        return None

    def _guess(self, word: str, layers: int) -> Structure:
        """Split off known particles and prefixes as long as the rest could be a German verb."""
        loan = word.endswith("ieren") and has_stressed_suffix(word)
        allowed = self._before_loans if loan else self._before_unknown
        for head in self._openings.get(word[:2], ()) if layers else ():
            if word.startswith(head) and head in allowed:
                rest = word[len(head) :]
                if _PRONOUNCEABLE.match(rest) and (not loan or has_stressed_suffix(rest)):
                    return self._attach(head, self._guess(rest, layers - 1), word)
        return Structure((), (), word, known=loan)

    def _attach(self, head: str, inner: Structure, word: str) -> Structure:
        """Put `head` before `inner` as a particle or as a prefix, whichever it is in `word`."""
        if head in self._prefixes:
            return self._prefixed(head, inner)
        if word in self._inseparable:
            return self._prefixed(head, inner)._replace(known=True, settled=True)
        particles, prefixes, root, known, settled = inner
        if word in self._separable:
            known = True
        elif head in self._ambiguous:
            usually = head in self._mostly_separable
            # Before another particle it is one itself: wieder|auf|bauen.
            settled = settled and usually and bool(particles)
            if not usually and not particles:
                return Structure((), (head, *prefixes), root, known, settled)
        return Structure((head, *particles), prefixes, root, known, settled)

    @staticmethod
    def _prefixed(prefix: str, inner: Structure) -> Structure:
        particles, prefixes, root, known, settled = inner
        if particles:
            # A prefix before a particle shows a verb made from a noun, which is weak: be-auftrag-en.
            return Structure((), (prefix,), "".join((*particles, *prefixes, root)), known)
        return Structure((), (prefix, *prefixes), root, known, settled)


def has_stressed_suffix(word: str) -> bool:
    """Tell whether a verb is stressed on its suffix, like studieren. Its participle then has no ge-."""
    return word.endswith(("ieren", "eien")) and _STRESSED_SUFFIX.match(word) is not None
