"""Finds the words that the rules of order give to every phrase of a kind alike, so that they can be made once.

Most of them are landings: silent places where words from further down, such as a relative clause, come to stand.
"""

from popel.rules.expressions import sort_value
from popel.rules.rule_files import PhraseOrder
from popel.rules.syntax import FeaturePath, Rule

FixedWords = dict[str, dict[str, str]]
"""The features of each, by its name."""


def split_off_fixed(order: PhraseOrder) -> tuple[list[Rule], FixedWords]:
    """The rules that are left, and the words. Only the last words qualify, and only if no other rule mentions them."""
    rules, fixed = order.rules[:], FixedWords()
    others = order.all_rules()
    for rule in reversed(order.rules):
        if any(action.operator == "say" for action in rule.actions):
            words = _words_of(rule)
            if not words or any(words.keys() & _features_in(other) for other in others if other is not rule):
                break
            rules.remove(rule)
            fixed = words | fixed
    return rules, fixed


def _features_in(rule: Rule) -> set[str]:
    """The features of the phrase that a rule reads or writes."""
    paths = [path for test in rule.conditions for path in (test.path, test.other) if path]
    paths += (path for action in rule.actions for path in (action.path, action.value) if isinstance(path, FeaturePath))
    for path in paths:  # It grows by the paths that stand inside another.
        paths += (step for step in path.steps if isinstance(step, FeaturePath))
    return {str(path.steps[0]) for path in paths}


def _words_of(rule: Rule) -> FixedWords:
    """The words that a rule says, if it has no conditions and does nothing but say words with fixed values."""
    words: FixedWords = {}
    said = []
    for action in () if rule.conditions or rule.neighbours else rule.actions:
        match action.operator, action.path and action.path.steps, action.value:
            case "=", (str(word), str(feature)), str(value) if feature not in words.get(word, ()):
                words.setdefault(word, {})[feature] = sort_value(value)
            case "say", (str(word),), _:
                said.append(word)
            case _:
                return {}
    return words if said == list(words) and all(word.get("pos") for word in words.values()) else {}
