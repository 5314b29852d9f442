"""Says du as Sie, or Sie as du, with the verbs and possessives that go with them."""

from collections.abc import Iterator
from functools import partial

from popel.listener.agreement import MASKS
from popel.listener.analyses import Analysis
from popel.templates.agreement import features_of, person_of
from popel.templates.conjugation import finite_form, like_the_authors, reconjugated, verb_of
from popel.templates.context import Context
from popel.templates.doubts import TemplateWarning
from popel.templates.pronouns import Pronouns, address_of
from popel.texts.cases import ACCUSATIVE, DATIVE, NOMINATIVE, case_of
from popel.texts.clauses import RoughClause
from popel.texts.editing import Copy, give, value_of
from popel.texts.frame import Edits, cell_of
from popel.texts.islands import Island
from popel.texts.phrases import NounPhrase


class AddressChange:
    """The edits of a frame that make it `polite`, or familiar. A sentence that the guard refuses stays as it is."""

    def __init__(self, context: Context, pronouns: Pronouns, polite: bool) -> None:
        self._context, self._frame, self._pronouns, self._polite = context, context.frame, pronouns, polite
        self._old, self._new = ("you", "polite") if polite else ("polite", "you")
        self.edits = Edits()
        self.warnings: list[TemplateWarning] = []
        for sentence in self._frame.sentences:
            edits = self._of_sentence(sentence)
            written, proposed = self._frame.edited(sentence, {}), self._frame.edited(sentence, edits or {})
            if edits is not None and context.resources.guard.allows_address(written, proposed):
                self.edits |= edits
            else:
                cause = f"popel cannot say this sentence with {'Sie' if polite else 'du'}, so it stays as it is"
                self.warnings.append(TemplateWarning("unchanged-address", cause, self._frame.place(sentence.start)))

    def _of_sentence(self, sentence: range) -> Edits | None:
        context = self._context
        words = [token for token in sentence if self._frame.is_word(token) and not context.slot_at(token)]
        telling = [token for token in words if self._word_at(token) or (self._polite and self._may_be_a_command(token))]
        edits, done = Edits(), set[int]()
        for token in telling:
            if token in done:
                continue
            if (island := context.island(token)) is not None:
                found, done = island.edits(partial(self.change, island)), done | island.words.keys()
            else:
                clause = RoughClause(context, token)
                found, done = self._of_clause(clause), done | {*clause.tokens}
            if found is None:
                return None
            edits |= found
        return {cell: text for cell, text in edits.items() if not context.slot_in(cell)}

    def _may_be_a_command(self, token: int) -> bool:
        """A command to du has no pronoun to show it."""
        return any(
            ("2", "singular") in form.persons or form.inflection == "imperative"
            for form in self._context.finite_forms(token)
        )

    def _word_at(self, token: int) -> Analysis | None:
        """The word as a pronoun or possessive of the address that is to go."""
        going = ("you", "you-plural") if self._polite else ("polite",)
        found = next((one for one in self._context.analyses(token, "det", "np") if address_of(one) in going), None)
        return found if found is not None and (self._polite or self._pronouns.is_polite(token)) else None

    def change(self, island: Island, message: Copy) -> None:
        """Makes the same change in the message of an island."""
        tokens = {name: token for token in island.words if (name := island.unit_at(token))}
        for name, unit in message.units.items():
            token = tokens.get(name)
            if token is not None and self._context.slot_at(token):
                continue
            is_sie = token is not None and self._frame.word(token) == self._context.resources.likeness.polite_pronoun
            if token is not None and is_sie and unit.concept in ("you", "they"):
                unit.concept = "you" if self._pronouns.is_polite(token) else "they"
                give(unit, polite=None)
            if unit.concept == "you" and self._polite:
                give(unit, polite="+", number=None)
            elif unit.concept == "you":
                give(unit, polite="-")
                clause = message.governors.get(name)
                if (
                    token is not None
                    and clause is not None
                    and value_of(clause, "agent") is unit
                    and self._is_a_request(token)
                ):
                    give(clause, mode="imperative")

    def _is_a_request(self, subject: int) -> bool:
        """After a condition, sperren Sie is a command, while erhalten Sie and können Sie say what follows."""
        context, clause = self._context, RoughClause(self._context, subject)
        if (
            not clause.is_verb_first
            or self._frame.after(clause.verb) != subject
            or not any(one.tense == "present" for one in clause.forms)
        ):
            return False
        is_pleading = any(
            f"{self._frame.word(token).lower()}.adv" in context.lists["pleading"] for token in clause.tokens
        )
        is_a_statement = clause.has_verb("personal-verbs") or clause.has_verb("copulas")
        return self._frame.word(self._frame.before(clause.tokens[0])) == "," and (is_pleading or not is_a_statement)

    def _of_clause(self, clause: RoughClause) -> Edits | None:
        """For a clause that the listener cannot read."""
        context, edits = self._context, Edits()
        words = {token: word for token in clause.tokens if (word := self._word_at(token))}
        if any(address_of(word) == "you-plural" and len(context.analyses(token)) == 1 for token, word in words.items()):
            return None
        # Where ihr may also be a third person, it is left alone.
        words = {token: word for token, word in words.items() if address_of(word) == self._old}
        cases = {token: self._case(token, word) for token, word in words.items() if word.owner is None}
        subject = next((token for token, case in cases.items() if case == NOMINATIVE), None)
        is_a_command = self._polite and subject is None and clause.is_command
        for token, word in words.items():
            is_own = token != subject and (subject is not None or is_a_command)
            edits |= like_the_authors(context, token, self._form(token, word, cases.get(token, ""), is_own))
        if subject is not None and not self._polite:
            edits |= dict(self._reflexives(clause))
        if subject is None and not is_a_command:
            return edits
        verb = self._command(clause, subject) or reconjugated(
            context, clause.verb, person_of(self._old), person_of(self._new)
        )
        return edits | verb if verb else None

    def _case(self, token: int, word: Analysis) -> str:
        if self._context.analyses(self._frame.before(token), "preposition"):
            return DATIVE if word.agreement & MASKS[DATIVE] else ACCUSATIVE
        return case_of(self._context, NounPhrase(token, word.agreement, token)).case

    def _form(self, token: int, word: Analysis, case: str, is_reflexive: bool) -> str:
        if word.owner is not None:
            old, new = (self._context.lists[f"possessive {owner}"][0] for owner in (self._old, self._new))
            return new + self._frame.word(token)[len(old) :]
        table = "reflexive" if is_reflexive else "personal"
        return self._context.resources.paradigms.form(table, features_of(self._new, case)) or ""

    def _reflexives(self, clause: RoughClause) -> Iterator[tuple[int, str]]:
        """sich is dir beside an object, and else dich."""
        context = self._context
        has_an_object = any(context.is_noun(one.head) for one in clause.nominals())
        text = context.resources.paradigms.form(
            "reflexive", features_of("you", DATIVE if has_an_object else ACCUSATIVE)
        )
        own = (token for token in clause.tokens if any(one.concept == "~self" for one in context.analyses(token)))
        return ((cell_of(token), text or "") for token in own)

    def _command(self, clause: RoughClause, subject: int | None) -> Edits:
        context, token = self._context, clause.verb
        if token is None or not clause.is_verb_first:
            return {}
        if self._polite and subject is None:
            verb = verb_of(context, next(form.lemma for form in clause.forms if form.inflection == "imperative"))
            text = f"{verb.finite('present', 'subjunctive', '3', 'plural')} {context.resources.likeness.polite_pronoun}"
            return like_the_authors(context, token, text)
        form = finite_form(context, token, person_of("polite"))
        if self._polite or subject is None or form is None or form.tense != "present":
            return {}
        if not (self._frame.may_open(clause.tokens[0]) or clause.is_joined or self._is_a_request(subject)):
            return {}
        text = verb_of(context, form.lemma).imperative("singular")
        return like_the_authors(context, token, text) | {cell_of(subject) - 1: "", cell_of(subject): ""}
