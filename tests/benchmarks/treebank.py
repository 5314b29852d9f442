"""Compares a reading with the annotation of a CoNLL-U file (Universal Dependencies, UD), by heads and functions.

Only content words count. UD and popel differ in some conventions, and none of these is held against a reading:

- UD hangs a clause on the predicate of a copula, and popel on the copula. The annotation is turned round.
- UD hangs a coordination on its first part, and popel on a unit of its own. The reading is turned round.
- A phrase of popel may hold several content words, as a date or a title with a name does. Arcs inside it are right.
- UD's relations are merged into the few functions that both know, so `obl`, `nmod` and `advmod` are all modifiers.
"""

from difflib import SequenceMatcher
from pathlib import Path
from typing import NamedTuple

from popel.levels.letters import Wording
from popel.listener.tokens import pieces

ROOT, SUBJECT, OBJECT, DATIVE, COMPLEMENT, CONJUNCT, MODIFIER = (
    *("root", "subject", "object", "dative"),
    *("complement", "conjunct", "modifier"),
)
CONTENT_WORDS = {"NOUN", "PROPN", "PRON", "VERB", "ADJ", "ADV", "NUM"}
# The functions that agree with a relation. A word with any other relation is not scored.
FUNCTIONS = {
    "root": {ROOT},
    **{relation: {SUBJECT} for relation in ("nsubj", "csubj")},
    "obj": {OBJECT},
    **{relation: {DATIVE} for relation in ("iobj", "obl:arg")},
    **{relation: {COMPLEMENT} for relation in ("ccomp", "xcomp")},
    "conj": {CONJUNCT},
    "parataxis": {CONJUNCT, COMPLEMENT, MODIFIER},
    "acl": {MODIFIER, COMPLEMENT},
    **{relation: {MODIFIER} for relation in ("obl", "nmod", "advmod", "amod", "advcl", "appos", "vocative")},
}
ARGUMENTS = {SUBJECT, OBJECT, DATIVE}
HELD_OUT_EVERY = 3


class Token(NamedTuple):
    """A line of a CoNLL-U file. Its `head` is an index into the tokens, or None for the root."""

    form: str
    word_class: str
    head: int | None
    relation: str


class Annotated(NamedTuple):
    text: str
    tokens: list[Token]


class Expectation(NamedTuple):
    """The heads and the functions that count as right for one word."""

    heads: set[int | None]
    functions: set[str]


class Agreement(NamedTuple):
    """How many words of a sentence are scored, how many have the right head, and how many the right function too."""

    words: int
    attached: int
    labelled: int

    @property
    def is_full(self) -> bool:
        return self.labelled == self.words


def sentences_in(path: Path) -> list[Annotated]:
    """Returns the sentences of a file. Raises `ValueError` with the place of a fault."""
    found, text, tokens = [], "", []
    for number, line in enumerate([*path.read_text(encoding="utf-8-sig").splitlines(), ""], 1):
        row = line.split("\t")
        if line.startswith("# text ="):
            text = line.partition("=")[2].strip()
        elif not line.strip() and tokens:
            if any(token.head is not None and token.head >= len(tokens) for token in tokens):
                raise ValueError(f"{path}, line {number - 1}: a head of this sentence is none of its words")
            found.append(Annotated(text or " ".join(token.form for token in tokens), tokens))
            text, tokens = "", []
        elif line.strip() and not line.startswith("#") and not {"-", "."} & {*row[0]}:
            try:
                _, form, _, word_class, _, _, head, relation, _, _ = row
                tokens.append(Token(form, word_class, int(head) - 1 if int(head) > 0 else None, relation))
            except ValueError:
                raise ValueError(f"{path}, line {number}: a word has ten columns, and a number as its head") from None
    return found


def parts_of(sentences: list[Annotated]) -> dict[str, list[Annotated]]:
    """Sets every third sentence aside."""
    tuning = [one for number, one in enumerate(sentences, 1) if number % HELD_OUT_EVERY]
    return {"tuning": tuning, "held-out": sentences[HELD_OUT_EVERY - 1 :: HELD_OUT_EVERY]}


