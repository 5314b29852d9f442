"""`popel trace` as a user runs it."""

import json

import pytest

import popel
from tests.support.places import GIVING, popel_command
from tests.trace.scripts import LATE_CLAUSE, REPAIR


def traced(lines, *options):
    return popel_command("trace", "--script", "-", *options, stdin="\n".join(map(json.dumps, lines)))


def test_the_version():
    assert popel_command("--version") == (0, f"popel {popel.__version__}\n", "")


def test_a_seed_replays_one_interleaving():
    first, again, other = (popel_command("trace", "--json", "--seed", seed, GIVING)[1] for seed in (1, 1, 2))
    assert first == again != other
    assert {json.loads(line)["event"] for line in first.splitlines()} >= {"birth", "link", "message", "state", "end"}


def test_the_trace_of_a_timed_script_tells_of_requests_replacements_and_guesses():
    lines = [
        {"op": "add", "graph": "(g / object-transfer :agent (i / i))"},
        {"at": 2, "op": "add", "graph": "(g :object (b / book))"},
        {"op": "add", "graph": "(b / Knorzel.n)"},
    ]
    script = "\n".join(map(json.dumps, lines))
    status, output, _ = popel_command("trace", "--script", "-", "--delivery", "speak", "--hesitate", 1, stdin=script)
    assert status == 0
    for account in (
        "↑ asks caller for :object",
        "»Ich gebe äh«",
        "sends at 2 s",
        "replaces dependency:b",
        "are guessed",
    ):
        assert account in output


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("(b / bok)",), "did you mean 'book'"),
        ((GIVING, "--level", "linearization"), "--level: unknown level 'linearization'; did you mean 'linearisation'"),
        ((GIVING, "--unit", "ww"), "--unit: unknown unit 'ww'; did you mean 'w'"),
        ((GIVING, "--json", "--unit", "\x1b[2J"), "unknown unit"),
        ((GIVING, "--cost", "semantics=3"), "--cost: unknown level 'semantics'; did you mean 'semantic'"),
        ((GIVING, "--cost", "20"), "expected LEVEL=MS"),
        ((GIVING, "--hesitate", "-1"), "0 or more"),
    ],
)
def test_bad_input_is_one_plain_line(arguments, cause):
    status, output, error = popel_command("trace", *arguments)
    assert (status, output) == (2, "")
    assert cause in error
    assert error[:-1].isprintable()


def test_a_refused_line_is_told_beside_the_unit_that_it_would_have_brought():
    status, _, error = traced([{"op": "add", "graph": "(b / book"}], "--unit", "b")
    assert status == 2
    assert "found the end of the text" in error
    assert "unknown unit 'b'" in error


def test_the_text_tells_of_dropped_wordings_closed_requests_and_order_rules():
    assert "✗ dropped" in (output := traced(LATE_CLAUSE)[1])
    assert "caller drops the wording »" in output
    assert "has ordered the words; rules: " in output
    assert "has answered the request (r1) for the :object of g" in traced(REPAIR)[1]


def test_filters_apply_to_text_and_json_alike():
    options = ("--level", "semantic", "--level", "dependency", "--unit", "b", "--unit", "w")
    steps = [int(line.split()[0]) for line in traced(REPAIR, *options)[1].splitlines() if line]
    records = [json.loads(line) for line in traced(REPAIR, "--json", *options)[1].splitlines()]
    assert steps == [entry["step"] for entry in records]
    born = {(entry["level"], entry["unit"]) for entry in records if entry["event"] == "birth"}
    assert born == {(level, unit) for level in ("semantic", "dependency") for unit in "bw"}


def test_costs_bring_times_and_a_summary():
    status, output, _ = popel_command("trace", "(b / book)", "--cost", "conceptual=2.5", "--cost", "semantic=10")
    assert status == 0
    assert "semantic:b#2 works until 12.5 ms" in output
    assert "sends at 0 s, and has waited 12.5 ms: end" in output
    assert [" ".join(line.split()) for line in output.splitlines()[-3:]] == [
        "time to the first word 12.5 ms",
        "time in parallel 12.5 ms",
        "time in series 12.5 ms",
    ]
    assert "no word" in traced([], "--cost", "semantic=1")[1]


@pytest.mark.parametrize(
    ("message", "rule"),
    [
        ("(b / Buch.n :det both :quant 2)", "both-counted (20-nouns.rules, line "),
        ('(b / Bus.n :preposition "mit" :case accusative)', "case-against-the-preposition (13-prepositions.rules, "),
        ("(n / numeral)", "empty-numeral (76-articles.rules, line "),
    ],
)
def test_the_trace_of_a_refused_message_names_the_rule(message, rule):
    status, output, error = popel_command("trace", message)
    assert status == 2
    assert f"refused by the rule {rule}" in error
    assert rule.split()[0] in output
