"""Answers the user's question with no more than was asked: "Wem gibt Peter das Buch?" "Der Frau."

The whole clause still goes through the grammar, since its verb decides the case of the answer. Its other parts are only
marked as silent.
"""

from popel.base.errors import MessageError
from popel.dialogue.lemmas import as_lemma, key_as_said
from popel.dialogue.questions import Question, asks, stance_of
from popel.dialogue.repetition import repeats, word_of
from popel.language.knowledge import Knowledge
from popel.language.ontology import QUALITY
from popel.notation.graph import Entry, Graph
from popel.notation.merging import merged
from popel.notation.portraits import portrait, role_key
from popel.notation.units import Relation, Unit
from popel.notation.vocabulary import COORDINATIONS, join_key, role_of
from popel.rules.features import NO_FEATURES

_TIMES = ("time", "duration")
_NEED_NO_ARTICLE = ("mass", "home", "calendar", "feast")
_ARGUMENTS = ("agent", "object", "predicate")


def answer(graph: Graph, root: str, question: Question, final: bool, knowledge: Knowledge) -> Graph | None:
    """Return the graph as a short answer to the question, or unchanged if it is not one.

    The result is None while later lines may still decide that, and nothing should be said yet.
    """
    top = graph.entries[root]
    if top.concept is None:
        return graph
    if not knowledge.is_event(top.concept):
        return _fragment(graph, root, question, final, knowledge)
    same_event = word_of(top.concept, knowledge) == word_of(question.concept, knowledge)
    keys = {role_key(edge): role_key(edge) for edge in top.edges}
    if knowledge.filler_sense(question.concept).word and not knowledge.filler_sense(top.concept).word:
        drawn = portrait(graph.entries, root, set())
        same_event = same_event or as_lemma(drawn, knowledge)["concept"] == question.concept
        keys = {key: key_as_said(drawn, key, knowledge) for key in keys}
    is_statement = top.choices.get("mode", "statement") == "statement" and not asks(graph.entries, root)
    if same_event and is_statement and stance_of(top) == question.stance:
        return _sentence(graph, root, keys, question, final, knowledge)
    return graph


def _sentence(
    graph: Graph, root: str, keys: dict[str, str], question: Question, final: bool, knowledge: Knowledge
) -> Graph | None:
    """Shorten a clause that repeats the question and adds only the role that was asked for.

    `keys` maps the root's roles to the names that they would have in the question. The result is as for `answer`.
    """
    top, unmet = graph.entries[root], list(question.given)
    marks = [(root, "elide", "+"), (root, "echoes", "+"), (root, "voice", top.choices.get("voice", question.voice))]
    answers = {edge.target for edge in top.edges if role_of(keys[role_key(edge)]) == question.role}
    for edge in top.edges:
        key, filler = keys[role_key(edge)], portrait(graph.entries, edge.target, {root})
        repeated = next((old for old in unmet if old.key == key and repeats(filler, old.filler, knowledge)), None)
        if repeated is not None:
            unmet.remove(repeated)
            marks.append((edge.target, "silent", "+"))
            answers.discard(edge.target)
        elif _is_coming(graph, edge.target) and not final:
            return None
        elif role_of(key) != question.role:
            return graph
    if answers and not unmet:
        return graph.marked_all(marks)
    return graph if final else None


def _is_coming(graph: Graph, name: str) -> bool:
    """Return whether a unit, or a part of it, is still to arrive."""
    entry = graph.entries[name]
    return entry.concept is None or entry.choices.get("pending") == "+"


def _fragment(graph: Graph, root: str, question: Question, final: bool, knowledge: Knowledge) -> Graph | None:
    """Put a lone phrase into a silent copy of the question's clause, which gives it its case and preposition.

    The result is as for `answer`.
    """
    entries = graph.entries
    plain = (edge for edge in entries[root].edges if not edge.inverted)
    if any(knowledge.is_event(entries[edge.target].concept or "") for edge in plain) or _has_its_form(entries[root]):
        return graph
    if not final:
        return None
    if asks(entries, root) or not _fills(entries, root, question, knowledge):
        return graph
    role = join_key(question.role, question.marker)
    relations: list[Relation] = [Relation("elide", "+"), Relation("voice", question.voice)]
    frame = Unit(question.concept, None, [*relations, Relation(role, Unit(None, root, []))])
    framed = merged(graph, frame, knowledge.vocabulary)
    return framed.marked(next(reversed(framed.entries)), "echoes")


def _has_its_form(entry: Entry) -> bool:
    """Whether the caller has said how this fragment stands, so that no question can give it a role."""
    concept = str(entry.concept).strip().lower()
    is_framed = "case" in entry.choices or "preposition" in entry.values
    has_opener = any(edge.role == "opener" for edge in entry.edges)
    return concept in ("text", "sentences") or concept.endswith(".i") or is_framed or has_opener


def _fills(entries: dict[str, Entry], name: str, question: Question, knowledge: Knowledge) -> bool:
    """Whether a fragment can be meant as the asked role. In doubt it is not: a preposition would add a meaning."""
    entry, role = entries[name], question.role
    if entry.concept in COORDINATIONS:
        return all(_fills(entries, edge.target, question, knowledge) for edge in entry.edges)
    try:
        sense = knowledge.sense(entry.concept or "")
        knowledge.filling(knowledge.sense(question.concept).concept.name, role, sense.restricted_as)
    except MessageError:
        return False
    if sense.concept.kind == QUALITY:
        return not question.marker and role not in ("agent", "object")
    if sense.concept.name == "text":
        return False
    return _is_such_a_thing(entry, question, knowledge)


def _is_such_a_thing(entry: Entry, question: Question, knowledge: Knowledge) -> bool:
    """Return whether a noun phrase is the kind of thing that was asked for, and not a set phrase of its own."""
    concept, role, det = str(entry.concept), question.role, entry.choices.get("det")
    word, subsumes = knowledge.sense(concept).word, knowledge.ontology.hierarchy.subsumes
    lexical = knowledge.lexeme(word, None).features if word else NO_FEATURES
    is_being = subsumes("animate", knowledge.chosen_as(concept))
    is_time = subsumes("time", knowledge.chosen_as(concept)) or bool(lexical.get("calendar") or lexical.get("period"))
    is_bare = det in ("none", "no") and not (entry.values.keys() - {"ref"} or is_being)
    if is_bare and role in _ARGUMENTS and not question.marker:
        # Schwarzen Tee, but not: Auf keine Ahnung.
        is_stuff = entry.choices.get("number") == "plural" or bool(lexical.get("mass"))
        return is_stuff and not question.asks_for_person
    if is_bare and (det == "no" or entry.edges or not any(map(lexical.get, _NEED_NO_ARTICLE))):
        # Gute Reise, keine Ahnung.
        return False
    if role in _TIMES:
        return is_time or bool(lexical.at("prep.time") or question.marker)
    if question.asks_for_person:
        return is_being or "name" in entry.values or not (is_time or det in (None, "indefinite")) or not word
    return not is_time or role in _ARGUMENTS
