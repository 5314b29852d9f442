"""From the verbs of a clause to its event: which of them only give the tense, the voice or a modal."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product

from attrs import evolve

from popel.base.records import record
from popel.language.knowledge import Knowledge
from popel.listener.analyses import VerbForm
from popel.listener.words import Words

_STAGES = {"future": 1, "perfect": 2, "modal": 3, "passive": 4, "state-passive": 4}
_MOOD_PENALTIES = {"reported": 1.2, "irrealis": 0.4}
_MOST_FORMS = 6


@record
class Valence:
    """What a verb may take in any of its readings."""

    cases: frozenset[str]
    """Of its object."""
    prepositions: frozenset[str]
    """As `auf`, and as `auf accusative` where the case is listed."""
    flags: frozenset[str]
    """Its other properties, by their last name and their value."""
    auxiliaries: frozenset[str]


@record
class Predication:
    lemma: str
    valence: Valence
    attributes: dict[str, str]
    penalty: float
    modals: tuple[str, ...] = ()
    inner: "Predication | None" = None
    """The event whose infinitive stands among this one's verbs."""
    outermost: VerbForm | None = None


class Clusters:
    def __init__(self, knowledge: Knowledge, words: Words) -> None:
        self._knowledge, self._verbs, self._lists = knowledge, words.verbs, words.lists
        self._serving = {
            tuple(key.split()[1:]): found for key, found in words.lists.items() if key.startswith("auxiliary ")
        }
        self.valence = lru_cache(2048)(self._valence)

    def _valence(self, lemma: str) -> Valence:
        knowledge = self._knowledge
        own = dict(knowledge.lexeme(f"{lemma}.v", None).features.pairs())
        pairs = [*own.items()]
        for reading in knowledge.lexicon.files.readings.get(f"{lemma}.v", ()):
            pairs += (pair for pair in reading.properties.items() if pair[1] != "-")
        cases = {value for path, value in pairs if path == "frame.object"}
        if not own.keys() & {"frame.object", "frame.preposition"}:
            is_rare = own.get("auxiliary") == "sein" or "frame.reflexive" in own
            cases.add("rare" if is_rare else "accusative")
        cases -= {"accusative"} if lemma in self._lists["without-an-object"] else set()
        prepositions = {value for path, value in pairs if path == "frame.preposition"}
        prepositions |= {
            f"{path.rpartition('.')[2]} {value}" for path, value in pairs if path.startswith("frame.governs.")
        }
        flags = {f"{path.rpartition('.')[2]} {value}".removesuffix(" +") for path, value in pairs}
        flags |= {"needs-an-object"} if lemma in self._lists["with-an-object"] else set()
        auxiliaries = frozenset(value for path, value in pairs if path == "auxiliary")
        return Valence(frozenset(cases), frozenset(prepositions), frozenset(flags), auxiliaries)

    def readings(self, verbs: Sequence[Sequence[VerbForm]], particle: str) -> Iterator[Predication]:
        """`verbs` has the forms that each may be, from the outermost to the main verb."""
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
        verb, *rest = forms
        if not rest:
            is_modal = verb.lemma in self._knowledge.ontology.modals
            yield Predication(verb.lemma, self.valence(verb.lemma), given, 0.8 * is_modal)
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
            if stage < _STAGES[effect] + (effect == "modal") and (effect != "future" or "tense" not in given):
                yield from self._served(effect, verb, rest, given)
        if governed != "participle":
            yield from self._with_an_infinitive(verb, rest, given)

    def _served(
        self, effect: str, verb: VerbForm, rest: list[VerbForm], given: dict[str, str]
    ) -> Iterator[Predication]:
        penalty, valence = 0.0, self.valence(rest[0].lemma)
        if effect == "perfect":
            tense = {"past": "pluperfect", "future": "future-perfect"}.get(given.get("tense", ""), "perfect")
            given = given | {"tense": tense}
            if "either" in valence.auxiliaries or len(valence.auxiliaries) > 1:
                given, penalty = given | {"auxiliary": verb.lemma} if len(rest) == 1 else given, 0.1
            elif verb.lemma not in valence.auxiliaries and rest[0].inflection == "participle":
                penalty = 0.5 if verb.lemma != "sein" and not valence.flags.isdisjoint(("reflexive", "twofold")) else 6
        elif effect != "modal":
            given = given | {"tense" if effect == "future" else "voice": effect}
            penalty = (
                0.2 * (given.get("mood") == "irrealis")
                if effect == "future"
                else 5 * ("no-passive" in valence.flags) + 0.2 * (effect != "passive")
            )
        for found in self._read(rest, given, _STAGES[effect]):
            yield evolve(
                found, penalty=found.penalty + penalty, modals=(verb.lemma,) * (effect == "modal") + found.modals
            )

    def _with_an_infinitive(self, verb: VerbForm, rest: list[VerbForm], given: dict[str, str]) -> Iterator[Predication]:
        valence, is_bare = self.valence(verb.lemma), rest[0].inflection == "infinitive"
        if is_bare:
            penalty = (
                0.2 if "expects bare" in valence.flags else 2.2 if verb.lemma in self._knowledge.ontology.modals else 6
            )
        elif "coherent" in valence.flags:
            penalty = 0.2
        else:
            return
        for inner in self._read(rest, {"form": "bare" if is_bare else "infinitive"}, 1):
            yield Predication(verb.lemma, valence, given, penalty + inner.penalty, inner=inner)
