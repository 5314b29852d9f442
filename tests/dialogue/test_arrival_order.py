"""Whatever order the roles come in, they are not misread, the German is good, and a refusal names its cause."""

import random
import re
from itertools import permutations

import pytest

import popel
from tests.support.listening import converse
from tests.support.random_input import EVENT_ATTRIBUTES, PRONOUNS, SEEDS, THING_ATTRIBUTES, Writer

ANNA, PAUL = '(a / person :name "Anna")', '(p / person :name "Paul")'
LOOK_ALIKES = [
    (ANNA, PAUL),
    ("(a / Katze.n :det definite)", "(p / Maus.n :det definite)"),
    ("(a / Kind.n :det definite :number plural)", "(p / Lehrer.n :det definite :number plural)"),
]
CLAUSES = ["", ":voice active", ":mode question", ":form finite", ':modal "wollen"', ":tense perfect :polarity -"]


def said_in_every_order(event, roles):
    """As one message, and role by role."""
    for written in permutations(roles):
        yield popel.say(f"(v / {event} {' '.join(written)})", "arrival")
        for delivery in ("revise", "speak"):
            lines = [f"(v / {event})", *(f"(v {role})" for role in written)]
            yield converse(*lines, delivery=delivery).done[0].text


@pytest.mark.parametrize("clause", CLAUSES)
@pytest.mark.parametrize("verb", ["suchen.v", "helfen.v", "kennen.v", "gefallen.v"])
def test_a_correction_that_swaps_the_roles_changes_the_words(verb, clause):
    for first, second in LOOK_ALIKES:
        for roles in permutations([f":agent {first}", f":object {second}"]):
            message = f"(v / {verb} {clause} {' '.join(roles)})"
            assert converse(message).done[0].text != converse(message, "(v :agent p :object a)").done[0].text, message


def test_a_receiver_without_a_case_stands_between_subject_and_object():
    roles = [f":agent {ANNA}", f":receiver {PAUL}", ':object (e / person :name "Eva")']
    assert set(said_in_every_order("zeigen.v :voice active", roles)) == {"Anna zeigt Paul Eva."}


@pytest.mark.parametrize(
    ("event", "agent"),
    [
        ('suchen.v :modal "wollen"', PAUL),
        ('suchen.v :modal "mögen" :mood irrealis', PAUL),
        ('suchen.v :modal "wollen" :modal "können"', PAUL),
        ("suchen.v :mod (g / gern.adv)", PAUL),
        ("suchen.v", "(o / one)"),
        ("überraschen.v", "(t / this)"),
        ("bekommen.v", PAUL),
    ],
)
def test_no_passive_is_chosen_that_says_something_else(event, agent):
    texts = [*said_in_every_order(event, [f":agent {agent}", f":object {ANNA}"])]
    texts.append(converse("(h / Hund.n :det definite)", f"(v / {event} :object h :agent {agent})").done[0].text)
    assert not [text for text in texts if re.search("wird|werden", text)]


@pytest.mark.parametrize(
    ("event", "roles", "forbidden"),
    [
        ("freuen.v", [":agent (i / i)", ":object.auf (e / it)", ":time (t / today)"], r"(darauf|heute) mich"),
        ("verstehen.v", [":agent (i / i)", ":object (y / you)", ":mod (n / nicht.adv)"], r"^Nicht|nicht \w"),
        ("sein.v", [f":agent {ANNA}", ":predicate (m / müde.a)", ":mod (o / oft.adv)"], r"müde (Anna|oft)"),
        ("sein.v", [f":agent {ANNA}", ":predicate (m / müde.a)", ":mod (n / nur.adv)"], r"^Nur|müde nur"),
        ("fahren.v :tense perfect", [":agent (w / we)", ":mod (h / heim.adv)", ":time (t / today)"], r"heim heute"),
        ("sein.v", [":agent (e / it)", ":predicate (k / klar.a)", ":content (r / regnen.v)"], r"^Dass"),
    ],
)
def test_no_order_of_arrival_gives(event, roles, forbidden):
    assert not [text for text in said_in_every_order(event, roles) if re.search(forbidden, text)]


@pytest.mark.parametrize(
    ("first", "second", "text"),
    [
        ("(v / bauen.v :voice passive)", "(v :object (h / Haus.n :number plural))", "Häuser werden gebaut."),
        ("(v / erinnern.v :agent (i / i))", "(v :receiver (y / you))", "Ich erinnere dich."),
        ("(v / lesen.v :polarity - :agent (i / i))", "(v :object (b / Buch.n))", "Ich lese kein Buch."),
        ("(v / fahren.v :tense perfect :agent (i / i))", "(v :object (e / it))", "Ich habe es gefahren."),
    ],
)
def test_a_default_waits_for_the_role_that_replaces_it(first, second, text):
    listener = converse(first, second, delivery="append")
    assert not listener.errors
    assert listener.done[0].text == text


def test_no_message_ends_in_a_clash_inside_a_rule():
    of_things = [*THING_ATTRIBUTES, ":number singular", ":quant 1", ":det both", ":gender feminine", ":gender neuter"]
    of_events = [*EVENT_ATTRIBUTES, ":topic +", ":form bare", ":form main", ":voice state-passive"]
    for seed in SEEDS:
        choose = random.Random(seed)

        def attributes(options, choose=choose):
            return " ".join({option.split()[0]: option for option in choose.sample(options, 3)}.values())

        thing = f"(t / {choose.choice([*PRONOUNS, 'one', 'book', 'Eltern.n'])} {attributes(of_things)})"
        roles = [":object (o / book :topic +)", f":agent (s / {choose.choice(PRONOUNS)})", ":time (d / today)"]
        choose.shuffle(roles)
        for message in (thing, f"(v / sehen.v {attributes(of_events)} {' '.join(roles)})", Writer(seed).event()):
            for order in ("neutral", "arrival"):
                try:
                    popel.say(message, order)
                except popel.MessageError as error:
                    assert "exclude each other" not in str(error), message
