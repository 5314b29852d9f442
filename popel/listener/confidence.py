"""How far a reading can be trusted: an estimate of the chance that all its heads and roles are right."""

import math
from collections.abc import Iterable

from popel.listener.weights import WEIGHTS

DOUBTFUL = WEIGHTS.doubtful_reading
"""Below this confidence, nothing should be left unsaid on the strength of a reading."""


def confidence_of(penalty: float, rivals: Iterable[float], words: int) -> float:
    """Returns a number from 0 to 1, given the penalties of a reading and of those with other heads or roles.

    It is the product of three chances: that the reading beats its best rival, that it is not far-fetched by its
    penalty per word, and that none of its words is misread in a way that no rival shows.
    """
    margin = min(rivals, default=math.inf) - penalty
    beats_its_rival = _chance(margin / WEIGHTS.telling_margin)
    is_plausible = _chance((WEIGHTS.far_fetched_per_word - penalty / words) / WEIGHTS.telling_penalty_per_word)
    return beats_its_rival * is_plausible * math.pow(WEIGHTS.sure_word, words)


def _chance(log_odds: float) -> float:
    """The logistic function, in a form that cannot overflow."""
    return (1 + math.tanh(log_odds / 2)) / 2
