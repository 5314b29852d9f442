"""Finds the grammar and knowledge files, and loads them once into the form that the levels use."""

import os
from collections.abc import Iterable
from itertools import chain
from pathlib import Path

from popel.base.errors import KnowledgeError, quoted, unknown
from popel.base.textfiles import GRAMMAR_FORMAT, declared_format
from popel.language.concepts import read_concepts
from popel.language.knowledge import Knowledge
from popel.language.lexicon import Lexicon
from popel.language.ontology import Ontology
from popel.language.paradigms import Paradigms
from popel.language.word_files import WordFiles
from popel.rules.order_compiler import order_shapes
from popel.rules.ordering import OrderRules
from popel.rules.rule_files import OrderFiles, RuleFiles
from popel.rules.ruleset import RuleSet
from popel.rules.signature import Signature
from popel.rules.syntax import Rule

_PACKAGE = Path(__file__).parents[1]
# A wheel carries the data inside the package; in a checkout it stands beside it.
_DATA = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parent
GRAMMAR, KNOWLEDGE = _DATA / "grammar", _DATA / "knowledge"
DOMAINS = KNOWLEDGE / "domains"
_GRAMMAR_SUFFIXES = (".sorts", ".rules", ".lp", ".tables")
_WORD_FEATURES = (
    *("pos", "lemma", "function", "silent", "unsure", "leaves", "waits", "binds", "fuses", "head-word"),
    *("agr", "concord", "case", "number", "person", "gender", "endings", "suffix", "preposition", "article"),
    *("uninflected", "uncounted", "degree", "capital", "inflection", "tense", "mood", "separable", "weak"),
    *("style", "amount", "counts", "mark", "distinct"),
)
"""The features that the linearisation reads of a word, beside those that tables ask for."""
_USERS_SUFFIXES = (".words", ".concepts", ".sorts", ".spoken")

Folder = str | os.PathLike[str]


def files(folder: Path, *suffixes: str) -> list[Path]:
    """Return a folder's files with these suffixes, at any depth and without hidden ones, in the order of loading."""
    return sorted(
        path
        for path in folder.rglob("*")
        if _ends_in(path, suffixes) and not any(part.startswith(".") for part in path.parts[len(folder.parts) :])
    )


def _ends_in(path: Path, suffixes: tuple[str, ...]) -> bool:
    """Tell whether a file has one of the suffixes, even if an editor has added `.txt` or changed the case."""
    return path.name.lower().removesuffix(".txt").endswith(suffixes)


def knowledge_folder(folder: Folder) -> Path:
    """Return the path of a user's folder, or of the shipped domain of this name. Raises `KnowledgeError`."""
    if not isinstance(folder, str | os.PathLike):
        raise KnowledgeError("bad-option", f"give each folder as a path of its own, not {quoted(folder)}")
    path = Path(folder)
    if not path.is_dir():
        shipped = [domain.name for domain in DOMAINS.iterdir()]
        if str(folder) not in shipped:
            raise KnowledgeError("file", f"no such folder, and an {unknown('domain', path.name, shipped)}", str(folder))
        path = DOMAINS / path
    if not files(path, *_USERS_SUFFIXES):
        raise KnowledgeError("file", "this folder has no file that ends in .concepts, .words or .spoken", str(path))
    return path


def _grammar_files(folder: Path) -> dict[str, list[Path]]:
    """Return a grammar's files by their suffixes.

    A grammar in an earlier format is followed by upgrade files, which state the rules that were then part of the code.
    """
    every = files(folder, *_GRAMMAR_SUFFIXES)
    found = {suffix: [path for path in every if _ends_in(path, (suffix,))] for suffix in _GRAMMAR_SUFFIXES}
    for suffix, paths in found.items():
        if not paths:
            raise KnowledgeError("file", f"a grammar needs a file that ends in {suffix}", str(folder))
    for version in range(max(1, *map(declared_format, found[".sorts"])), GRAMMAR_FORMAT):
        for suffix, paths in found.items():
            paths += files(KNOWLEDGE / "upgrades" / f"grammar-{version}", suffix)
    return found


class Language:
    """The grammar and all knowledge, which every dialogue reads and none changes.

    `folders` add the user's knowledge, and `grammar` replaces the built-in grammar. If a list of `faults` is given,
    errors in concepts are added to it instead of being raised.
    """

    def __init__(
        self, folders: Iterable[Folder] = (), grammar: Folder | None = None, faults: list[KnowledgeError] | None = None
    ) -> None:
        self.folders = [knowledge_folder(folder) for folder in folders]
        self.grammar = GRAMMAR if grammar is None else Path(grammar)
        own = (path.name if path.parent == DOMAINS else str(path.resolve()) for path in self.folders)
        self.sources = tuple(own), None if grammar is None else str(self.grammar.resolve())
        """The folders and the grammar, as another process can find them."""
        rules = _grammar_files(self.grammar)
        self.signature = signature = Signature([*rules[".sorts"], *chain(*self.layers("frames", ".sorts"))])
        self.paradigms = Paradigms(rules[".tables"], signature)
        self.frame_files = RuleFiles(files(KNOWLEDGE / "frames", ".rules"), signature, "unit")
        self.dominance_files = RuleFiles(rules[".rules"], signature, "cat")
        self.order_files = OrderFiles(rules[".lp"], signature)
        self._set_up_rules()
        self._is_prepared = False
        self.lexicon = Lexicon(WordFiles(chain(*self.layers("lexicon", ".words")), signature), KNOWLEDGE / "morphology")
        ontology = Ontology(read_concepts(self.layers("concepts", ".concepts")), signature, faults)
        self.knowledge = Knowledge(ontology, self.lexicon, signature.sorts)

    def _set_up_rules(self) -> None:
        shapes = order_shapes(self.order_files, {*_WORD_FEATURES, *self.paradigms.features()})
        self.frames = RuleSet(self.frame_files)
        self.dominance = RuleSet(self.dominance_files, self.frames, shapes.items)
        self.order = OrderRules(self.order_files, shapes, self.dominance.onward)

    def prepare(self) -> None:
        """Compile all rules, so that no sentence waits for those of a new kind of phrase."""
        if not self._is_prepared:
            for rules in (self.frames, self.dominance, self.order):
                rules.prepare()
            self._is_prepared = True

    def rules(self) -> list[Rule]:
        """Return the rules of the semantic, the dependency and the linearisation level."""
        return [*self.frame_files.rules(), *self.dominance_files.rules(), *self.order_files.rules()]

    def layers(self, built_in: str, suffix: str) -> list[list[Path]]:
        """Return the built-in files of one kind, then those of each of the user's folders, as one list for each."""
        return [files(folder, suffix) for folder in (KNOWLEDGE / built_in, *self.folders)]
