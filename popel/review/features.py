"""Finds out which rules and files set each feature of the grammar, and which read it."""

from collections import defaultdict
from collections.abc import Callable, Iterator

from popel.base.errors import KnowledgeError, MessageError, unknown
from popel.base.textfiles import FileLine
from popel.language.loading import Language
from popel.language.word_files import FORM
from popel.rules.syntax import NEIGHBOURS, FeaturePath, Rule


class Usage:
    """The setters and readers of each feature, taken from the parsed rules and the knowledge.

    A feature is known by its name, wherever it stands in a structure. To be passed between phrases does not count as
    being read. The inner dictionaries serve as ordered sets.
    """

    def __init__(self, language: Language) -> None:
        self._signature = language.signature
        self.setters: defaultdict[str, dict[str, None]] = defaultdict(dict)
        self.readers: defaultdict[str, dict[str, None]] = defaultdict(dict)
        for rule in language.rules():
            self._note_rule(rule, f"{rule.name} ({rule.line.path.name}, line {rule.line.number})")
        self._note_knowledge(language)

    def _note_rule(self, rule: Rule, who: str) -> None:
        for condition in rule.conditions:
            self._note(self.readers, condition.path, who)
            self._note(self.readers, condition.other, who)
        for action in rule.actions:
            self._note(self.readers, action.value, who)
            self._note(self.readers if action.operator == "say" else self.setters, action.path, who)
            if action.path and action.operator != "say":
                # To write into a node that another rule has named, such as a slot's filler, is to use that name.
                self._note(self.readers, action.path._replace(steps=action.path.steps[:-1]), who)

    def _note(self, users: defaultdict[str, dict[str, None]], path: FeaturePath | str | None, who: str) -> None:
        """Enter `who` among the `users` of each feature on a path. A step that is itself a path is always read."""
        for step in path.steps if isinstance(path, FeaturePath) else ():
            if isinstance(step, FeaturePath):
                self._note(self.readers, step, who)
                # prep.[role] stands for prep.location, prep.time and so on.
                for value in self._signature.values.get(str(step.steps[-1])) or ():
                    if value in self._signature.values and not self._signature.values[value]:
                        users[value][who] = None
            elif step not in NEIGHBOURS:
                users[step][who] = None

    def _note_knowledge(self, language: Language) -> None:
        words, concepts = language.lexicon.files, language.knowledge.ontology.definitions.values()
        templates = [template for of_class in words.templates.values() for template in of_class.values()]
        paths = {path for entry in (*templates, *words.entries.values()) for path in entry if not path.startswith(FORM)}
        for users, who, features in (
            (self.setters, "the lexicon", {step for path in paths for step in path.split(".")}),
            (self.setters, "a concept", {feature for concept in concepts for feature in concept.features}),
            (self.setters, "the engine", self._signature.engine["sets"]),
            (self.readers, "the engine", self._signature.engine["reads"]),
            (self.readers, "a table", language.paradigms.features()),
        ):
            for feature in features:
                users[feature][who] = None

    def findings(self, is_wanted: Callable[[FileLine], bool] = lambda line: True) -> Iterator[KnowledgeError]:
        """Yield an error for each feature that is set and never read, read and never set, or neither.

        `is_wanted` chooses among the features by the line that first declares them.
        """
        places = {declaration.feature: declaration.line for declaration in reversed(self._signature.declarations)}
        wanted = (pair for pair in places.items() if is_wanted(pair[1]))
        for feature, line in sorted(wanted, key=lambda pair: (pair[1].path, pair[1].number, pair[0])):
            setters, readers = self.setters[feature], self.readers[feature]
            if setters and not readers:
                yield line.error(f"the feature '{feature}' is set by {next(iter(setters))}, and never read")
            elif readers and not setters:
                yield line.error(f"the feature '{feature}' is read by {next(iter(readers))}, and never set")
            elif not setters:
                yield line.error(f"the feature '{feature}' is never set and never read")

    def account(self, feature: str) -> list[str]:
        """Return lines that give a feature's meaning, values, setters and readers. Raises `MessageError` if unknown."""
        declarations = [one for one in self._signature.declarations if one.feature == feature]
        if not declarations:
            raise MessageError("bad-option", unknown("feature", feature, self._signature.values))
        meaning = next((one.meaning for one in declarations if one.meaning), "its declaration gives no meaning")
        values = self._signature.values[feature]
        return [
            f"{feature}: {meaning}",
            f"  declared in  {declarations[0].line.place}",
            f"  values       {'any' if values is None else ' '.join(sorted(values)) or 'a structure'}",
            *(f"  set by       {who}" for who in self.setters[feature]),
            *(f"  read by      {who}" for who in self.readers[feature]),
        ]
