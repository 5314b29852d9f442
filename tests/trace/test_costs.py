"""Simulated working times: the scheduler, the summary, and what must not depend on them."""

import random
from itertools import pairwise

import pytest

from popel import MessageError
from popel.levels.letters import LEVELS
from popel.trace.costs import read_costs
from tests.support.places import GIVING
from tests.support.random_input import SEEDS, script
from tests.support.serving import serving
from tests.trace.scripts import ASKING, COSTS, END, REPAIR, add, of_kind, outputs, recorded


def time_of(records, text):
    return next(entry["at"] for entry in of_kind(records, "output") if entry["output"].get("text") == text)


@pytest.mark.parametrize("seed", SEEDS[: len(SEEDS) // 3])
def test_the_callers_events_depend_on_neither_costs_nor_seed(seed):
    chance, now = random.Random(seed), 0
    lines = [line | {"at": (now := now + chance.choice([0, 0.02, 0.3]))} for line in script(seed)]
    settings = {"delivery": ("revise", "speak", "append")[seed % 3], "hesitate_after": chance.choice([0, 0.1, 0.29])}
    costs = {level: chance.choice([0, 0.5, 7, 10, 200]) for level in LEVELS}
    timed = recorded(lines, costs=costs, seed=chance.choice([None, seed]), **settings)
    assert outputs(timed) == outputs(recorded(lines, **settings))
    assert all(one["at"] <= other["at"] for one, other in pairwise(timed))


def test_an_act_takes_its_cost_and_its_letters_leave_at_its_end():
    records, busy_until = recorded(REPAIR, costs=COSTS, seed=3), {}
    for entry in records:
        if entry["event"] == "work":
            assert entry["at"] >= busy_until.get(entry["object"], 0)
            assert entry["until"] - entry["at"] == pytest.approx(COSTS[entry["object_level"]] / 1000)
            busy_until[entry["object"]] = entry["until"]
        elif entry.get("sender", "caller") != "caller":
            assert entry["at"] == busy_until[entry["sender"]]
    assert len(busy_until) == len(of_kind(records, "birth"))


def test_the_objects_of_one_level_work_at_the_same_time():
    summary = recorded([add(GIVING)], costs={"conceptual": 10})[-1]
    assert summary.items() >= {"event": "summary", "first_word_ms": 10, "parallel_ms": 10, "series_ms": 40}.items()


def test_the_summary_counts_work_and_not_the_pauses_of_the_script():
    records = recorded([line | {"at": 3 + index} for index, line in enumerate(REPAIR)], costs=COSTS)
    spans = [range(round(work["at"] * 1000), round(work["until"] * 1000)) for work in of_kind(records, "work")]
    summary = records[-1]
    assert summary["first_word_ms"] == sum(COSTS.values())
    assert summary["parallel_ms"] == len(set().union(*spans)) < summary["series_ms"] == sum(map(len, spans))


def test_a_line_waits_while_the_objects_are_busy():
    lines = [add("(b / book)"), add("(b :number plural)") | {"at": 0.01}, END | {"at": 5}]
    inputs = of_kind(recorded(lines, costs=COSTS), "input")
    assert [(entry["arrived"], entry["at"]) for entry in inputs] == [(0, 0), (0.01, 0.065), (5, 5)]


def test_without_costs_there_is_no_work_and_no_summary():
    assert not {"work", "summary"} & {entry["event"] for entry in recorded(REPAIR)}


def test_a_deadline_runs_from_the_request_and_ends_with_the_next_line_at_the_latest():
    def spoken(answer_at):
        lines = [ASKING, add("(g :object (b / book))") | {"at": answer_at}]
        return recorded(lines, costs=COSTS, delivery="speak", hesitate_after=1)

    late = spoken(5)
    assert time_of(late, " äh") == pytest.approx(time_of(late, " gibt") + 1)
    assert time_of(spoken(1.01), " äh") == 1.01
    assert " äh" not in [event.get("text") for event in outputs(spoken(0.9))]


@pytest.mark.parametrize("value", ["", "fast", "20ms", "-1", "nan", "inf", "1e300", "1e-9", "1=2"])
def test_a_bad_cost_is_explained(value):
    with pytest.raises(MessageError, match="--cost: the cost of semantic must be 0, or from"):
        read_costs([f"semantic={value}"])


def test_the_last_cost_of_a_level_counts():
    assert read_costs(["semantic=1", "dependency=0", "semantic=2.5"]) == {"semantic": 2.5, "dependency": 0}


def test_the_server_takes_costs():
    with serving() as server:
        answer = server.request("/trace", {"script": REPAIR, "costs": COSTS})
        assert answer[0] == 200
        assert answer[1]["records"][-1] == recorded(REPAIR, costs=COSTS)[-1]
        for costs in ([], 3, {"semantik": 1}, {"semantic": "1"}, {"semantic": True}, {"semantic": 10**400}):
            status, body = server.request("/trace", {"script": REPAIR, "costs": costs})
            assert (status, body["error"]["code"]) == (400, "bad-option")
            assert body["error"]["message"].startswith("costs: ")
