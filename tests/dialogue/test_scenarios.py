"""The model-labelled scenarios in this folder.

After each line, `text` is what stands, `requests` are the new ones, and `kept` must have survived (by default, all).
"""

import json
import re
from pathlib import Path

import pytest

import popel
from tests.support.listening import Listener

SCENARIOS = [
    pytest.param(scenario, id=scenario["name"])
    for path in sorted(Path(__file__).parent.glob("*.json"))
    for scenario in json.loads(path.read_text(encoding="utf-8"))
]


def one_of(expected):
    return expected if isinstance(expected, list) else [expected]


@pytest.mark.parametrize("scenario", SCENARIOS)
def test_scenario(scenario):
    dialogue, listener = popel.Dialogue(delivery=scenario["delivery"]), Listener()
    for step in scenario["steps"]:
        line = {key: listener.requests[-1].id if value == "LAST" else value for key, value in step["send"].items()}
        before, events = list(listener.fragments), dialogue.send(line)
        listener.take(events)
        of = {kind: [event for event in events if type(event) is kind] for kind in popel.Event.__args__}

        survivors = before[: min((revoke.keep for revoke in of[popel.Revoke]), default=len(before))]
        assert "".join(survivors).startswith(step.get("kept", "".join(before)))
        if step.get("requests", []) is not None:
            assert [f"{request.unit} {request.role}" for request in of[popel.Request]] == step.get("requests", [])
        error = step.get("error", False)
        assert [error is True or refusal.code for refusal in of[popel.Error]] == [error] * bool(error)
        assert len(of[popel.Done]) == ("done" in step or "interrupted" in step)
        standing = listener.text
        for done in of[popel.Done]:
            standing = done.text if done.spoken is None else done.spoken
            assert done.interrupted == ("interrupted" in step)
            assert done.text in one_of(step.get("done", done.text))
        if "text" in step:
            assert standing in one_of(step["text"])
        if "spoken" in step:
            assert re.findall(r"\w+", standing.lower()) == step["spoken"].lower().split()
