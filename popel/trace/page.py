"""The trace page and the playground, each put together from `assets/` as one file that loads nothing else."""

import json
from base64 import b64encode
from hashlib import sha256
from html import escape
from importlib.resources import files
from string import Template

from popel.base.errors import printable
from popel.trace.journal import Record

_STYLES = ("page.css", "diagram.css")
_SCRIPTS = (
    "dom.js",
    "model.js",
    "captions.js",
    "layout.js",
    "diagram.js",
    "comparison.js",
    "inspector.js",
    "viewer.js",
)


def trace_page(records: list[Record], selection: str = "") -> str:
    """Return the page that `popel trace --html` writes. `selection` says which objects it was narrowed to."""
    note = escape(printable(selection))
    return _page("trace", _STYLES, _SCRIPTS, connect="'none'", records=_embedded(records), selection=note)


def playground_page() -> str:
    """Return the page that `popel serve` answers with at its root."""
    return _page(
        "playground",
        (*_STYLES, "playground.css", "reader.css", "editor.css"),
        (*_SCRIPTS, "scenarios.js", "server.js", "tree.js", "reader.js", "markup.js", "editor.js"),
        connect="'self'",
        editor=_asset("editor.html"),
    )


def _page(name: str, styles: tuple[str, ...], scripts: tuple[str, ...], connect: str, **slots: str) -> str:
    """Put a page together with its styles and scripts inside it, under a security policy that admits only those."""
    style = "\n".join(map(_asset, styles))
    script = "\n".join(['"use strict";', *map(_asset, (*scripts, f"{name}.js"))])
    policy = (
        f"default-src 'none'; script-src {_digest(script)}; style-src {_digest(style)}; connect-src {connect}; "
        "img-src data:; base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'"
    )
    template = Template(_asset("head.html") + _asset(f"{name}.html"))
    return template.substitute(
        slots, name=name, policy=policy, style=style, script=script, viewer=_asset("viewer.html")
    )


def _asset(name: str) -> str:
    return (files("popel.trace") / "assets" / name).read_text(encoding="utf-8")


def _digest(source: str) -> str:
    return f"'sha256-{b64encode(sha256(source.encode()).digest()).decode()}'"


def _embedded(records: list[Record]) -> str:
    """Return JSON in ASCII and without `<`, so that it can neither end its element nor fail to encode."""
    # A refused line may hold NaN or Infinity, which Python reads and a browser does not.
    plain = json.loads(json.dumps(records, default=str), parse_constant=str)
    return json.dumps(plain, separators=(",", ":")).replace("<", "\\u003c")
