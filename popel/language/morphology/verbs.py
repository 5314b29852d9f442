"""Verb morphology by class: a verb inflects like its root, and a root that is not listed as strong is weak."""

from collections.abc import Mapping
from pathlib import Path
from types import MappingProxyType

from popel.language.morphology.tables import Sections
from popel.language.morphology.verb_auxiliaries import Auxiliaries
from popel.language.morphology.verb_forms import (
    VOWELS,
    Parts,
    Verb,
    stem_of,
    subjunctive_of,
    weak_parts,
)
from popel.language.morphology.verb_structure import Splitter, Structure, has_stressed_suffix

__all__ = ["Verb", "Verbs"]

_NOTHING: Mapping[str, str] = MappingProxyType({})
_VOUCHING = ("present", "past", "participle", "weak")
"""If the lexicon gives one of these for a verb, its conjugation does not count as guessed."""


class Verbs:
    """The verbs of German. It never changes once loaded, so threads may share it."""

    def __init__(self, folder: Path) -> None:
        strong = Sections(folder / "verb-strong.txt")
        weak = Sections(folder / "verb-weak.txt")
        prefixes = Sections(folder / "verb-prefixes.txt")
        on_request = strong.rows("mostly weak", 4)
        self._parts = strong.rows("strong", 4) | strong.rows("mixed", 4) | strong.rows("modal", 4) | on_request
        # A lemma in Swiss spelling keeps it: schliessen, schliesst, schloss.
        self._parts |= {
            root.replace("ß", "ss"): [form.replace("ß", "ss") for form in forms]
            for root, forms in self._parts.items()
            if "ß" in root
        }
        self._suppletive = strong.rows("suppletive", 14)
        self._weak = strong.words("weak derivatives").union(on_request)
        self._strong = strong.words("strong derivatives")
        self._twofold = strong.words("twofold")
        self._without_ge = weak.words("without ge")
        self._stressed = prefixes.words("stressed before a prefix")
        roots = weak.words("roots").union(weak.words("false prefixes"), self._without_ge, self._parts)
        self._splitter = Splitter(prefixes, roots, self._parts.keys())
        self._ambiguous = tuple(prefixes.words("mostly separable") | prefixes.words("mostly inseparable"))
        self.particles = prefixes.words("particles").union(self._ambiguous, prefixes.words("content particles"))
        self._auxiliaries = Auxiliaries(Sections(folder / "verb-auxiliaries.txt"))

    def irregular_roots(self) -> list[str]:
        """Return the roots that have principal parts of their own, without their Swiss spellings."""
        return [root for root in self._parts if root.replace("ss", "ß") not in self._parts or "ss" not in root]

    def ambiguous_prefix(self, lemma: str) -> str:
        """Return the lemma's beginning if that is a particle in some verbs and a prefix in others, like um."""
        return next((prefix for prefix in sorted(self._ambiguous) if lemma.startswith(prefix)), "")

    def find(self, lemma: str, given: Mapping[str, str] = _NOTHING) -> Verb:
        """Return any verb, listed or not. Raises `ValueError` if `lemma` cannot be an infinitive.

        `lemma` may be several words (Rad fahren), and marked as separable (über|setzen) or not (um+fahren).
        `given` corrects the data: `present`, `past` and `subjunctive` in the third person singular and the
        `imperative`, all without the particle; the whole `participle`; `weak` or `strong` as "+".
        """
        words, last = _words(lemma)
        found = self._splitter.split(last)
        particles, prefixes, root, known, settled = found
        particle, prefix = "".join(particles), "".join(prefixes)
        base, lead = prefix + root, " ".join(words) + " " if words else ""
        front = lead + particle
        strong = root in self._parts and self._is_strong(particle + base, base, root, given)
        stem = stem_of(root)
        parts = self._principal_parts(root, stem, prefix, strong)
        present, past, subjunctive, participle = self._corrected(parts, prefix, root, given) if given else parts
        suppletive = self._suppletive.get(root) if strong and not given.get("present") else None
        twofold = particle + base in self._twofold
        return Verb(
            front + base,
            " ".join((*words, *particles)).replace("- ", " ") if front else "",
            base,
            root,
            not (settled and (known or any(map(given.get, _VOUCHING)))),
            twofold,
            "haben" if twofold and not strong else self._auxiliaries.choose(words, found),
            given.get("participle") or front + participle,
            lead + self._with_zu(particle, base, found),
            prefix + stem,
            present,
            past,
            subjunctive,
            given.get("imperative"),
            tuple([prefix + form for form in suppletive]) if suppletive else (),
        )

    def _corrected(self, parts: Parts, prefix: str, root: str, given: Mapping[str, str]) -> Parts:
        """Return the principal parts with the lexicon's corrections. A corrected past brings its own subjunctive."""
        past, subjunctive = given.get("past") or parts.past, parts.subjunctive
        if past != parts.past:
            listed = Parts(*self._parts[root]) if root in self._parts else None
            subjunctive = (
                prefix + listed.subjunctive if listed and prefix + listed.past == past else subjunctive_of(past)
            )
        present = given.get("present") or parts.present
        return Parts(present, past, given.get("subjunctive") or subjunctive, parts.participle)

    def _is_strong(self, word: str, base: str, root: str, given: Mapping[str, str]) -> bool:
        """Tell whether a verb with a strong root is strong itself. The most specific listing counts."""
        if given.get("weak") == "+":
            return False
        if given.get("strong") == "+":
            return True
        for key in (word, base, root):
            if key in self._weak:
                return False
            if key in self._strong:
                return True
        return True

    def _principal_parts(self, root: str, stem: str, prefix: str, strong: bool) -> Parts:
        if not strong:
            return weak_parts(prefix + stem, "" if prefix or self._starts_unstressed(root) else "ge")
        present, past, subjunctive, participle = self._parts[root]
        # The ge- of genossen belongs to the root and stays; that of gegeben goes.
        if prefix and participle.startswith("geg" if root.startswith("ge") else "ge"):
            participle = participle[2:]
        return Parts(prefix + present, prefix + past, prefix + subjunctive, prefix + participle)

    def _with_zu(self, particle: str, base: str, found: Structure) -> str:
        """Return the infinitive with zu: anzurufen, but zu erkennen."""
        if particle:
            return f"{particle}zu{base}"
        first = found.prefixes[0] if found.prefixes else ""
        if first in self._stressed and (len(found.prefixes) > 1 or self._starts_unstressed(found.root)):
            return f"{first}zu{base[len(first) :]}"
        return "zu " + base

    def _starts_unstressed(self, root: str) -> bool:
        return root in self._without_ge or has_stressed_suffix(root)


def _words(lemma: str) -> tuple[list[str], str]:
    """Return the words before the verb, without marks, and the verb. Raises `ValueError` if that is no infinitive."""
    *words, last = lemma.split() or [""]
    last = last.strip("|+")
    if not last.endswith("n"):
        raise ValueError(f"{lemma[:80]!r} is not an infinitive: it does not end in -n")
    root = last if last.isalpha() else last[max(last.rfind("|"), last.rfind("+")) + 1 :]
    if len(root) < 3 or VOWELS.isdisjoint(stem_of(root).lower()):
        raise ValueError(f"{lemma[:80]!r} is not an infinitive: it is too short to have a stem")
    if words:
        words = " ".join(words).replace("|", "").replace("+", "").split()
    return words, last
