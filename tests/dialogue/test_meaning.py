"""popel says only what was meant: seeded properties of short answers, corrections and interruptions."""

import copy
import random

import popel
from tests.support.listening import Listener
from tests.support.random_input import SEEDS

NOUNS = ["Lehrer.n", "Ärztin.n", "Kind.n", "Gast.n", "Nachbarin.n", "Mädchen.n", "Koch.n", "Studentin.n"]
NAMES = ["Anna", "Paul", "Eva", "Tom"]
CHANGES = {
    "det": ["definite", "no", "this", "every"],
    "ord": [1, 2],
    "degree": ["comparative", "superlative"],
    "marker": ["mit", "ohne", "für"],
    "tense": ["past", "future"],
    "polarity": ["-", "+"],
}


def described(chance, depth=0):
    thing = {"concept": chance.choice(NOUNS), "det": chance.choice(CHANGES["det"]), "ord": 1}
    if chance.random() < 0.5:
        thing["mod"] = {"concept": chance.choice(["alt.a", "klug.a"]), "degree": "comparative"}
    if depth < 2 and chance.random() < 0.5:
        thing["circumstance"] = {**described(chance, depth + 1), "marker": "mit"}
    elif depth < 2 and chance.random() < 0.3:
        thing["agent-of"] = {"concept": "lachen.v", "tense": "past", "polarity": "+"}
    return thing


def units(unit):
    yield unit
    for filler in unit.values():
        if isinstance(filler, dict):
            yield from units(filler)


def altered(event, chance):
    """Another attribute or marker at any depth, or one role fewer."""
    event = copy.deepcopy(event)
    unit = chance.choice(list(units(event)))
    key = chance.choice([key for key in unit if key not in ("concept", "agent")])
    if isinstance(unit[key], dict):
        del unit[key]
    else:
        unit[key] = chance.choice([value for value in CHANGES[key] if value != unit[key]])
    return event


def test_an_answer_is_short_exactly_if_it_differs_in_the_asked_role_alone():
    for seed in SEEDS:
        chance = random.Random(seed)
        event = {"concept": "sehen.v", "tense": "past", "agent": described(chance), "object": described(chance)}
        other = altered(event, chance)
        for asked, told in ((event, event), (event, other), (other, event)):
            dialogue = popel.Dialogue()
            assert dialogue.user_said({**asked, "time": "unknown"}) == [popel.Idle()]
            assert (dialogue.say({**told, "time": "today"}) == "Heute.") == (asked == told), seed


def test_a_correction_that_changes_the_roles_changes_the_words():
    verbs = [("sehen.v", "object"), ("helfen.v", "object"), ("gefallen.v", "object"), ("schreiben.v", "receiver")]
    stances = ["", ":tense perfect", ":mode question", ":voice active", ':modal "wollen"', ":form finite"]
    for seed in SEEDS:
        chance = random.Random(seed)
        people = [*(f'person :name "{name}"' for name in NAMES), *(f"{noun} :det definite" for noun in NOUNS)]
        (verb, role), (one, other) = chance.choice(verbs), chance.sample(people, 2)
        roles = chance.sample([f":agent (a / {one})", f":{role} (b / {other})"], 2)
        message = f"(v / {verb} {chance.choice(stances)} {' '.join(roles)})"
        texts = []
        for corrections in ([], [f"(v :agent b :{role} a)"]):
            dialogue = popel.Dialogue(delivery=("revise", "speak")[seed % 2])
            for line in (message, *corrections):
                assert not any(isinstance(event, popel.Error) for event in dialogue.add(line)), seed
            texts.append(dialogue.end()[-2].text)
        assert texts[0] != texts[1], (seed, message)


def test_after_an_interruption_the_memory_holds_exactly_what_was_heard():
    roles, sizes = ["agent", "receiver", "object", "companion"], set()
    for seed in SEEDS:
        chance, dialogue, listener = random.Random(seed), popel.Dialogue(delivery="speak"), Listener()
        nouns = [noun[:-2] for noun in chance.sample(["Ärztin.n", "Kind.n", "Gast.n", "Koch.n", "Mädchen.n"], 5)]
        fillers = " ".join(
            f':{role} ({role} / {noun}.n :ref "{noun}")' for role, noun in zip(roles, nouns, strict=False)
        )
        listener.take(dialogue.add(f"(z / zeigen.v :tense perfect {fillers})") + dialogue.complete())
        heard = chance.randint(0, len(listener.fragments))
        dialogue.heard(heard)
        changes = [
            {"op": "add", "graph": f"({chance.choice(roles)} :mod (m / alt.a))"},
            {"op": "add", "graph": f'(z :{chance.choice(roles)} (n / {nouns[4]}.n :ref "{nouns[4]}"))'},
            {"op": "remove", "id": "companion"},
        ]
        change = chance.choice(changes)
        listener.take(dialogue.send(change))
        if change is changes[0]:
            # It retracts no thing, so the listener may also hear any part of its repair.
            heard = chance.randint(heard, len(listener.fragments))
            dialogue.heard(heard)
        words = {fragment.strip() for fragment in listener.fragments[:heard]}
        dialogue.interrupt()
        known = {referent["ref"]: referent["properties"] for referent in dialogue.memory["referents"]}
        assert known.keys() == words & set(nouns), seed
        assert not any(known.values()) or any(word.startswith("alt") for word in words), seed
        sizes.add(len(known))
    assert sizes == {0, 1, 2, 3, 4}
