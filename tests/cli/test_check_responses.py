"""`popel check` on a file of responses, as a user runs it."""

import json
import subprocess

import pytest

import popel
from popel.cli import main
from tests.support.places import COMMAND, write
from tests.support.terminal import on_a_terminal

RESPONSES = """
on: "Die {device:Lampe} ist an."
goal: "{user:Peter} hat sein Ziel erreicht."
hello: "Hallo {user}!"
"""


@pytest.fixture
def check(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(*arguments, responses=RESPONSES, values=None):
        write(tmp_path, own_yml=responses, values_yml=values or "")
        status = main(["check", "own.yml", *arguments, *["--values", "values.yml"] * bool(values)])
        return status, *capsys.readouterr()

    return run


def test_diff_shows_only_what_plain_substitution_gets_wrong(check):
    values = "device: {heating: Heizung, tv: Fernseher, oven: Ofen}\nuser: [Paul]"
    status, output, _ = check("--diff", values=values)
    assert status == 0
    assert output.splitlines()[:-1] == [
        "own.yml, line 2: on",
        "  device (your values):",
        "    Der Fernseher ist an.  [Die → Der]",
        "      likewise: Ofen",
    ]
    assert {"    Die Heizung ist an.", "    Hallo Paul!"} <= set(check(values=values)[1].splitlines())


def test_pasting_the_lines_for_unknown_words_settles_their_warnings(check, tmp_path):
    values = "device: [Zorblat, smarter Quux, iRobo, Frob X3, [Lampe, Blorp]]\nuser: [Xuan, Xuan Li, Kim]"
    _, output, errors = check(values=values)
    assert errors.count("warning:") == 8
    (tmp_path / "words").mkdir()
    write(tmp_path / "words", own_words="\n".join(line for line in output.splitlines() if "  # or " in line))
    status, output, errors = check("--knowledge", "words", "--fail-on-warnings", values=values)
    assert (status, errors) == (0, "")
    said = popel.Template("Die {x:Lampe} ist an.", popel.Generator("words")).fill(x="iRobo")
    assert said == "Das iRobo ist an."


def test_no_line_is_offered_that_would_not_help(check):
    found = json.loads(check("--json", values="user: [kim_42]")[1])["missing_words"]
    assert found == [{"value": "kim_42", "code": "unknown-gender", "line": None}]


@pytest.mark.parametrize(
    ("responses", "values", "usual", "strict"),
    [
        (RESPONSES, None, 0, 0),
        (RESPONSES, "device: [Zorblat]", 0, 1),
        ("a: Die {device} ist an", None, 0, 1),
        ("a: Die {device:Lampe ist an", "device: [Ofen]", 2, 2),
        (RESPONSES, "devise: [Ofen]", 2, 2),
        ('a: "{x:Peter} kommt ({x_gender})."', None, 0, 0),
        ('a: "{x:Peter} kommt ({x_gender})."', "x_gender: [male]", 2, 2),
    ],
)
def test_the_exit_status(check, responses, values, usual, strict):
    options = ("--accept-unreadable",) * ("gender" in responses)
    assert check(*options, responses=responses, values=values)[0] == usual
    assert check("--json", "--fail-on-warnings", *options, responses=responses, values=values)[0] == strict


def test_json_has_all_findings_and_nothing_else_is_printed(check):
    responses = f"{RESPONSES}ago: vor {{n}} Tage\nbad: Der {{x:Lampe}} ist an."
    status, output, errors = check("--json", responses=responses, values="device: [Ofen, Zorblat]")
    found = json.loads(output)
    texts = {text["name"]: text for text in found["texts"]}
    trial = texts["on"]["slots"][0]["groups"][0][0]
    assert (status, errors) == (2, "")
    assert (trial["values"], trial["text"], trial["plain"]) == (
        {"device": "Ofen"},
        "Der Ofen ist an.",
        "Die Ofen ist an.",
    )
    assert trial["changes"] == [{"start": 0, "end": 3, "text": "Der", "plain": "Die"}]
    assert texts["ago"]["proposal"]["template"] == "vor {n:3} Tagen"
    assert [(one["code"], one["place"]) for one in found["faults"]] == [("unreadable", "own.yml, line 6, character 1")]
    assert "unknown-noun" in [one["code"] for one in found["warnings"]]


def test_a_proposal_can_be_pasted_into_the_file(check):
    output = check(responses="""a: '{n} Dateien in "{folder}": fertig'""")[1]
    pasted = output.partition("proposed template: ")[2].splitlines()[0]
    assert "proposed" not in check(responses=f"a: {pasted}")[1]
    assert popel.Responses("own.yml").fill("a", n=1, folder="Post") == '1 Datei in "Post": fertig'


def test_the_title_of_a_button_is_checked_too(check):
    responses = "a:\n- text: Gut.\n  buttons: [{title: 'Alte {device:Lampe} ausschalten', payload: /off}]"
    assert "Alten Ofen ausschalten" in check(responses=responses, values="device: [Ofen]")[1]


def test_a_text_cannot_act_on_the_terminal(check):
    output = check(responses='a: "\\e[2J{x}\\nweiter"')[1]
    assert "\x1b" not in output and "\\x1b[2JBeispiel\\nweiter" in output


@pytest.mark.parametrize("arguments", [("--diff",), ("--values", "values.yml"), ("own.yml", "a.penman", "--json")])
def test_an_option_without_effect_is_refused(arguments, capsys):
    assert main(["check", *arguments]) == 2
    assert "responses" in capsys.readouterr().err


def test_a_large_file_shows_progress_on_a_terminal_only(tmp_path):
    write(tmp_path, own_yml="".join(f"r{number}: Gut.\n" for number in range(30)))
    arguments = "check", "--json", tmp_path / "own.yml"
    done, shown = on_a_terminal(*arguments)
    assert b"30/30" in shown
    piped = subprocess.run([*COMMAND, *arguments], capture_output=True)
    assert (piped.stderr, piped.stdout, len(json.loads(done.stdout)["texts"])) == (b"", done.stdout, 30)
