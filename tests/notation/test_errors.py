"""A bad message is refused with its cause and its place."""

import pytest

import popel
from tests.support.listening import converse
from tests.support.places import GIVEN, GIVING

REFUSALS = [
    ("(b / book", "syntax", "line 1, column 10: expected a role such as :agent, or ')', found the end"),
    ("(b / book) Ende", "syntax", "line 1, column 12: text after the last bracket"),
    ("(b / book) (c / car)", "syntax", "line 1, column 12: text after the last bracket"),
    ('(p / person :name "Peter)', "syntax", "line 1, column 19: this quotation mark is not closed"),
    ("", "syntax", "expected a message"),
    ("(b / bok)", "unknown-concept", "line 1, column 6: unknown concept 'bok'; did you mean 'book'?"),
    ("(b / Fahrrad)", "unknown-concept", "needs one of the endings .n .v .a .adv"),
    ("(m / motion\n  :agnet (i / i))", "unknown-role", "line 2, column 3: unknown role 'agnet'; did you mean 'agent'?"),
    (
        "(m / motion :tense perfekt)",
        "unknown-value",
        "column 13: unknown :tense value 'perfekt'; did you mean 'perfect'",
    ),
    ("(m / motion :location.uaf (h / house))", "unknown-marker", "column 13: unknown marker 'uaf'; did you mean 'auf'"),
    ("(m / motion :instrument (b / book))", "wrong-filler", "column 13: :instrument of 'motion' needs 'vehicle'"),
    ("(m / motion :agent (s / small))", "wrong-filler", "column 13: :agent of 'motion' needs"),
    ("(b / book :tense past)", "wrong-attribute", "'book' takes no :tense"),
    ("(b / book :det no :det all)", "contradiction", "column 19: :det is given twice"),
    ("(m / motion :agent (i / i) :agent (y / you))", "contradiction", "column 28: :agent is given twice"),
    ("(m / motion :agent (m / dog))", "contradiction", "the variable 'm' is given two units"),
    ("(m / motion :mode imperative :tense past)", "unsayable", "an imperative has no tense but the present"),
    ("(s / sagen.v :agent (i / i) :content s)", "cycle", "column 29: a cycle"),
    ("(b / book :poss (c / car :poss b))", "cycle", "column 26: a cycle"),
    ("(m / motion :time.bevor (r / regnen.v :form main))", "unsayable", "a main clause cannot say this marker"),
    ("(s / schämen.v :voice passive :agent (h / he))", "unsayable", "a reflexive verb has no passive"),
    ("(s / sagen.v :content (b / Buch.n))", "unsayable", "column 14: ':content' needs a clause or a text"),
    ("(l / Leute.n :quant 1)", "unsayable", "this noun has no singular"),
    ("(l / lila.a :degree comparative)", "unsayable", "it has no :degree"),
    ("(d / dog :det both :quant 3)", "unsayable", "takes no :quant"),
    ("(d / date :month 2 :day 30)", "bad-value", "month 2 has no day 30"),
    ("(e / Euro.n :quant 1.250)", "bad-value", "ambiguous: write 1250 or 1.25"),
    ('(p / person :name "\x1b[2J")', "bad-value", "control character U+001B"),
    ('(t / text :value "a\u202eb")', "bad-value", "control character U+202E"),
    ({"concept": "motion", "agent": {"concept": "persn"}}, "unknown-concept", "message.agent: unknown concept"),
    (popel.unit("motion", agent={3}), "wrong-filler", "unit 'motion': :agent needs a unit, not a set"),
    (popel.unit("book", number=2), "unknown-value", ":number needs one of singular, plural, not the int 2"),
    (popel.unit("book", qaunt=2), "unknown-role", "unknown role 'qaunt'; did you mean 'quant'?"),
    ("(d / date :weekday 2 :year 2027 :month 5 :day 3)", "bad-value", "2027-05-03 has :weekday 1, not 2"),
    ("(d / day :quant 3 :quant-to 2)", "bad-value", ":quant-to must be greater than :quant"),
    ('(d / day :preposition "weil")', "unknown-marker", "unknown :preposition 'weil'"),
]


@pytest.mark.parametrize(("message", "code", "text"), REFUSALS)
def test_a_refusal_names_place_and_cause_and_a_stream_goes_on(message, code, text):
    with pytest.raises(popel.MessageError) as refusal:
        popel.say(message)
    assert refusal.value.code == code
    assert text in str(refusal.value)
    listener = converse(message, GIVING)
    assert (listener.errors, listener.done) == ([popel.Error(code, str(refusal.value))], [popel.Done(GIVEN)])


def test_a_variable_that_never_gets_a_unit_refuses_the_end_until_it_does():
    with pytest.raises(popel.MessageError, match="column 20: the variable 'x' never gets a unit"):
        popel.say("(m / motion :agent x)")
    listener = converse("(m / motion :agent x)", {"op": "end"}, "(x / we)")
    assert [error.code for error in listener.errors] == ["undefined-variable"]
    assert listener.done == [popel.Done("Wir gehen.")]


@pytest.mark.parametrize(
    ("line", "code"),
    [
        *(("{", "syntax"), (b"\xff", "encoding"), ("[]", "protocol"), ('{"op": "ad"}', "unknown-op")),
        *(('{"op": "add"}', "protocol"), ('{"op": "end", "graph": ""}', "protocol"), ("[" * 100_000, "too-large")),
        *(('{"op": "remove", "id": "x"}', "unknown-unit"), ('{"op": "decline", "request": "r9"}', "unknown-request")),
        ('{"op": "heard", "fragments": 0}', "protocol"),
        ('{"op": "add", "graph": {"concept": "book", "mod": "old", "mod": "red"}}', "contradiction"),
    ],
    ids=lambda value: repr(value)[:40],
)
def test_a_bad_line_is_answered_with_an_error(line, code):
    error, idle = popel.Dialogue().send(line)
    assert (error.code, idle) == (code, popel.Idle())


@pytest.mark.parametrize(
    "role", [":time (x / date :day 3 :year 2020)", ":object (x / neither :op1 (b / book))", ":object (x / text)"]
)
def test_an_incomplete_unit_is_not_sent_and_so_can_be_removed(role):
    lines = f"(l / lesen.v :agent (i / i) {role})", {"op": "end"}, {"op": "remove", "id": "x"}
    listener = converse(*lines, delivery="append")
    assert ([error.code for error in listener.errors], listener.done) == (["incomplete"], [popel.Done("Ich lese.")])


def test_a_lone_infinitive_does_not_drop_its_subject():
    with pytest.raises(popel.MessageError, match="cannot say its subject"):
        popel.say("(l / lesen.v :form infinitive :agent (i / i))")


def test_a_line_break_cannot_forge_a_line():
    assert popel.say(popel.unit("text", value="eins\nzwei\u2028drei")) == "eins zwei drei."
    with pytest.raises(popel.MessageError) as refusal:
        popel.say(popel.unit("book", **{"x\n\x1b[31m": "car"}))
    assert str(refusal.value).isprintable()
