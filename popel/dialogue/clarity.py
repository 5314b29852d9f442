"""Makes a graph more explicit where a listener could not tell which thing a pronoun or a noun refers to."""

from typing import TYPE_CHECKING

from popel.base.records import record
from popel.dialogue.ambiguity import AmbiguityCheck
from popel.language.paradigms import Paradigms
from popel.levels.letters import Placement, Wording
from popel.notation.graph import Graph, mention_name
from popel.notation.outline import ANAPHOR, Outline
from popel.notation.portraits import AGAIN, Portrait, grafted, portrait, repeated, units_of

if TYPE_CHECKING:
    from popel.dialogue.memory import DialogueMemory

_OF_THE_NOUN = ("concept", "name", "gender", "number", "quant", "ord")
_BINDING = ("no", "every")
"""Only a pronoun can refer back to a noun with one of these determiners: "kein Mann sagt, dass er lügt"."""


@record
class Hearer:
    """What decides how the words are understood: the tables of forms, what is known, and whether they are spoken."""

    paradigms: Paradigms
    memory: "DialogueMemory | None"
    spoken: bool


def clarified(graph: Graph, outline: Outline, wording: Wording, hearer: Hearer) -> Graph:
    """Return a more explicit graph, or the very same object if its wording is clear.

    A noun replaces the first misleading pronoun. If there is none, each noun that fits several known things gains the
    traits that single its own out. The caller says the new graph and asks again.
    """
    memory = hearer.memory
    if graph.is_tree and not (memory and memory.knows_anything):
        return graph
    misleading = _misleading_pronoun(graph, outline, wording, hearer)
    if misleading is not None:
        return graph.marked(misleading, "given") if misleading in graph.entries else _in_full(graph, misleading)
    if memory:
        for phrase in wording.phrases.values():
            if lacking := _lacking_traits(graph, phrase, memory):
                graph = grafted(graph, phrase.name, lacking)
    return graph


def _misleading_pronoun(graph: Graph, outline: Outline, wording: Wording, hearer: Hearer) -> str | None:
    """Return the name of the first pronoun that would be taken for another thing, or for the polite "Sie"."""
    heads = [wording.phrases[word.phrase] for word in wording.words if word.is_head]
    pronouns = [phrase.name for phrase in heads if _stands_for_a_noun(phrase, outline, wording)]
    if not pronouns:
        return None
    check, memory = AmbiguityCheck(wording, outline, hearer.paradigms), hearer.memory
    is_polite = addresses_politely(graph) or bool(memory and (memory.polite or memory.heard_polite))
    for name in pronouns:
        if check.is_ambiguous_pronoun(name) or (is_polite and check.sounds_polite(name, hearer.spoken)):
            return name
    return None


def addresses_politely(graph: Graph) -> bool:
    """Return whether a unit of the graph asks for the polite "Sie"."""
    return any(entry.choices.get("polite") == "+" for entry in graph.entries.values())


def _stands_for_a_noun(phrase: Placement, outline: Outline, wording: Wording) -> bool:
    """Return whether this phrase is a pronoun that popel has chosen, and could replace by a noun."""
    if phrase.lexis.mention is not None:
        return phrase.lexis.mention.said_as == "pronoun"
    segment = outline.segments.get(phrase.name)
    if segment is None or segment.concept != ANAPHOR:
        return False
    antecedent = wording.phrases.get(segment.stands_for or "")
    if antecedent is None or antecedent.feature("wh"):
        return False
    if antecedent.name in outline.segments and outline.segments[antecedent.name].choices.get("det") in _BINDING:
        return False
    mention = antecedent.lexis.mention
    return antecedent.feature("unit") in ("noun", "name") or bool(mention and mention.said_as == "pronoun")


def _in_full(graph: Graph, mention: str) -> Graph:
    """Return the graph in which a further mention repeats its noun.

    It repeats its short fillers too, such as adjectives, if the message has another thing of that noun.
    """
    entries = graph.entries
    edges = ((name, edge) for name, entry in entries.items() for edge in entry.edges)
    found = next(((name, edge) for name, edge in edges if mention_name(name, edge) == mention), None)
    if found is None:
        return graph
    governor, edge = found
    if edge.inverted:
        return graph
    meant, whole = entries[edge.target], portrait(entries, edge.target, set())
    repetition = {key: whole[key] for key in _OF_THE_NOUN if key in whole}
    kind = meant.concept, meant.values.get("name")
    others = (entry for name, entry in entries.items() if edge.target not in (name, entry.stands_for))
    if any((other.concept, other.values.get("name")) == kind for other in others):
        repetition |= {key: whole[key] for key in whole.keys() - repetition.keys() if _is_short(whole[key])}
    return repeated(graph, governor, edge, mention, repetition)


def _is_short(fillers: object) -> bool:
    """Return whether a value of a portrait is a list of fillers with two units at most, and no further mention."""
    return isinstance(fillers, list) and all(
        len(list(units_of(filler))) <= 2 and AGAIN not in filler for filler in fillers
    )


def _lacking_traits(graph: Graph, phrase: Placement, memory: "DialogueMemory") -> Portrait:
    """Return what must be added to the phrase of a known thing to tell it from others of the same noun."""
    mention, entries = phrase.lexis.mention, graph.entries
    if mention is None or mention.said_as != "known" or phrase.name not in entries:
        return {}
    referent = memory.known(str(mention.ref))
    is_grown = any(entries[edge.target].stands_for for edge in entries[phrase.name].edges if edge.target[0] == "~")
    if referent is None or is_grown or not (namesakes := memory.namesakes(referent)):
        return {}
    from popel.dialogue.traits import all_traits, singling_out, traits_of

    return singling_out(referent, namesakes, all_traits(mention.properties, traits_of(graph, phrase.name, mention)))
