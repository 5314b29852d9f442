"""What holds for any text. The number words are read back by a parser that shares nothing with popel."""

import random
import re
from pathlib import Path

import pytest

import popel
from tests.support.random_input import SEEDS

TEXTS = [line.split("\t")[0] for line in Path(__file__).with_name("spoken.tsv").read_text("utf-8").splitlines()]
SCRAPS = [
    *[
        "0",
        "1",
        "2",
        "12",
        "007",
        "1998",
        "25000",
        "1.234,56",
        "½",
        "²",
        "٣",
        "⑦",
        "Ⅷ",
        ".",
        ",",
        ":",
        "-",
        "–",
        "/",
        "%",
        "€",
        "$",
        "§",
        "°",
        "*",
        "_",
        "#",
        "@",
        "&",
        "(",
        ")",
        "[",
        "]",
        "<",
        ">",
        "x",
        "m",
        "km",
        "Min.",
        "z.",
        "B.",
        "ca.",
        "XIV.",
        "Uhr",
        "bis",
        "am",
        "der",
        "Mai",
        "Gleis",
        "www.",
        "http://",
        "🙂",
        "1️⃣",
    ],
    *(" ", " ", " ", " ", "\n", "\u00a0", "\u200d", "\x00", "\ud800", "9" * 40, "a" * 310),
]
UNITS = dict(
    zip(
        ["null", "ein", "zwei", "drei", "vier", "fünf", "sechs", "sieben", "acht", "neun", "zehn", "elf", "zwölf"],
        range(13),
        strict=True,
    )
)
UNITS |= {"sech": 6, "sieb": 7, "erst": 1, "dritt": 3}
TENS = dict(
    zip(
        ["zwanzig", "dreißig", "vierzig", "fünfzig", "sechzig", "siebzig", "achtzig", "neunzig"],
        range(20, 100, 10),
        strict=True,
    )
)
SCALES = {"tausend": 10**3, "million": 10**6, "milliarde": 10**9}
MORPHEME = re.compile("|".join(sorted([*UNITS, *TENS, *SCALES, "hundert"], key=len, reverse=True)))


def value_of(words):
    total = group = 0
    for part in MORPHEME.findall(words.lower()):
        if part in SCALES:
            total, group = total + group * SCALES[part], 0
        else:
            group = group * 100 if part == "hundert" else group + (UNITS | TENS)[part]
    return total + group


def test_that_parser_tells_numbers_apart():
    assert [value_of(one) for one in ("neunzehnhundertsechzehn", "eine Million dreitausendeins", "siebzehnten")] == [
        1916,
        1_003_001,
        17,
    ]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_words_are_read_back_to_the_figures(seed):
    chance = random.Random(seed)
    whole = chance.choice([1, chance.randrange(2, 100), chance.randrange(100, 3000), chance.randrange(10**11)])
    cents, rank, hour, minute = (
        chance.randrange(1, 100),
        chance.randrange(1, 200),
        chance.randrange(24),
        chance.randrange(60),
    )
    figures = f"{whole:,}".replace(",", ".") if whole > 9999 or seed % 2 else str(whole)
    frames = {
        f"Mit {figures} Punkten": (r"Mit (.+) Punkten", [whole]),
        f"Für {figures},{cents:02} €": (r"Für (.+) Euro (.+)", [whole, cents]),
        f"Es hat -{figures} kg": (r"Es hat minus (.+) Kilogramm", [whole]),
        f"Etwa {figures},{cents:02} l": (r"Etwa (.+) Komma (\w+) (\w+) Liter", [whole, cents // 10, cents % 10]),
        f"Im {rank}. Stock": (r"Im (\w+) Stock", [rank]),
        f"Um {hour:02}:{minute:02} Uhr": (r"Um (\w+) Uhr ?(\w*)", [hour, minute]),
        f"Es dauert {rank}-{rank + cents} Tage": (r"Es dauert (\w+) bis (\w+) Tage", [rank, rank + cents]),
        f"PIN 0{cents:02}{hour:02}": (r"PIN" + r" (\w+)" * 5, [*map(int, f"0{cents:02}{hour:02}")]),
    }
    for written, (shape, values) in frames.items():
        spoken = re.fullmatch(shape, popel.normalise(written))
        assert spoken and [*map(value_of, spoken.groups())] == values, (written, popel.normalise(written))


def random_text(chance):
    words = " ".join(chance.sample(TEXTS, 2)).split(" ")
    for _ in range(chance.randrange(6)):
        words.insert(chance.randrange(len(words)), "".join(chance.choices(SCRAPS, k=chance.randint(1, 6))))
    return " ".join(words)


@pytest.mark.parametrize("seed", SEEDS)
def test_any_cutting_gives_the_same_text_without_a_figure(seed):
    chance = random.Random(seed)
    text, normaliser = random_text(chance), popel.Normaliser()
    whole = popel.normalise(text)
    assert not re.search(r"[%€$£§°]", whole) and not any(sign.isnumeric() for sign in whole)
    for size in (1, chance.randint(2, 9)):
        chunks = [text[start : start + size] for start in range(0, len(text), size)]
        assert "".join(map(normaliser.feed, chunks)) + normaliser.flush() == whole


@pytest.mark.parametrize("seed", SEEDS)
def test_ordinary_words_stay_in_their_order(seed):
    text = random_text(random.Random(seed))
    spoken = iter(re.findall(r"\w+", popel.normalise(text)))
    assert all(word in spoken for word in re.findall(r"(?<!\S)[A-ZÄÖÜ]?[a-zäöüß]{5,30}(?= )", text))


def test_most_of_a_reply_is_out_before_its_end():
    normaliser, early, late = popel.Normaliser(), 0, 0
    for text in map(" ".join, zip(TEXTS[::2], TEXTS[1::2], strict=False)):
        early, late = early + len(normaliser.feed(text)), late + len(normaliser.flush())
    assert early > 0.7 * (early + late)
