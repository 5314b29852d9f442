"""Orders that must never be produced, in whatever order the roles are written or arrive."""

import re
from itertools import permutations

import pytest

import popel
from tests.support.listening import converse

PETER, MARIA = '(p / person :name "Peter")', '(m / person :name "Maria")'
BOOK, CHILD = "(b / book :det definite)", "(c / child :det definite)"
TODAY = ":time (t / heute.adv)"

CASES = [
    (
        "geben.v :voice active",
        [f":agent {PETER}", ":object (e / it)", ":receiver (r / he)", TODAY],
        r"gibt .*\bihm .*\bes\b|^Es ",
    ),
    ("geben.v", [f":agent {PETER}", ":object (e / it)", f":receiver {CHILD}"], r"gibt .*dem Kind .*\bes\b"),
    ("geben.v", [":agent (h / he)", f":object {BOOK}", f":receiver {CHILD}", TODAY], r"gibt \w.* er\b"),
    ("fahren.v", [f":agent {PETER}", f":object {MARIA}"], r"^Maria fährt Peter"),
    ("lesen.v", [f":agent {PETER}", ":object (u / unknown)", TODAY], r" was\b"),
    (
        "lesen.v :polarity - :voice active",
        [f":agent {PETER}", f":object {BOOK}", TODAY],
        r"nicht .*(das Buch|Peter|heute)",
    ),
    ("warten.v :polarity -", [f":agent {PETER}", f":object {CHILD}"], r"wartet .*auf das Kind nicht"),
    ("sein.v :polarity -", [":agent (d / this)", ":predicate (s / sicher.a)"], r"sicher nicht"),
    ("anrufen.v", [f":agent {PETER}", ":object (y / you)", TODAY], r"\ban \w|anruft"),
    ('kommen.v :tense perfect :modal "können"', [f":agent {PETER}", TODAY], r"können kommen|gekonnt|kommen (?!können)"),
    ("sagen.v :tense perfect", [f":agent {PETER}", ":content (r / regnen.v)", TODAY], r"hat.*dass.*gesagt"),
    ("freuen.v", [f":agent {PETER}", f":object {BOOK}", TODAY], r"^Sich|Buch sich\b"),
]


@pytest.mark.parametrize(("event", "roles", "forbidden"), CASES)
def test_no_order_of_the_roles_gives(event, roles, forbidden):
    for written in permutations(roles):
        whole = f"(v / {event} {' '.join(written)})"
        said = [popel.say(whole), popel.say(whole, "arrival")]
        said.append(converse(f"(v / {event})", *(f"(v {role})" for role in written)).done[0].text)
        assert not [text for text in said if re.search(forbidden, text)], whole


def test_the_finite_verb_of_a_subordinate_clause_is_last_in_every_order():
    for written in permutations([f":agent {PETER}", f":object {BOOK}", TODAY]):
        clause = f"(l / lesen.v :tense perfect :voice active {' '.join(written)})"
        assert popel.say(f"(w / wissen.v :agent (i / i) :content {clause})", "arrival").endswith(" gelesen hat.")
