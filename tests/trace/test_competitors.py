"""`popel trace --all` and `popel say --all` as a user runs them, and the competitors' records."""

import popel
from tests.support.places import popel_command
from tests.trace.scripts import COSTS, competing, of_kind

SEEING = """(s / sehen.v :agent (m / man :det definite) :object (d / dog :det definite)
  :instrument (f / Fernglas.n) :time (t / today))"""
SMALL_CAR = "(c / car :mod (s / small))"


def test_the_trace_has_the_paraphrases_and_tells_why_others_are_dropped():
    records = competing(SEEING)
    assert [entry["text"] for entry in of_kind(records, "paraphrase")] == list(popel.Generator().paraphrases(SEEING))
    dropped = of_kind(records, "rejection")[0]
    assert dropped["text"] == "Heute sieht der Mann den Hund mit einem Fernglas."
    assert {"tree": dropped["tree"], "parent": 1, "differs": "t first"}.items() <= of_kind(records, "competitor")[
        3
    ].items()


def test_competitors_work_at_the_same_time_and_live_until_the_end():
    records = competing(SEEING, costs=COSTS)
    start = next(entry["at"] for entry in of_kind(records, "competitor") if entry["tree"] == 2)
    assert {work["tree"] for work in of_kind(records, "work") if work["at"] == start} == {2, 3, 4, 5}
    last = of_kind(records, "paraphrase")[-1]["step"]
    kept = {entry["tree"] for entry in of_kind(records, "paraphrase")}
    assert all(end["step"] > last for end in of_kind(records, "end") if end["tree"] in kept)
    assert sorted(end["object"] for end in of_kind(records, "end")) == sorted(
        {birth["object"] for birth in of_kind(records, "birth")}
    )


def test_the_trace_command():
    status, output, _ = popel_command("trace", "--all", SMALL_CAR, "--level", "caller")
    assert status == 0
    assert "[2] caller starts a competitor of tree 1, with Auto.n for c" in output
    assert "[2] caller has the paraphrase »Ein kleines Auto.«" in output
    status, _, error = popel_command("trace", "--all", "--script", "-", stdin="")
    assert (status, "--all: paraphrases are those of one whole message" in error) == (2, True)


def test_say_lists_them_and_a_seed_picks_one():
    assert popel_command("say", "--all", SMALL_CAR) == (0, "Ein Kleinwagen.\nEin kleines Auto.\n", "")
    assert popel_command("say", "--all", "--file", "-", stdin=f"{SMALL_CAR}\n\n(b / book)")[1] == (
        "Ein Kleinwagen.\nEin kleines Auto.\n\nEin Buch.\n\n"
    )
    assert popel_command("say", "--seed", 0, SMALL_CAR)[1] == "Ein kleines Auto.\n"
    assert popel_command("say", "--all", "--seed", 1, SMALL_CAR)[1] == "Ein Kleinwagen.\n"
    assert (
        "Heute kommen Sie."
        in popel_command("say", "--all", "--polite", "(k / kommen.v :agent (y / you) :time (t / today))")[1]
    )
    assert popel_command("say", "--all", "--ssml", SMALL_CAR)[0] == 2


def test_short_flags_keep_their_meaning():
    assert popel_command("say", "--s", SMALL_CAR) == popel_command("say", "--ssml", SMALL_CAR)
    assert popel_command("trace", "--o", "arrival", SEEING) == popel_command("trace", "--order", "arrival", SEEING)
