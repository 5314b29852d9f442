"""What holds for random slots in the project's test sentences. The checks use nothing of popel's lexicon."""

import json
import random
import re

import pytest

import popel
from popel.notation.penman import blocks
from tests.support.listening import Listener
from tests.support.places import ROOT
from tests.support.random_input import SEEDS

SENTENCES = [
    text
    for path in sorted((ROOT / "tests/german").glob("*.penman"))
    for block in blocks(path.read_text("utf-8"), "")
    if not re.search(r"[{}\[\]]", text := block.metadata["snt"].split(" | ")[0]) and len(text.split()) > 3
]
NOUNS = ["Vorschlag", "Lösung", "Ergebnis", "Wünsche", "alte Stehlampe", "Lampe 27", "ein Gerät", "Qwrt 31", "Anna"]
NUMBERS = [13, 250, "0815", "17,5", "20-30"]
ODD = ["(x / y)", ":polarity -", '"', "{a:b}", "🙂", ".", "nicht", "du", "morgen", 0, 1, ["Herd", "Uhr"], "x" * 250]
MARKUP = ["{}", "{}", "{}", "<b>{}</b>", "**{}**", "{} 🙂", "[{}](/a_b)"]
# The words that a fill may add, drop or replace. For any other, its first consonant stands in for all its forms.
FREE = re.compile(
    r"d(er|ie|as|e[mns]|essen|eren|enen)|(ein|sein|ihr|welch)(e[mnrs]?|s)?|er|sie|es|ih[mn]|ihnen|von|vom"
)
IRREGULAR = {"ist": "sind", "isst": "essen"}
NEGATION = re.compile(r"nicht|nie|nichts|kein\w*|ohne")


def random_template(chance, nouns, numbers):
    """A template, its values, and what plain substitution gives."""
    parts, slots = re.split(r"((?<=\w )[A-ZÄÖÜ][a-zäöüß]{3,}\b(?![-'])|(?<= )\d+(?= ))", chance.choice(SENTENCES)), {}
    plain = list(parts)
    for index in chance.sample(range(1, len(parts), 2), min(len(parts) // 2, chance.randint(1, 3))):
        name, around = f"s{index}", chance.choice(MARKUP)
        slots[name] = chance.choice(numbers if parts[index].isdecimal() else nouns)
        parts[index], plain[index] = around.format(f"{{{name}:{parts[index]}}}"), around.format(slots[name])
    return "".join(parts), slots, "".join(plain)


def facts(text):
    found = (word for word in re.findall(r"\d+|[^\W\d]+|[^\w\s']", text.lower()) if not FREE.fullmatch(word))
    plain = (IRREGULAR.get(word, word).translate(str.maketrans("äöü", "aou")) for word in found)
    return [word[:4] if NEGATION.fullmatch(word) else word[0] if word.isalpha() else word for word in plain]


@pytest.mark.parametrize("seed", SEEDS)
def test_every_fixed_word_and_every_figure_survives(seed):
    text, slots, plain = random_template(random.Random(seed), NOUNS, NUMBERS)
    assert facts(popel.fill(text, slots)) == facts(plain)


def test_that_check_can_fail():
    for harmed in ("Nimm eine 2 Tabletten.", "Nimm keine 3 Tabletten.", "Nimm keine 2.", "Nimm 2 keine Tabletten."):
        assert facts(harmed) != facts("Nimm keine 2 Tabletten.")


@pytest.mark.parametrize("seed", SEEDS)
def test_a_streamed_fill_and_a_message_end_in_the_text_of_a_whole_fill(seed):
    chance = random.Random(seed)
    text, slots, _ = random_template(chance, NOUNS + ODD, NUMBERS + ODD)
    template, polite = popel.Template(text), chance.choice([None, True, False])
    dialogue, listener = popel.Dialogue(delivery=chance.choice(["revise", "append"])), Listener()
    listener.take(dialogue.fill(template, polite=polite))
    for name in chance.sample(sorted(slots), len(slots)):
        listener.take(dialogue.fill(**{name: slots[name]}))
    listener.take(dialogue.end())
    assert (listener.errors, listener.revokes) == ([], [])
    whole = template.fill(slots, polite=polite)
    assert listener.done[0].text == popel.say(template.message(slots, polite=polite)) == whole


@pytest.mark.parametrize("line", (ROOT / "tests/templates/values.jsonl").read_text("utf-8").splitlines()[::2])
def test_no_word_goes_out_that_a_late_value_changes(line):
    """`append` can take nothing back, so a word that has gone out too early is an error."""
    case = json.loads(line)
    dialogue, listener = popel.Dialogue(delivery="append"), Listener()
    template = popel.Template(case["template"])
    genders = {name: value for name, value in case["slots"].items() if name not in template.slots}
    listener.take(dialogue.fill(template, polite=case.get("polite"), **genders))
    for name in template.slots:
        listener.take(dialogue.fill(**{name: case["slots"][name]}))
    listener.take(dialogue.end())
    assert listener.errors == []
    assert listener.done[0].text in (case["want"] if isinstance(case["want"], list) else [case["want"]])


@pytest.mark.parametrize("seed", SEEDS[:40])
def test_the_order_of_fills_does_not_change_their_texts(seed):
    """What a table has kept from one fill must be right for the next."""
    chance = random.Random(seed)
    text, slots, _ = random_template(chance, NOUNS, NUMBERS)
    fills = [{name: chance.choice(NOUNS + NUMBERS + ODD) for name in slots} for _ in range(6)]
    # A second text that differs in its end alone shares no table with the first.
    forward, backward = popel.Template(text), popel.Template(text + " ")
    assert [forward.fill(one) for one in fills] == [backward.fill(one)[:-1] for one in fills[::-1]][::-1]


@pytest.mark.parametrize(
    ("template", "value", "spoken"),
    [
        ("Nehmen Sie {n:2} Tabletten.", "1/2", "Nehmen Sie eine halbe Tablette."),
        ("Nehmen Sie {n:2} Tabletten.", "2–3", "Nehmen Sie zwei bis drei Tabletten."),
        ("Nehmen Sie {n:2} Tabletten.", "1 1/2", "Nehmen Sie eineinhalb Tabletten."),
        ("Nehmen Sie {n:2} Tabletten.", "2,2", "Nehmen Sie zwei Komma zwei Tabletten."),
        ("Oops, ca. {n} km zzgl. <b>Maut</b>!", "12", "Oops, circa zwölf Kilometer zuzüglich Maut!"),
        ("Sag {n!code:12} &amp; geh.", "471", "Sag vier sieben eins und geh."),
        ("Du hast {n!number:19}.", "25000", "Du hast fünfundzwanzigtausend."),
        ("Gebaut: {n!year:2020} Häuser", "1990", "Gebaut: neunzehnhundertneunzig Häuser"),
    ],
)
def test_the_spoken_form_has_words_for_the_values_and_for_the_fixed_text(template, value, spoken):
    assert popel.render(popel.Template(template).message(n=value)).spoken == spoken
