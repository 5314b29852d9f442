"""The closed word classes: articles, pronouns, prepositions, conjunctions and the like, in one table by form.

Most are listed in knowledge/listener/function-words.txt, which explains its notation. Prepositions, subjunctions and
contractions come from the generator's grammar, and formulas such as danke from its lexicon.
"""

import re
from collections import defaultdict
from collections.abc import Iterator

from attrs import evolve

from popel.base.textfiles import FileLine, statements
from popel.language.loading import Language
from popel.language.paradigms import Paradigms
from popel.listener.agreement import ANY, INDICES, MASKS, cells
from popel.listener.analyses import Analysis, VerbForm
from popel.listener.data import FOLDER, LISTS, rows
from popel.notation.vocabulary import Value

_FORM = re.compile(r"([^(+]+)(?:\((.*)\))?(?:\+(.+))?")


def function_words(language: Language) -> dict[str, list[Analysis]]:
    """Returns the analyses of all function words by their form, which may have several words."""
    found = _listed(language.paradigms)
    _add_markers(found, language)
    for word in language.knowledge.lexicon.files.entries:
        if word.endswith(".i"):
            found[word.removesuffix(".i")].append(Analysis("formula", word, length=word.count(" ") + 1))
    for form, (lemma,) in rows(LISTS, "stands-for").items():
        found[form].append(Analysis("participle", verbs=(VerbForm(lemma, "participle"),)))
    return found


def _add_markers(found: dict[str, list[Analysis]], language: Language) -> None:
    """Adds the prepositions and subjunctions of the grammar, and contractions such as im."""
    below = language.signature.sorts.leaves
    for sort, cases in ((name, cases) for name, cases in LISTS.items() if name.endswith("-preposition")):
        for marker in below(sort):
            category = "postposition" if marker in below("postposition") else "preposition"
            word = Analysis(category, None, {}, sum(MASKS[case] for case in cases), marker=marker)
            found[marker.replace("-", " ")].append(evolve(word, length=marker.count("-") + 1))
    for marker in set(below("any-subjunction")) - {*LISTS["no-subjunctions"]}:
        word = Analysis("subjunction", None, {}, marker=marker, length=marker.count("-") + 1)
        found[marker.replace("-", " ")].append(word)
    for (preposition, second), fused in language.paradigms.all_contractions.items():
        first = next(word for word in found[preposition] if word.category == "preposition")
        found[fused] += filter(None, (_fused(first, word, fused) for word in found.get(second, ())))


def _fused(preposition: Analysis, word: Analysis, form: str) -> Analysis | None:
    """Returns the contraction of a preposition with an article (im) or a pro-form (damit), if the two fit."""
    agreement, length = word.agreement & preposition.agreement, form.count(" ") + 1
    if word.category == "det" and agreement and "relative" not in word.traits:
        return evolve(word, agreement=agreement, marker=preposition.marker, traits=frozenset({"fused"}), length=length)
    if word.category == "pro-form":
        return evolve(word, category="pp", agreement=preposition.agreement & ANY, marker=preposition.marker)
    return None


def _listed(paradigms: Paradigms) -> dict[str, list[Analysis]]:
    """Reads function-words.txt. The forms of pronouns and determiners are those of the grammar's tables."""
    found: dict[str, list[Analysis]] = defaultdict(list)
    for line in statements(FOLDER / "function-words.txt"):
        heading, _, body = line.text.partition(": ")
        category, *forms = heading.removesuffix(":").split()
        for written in forms:
            for form, agreement in _forms(written, paradigms).items():
                meant = _meaning(Analysis(category, length=form.count(" ") + 1), form, body.split(), line)
                found[form] += _by_index(evolve(meant, agreement=meant.agreement & agreement))
    return found


def _forms(written: str, paradigms: Paradigms) -> dict[str, int]:
    """Expands one word or `TABLE(features)+ENDINGS` into its forms, each with its agreement."""
    match = _FORM.fullmatch(written)
    if match is None or (match[2] is None and match[3] is None):
        return {written.replace("_", " "): ANY}
    table, fixed, endings = match.groups("")
    given = dict(pair.split("=") for pair in fixed.split(",") if pair)
    forms: dict[str, int] = defaultdict(int)
    for bit, features in cells():
        if all(features.get(name) == given[name] for name in given.keys() & {"number", "gender"}):
            ending = paradigms.form(endings, features | given) if endings else ""
            if ending is not None and (stem := paradigms.form(table, features | given, bool(ending))):
                forms[stem + ending] |= bit
    return forms


def _meaning(word: Analysis, form: str, items: list[str], line: FileLine) -> Analysis:
    """Returns the word with all that the items after the line's colon say of it."""
    for item in items:
        name, _, value = item.partition("=")
        if item.startswith("owner/"):
            concept, *pairs = item.removeprefix("owner/").split(",")
            word = evolve(word, owner=Analysis("pronoun", concept, dict(pair.split("=") for pair in pairs)))
        elif item[0] == "/":
            word = evolve(word, concept=item[1:].replace("*", form))
        elif item[0] == ".":
            word = evolve(word, marker=item[1:] or form.replace(" ", "-").lower())
        elif item[0] in "+:":
            word = evolve(word, traits=word.traits | {item[1:]}) if item[0] == "+" else evolve(word, role=item[1:])
        elif value:
            word = evolve(word, attributes={**word.attributes, name: _value(value.replace("*", form))})
        elif all(part in MASKS for part in item.split("|")):
            word = evolve(word, agreement=word.agreement & sum(MASKS[part] for part in item.split("|")))
        elif item.lstrip("-").replace(".", "").isdecimal():
            word = evolve(word, penalty=float(item))
        else:
            raise line.error(f"'{item}' is no concept, marker, role, trait, attribute, agreement or penalty")
    return word


def _value(text: str) -> Value:
    return int(text) if text.isdecimal() else text


def _by_index(word: Analysis) -> Iterator[Analysis]:
    """A relative pronoun is one word for each gender, which its noun must have."""
    if "relative" not in word.traits:
        if word.agreement:
            yield word
        return
    for index in INDICES:
        if agreement := word.agreement & MASKS[index]:
            is_own = word.category != "det"
            yield evolve(
                word, agreement=agreement if is_own else ANY & MASKS["strong"], traits=word.traits | {f"of-{index}"}
            )
