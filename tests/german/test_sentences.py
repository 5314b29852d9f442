"""Every message in this folder gives its `# ::snt`, as a whole and as a stream."""

from pathlib import Path

import pytest

import popel
from popel.notation.penman import blocks
from tests.support.listening import converse

CASES = [
    pytest.param(block, id=f"{path.stem}:{block.source.first_line}")
    for path in sorted(Path(__file__).parent.glob("*.penman"))
    for block in blocks(path.read_text(encoding="utf-8"), path.name)
]


@pytest.mark.parametrize("case", CASES)
def test_message(case):
    order = case.metadata.get("order", "neutral")
    said = popel.say(case.parse(), order)
    assert said in case.metadata["snt"].split(" | ")
    for delivery in ("revise", "append"):
        assert [done.text for done in converse(case.parse(), order=order, delivery=delivery).done] == [said]
