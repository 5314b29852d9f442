"""Case, gender, number and declension as one set of bits, so that two words agree if their AND is not zero.

Each bit is a cell: one case with one index and one declension. The index is a gender or `plural`, since German plurals
show no gender. `MASKS` has all cells of each such name, and `ANY` has every cell.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import product

from popel.notation.vocabulary import CASES

INDICES = ("masculine", "feminine", "neuter", "plural")
DECLENSIONS = ("strong", "weak", "mixed")
_CELLS = list(product(CASES, INDICES, DECLENSIONS))
ANY = (1 << len(_CELLS)) - 1
MASKS = {
    name: sum(1 << bit for bit, cell in enumerate(_CELLS) if name in cell) for name in (*CASES, *INDICES, *DECLENSIONS)
}
MASKS["singular"] = ANY & ~MASKS["plural"]
UNDECLINED = MASKS["singular"] & ~MASKS["genitive"]
"""The cells in which a name or a quoted text can stand without an ending."""


def cells() -> Iterator[tuple[int, dict[str, str]]]:
    """Yields the bit of each cell, with its features as the grammar's tables ask for them."""
    for bit, (case, index, declension) in enumerate(_CELLS):
        gender = {"number": "plural"} if index == "plural" else {"number": "singular", "gender": index}
        yield 1 << bit, {"case": case, "declension": declension, **gender}


def _widened(agreement: int, names: tuple[str, ...]) -> int:
    return sum(MASKS[name] for name in names if agreement & MASKS[name])


@lru_cache(maxsize=1024)
def cases_of(agreement: int) -> int:
    """Returns all cells of the cases that the agreement allows, in any gender, number and declension."""
    return _widened(agreement, CASES)


@lru_cache(maxsize=1024)
def in_any_declension(agreement: int) -> int:
    """Returns the same cases and indices, in every declension."""
    return sum(
        MASKS[case] & MASKS[index] for case in CASES for index in INDICES if agreement & MASKS[case] & MASKS[index]
    )


def first_of(agreement: int, names: tuple[str, ...]) -> str:
    """Returns the first of the names that the agreement allows, or the very first if it allows none."""
    return next((name for name in names if agreement & MASKS[name]), names[0])
