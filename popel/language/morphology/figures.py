"""The signs inside figures, which differ by region: 1.234,50 in standard German, and 1'234.50 in Switzerland."""

import re
from typing import NamedTuple

APOSTROPHES = "'’"
SIGNS = {"thousands-sign": (".", *APOSTROPHES, " "), "decimal-sign": (",", ".")}
"""The rows of the table [numbers], each with the signs that it may have."""
GROUPED_BY_APOSTROPHES = rf"\d{{1,3}}(?:[{APOSTROPHES}]\d{{3}})+(?:[.,]\d+)?(?!\w)"
"""A pattern for tokenisers, which would otherwise cut such a figure apart."""
NO_CENTS = r"[.,](?:--?|[–—])"
"""A pattern for the end of a whole price, as in Fr. 20.–."""
# The next two patterns stay text, since they are seldom needed and slow to compile.
_STANDARD_FIGURE = r"[-−+]?(?:[1-9]\d{0,2}(?:\.\d{3})+|\d+)(?:,\d+)?"
_FIGURE = rf"([-−+]?(?:[1-9]\d{{0,2}}(?:[{APOSTROPHES} ]\d{{3}})+|\d+))(?:([.,])(\d+))?"


class FigureSigns(NamedTuple):
    """One way to write figures. Code that works on them takes the standard way, and converts before and after."""

    thousands: str = "."
    decimal: str = ","

    def standard(self, text: str) -> str:
        """Return a figure that is written with these signs in the standard way. Any other text stays as it is."""
        match = None if self == STANDARD_SIGNS else re.fullmatch(_FIGURE, text)
        if match is None or match[2] not in (None, self.decimal, STANDARD_SIGNS.decimal):
            return text
        whole = re.sub(f"[{APOSTROPHES} ]", STANDARD_SIGNS.thousands, match[1])
        return f"{whole}{STANDARD_SIGNS.decimal}{match[3]}" if match[2] else whole

    def written(self, text: str) -> str:
        """Return a figure that is written in the standard way with these signs. Any other text stays as it is."""
        if self == STANDARD_SIGNS or not re.fullmatch(_STANDARD_FIGURE, text):
            return text
        return text.translate(str.maketrans("".join(STANDARD_SIGNS), "".join(self)))

    def like(self, example: str) -> "FigureSigns":
        """Return the signs that an author's example is written with. Those that it does not show are these."""
        if self == STANDARD_SIGNS:
            return self
        if match := re.fullmatch(_FIGURE, example):
            thousands = next((sign for sign in match[1] if sign in APOSTROPHES), self.thousands)
            return FigureSigns(thousands, match[2] or self.decimal)
        return STANDARD_SIGNS if re.fullmatch(_STANDARD_FIGURE, example) else self


STANDARD_SIGNS = FigureSigns()
