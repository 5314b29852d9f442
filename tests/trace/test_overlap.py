"""Levels that overlap: what timing changes, and what it must never change."""

import json
import random
from contextlib import suppress
from itertools import pairwise

import pytest
import trio

import popel
from popel.levels.letters import LEVELS
from popel.levels.semantic import SemanticObject
from popel.trace.overlap import record_overlap
from popel.trace.script import cues
from tests.support.places import GIVING
from tests.support.random_input import SEEDS, script
from tests.support.serving import serving
from tests.trace.scripts import ASKING, END, REPAIR, add, of_kind, outputs, overlapping, recorded, shipped

USUAL_COSTS = {"conceptual": 20, "semantic": 10, "dependency": 30}
DELIVERIES = ("revise", "speak", "append")
# Nominative, accusative and dative, written out so that the check does not rest on the grammar.
THINGS = {
    "Lehrer.n": ("der Lehrer", "den Lehrer", "dem Lehrer"),
    "Student.n": ("der Student", "den Studenten", "dem Studenten"),
    "Gast.n": ("der Gast", "den Gast", "dem Gast"),
    "Koch.n": ("der Koch", "den Koch", "dem Koch"),
    "Arzt.n": ("der Arzt", "den Arzt", "dem Arzt"),
}


def timed(lines, chance):
    now = 0
    return [line | {"at": (now := now + chance.choice([0, 0.005, 0.02, 0.06, 0.4]))} for line in lines]


def random_costs(chance):
    return {level: chance.choice([0, 0.5, 7, 10, 30, 200]) for level in LEVELS}


def test_four_lines_are_done_in_half_the_time():
    records = overlapping(shipped("four-lines.jsonl"), costs=USUAL_COSTS)
    summary = records[-1]
    assert summary["said"] == summary["waiting"]["said"] == "Peter gibt der Frau ein neues Buch."
    assert (summary["done_ms"], summary["waiting"]["done_ms"]) == (250, 510)
    assert [entry["at"] for entry in of_kind(records, "input")] == [0, 0.02, 0.04, 0.06, 0.06]
    assert recorded(shipped("four-lines.jsonl"), costs=USUAL_COSTS)[-1].items() >= {"parallel_ms": 510}.items()


def test_words_go_out_while_objects_work_and_levels_work_together():
    records = overlapping(shipped("four-lines.jsonl"), costs=USUAL_COSTS)

    def at_work(moment):
        return {work["object_level"] for work in of_kind(records, "work") if work["at"] <= moment < work["until"]}

    said_at = {entry["output"].get("text"): entry["at"] for entry in of_kind(records, "output")}
    assert at_work(said_at["Peter"]) == set(USUAL_COSTS)
    assert said_at["Peter"] < said_at[" gibt"] < said_at[" neues"]


def test_a_correction_is_silent_when_it_comes_early():
    records = overlapping(shipped("correction.jsonl"), delivery="speak")
    early, late = outputs(records, "done")
    assert early["spoken"] == early["text"] == late["text"] == "Peter gibt ein Buch."
    assert late["spoken"] == "Peter gibt ein Auto äh ein Buch."
    assert records[-1]["waiting"]["said"].count("äh") == 2


def test_append_refuses_a_correction_only_once_the_word_is_out():
    records = overlapping(shipped("correction.jsonl"), delivery="append")
    assert [done["text"] for done in outputs(records, "done")] == ["Peter gibt ein Buch.", "Peter gibt ein Auto."]
    assert [error["code"] for error in outputs(records, "error")] == ["too-late"]


def test_a_word_is_held_back_if_a_line_under_way_will_change_it():
    lines = [add("(m / man :det definite)"), add("(h / helfen.v :object m :agent (i / i))") | {"at": 0.05}, END]
    assert outputs(overlapping(lines, delivery="speak"), "done")[0]["spoken"] == "Dem Mann helfe ich."
    assert "äh" in outputs(recorded(lines, delivery="speak"), "done")[0]["spoken"]


def test_the_objects_are_trio_tasks(monkeypatch):
    act, tasks = SemanticObject.act, {}

    def watched(self, post):
        with suppress(RuntimeError):  # The run that waits, for the summary, has no tasks.
            tasks[trio.lowlevel.current_task().name] = trio.current_time()
        return act(self, post)

    monkeypatch.setattr(SemanticObject, "act", watched)
    overlapping([add("(b / book)")], costs=USUAL_COSTS)
    assert tasks["popel semantic b"] == pytest.approx(0.03)


def test_a_request_that_a_line_under_way_answers_is_not_asked():
    def requests(answer_at):
        records = overlapping([ASKING, add("(g :object (b / book))") | {"at": answer_at}, END])
        return [entry["output"]["role"] for entry in of_kind(records, "output") if "role" in entry["output"]], [
            entry["outcome"] for entry in of_kind(records, "closure")
        ]

    assert requests(0.05) == ([], [])
    assert requests(1) == (["object"], ["answered"])


def test_a_hesitation_comes_after_the_request_has_stayed_open():
    records = overlapping([ASKING, add("(g :object (b / book))") | {"at": 5}, END], delivery="speak", hesitate_after=1)
    at = {entry["output"].get("text", entry["output"]["event"]): entry["at"] for entry in of_kind(records, "output")}
    assert at[" äh"] == pytest.approx(at["request"] + 1)


