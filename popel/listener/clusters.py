"""Reads the verb cluster of a clause: which verb names the event, and which only give its tense, voice or modals."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product

from attrs import evolve

from popel.base.records import record
from popel.language.knowledge import Knowledge
from popel.listener.analyses import VerbForm
from popel.listener.data import LISTS, rows
from popel.listener.weights import WEIGHTS
from popel.listener.words import Words

(MOTION_AUXILIARY,) = LISTS["auxiliary-of-motion"]
_STAGES = {"future": 1, "perfect": 2, "modal": 3, "passive": 4, "state-passive": 4}
"""The order in which auxiliaries nest, from the outermost: wird gelesen werden können."""
_MOOD_PENALTIES = {"reported": WEIGHTS.reported_mood, "irrealis": WEIGHTS.irrealis_mood}
_MOST_FORMS = 6  # For each verb. It bounds the combinations of forms.


@record
class Valence:
    """What a verb may take in any of its readings."""

    cases: frozenset[str]
    """The cases of its object."""
    prepositions: frozenset[str]
    """As `auf`, and as `auf accusative` where the case is listed."""
    flags: frozenset[str]
    """Its other properties, by their last name and their value."""
    auxiliaries: frozenset[str]


@record
class Predication:
    """One reading of the verbs of a clause: the main verb, with what the other verbs say of it."""

    lemma: str
    valence: Valence
    attributes: dict[str, str]
    penalty: float
    modals: tuple[str, ...] = ()
    inner: "Predication | None" = None
    """The event whose infinitive stands among this one's verbs."""
    outermost: VerbForm | None = None
    """The verb that governs all others: the finite one, if there is one."""


