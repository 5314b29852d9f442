"""Damaged input is refused in an orderly way. POPEL_SEEDS sets how much is tried."""

import copy
import json
import random
import re
import shutil
from collections import Counter

import pytest

import popel
from popel.base import textfiles
from popel.language.loading import Language
from popel.notation.penman import blocks
from popel.review.knowledge import review
from tests.support.places import GIVEN, GIVING, ROOT
from tests.support.random_input import SEEDS, Writer, script

SPLINTERS = [
    *'()/:"„“#~|+-.,=@<[]\\\n\x00\x1b\ud800\ufeff ',
    *(".v", ".n", "-of", ":op1", ":op99", "1e999", "NaN", "٣", "²", "9" * 50, "ß.v", "|.v", "-.n", "İ.a", "->", '""'),
    *(":quant 0", ":ord 3", ":than", ":content", ":name", ":conj", ":modal", "and", "unknown", "date", "clock", "text"),
]
VALUES = [
    None,
    True,
    -1,
    2.5,
    float("nan"),
    10**30,
    "",
    "~",
    "\ud800",
    "book",
    [],
    [[]],
    {},
    {"id": 3},
    {"concept": []},
]


def damaged(text, chance):
    pieces = re.findall(r"\s+|[\w.-]+|.", text)
    for _ in range(chance.randint(1, 3)):
        at = chance.randrange(len(pieces))
        pieces[at] = chance.choice(["", pieces[at] * 2, chance.choice(pieces), *chance.choices(SPLINTERS, k=2)])
    return "".join(pieces)


def damaged_json(data, chance):
    node = data = copy.deepcopy(data)
    while node:
        key = chance.choice(list(node) if isinstance(node, dict) else range(len(node)))
        if not isinstance(node[key], dict | list) or chance.random() < 0.3:
            node[key] = chance.choice(VALUES)
            break
        node = node[key]
    return data


def outcome(work, *arguments):
    try:
        result = work(*arguments)
    except popel.PopelError as error:
        assert str(error).isprintable()
        return "refused"
    assert not isinstance(result, str) or not re.search("[\x00-\x1f\ud800]", result)
    return "accepted"


def test_damaged_messages():
    outcomes = Counter()
    for seed in SEEDS:
        chance = random.Random(seed)
        for _ in range(10):
            for block in blocks(damaged(Writer(seed).event(), chance), "file"):
                outcomes[outcome(lambda block: popel.say(block.parse()), block)] += 1
    assert min(outcomes["accepted"], outcomes["refused"]) > len(SEEDS) / 2


def test_damaged_json_messages_and_memories():
    clock = {"concept": "clock", "hour": 3}
    message = {"concept": "geben.v", "modal": ["können"], "time": [clock], "agent": {"concept": "unknown", "id": "u"}}
    message["object"] = {"concept": "Buch.n", "ref": "b", "quant": 2, "mod": "red", "marker": None, "name": "X"}
    dialogue, outcomes = popel.Dialogue(), Counter()
    dialogue.user_said(message)
    for seed in SEEDS:
        chance = random.Random(seed)
        outcomes[outcome(popel.say, damaged_json(message, chance))] += 1
        memory = damaged_json(dialogue.memory, chance)
        outcomes[outcome(lambda memory: popel.Dialogue(memory=memory).say(message), memory)] += 1
    assert min(outcomes["accepted"], outcomes["refused"]) > len(SEEDS) / 10


@pytest.mark.parametrize("delivery", ["revise", "speak", "append"])
def test_damaged_streams(delivery):
    for seed in SEEDS:
        chance, dialogue = random.Random(seed), popel.Dialogue(delivery=delivery)
        for line in script(seed):
            graph = {"graph": damaged(line["graph"], chance)} if "graph" in line else {}
            sent = chance.choice([line, line | graph, damaged_json(line, chance), damaged(json.dumps(line), chance)])
            for event in dialogue.send(sent):
                assert getattr(event, "code", None) != "internal", (seed, event)
                json.dumps(popel.event_to_json(event), ensure_ascii=False).encode()
        dialogue.interrupt()
        assert dialogue.say(GIVING) == GIVEN


def test_random_bytes_are_decoded_or_refused():
    marks = b"", b"\xff\xfe", b"\xfe\xff", b"\xef\xbb\xbf", b"\xff\xfe\0\0"
    samples = (marks[seed % 5] + random.Random(seed).randbytes(seed % 12) for seed in SEEDS)
    decode = lambda data: textfiles.decode(data, "file", popel.MessageError).encode()  # noqa: E731
    assert {outcome(decode, data) for data in samples} == {"accepted", "refused"}


def test_damaged_knowledge_and_grammar_files(tmp_path):
    grammar = shutil.copytree(ROOT / "grammar", tmp_path / "grammar")
    rail = shutil.copytree(ROOT / "knowledge/domains/rail", tmp_path / "rail")
    messages = [block.parse() for block in blocks((rail / "rail.penman").read_text(encoding="utf-8"), "")]
    files = [*sorted(grammar.rglob("*.*")), *[rail / "rail.concepts", rail / "rail.words"] * 6]

    def load_and_speak():
        list(review(Language([rail], grammar, faults=[]).knowledge))
        generator = popel.Generator(rail, grammar=grammar)
        return [outcome(generator.say, message) for message in messages]

    outcomes = Counter()
    for seed in SEEDS[::4]:
        chance = random.Random(seed)
        path = chance.choice(files)
        clean = path.read_bytes()
        path.write_text(damaged(clean.decode(), chance), encoding="utf-8", errors="surrogatepass")
        outcomes[outcome(load_and_speak)] += 1
        path.write_bytes(clean)
    assert outcomes["accepted"] and outcomes["refused"]
