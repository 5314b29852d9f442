"""Conjugates a verb: from its four principal parts to every form.

A tense is a tuple of six forms, the three persons of the singular and then those of the plural.
"""

from itertools import product
from typing import NamedTuple

from popel.base.memo import memo
from popel.base.records import record

VOWELS = frozenset("aeiouäöüyàâéèêîôû")

_SIBILANTS = ("s", "ß", "x", "z")
_UMLAUTS = {"a": "ä", "o": "ö", "u": "ü"}
_CELLS = {(person, number): cell for cell, (number, person) in enumerate(product(("singular", "plural"), "123"))}
_THIRD_SINGULAR = _CELLS["3", "singular"]


class Parts(NamedTuple):
    """Principal parts in the third person singular: gibt, gab, gäbe, gegeben."""

    present: str
    past: str
    subjunctive: str
    participle: str


@record
class Verb:
    """A verb, conjugated on demand. Finite forms and imperatives come without the particle."""

    infinitive: str
    #: What stands apart in a main clause: "an", "Rad", "wieder her", or nothing.
    particle: str
    #: The infinitive without the particle.
    base: str
    #: The simple verb that it inflects like.
    root: str
    #: Nothing in the data vouches for the conjugation, or for the reading of the prefix.
    guessed: bool
    #: Weak with an accusative object, strong without one: erschreckte ihn, erschrak.
    twofold: bool
    #: "haben", "sein", or "either": sein, but haben with an accusative or reflexive object.
    auxiliary: str
    participle: str
    zu_infinitive: str
    _stem: str
    _present: str
    _past: str
    _subjunctive: str
    #: The singular, where the lexicon gives it.
    _imperative: str | None
    #: The twelve forms of the present and the two imperatives, for a verb that no rule conjugates.
    _suppletive: tuple[str, ...]

    @property
    def is_regular(self) -> bool:
        """Whether its Konjunktiv II looks like its past."""
        return self._past == self._subjunctive

    @property
    def takes_e_in_a_command(self) -> bool:
        """Whether the imperative may end in e: wähle beside wähl, but only gib."""
        return self.imperative("singular").startswith(self._stem)

    @property
    def present_participle(self) -> str:
        """The infinitive with -d, as in sagend and sammelnd, or with -end, as in seiend and tuend."""
        return self.joined(self.base + "d" if self.base.endswith(("en", "ln", "rn")) else self.base[:-1] + "end")

    def finite(self, tense: str, mood: str, person: str, number: str) -> str:
        """Return a finite form. The present subjunctive is Konjunktiv I, and the past subjunctive Konjunktiv II."""
        cell = _CELLS[person, number]
        if tense == "past":
            return (_past(self._past) if mood == "indicative" else _after_e(self._subjunctive))[cell]
        if mood == "indicative" and cell == _THIRD_SINGULAR and not self._suppletive:
            return self._present
        return self._present_forms()[cell if mood == "indicative" else len(_CELLS) + cell]

    def imperative(self, number: str) -> str:
        """Return the imperative, in its short form where that is usual: geh, but arbeite."""
        *_, singular, plural = self._present_forms()
        return plural if number == "plural" else self._imperative or singular

    def _present_forms(self) -> tuple[str, ...]:
        return self._suppletive or _conjugate(self.base, self._stem, self._present)

    def joined(self, form: str) -> str:
        """Put the particle back for verb-last order: anruft, Rad fährt."""
        return self.infinitive[: -len(self.base)] + form


def stem_of(infinitive: str) -> str:
    """Return an infinitive without its ending: sag for sagen, sammel for sammeln, tu for tun."""
    if not infinitive.endswith("en") or infinitive.endswith("knien"):
        return infinitive[:-1]
    # The English spelling of a loan holds for the infinitive only: googlen, googelt.
    if infinitive.endswith(("blen", "clen", "dlen", "glen", "klen", "plen", "tlen")):
        return infinitive[:-3] + "el"
    return infinitive[:-2]


def _linking_e(stem: str) -> str:
    """Return the e that makes an ending pronounceable, or nothing: redet, atmet, rechnet, but lernt, wohnt."""
    last = stem[-1]
    if last in "dt":
        return "e"
    if last in "mn" and len(stem) > 2:
        before = stem[-2]
        if (before not in VOWELS and before not in "lrmnhw") or stem.endswith(("chn", "chm", "mn")):
            return "e"
    return ""


def weak_parts(stem: str, ge: str) -> Parts:
    """Return the principal parts of a regular verb. `ge` is the participle's prefix, empty if it has none."""
    present = stem + _linking_e(stem) + "t"
    return Parts(present, present + "e", present + "e", ge + present)


def subjunctive_of(past: str) -> str:
    """Return the regular Konjunktiv II: the past itself if that is weak, else the past with an umlaut and -e."""
    if past.endswith("te"):
        return past
    stem = past if past.endswith("ie") else past.removesuffix("e")
    for index in range(len(stem) - 1, -1, -1):
        if stem[index] in VOWELS:
            return stem[:index] + _UMLAUTS.get(stem[index], stem[index]) + stem[index + 1 :] + "e"
    return stem + "e"


def _after_e(form: str) -> tuple[str, ...]:
    """Return the six forms of a tense whose third person ends in e: sagte, gäbe."""
    plural = form + "n"
    return form, form + "st", form, plural, form + "t", plural


def _past(form: str) -> tuple[str, ...]:
    """Return the six forms of the past, given its third person."""
    if form.endswith("e"):
        return _after_e(form)
    dental = form.endswith(("d", "t"))
    second = form + ("est" if dental or form.endswith(_SIBILANTS) else "st")
    return form, second, form, form + "en", form + ("et" if dental else "t"), form + "en"


def _second_person(stem: str) -> str:
    return stem + ("t" if stem.endswith(_SIBILANTS) else "st")


@memo(256)
def _conjugate(infinitive: str, stem: str, present: str) -> tuple[str, ...]:
    """Return fourteen forms of the present: six of the indicative, six of the subjunctive, and two imperatives."""
    link = "" if present == stem + "t" else _linking_e(stem)
    regular = stem + link + "t"
    # The e of -eln and -ern is unstressed, unlike that of spielen or queren.
    reduced = stem.endswith(("el", "er")) and infinitive != stem + "en"
    long = stem if stem.endswith("knie") else stem + "e"
    if reduced and stem[-1] == "l":
        long = stem[:-2] + "le"
    plural = stem + "n" if reduced else infinitive
    first = long
    suffixed = stem.endswith(("ig", "lich")) and not stem.endswith("eig")  # entschuldige, but zeig
    command = long if link or reduced or suffixed else stem
    if present == regular:
        second = _second_person(present[:-1])
    elif not present.endswith("t"):
        # The present of a modal verb was once a strong past: ich kann, ich weiß.
        first, second, command = present, _second_person(present), long
    else:
        # A changed stem takes no e, and its own t swallows the ending: hält, tritt, but lädt.
        changed = present if stem.endswith("t") else present[:-1]
        second = changed if stem.endswith("st") else _second_person(changed)
        if changed.count("i") > stem.count("i"):
            command = changed
    subjunctive = (long, long + "st", long, plural, long + "t", plural)
    return first, second, present, plural, regular, plural, *subjunctive, command, regular