def agreement(sentence: Annotated, wordings: list[Wording]) -> Agreement:
    """Scores a reading, given as a wording for each of its sentences. With none, every word is wrong."""
    expected, phrases = _expectations(sentence.tokens), _phrases(sentence.tokens, wordings)
    attached = labelled = 0
    credited = set()
    for index, (heads, functions) in expected.items():
        if index not in phrases:
            continue
        number, name = own = phrases[index]
        governor, found = _arc(wordings[number], name)
        wanted = {None if head is None else phrases.get(head, "unsaid") for head in heads}
        if own in wanted:
            # A reflexive pronoun is the only argument that may be a word of its verb's phrase.
            is_attached = True
            is_labelled = not functions & ARGUMENTS or sentence.tokens[index].word_class == "PRON"
        else:
            # A later sentence of a text hangs on the first.
            above = (number, governor) if governor else (0, _top(wordings[0])) if number else None
            is_attached = above in wanted and own not in credited
            is_labelled = bool(functions & ({CONJUNCT} if number and not governor else found))
            credited |= {own} if is_attached else set()
        attached += 1 if is_attached else 0
        labelled += 1 if is_attached and is_labelled else 0
    return Agreement(len(expected), attached, labelled)


def _expectations(tokens: list[Token]) -> dict[int, Expectation]:
    """Returns what is right for each scored word, with a copula as the head of its clause."""
    copulas = {token.head: index for index, token in enumerate(tokens) if token.relation == "cop"}
    found = {}
    for index, token in enumerate(tokens):
        functions = FUNCTIONS.get(token.relation) or FUNCTIONS.get(token.relation.partition(":")[0])
        if functions is None or not (token.word_class in CONTENT_WORDS or functions & {ROOT, *ARGUMENTS}):
            continue
        # The annotation does not tell a modifier of the predicate from one of its clause.
        heads = {token.head, copulas.get(token.head, token.head)}
        found[copulas.get(index, index)] = Expectation(heads, functions)
        if index in copulas:
            found[index] = Expectation({copulas[index]}, {COMPLEMENT, MODIFIER})
    return found


def _phrases(tokens: list[Token], wordings: list[Wording]) -> dict[int, tuple[int, str]]:
    """Returns, for each token that is said, the number of its wording and the name of its phrase."""
    written = [(piece.lower(), index) for index, token in enumerate(tokens) for piece in pieces(token.form)]
    said = [
        (piece.lower(), (number, _first_part(wording, word.phrase)))
        for number, wording in enumerate(wordings)
        for word in wording.words
        for piece in pieces(word.text)
        if word.phrase in wording.phrases
    ]
    matcher = SequenceMatcher(None, [piece for piece, _ in written], [piece for piece, _ in said], autojunk=False)
    blocks = matcher.get_matching_blocks()
    return {written[left + n][1]: said[right + n][1] for left, right, size in blocks for n in range(size)}


def _is_a_part(wording: Wording, name: str) -> bool:
    return name in wording.phrases and wording.phrases[name].feature("function") == "part"


def _first_part(wording: Wording, name: str) -> str:
    """Returns the phrase that stands for a coordination in UD. Any other phrase stands for itself."""
    parts = (part for part in wording.phrases[name].fillers if _is_a_part(wording, part))
    first = next(parts, None)
    return name if first is None else _first_part(wording, first)


def _top(wording: Wording) -> str:
    *_, root = wording.upward(next(iter(wording.phrases)))
    return _first_part(wording, root)


def _arc(wording: Wording, name: str) -> tuple[str | None, set[str]]:
    """Returns the governor of a phrase, and the functions that UD could see in it."""
    phrase = wording.phrases[name]
    if phrase.governor not in wording.phrases:
        return None, {ROOT}
    governor = _first_part(wording, phrase.governor)
    if _is_a_part(wording, name):
        first = _first_part(wording, name) == governor
        return _arc(wording, phrase.governor) if first else (governor, {CONJUNCT})
    return governor, _functions(wording, name)


def _functions(wording: Wording, name: str) -> set[str]:
    phrase, role = wording.phrases[name], wording.role(name)
    governor = wording.phrases[phrase.governor]
    demand = governor.solution.demands[governor.fillers.index(name)]
    if demand.at("function") == "subject":
        return {SUBJECT}
    if role == "predicate":
        return {COMPLEMENT, MODIFIER} if demand.at("preposition") else {COMPLEMENT}
    if role == "content" or (role == "object" and wording.is_clause(_first_part(wording, name))):
        return {COMPLEMENT}
    if role not in ("object", "receiver") or demand.at("preposition") not in ("", "-", None):
        return {MODIFIER}
    if governor.feature("form") == "participle" and role == "object":
        # A message has the subject of a participle alone as its object: Timer gestartet.
        return {OBJECT, SUBJECT}
    return {OBJECT} if demand.at("case") == "accusative" else {DATIVE}
