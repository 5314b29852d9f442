"""Runs exported messages in the libraries that they are written for."""

import json

import icu
from fluent.runtime import FluentBundle, FluentResource


def fluent_formatter(text):
    """A function from a message's name and arguments to its text, which allows no error."""
    resource, bundle = FluentResource(text), FluentBundle(["de"], use_isolating=False)
    assert [entry for entry in resource.body if type(entry).__name__ == "Junk"] == []
    bundle.add_resource(resource)

    def formatted(name, arguments):
        said, errors = bundle.format_pattern(bundle.get_message(name).value, arguments)
        assert errors == []
        return said

    return formatted


def icu_formatter(text):
    """A function from a message's name and arguments to its text."""
    messages = {name: icu.MessageFormat(message, icu.Locale("de")) for name, message in json.loads(text).items()}
    return lambda name, arguments: messages[name].format([*arguments], [*map(icu.Formattable, arguments.values())])


FORMATTERS = {"fluent": fluent_formatter, "icu": icu_formatter}
