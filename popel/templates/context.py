"""The frame of a template with all that is known of its words, for those who propose edits to it."""

from popel.templates.resources import Resources
from popel.texts.context import TextContext
from popel.texts.frame import Frame


class Context(TextContext):
    """Its resources also have the guard and what is known of values."""

    resources: Resources

    def __init__(self, resources: Resources, frame: Frame) -> None:
        super().__init__(resources, frame)
