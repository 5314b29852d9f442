"""Finds the grammar and knowledge files, and loads them once into the form that the levels use."""

import os
from collections.abc import Iterable
from itertools import chain
from pathlib import Path

from popel.conceptual.concepts import read_concepts
from popel.conceptual.knowledge import Knowledge
from popel.conceptual.lexicon import Lexicon
from popel.conceptual.ontology import Ontology
from popel.errors import KnowledgeError, quoted, unknown
from popel.features.ruleset import RuleSet
from popel.features.signature import Signature
from popel.linearisation.layout import Layouts
from popel.linearisation.order import LinearRules
from popel.linearisation.paradigms import Paradigms
from popel.linearisation.spelling import Speller

_PACKAGE = Path(__file__).parent
# A wheel carries the data inside the package; in a checkout it stands beside it.
_DATA = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parent
GRAMMAR, KNOWLEDGE = _DATA / "grammar", _DATA / "knowledge"
DOMAINS = KNOWLEDGE / "domains"
_USERS_SUFFIXES = (".words", ".concepts", ".sorts")

Folder = str | os.PathLike[str]


def files(folder: Path, suffix: str) -> list[Path]:
    """A folder's files of one kind, at any depth. An editor may have added `.txt` or changed the case."""
    return sorted(
        path
        for path in folder.rglob("*")
        if path.name.lower().removesuffix(".txt").endswith(suffix)
        and not any(part.startswith(".") for part in path.relative_to(folder).parts)
    )


def knowledge_folder(folder: Folder) -> Path:
    """A user's folder, or a domain that ships with popel by its name."""
    if not isinstance(folder, str | os.PathLike):
        raise KnowledgeError("bad-option", f"give each folder as a path of its own, not {quoted(folder)}")
    path = Path(folder)
    if not path.is_dir():
        shipped = [domain.name for domain in DOMAINS.iterdir()]
        if str(folder) not in shipped:
            raise KnowledgeError("file", f"no such folder, and an {unknown('domain', path.name, shipped)}", str(folder))
        path = DOMAINS / path
    if not any(files(path, suffix) for suffix in _USERS_SUFFIXES):
        raise KnowledgeError("file", "this folder has no file that ends in .concepts or .words", str(path))
    return path


class Language:
    """All that objects read and none of them writes. With `faults`, errors in concepts are collected, not raised."""

    def __init__(
        self, folders: Iterable[Folder] = (), grammar: Folder | None = None, faults: list[KnowledgeError] | None = None
    ) -> None:
        self.folders = [knowledge_folder(folder) for folder in folders]
        rules = GRAMMAR if grammar is None else Path(grammar)
        for suffix in (".sorts", ".rules", ".lp", ".tables"):
            if not files(rules, suffix):
                raise KnowledgeError("file", f"a grammar needs a file that ends in {suffix}", str(rules))

        def layered(built_in: str, suffix: str) -> list[list[Path]]:
            return [files(folder, suffix) for folder in (KNOWLEDGE / built_in, *self.folders)]

        signature = Signature([*files(rules, ".sorts"), *chain(*layered("frames", ".sorts"))])
        self.sorts = signature.sorts
        self.frames = RuleSet(files(KNOWLEDGE / "frames", ".rules"), signature, "unit", keep_dependents=False)
        self.dominance = RuleSet(files(rules, ".rules"), signature, "cat", keep_dependents=True)
        self.paradigms = Paradigms(files(rules, ".tables"), signature)
        self.lexicon = Lexicon(chain(*layered("lexicon", ".words")), KNOWLEDGE / "morphology", signature)
        ontology = Ontology(read_concepts(layered("concepts", ".concepts")), signature, faults)
        self.knowledge = Knowledge(ontology, self.lexicon, self.sorts)
        precedence = LinearRules(files(rules, ".lp"), signature)
        self.layouts = {
            delivery: Layouts(
                precedence,
                self.paradigms,
                Speller(self.paradigms, self.lexicon.verbs, self.sorts, delivery == "speak", delivery == "append"),
            )
            for delivery in ("revise", "speak", "append")
        }