class Clusters:
    """Reads chains of verbs. `valence(lemma)` is cached."""

    def __init__(self, knowledge: Knowledge, words: Words) -> None:
        self._knowledge, self._verbs = knowledge, words.verbs
        self._serving = {tuple(key.split()): effects for key, effects in rows(LISTS, "auxiliary").items()}
        self.valence = lru_cache(2048)(self._valence)

    def _valence(self, lemma: str) -> Valence:
        knowledge = self._knowledge
        own = dict(knowledge.lexeme(f"{lemma}.v", None).features.pairs())
        pairs = [*own.items()]
        for reading in knowledge.lexicon.files.readings.get(f"{lemma}.v", ()):
            pairs += (pair for pair in reading.properties.items() if pair[1] != "-")
        cases = {value for path, value in pairs if path == "frame.object"}
        if not own.keys() & {"frame.object", "frame.preposition"}:
            is_rare = own.get("auxiliary") == MOTION_AUXILIARY or "frame.reflexive" in own
            cases.add("rare" if is_rare else "accusative")
        cases -= {"accusative"} if lemma in LISTS["without-an-object"] else set()
        prepositions = {value for path, value in pairs if path == "frame.preposition"}
        prepositions |= {
            f"{path.rpartition('.')[2]} {value}" for path, value in pairs if path.startswith("frame.governs.")
        }
        flags = {f"{path.rpartition('.')[2]} {value}".removesuffix(" +") for path, value in pairs}
        flags |= {"needs-an-object"} if lemma in LISTS["with-an-object"] else set()
        flags |= {name for name in ("containing", "without-a-receiver") if lemma in LISTS[name]}
        auxiliaries = frozenset(value for path, value in pairs if path == "auxiliary")
        return Valence(frozenset(cases), frozenset(prepositions), frozenset(flags), auxiliaries)

    def readings(self, verbs: Sequence[Sequence[VerbForm]], particle: str) -> Iterator[Predication]:
        """Yields the events that the verbs may stand for.

        `verbs` has the possible forms of each, from the outermost to the main verb. `particle` is a separated one.
        """
        if particle:
            verbs = [[joined for form in verbs[0] if (joined := self._verbs.with_particle(form, particle))]]
        for forms in product(*(found[:_MOST_FORMS] for found in verbs)):
            outermost = forms[0]
            given = {"mood": outermost.mood} if outermost.mood in _MOOD_PENALTIES else {}
            given |= {"tense": "past"} if outermost.tense == "past" and not given else {}
            least = sum(min(form.penalty for form in found) for found in verbs) if not particle else 0
            penalty = sum(form.penalty for form in forms) - least + _MOOD_PENALTIES.get(outermost.mood, 0)
            for found in self._read(forms, given, 0 if outermost.tense else 1):
                yield evolve(found, penalty=found.penalty + penalty, outermost=outermost)

    def _read(self, forms: Sequence[VerbForm], given: dict[str, str], stage: int) -> Iterator[Predication]:
        """Reads one chain of forms. The verbs outside it have `given` attributes, and reached a `stage`."""
        verb, *rest = forms
        if not rest:
            is_modal = verb.lemma in self._knowledge.ontology.modals
            yield Predication(
                verb.lemma, self.valence(verb.lemma), given, WEIGHTS.modal_as_main_verb if is_modal else 0
            )
            return
        governed = rest[0].inflection
        effects = list(self._serving.get((verb.lemma, governed), ()))
        if governed == "infinitive" and len(rest) > 1:
            effects += (effect for effect in self._serving.get((verb.lemma, "participle"), ()) if effect == "perfect")
        if (
            governed == "infinitive"
            and verb.lemma in self._knowledge.ontology.modals
            and "substitute" not in self.valence(verb.lemma).flags
        ):
            effects.append("modal")
        if "future" in effects and given.get("mood") == "irrealis" and not stage:
            yield from self._read(rest, given, 1)
        for effect in effects:
            # Only a modal may follow one of its own kind.
            is_in_order = stage <= _STAGES[effect] if effect == "modal" else stage < _STAGES[effect]
            if is_in_order and (effect != "future" or "tense" not in given):
                yield from self._served(effect, verb, rest, given)
        if governed != "participle":
            yield from self._with_an_infinitive(verb, rest, given)

    def _served(
        self, effect: str, verb: VerbForm, rest: list[VerbForm], given: dict[str, str]
    ) -> Iterator[Predication]:
        """Yields the events of the `rest`, with `verb` as an auxiliary or a modal that has this effect."""
        penalty, valence = 0.0, self.valence(rest[0].lemma)
        if effect == "perfect":
            tense = {"past": "pluperfect", "future": "future-perfect"}.get(given.get("tense", ""), "perfect")
            given = given | {"tense": tense}
            if "either" in valence.auxiliaries or len(valence.auxiliaries) > 1:
                given, penalty = (
                    given | {"auxiliary": verb.lemma} if len(rest) == 1 else given,
                    WEIGHTS.perfect_with_either_auxiliary,
                )
            elif verb.lemma not in valence.auxiliaries and rest[0].inflection == "participle":
                is_possible = verb.lemma != MOTION_AUXILIARY and not valence.flags.isdisjoint(("reflexive", "twofold"))
                penalty = WEIGHTS.perfect_with_other_auxiliary if is_possible else WEIGHTS.perfect_with_wrong_auxiliary
        elif effect == "future":
            given = given | {"tense": effect}
            penalty = WEIGHTS.irrealis_future if given.get("mood") == "irrealis" else 0
        elif effect != "modal":
            given = given | {"voice": effect}
            has_no_state = effect == "state-passive" and rest[0].lemma in LISTS["without-an-object"]
            penalty = WEIGHTS.impossible_passive if "no-passive" in valence.flags or has_no_state else 0
            penalty += WEIGHTS.state_passive if effect == "state-passive" else 0
        for found in self._read(rest, given, _STAGES[effect]):
            modals = (verb.lemma, *found.modals) if effect == "modal" else found.modals
            yield evolve(found, penalty=found.penalty + penalty, modals=modals)

    def _with_an_infinitive(self, verb: VerbForm, rest: list[VerbForm], given: dict[str, str]) -> Iterator[Predication]:
        """Yields `verb` as an event of its own, which has the `rest` as its inner event."""
        valence, is_bare = self.valence(verb.lemma), rest[0].inflection == "infinitive"
        if is_bare and "expects bare" in valence.flags:
            penalty = WEIGHTS.expected_bare_infinitive
        elif is_bare:
            penalty = (
                WEIGHTS.modal_with_inner_event
                if verb.lemma in self._knowledge.ontology.modals
                else WEIGHTS.unexpected_bare_infinitive
            )
        elif "coherent" in valence.flags:
            penalty = WEIGHTS.coherent_infinitive
        else:
            return
        for inner in self._read(rest, {"form": "bare" if is_bare else "infinitive"}, 1):
            yield Predication(verb.lemma, valence, given, penalty + inner.penalty, inner=inner)
