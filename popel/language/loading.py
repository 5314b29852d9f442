"""Loads the grammar and knowledge files once, into the form that the levels use."""

from collections.abc import Iterable
from itertools import chain
from pathlib import Path

from popel.base.errors import KnowledgeError
from popel.language.concepts import read_concepts
from popel.language.folders import GRAMMAR, KNOWLEDGE, SHIPPED, Folder, files, grammar_files, knowledge_folder
from popel.language.knowledge import Knowledge
from popel.language.lexicon import Lexicon
from popel.language.morphology.numbers import Numbers
from popel.language.morphology.orthography import Orthography
from popel.language.ontology import Ontology
from popel.language.paradigms import Paradigms
from popel.language.word_files import WordFiles
from popel.notation.vocabulary import CHOICES, ChoiceValues
from popel.rules.order_compiler import order_shapes
from popel.rules.ordering import OrderRules
from popel.rules.rule_files import OrderFiles, RuleFiles, grammar_lines
from popel.rules.ruleset import RuleSet
from popel.rules.signature import Signature
from popel.rules.syntax import Rule

_FRAMES, _MORPHOLOGY = KNOWLEDGE / "frames", KNOWLEDGE / "morphology"
_WORD_FEATURES = (
    *("pos", "lemma", "function", "silent", "unsure", "leaves", "waits", "binds", "fuses", "head-word"),
    *("agr", "concord", "case", "number", "person", "gender", "endings", "suffix", "preposition", "article"),
    *("uninflected", "uncounted", "degree", "capital", "inflection", "tense", "mood", "separable", "weak"),
    *("style", "amount", "counts", "mark", "distinct"),
)
"""The features that the linearisation reads of a word, beside those that tables ask for."""


class Language:
    """The grammar and all knowledge, which every dialogue reads and none changes.

    `folders` add the user's knowledge and rules, and `grammar` replaces the built-in grammar. If a list of `faults` is
    given, errors in concepts are added to it instead of being raised, and files that are not read cause no warning.
    """

    def __init__(
        self, folders: Iterable[Folder] = (), grammar: Folder | None = None, faults: list[KnowledgeError] | None = None
    ) -> None:
        self.folders = [knowledge_folder(folder) for folder in folders]
        self.grammar = GRAMMAR if grammar is None else Path(grammar)
        own = (path.name if path.parent in SHIPPED else str(path.resolve()) for path in self.folders)
        self.sources = tuple(own), None if grammar is None else str(self.grammar.resolve())
        """The folders and the grammar, as another process can find them."""
        self.is_built_in = not self.folders and grammar is None
        """Nothing of the user's has been loaded."""
        self.unread: list[KnowledgeError] = []
        """One note for each file in the folders that is not loaded, with the file as its place."""
        self._read_grammar(warns=faults is None)
        shapes = order_shapes(self.order_files, {*_WORD_FEATURES, *self.paradigms.features()})
        self.frames = RuleSet(self.frame_files)
        self.dominance = RuleSet(self.dominance_files, self.frames, shapes.items)
        self.order = OrderRules(self.order_files, shapes, self.dominance.onward)
        self._is_prepared = False
        self.orthography = orthography = Orthography(self.paradigms.spelling)
        numbers = Numbers(_MORPHOLOGY, self.paradigms.figure_signs, orthography)
        words = WordFiles(self.layers("lexicon", ".words"), self.signature)
        self.lexicon = Lexicon(words, _MORPHOLOGY, numbers, orthography)
        choices = CHOICES if self.is_built_in else self._choices()
        ontology = Ontology(read_concepts(self.layers("concepts", ".concepts"), choices), self.signature, faults)
        self.knowledge = Knowledge(ontology, self.lexicon, self.signature.sorts, choices)

    def _read_grammar(self, warns: bool) -> None:
        own = grammar_files(self.grammar)
        self.signature = signature = Signature([*own[".sorts"], *chain(*self.layers("frames", ".sorts"))])
        frames, dominance, order = map(grammar_lines, (files(_FRAMES, ".rules"), own[".rules"], own[".lp"]))
        tables = [own[".tables"]]
        if self.folders:
            from popel.language.add_ons import AddOnFiles

            add_ons = AddOnFiles(self.folders, self.grammar)
            self.unread = add_ons.unread
            if warns:
                add_ons.warn()
            frames, dominance, order = add_ons.amended(frames, dominance, order, signature)
            tables += add_ons.tables
        self.paradigms = Paradigms(tables, signature)
        self.frame_files = RuleFiles(frames, signature, "unit")
        self.dominance_files = RuleFiles(dominance, signature, "cat")
        self.order_files = OrderFiles(order, signature)

    def _choices(self) -> ChoiceValues:
        """Return the values that each attribute takes in a message: the notation's, and those that `.sorts` files add.

        The interface has further values, such as `possessive`, which only the rules may set.
        """
        interface = Signature(files(_FRAMES, ".sorts"))
        choices = {}
        for attribute, values in CHOICES.items():
            features = (attribute, f"given-{attribute}")
            added = self.signature.named_values(*features) - interface.named_values(*features) - {*values, "+", "-"}
            choices[attribute] = (*values, *sorted(added))
        return choices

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
