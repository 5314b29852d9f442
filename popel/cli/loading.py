"""Loads the responses and the values that `popel check` and `popel export` are given."""

from pathlib import Path

from popel.levels.assembly import Levels
from popel.review.responses import texts_of
from popel.templates.responses import Catalogue
from popel.templates.value_files import ValuesBySlot, read_values

MANY_RESPONSES = 20
"""From so many on, the work is long enough for a progress bar."""


def load_responses(levels: Levels, paths: list[str], values: str | None) -> tuple[Catalogue, ValuesBySlot]:
    """Return the responses in these files, and the values in the file `values`. Raises `MessageError`."""
    if values is None:
        return Catalogue(levels, list(map(Path, paths))), {}
    # A shell makes *.yml a list that has the file of values too.
    catalogue = Catalogue(levels, [Path(path) for path in paths if Path(path).resolve() != Path(values).resolve()])
    slots = {slot for text in texts_of(catalogue) for slot in text.speech.slots}
    # The slots of a faulty text are not known, and its own fault is the one to report.
    return catalogue, read_values(Path(values), None if any(catalogue.faults()) else slots)
