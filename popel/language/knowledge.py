"""Answers the generator's questions about concepts and words, and memoises the answers."""

from popel.base.errors import MessageError, quoted, unknown
from popel.base.memo import memoised
from popel.base.records import record
from popel.language.concepts import Role
from popel.language.lexicon import Lexeme, Lexicon
from popel.language.morphology.nouns import Noun
from popel.language.ontology import EVENT, KINDS, PERSON, QUALITY, THING, TOP, Concept, Ontology
from popel.language.word_files import WORD_CLASSES, split_lemma
from popel.notation.outline import PENDING
from popel.notation.vocabulary import (
    ATTRIBUTES,
    CASES,
    COORDINATIONS,
    ChoiceValues,
    Vocabulary,
    operand_number,
    plain_text,
)
from popel.rules.features import Features, features
from popel.rules.lattice import Lattice

WORD_MEMO_SIZE = 8192
_KIND_OF_CLASS = {"n": THING, "v": EVENT, "a": QUALITY, "adv": QUALITY, "i": THING}


@record
class Sense:
    """What the concept of a unit means, be it a concept of the ontology or a lemma such as Buch.n."""

    concept: Concept
    word: str | None
    """The lemma, if the unit is one; it is mapped by the generic rule."""
    restricted_as: str
    """The concept that a role's restriction is tested on. For a lemma or pronoun it is a wide one, like `thing`."""
    lexeme: Lexeme | None = None
    """The lexeme of `word`, as long as the message chooses no other gender or reading."""


