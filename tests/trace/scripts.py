"""Scripts that the tests of the trace share, and their records."""

from popel.trace.competitors import record_competitors
from popel.trace.overlap import record_overlap
from popel.trace.recording import record
from popel.trace.script import cues, read_script, whole_message
from tests.support.places import ROOT

END = {"op": "end"}
COSTS = {"conceptual": 20, "semantic": 10, "dependency": 30, "linearisation": 5}


def add(graph):
    return {"op": "add", "graph": graph}


REPAIR = [
    add('(p / person :name "Peter")'),
    add("(g / object-transfer :agent p)"),
    add("(g :receiver (w / woman :det definite))"),
    add("(g :object (b / car))"),
    add("(b / book)"),
    END,
]
ASKING = add('(g / object-transfer :agent (p / person :name "Peter"))')
REOPENING = [ASKING, add("(g :object (b / book))"), {"op": "remove", "id": "b"}]
LATE_CLAUSE = [
    add("(k / kaufen.v :agent (i / i) :object (b / book) :location (s / Stadt.n))"),
    add("(b :object-of (l / lesen.v :agent (y / you)))"),
    END,
]


def recorded(lines, **settings):
    records = []
    record(cues(("test", line) for line in lines), records.append, **settings)
    return records


def overlapping(lines, **settings):
    records = []
    record_overlap(cues(("test", line) for line in lines), records.append, **settings)
    return records


def shipped(name):
    text = (ROOT / "examples" / "overlap" / name).read_text(encoding="utf-8")
    return [{"at": cue.at, **cue.line} for cue in read_script(text, name)]


def competing(message, **settings):
    records = []
    record_competitors(whole_message(message), records.append, **settings)
    return records


def of_kind(records, event):
    return [entry for entry in records if entry["event"] == event]


def outputs(records, event=None):
    return [entry["output"] for entry in of_kind(records, "output") if event in (None, entry["output"]["event"])]
