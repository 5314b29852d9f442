"""Words that the rules of order give every phrase of a kind alike, as they do landings. They are made once, at load."""

from popel.rules.expressions import sort_value
from popel.rules.rule_files import PhraseOrder
from popel.rules.syntax import Rule

FixedWords = dict[str, dict[str, str]]
"""The features of each, by its name."""


def split_off_fixed(order: PhraseOrder) -> tuple[list[Rule], FixedWords]:
    """The rules that are left, and the words. Only the last words qualify, so that all keep their order."""
    rules, fixed = order.rules[:], FixedWords()
    others = [*order.rules, *(hard.rule for hard in order.precedences), *(soft.rule for soft in order.preferences)]
    for rule in reversed(order.rules):
        if any(action.operator == "say" for action in rule.actions):
            words = _words_of(rule)
            if not words or any(name in other.line.text for name in words for other in others if other is not rule):
                break
            rules.remove(rule)
            fixed = words | fixed
    return rules, fixed


def _words_of(rule: Rule) -> FixedWords:
    """Empty unless it does nothing but say words with given values."""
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