def test_an_interruption_ends_the_work_and_keeps_only_what_was_out():
    lines = [*shipped("four-lines.jsonl")[:-1], {"at": 0.1, "op": "interrupt"}, add("(b / book)"), END]
    records = overlapping(lines)
    assert [(done["text"], done.get("unsaid")) for done in outputs(records, "done")] == [
        ("Peter", ["g", "w", "b", "n"]),
        ("Ein Buch.", None),
    ]
    assert len(of_kind(records, "birth")) == len(of_kind(records, "end"))


def test_a_template_and_the_memory_work_as_ever():
    lines = [
        {"op": "fill", "template": "Ich bestelle **eine** neue {item:Lampe}."},
        {"op": "fill", "slots": {"item": "Stuhl"}, "at": 0.5},
        END,
        *[add('(k / kommen.v :agent (d / doctor :ref "d"))'), END] * 2,
    ]
    texts = [done["text"] for done in outputs(overlapping(lines), "done")]
    assert texts == ["Ich bestelle **einen** neuen Stuhl.", "Ein Arzt kommt.", "Er kommt."]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_final_text_has_the_roles_of_the_message(seed):
    chance, delivery = random.Random(seed), DELIVERIES[seed % 3]
    *nouns, other = chance.sample(sorted(THINGS), 4)
    meant = dict(zip(("agent", "object", "receiver"), nouns, strict=True))
    pieces = [f"(z :{role} ({role} / {noun} :det definite))" for role, noun in meant.items()]
    corrected = chance.choice(sorted(meant))
    lines = [*map(add, ["(z / zeigen.v)", *chance.sample(pieces, 3), f"({corrected} / {other})"]), END]
    records = overlapping(timed(lines, chance), costs=random_costs(chance), seed=seed, delivery=delivery)
    refused = [error["code"] for error in outputs(records, "error")]
    if refused:
        assert (delivery, refused) == ("append", ["too-late"])
    else:
        meant[corrected] = other
    if delivery == "append":
        assert not outputs(records, "revoke")
    (done,) = outputs(records, "done")
    text, (agent, thing, receiver) = done["text"].lower(), (THINGS[noun] for noun in meant.values())
    by_agent = agent[2].replace("dem", "vom")
    wanted = [by_agent, thing[0], "wird gezeigt"] if "gezeigt" in text else [agent[0], thing[1], "zeigt"]
    assert sorted(text[:-1].split()) == sorted(" ".join([*wanted, receiver[2]]).lower().split())
    assert all(phrase.lower() in text for phrase in (*wanted[:2], receiver[2]))


@pytest.mark.parametrize("seed", SEEDS)
def test_any_lines_end_in_the_words_that_the_working_objects_have_offered(seed):
    chance, delivery = random.Random(seed), DELIVERIES[seed % 3]
    lines = timed(script(seed), chance)
    settings = {"costs": random_costs(chance), "seed": chance.choice([None, seed]), "delivery": delivery}
    records, fragments, offered = overlapping(lines, hesitate_after=0.1, **settings), [], ""
    for entry in records:
        event = entry.get("output", {})
        if entry.get("kind") == "wording":
            offered = entry["content"]
        elif event.get("event") == "fragment":
            fragments.append(event["text"])
            assert delivery == "speak" or offered.startswith("".join(fragments))
        elif event.get("event") == "revoke":
            assert delivery != "append"
            del fragments[event["keep"] :]
        elif event.get("event") == "done":
            assert "".join(fragments) == event.get("spoken", event["text"])
            assert event.get("interrupted") or event["text"] == offered
            fragments, offered = [], ""
    assert len(outputs(records, "idle")) == len(lines)
    assert "internal" not in [error["code"] for error in outputs(records, "error")]
    assert all(one["at"] <= other["at"] for one, other in pairwise(records))


@pytest.mark.parametrize("seed", SEEDS[: len(SEEDS) // 3])
def test_lines_that_come_slowly_give_the_words_of_the_run_that_waits(seed):
    lines = [line | {"at": 10 * number} for number, line in enumerate(script(seed))]
    delivery = DELIVERIES[seed % 3]
    records, waiting = overlapping(lines, delivery=delivery), recorded(lines, delivery=delivery)
    for event in ("done", "error", "request"):
        assert sorted(map(json.dumps, outputs(records, event))) == sorted(map(json.dumps, outputs(waiting, event)))


def test_a_trace_is_the_same_each_time_and_a_seed_gives_another():
    lines = timed(REPAIR, random.Random(1))
    assert overlapping(lines) == overlapping(lines)
    assert overlapping(lines, seed=1) == overlapping(lines, seed=1) != overlapping(lines, seed=2)


def test_a_failure_of_the_sink_comes_out_as_itself():
    def full(entry):
        if entry["event"] == "work":
            raise popel.MessageError("too-large", "full")

    with pytest.raises(popel.MessageError, match="full"):
        record_overlap(cues([("test", add(GIVING))]), full)


def test_an_empty_script_has_a_summary_without_times():
    assert overlapping([])[-1].items() >= {"first_word_ms": None, "done_ms": None, "said": ""}.items()


def test_the_server_takes_the_switch():
    lines = shipped("four-lines.jsonl")
    with serving() as server:
        status, answer = server.request("/trace", {"script": lines, "costs": USUAL_COSTS, "overlap": True})
        assert (status, answer["records"]) == (200, overlapping(lines, costs=USUAL_COSTS))
        status, answer = server.request("/trace", {"script": lines, "overlap": "no"})
        assert (status, "overlap" in answer["error"]["message"]) == (400, True)