class Knowledge:
    """The ontology and the lexicon together. It never changes, so one instance serves all dialogues and threads.

    `sense`, `lexeme` and the other callable attributes are the memoised forms of the private methods of the same names.
    """

    def __init__(self, ontology: Ontology, lexicon: Lexicon, sorts: Lattice, choices: ChoiceValues) -> None:
        self.ontology = ontology
        self.lexicon = lexicon
        self.sorts = sorts
        self.sense = memoised(self._sense, WORD_MEMO_SIZE)
        self.lexeme = memoised(self._lexeme, WORD_MEMO_SIZE)
        self.chosen_as = memoised(self._chosen_as, 1024)
        self.word_for = memoised(self._word_for, 1024)
        self.name = memoised(lexicon.names.find, WORD_MEMO_SIZE // 4)
        self.link = memoised(self._link, 1024)
        self.is_own_role = memoised(self._is_own_role, 256)
        self.vocabulary = Vocabulary(self.is_own_role, choices)
        """What this knowledge changes in the notation of messages."""
        self.filling = memoised(self._filling, 4096)

    def _sense(self, concept: str) -> Sense:
        """Return what a unit's concept means. Raises `MessageError` if it is neither a known concept nor a lemma."""
        ontology = self.ontology
        lemma, _, word_class = concept.rpartition(".")
        is_plain = lemma.isascii() and lemma.isalpha() and lemma.islower() != (word_class == "n")
        if is_plain and word_class in _KIND_OF_CLASS:  # Most are written as the lexicon writes them.
            return self._of_lemma(concept, lemma, word_class)
        if concept == PENDING:
            return Sense(ontology.concept(TOP), None, TOP)
        concept = plain_text(concept, "a concept").strip()
        split = split_lemma(concept)
        if split and split[1] in WORD_CLASSES:
            return self._of_lemma(".".join(split), *split)
        name = concept.lower()
        if name not in ontology.definitions:
            looks_german = concept[:1].isupper() or "." in concept or concept.endswith("en") or not concept.isascii()
            hint = " (a German word needs one of the endings .n .v .a .adv .i)" if looks_german else ""
            raise MessageError("unknown-concept", unknown("concept", concept, ontology.definitions) + hint)
        known = ontology.concept(name)
        lineage = ontology.hierarchy.lineage(name)
        if name == "unknown" or "text" in lineage or known.kind == TOP:
            return Sense(known, None, TOP)
        return Sense(known, None, (PERSON if PERSON in lineage else THING) if "pronoun" in lineage else name)

    def _of_lemma(self, word: str, lemma: str, word_class: str) -> Sense:
        kind = _KIND_OF_CLASS[word_class]
        try:
            return Sense(self.ontology.concept(kind), word, kind, self.lexicon.lexeme(lemma, word_class))
        except ValueError as fault:
            raise MessageError("unknown-concept", str(fault)) from None

    def _chosen_as(self, concept: str) -> str:
        """Return the concept that a filler counts as when its governor's word is chosen: Flugzeug.n is an aeroplane."""
        sense = self.filler_sense(concept)
        if sense.word is None:
            return sense.concept.name if sense.restricted_as == TOP else sense.restricted_as
        is_person = sense.lexeme and sense.lexeme.features.get("animate")
        return self._concept_of(sense.word) or (PERSON if is_person else sense.restricted_as)

    def _word_for(self, concept: str) -> str:
        """Return the word that a concept is usually said with, or an empty text if there is none."""
        sense = self.filler_sense(concept)
        return sense.word or next((rule.word for rule in sense.concept.rules if not rule.tests), "")

    def is_one_of(self, concept: str, words: frozenset[str], endings: tuple[str, ...]) -> bool:
        """Tell whether a concept's word is among `words`, or is a compound of one of them.

        `endings` are the words without their first letters. They rule most compounds out before any is taken apart.
        """
        word = self.word_for(concept)
        if word in words or not (word.endswith(endings) and word.endswith(".n")):
            return word in words
        return any(f"{member}.n" in words for member in self.lexicon.nouns.members(word.removesuffix(".n")))

    def _concept_of(self, word: str) -> str | None:
        """Return the concept that is said with this word, or with the noun that it ends in."""
        known = self.ontology.concept_of_word
        if word in known or not word.endswith(".n"):
            return known.get(word)
        members = (f"{member}.n" for member in self.lexicon.nouns.members(word.removesuffix(".n")))
        return next((known[member] for member in members if member in known), None)

    def _is_own_role(self, concept: str | None, name: str) -> bool:
        """Tell whether the user's knowledge gives this concept a role of this name, or any concept for None."""
        ontology = self.ontology
        holders = ontology.definitions.values() if concept is None else [self.filler_sense(concept).concept]
        return any(name in holder.roles and not holder.roles[name].is_built_in for holder in holders)

    def _lexeme(self, word: str, gender: str | None, readings: tuple[int, ...] = ()) -> Lexeme:
        """Look up a word such as Buch.n as `Lexicon.lexeme` does, but raise `MessageError` for a bad one."""
        lemma, _, word_class = word.rpartition(".")
        try:
            return self.lexicon.lexeme(lemma, word_class, gender, readings)
        except ValueError as fault:
            raise MessageError("unknown-concept", str(fault)) from None

    def filler_sense(self, concept: str) -> Sense:
        """Return the sense, but let an unknown concept pass: the filler's own object reports it with a better place."""
        try:
            return self.sense(concept)
        except MessageError:
            return self.sense(PENDING)

    def doubts_the_gender(self, guessed: str) -> bool:
        """Tell whether the gender of a word or name that had to be guessed may well be wrong."""
        if not guessed.endswith(".n"):
            return guessed.rpartition(".")[2] not in WORD_CLASSES
        noun = self.lexeme(guessed, None).head
        return isinstance(noun, Noun) and self.lexicon.guesses.is_doubtful(noun)

    def is_event(self, concept: str) -> bool:
        return self.filler_sense(concept).concept.kind == EVENT

    def _link(self, role: str, marker: str) -> Features:
        """Return a role and its marker as features for the rules. Raises `MessageError` for an unknown marker."""
        if marker and marker not in self.ontology.markers:
            raise MessageError("unknown-marker", unknown("marker", marker, self.ontology.markers))
        return features(role=role, marker=marker) if marker else features(role=role)

    def _filling(self, governor: str, role: str, filler: str) -> Role | None:
        """Check that `filler` may fill this role of `governor`, and return the role's definition.

        Raises `MessageError` if it may not. A relative clause and a part of a coordination have no definition, and give
        None.
        """
        concept = self.ontology.concept(governor)
        if role == "relative":
            if concept.kind == QUALITY or not self.ontology.admits((EVENT,), filler):
                raise MessageError("wrong-filler", "an inverted role makes a relative clause: from a thing to an event")
            return None
        if governor in COORDINATIONS and operand_number(role):
            return None
        definition = concept.roles.get(role)
        if definition is None:
            known = (*concept.roles, *concept.attributes, *(("op1", "op2") if governor in COORDINATIONS else ()))
            exists = role in self.ontology.sentence_roles or role in ATTRIBUTES or operand_number(role)
            cause = f"{_described(governor)} takes no :{role}" if exists else unknown("role", role, known)
            raise MessageError("unknown-role", cause)
        for restriction in (level.restriction for level in (definition, *definition.inherited)):
            may_be_noun = self.ontology.admits((EVENT,), filler) and any(map(self._is_thing, restriction))
            if not self.ontology.admits(restriction, filler) and not may_be_noun:
                wanted = " or ".join(map(_described, restriction))
                raise MessageError(
                    "wrong-filler", f":{role} of {_described(governor)} needs {wanted}, not {_described(filler)}"
                )
        return definition

    def _is_thing(self, concept: str) -> bool:
        """Tell whether an event that is said as a noun can stand for this concept."""
        return concept in (THING, "time")

    def needs_noun(self, definition: Role, role: str, marker: str, filler: Sense) -> bool:
        """Tell whether an event in this role is said as a noun phrase: nach der Ankunft, beim Lesen."""
        if self.sorts.subsumes("any-subjunction", marker):
            return False
        if marker in CASES:
            return True
        if not self.ontology.admits(definition.restriction, filler.restricted_as) or (marker and role != "object"):
            return True
        has_noun = filler.word is None and any(rule.word.endswith(".n") for rule in filler.concept.rules)
        # A role that asks for one kind of event and says it as an argument means its noun: die Buchung stornieren.
        is_named = role in ("agent", "object") and definition.restriction[0] not in (EVENT, TOP)
        return has_noun and (is_named or self._is_thing(definition.restriction[0]))


def _described(concept: str) -> str:
    """Name a concept in an error: "a thing", but "'car'"."""
    return f"{'an' if concept[0] in 'aeiou' else 'a'} {concept}" if concept in KINDS else quoted(concept)
