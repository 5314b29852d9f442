"""What the records tell, and which of them a filter shows."""

import pytest
import structlog

import popel
from popel.trace.selection import Selection
from tests.support.random_input import script
from tests.trace.scripts import ASKING, END, LATE_CLAUSE, REOPENING, REPAIR, add, of_kind, recorded


def wordings(records):
    return [entry for entry in records if entry.get("kind") == "wording"]


def born(records):
    return {entry["unit"] for entry in of_kind(records, "birth")}


def test_the_level_survives_add_log_level():
    capture = structlog.testing.LogCapture()
    log = structlog.wrap_logger(structlog.ReturnLogger(), processors=[structlog.processors.add_log_level, capture])
    dialogue = popel.Dialogue(log=log)
    for line in REPAIR:
        dialogue.send(line)
    assert {entry["level"] for entry in capture.entries} == {"info"}
    kinds = set()
    for entry in capture.entries:
        parties = (entry.get(field, "caller") for field in ("object", "new", "sender", "receiver"))
        if subject := next((party for party in parties if party != "caller"), None):
            assert entry["object_level"] == subject.partition(":")[0]
            kinds.add(entry["event"])
    assert kinds == {"birth", "link", "message", "request", "replacement", "state", "end"}


def test_a_birth_keeps_its_released_field():
    assert [entry["level"] for entry in of_kind(recorded([add("(b / book)")]), "birth")][:2] == [
        "conceptual",
        "semantic",
    ]


def test_a_dropped_wording_is_flagged_and_referred_to():
    records = recorded(LATE_CLAUSE)
    flagged = {entry["wording"]: entry["content"] for entry in wordings(records) if entry["dropped"]}
    assert flagged == {entry["wording"]: entry["text"] for entry in of_kind(records, "dropped")}
    assert list(flagged.values()) == ["Ich kaufe ein Buch, das du liest, in einer Stadt"]


@pytest.mark.parametrize("delivery", ["revise", "speak", "append"])
def test_a_line_keeps_one_wording_and_a_refused_line_none(delivery):
    incomplete = [add("(l / lesen.v :agent (i / i) :object (x / and))"), END]
    for lines in [incomplete, *map(script, range(12))]:
        kept, offered, refused = 0, False, False
        for entry in recorded(lines, delivery=delivery):
            if entry.get("kind") == "wording":
                kept, offered = kept + (not entry["dropped"]), True
            elif (event := entry.get("output", {}).get("event")) == "error":
                refused = True
            elif event == "idle":
                assert kept == (offered and not refused), (lines, entry["step"])
                kept, offered, refused = 0, False, False


@pytest.mark.parametrize(
    ("line", "outcome"),
    [
        (add("(g :object (b / book))"), "answered"),
        (add("(b / book :object-of g)"), "answered"),
        ({"op": "decline", "request": "r1"}, "declined"),
        (END, "declined"),
        ({"op": "remove", "id": "g"}, "lapsed"),
        (add("(g / schlafen.v)"), "lapsed"),
        ({"op": "interrupt"}, "lapsed"),
    ],
)
def test_a_request_is_closed_once(line, outcome):
    (closure,) = of_kind(recorded([ASKING, line, END]), "closure")
    assert closure.items() >= {"request": "r1", "unit": "g", "role": "object", "outcome": outcome}.items()


def test_a_request_opens_again_when_its_filler_is_removed():
    told = [entry for entry in recorded([*REOPENING, END]) if entry["event"] in ("closure", "reopening")]
    assert [entry.get("outcome", entry["event"]) for entry in told] == ["answered", "reopening", "declined"]


def test_a_level_shows_what_its_objects_do_and_get_and_all_the_callers_records():
    records = recorded(REPAIR)
    shown = Selection(["semantic"], []).of(records)
    assert {entry["object_level"] for entry in shown if "object" in entry} == {"semantic"}
    assert {entry["object_level"] for entry in of_kind(shown, "message")} == {"conceptual", "semantic", "dependency"}
    assert all("semantic:" in entry["sender"] + entry["receiver"] for entry in of_kind(shown, "message"))
    own = [entry for entry in records if "object_level" not in entry]
    assert [entry for entry in shown if "object_level" not in entry] == own == Selection(["caller"], []).of(records)


def test_a_unit_includes_its_defaults_and_further_mentions():
    records = recorded([add("(g / object-transfer :agent (g2 / woman) :receiver (d / dog :poss g2))"), END])
    (mention,) = (name for name in born(records) if name.startswith("d~"))
    (default,) = (name for name in born(records) if name.startswith("g~"))
    assert born(Selection([], ["g"]).of(records)) == {"g", default}
    assert born(Selection([], ["g2"]).of(records)) == {"g2", mention}
    alone = [entry for entry in of_kind(records, "birth") if entry["unit"] == mention]
    assert of_kind(Selection([], [mention]).of(records), "birth") == alone
    assert all(entry in Selection([], ["g2"]).of(records) for entry in alone)
