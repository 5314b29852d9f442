"""How far templates trust the analysis of a single word.

The listener gives each analysis a penalty, which is higher the more of it is guessed. These bounds divide that scale.
"""

LISTED = 0.5
"""Below this, the lexicon lists the word in just this form."""
KNOWN = 1.0
"""Below this, the word is listed, or is regularly made from listed words."""
SURE_GENDER = 1.9
"""Up to this, a noun's gender is more than a guess."""
PLAUSIBLE = 2.0
"""Below this, a noun's form tells its case and number."""
LIKELY = 3.0
"""From this on, the analysis is a guess from the word's ending."""
CLOSE = 1.0
"""Two analyses whose penalties differ by no more than this are equally possible."""
