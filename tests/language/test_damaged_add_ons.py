"""Whatever `popel check` lets pass must load and run. POPEL_SEEDS sets how much is tried."""

import random
import re
from collections import Counter
from contextlib import suppress

import pytest

import popel
from popel.language.folders import KNOWLEDGE
from popel.language.loading import Language
from popel.review.knowledge import review
from tests.support.places import write
from tests.support.random_input import SEEDS

LEMMAS = {
    "n": ["Lux", "Knorz", "Haus", "kg", "Euro", "Eltern", "Angestellte", "Erste Hilfe", "Vor-", "Ö", "3", "Straße"],
    "v": ["stehen", "knorzen", "sein", "an|rufen", "Rad fahren", "erschrecken", "können"],
    "a": ["gut", "knorzig", "lila", "e", "ganz neu"],
    "adv": ["oft", "knorzens"],
    "i": ["danke", "na ja"],
    "name": ["Xula", "Schweiz", "Vereinigte Staaten", "Am", "Lange Straße", "x", "Weiß Rot"],
}
KEYS = {
    "n": ["plural", "genitive", "written", "spoken", "subunit", "location", "time", "object"],
    "v": ["present", "past", "participle", "subjunctive", "imperative", "receiver", "predicate"],
    "a": ["stem", "comparative", "superlative", "object"],
    "adv": ["comparative", "superlative"],
    "i": ["location"],
    "name": ["location", "destination"],
}
FORMS = ["lx", "Lux", "kg", "e", "X_", "x_y", "-", "_", "3", "ß", "Knorz", "auf", "an+genitive", "ging!", "Vor-", "Öl"]
EQUATIONS = [
    *("forms.written", "forms.spoken=_", "forms.plural=-", "forms.weak=x", "forms.street=x", "forms.telling", "frame"),
    *("lexical", "prep", "lexical.gender=-", "lexical.number=plural", "frame.object=x", "auxiliary=x", "unit=verb"),
    *("gender.case=dative", "frame.prep=x", "amount=money", "prep.location.mass", "forms.declined", "forms.past=-"),
]
TESTS = ["object", "no object", "object.auf", "agent is person", "passive", "unmarked object is Haus.n | time"]
MESSAGES = {
    "n": [
        "(x / X :case genitive :det definite :mod (n / neu.a))",
        "(g / gehen.v :agent (x / X :quant 2.5) :location (y / X :number plural) :time (z / X :quant 1))",
        "(x / X :quant 0.5 :gender feminine :style words)",
    ],
    "v": [
        "(x / X :agent (y / you) :object (h / Haus.n) :tense perfect)",
        "(x / X :agent (y / you) :mode imperative)",
        "(x / X :agent (h / he) :tense past :mood irrealis :receiver (i / i) :predicate (k / Kind.n))",
    ],
    "a": ["(h / Haus.n :mod (x / X :degree superlative))", "(s / sein.v :agent (i / i) :predicate (x / X :object i))"],
    "adv": ["(r / regnen.v :mod (x / X :degree comparative))"],
    "i": ["(x / X)"],
    "name": [
        "(h / Haus.n :poss (p / person :name X) :location (q / place :name X))",
        "(g / gehen.v :agent (i / i) :destination (s / street :name X) :cause (b / building :name X))",
    ],
}
TEMPLATES = re.findall(r"^template (.*?):", (KNOWLEDGE / "lexicon/0-templates.words").read_text("utf-8"), re.MULTILINE)
NAMES = [name.rpartition(".") for names in TEMPLATES for name in names.split()]
ADD_ON = {
    "my_sorts": "sort der-word: such-a\nchoice number (dual): Two.\nflag posture: It sits.\nnode filler: A word.\n",
    "my_rules": """[verb up]
onward: posture
posture-verb before bygone-event: frame.weather -> posture
[noun-phrase down]
replace genitive-preposition: preposition = genitive-preposition -> case := dative
such-a-word after definite-article: det = such-a
  -> say determiner(pos=table lemma=such endings=der-word concord=@concord function=determiner)
switch off feast-without-article
[clause down]
slot aside before adjunct: dep.role = manner
particle: posture -> say filler(pos=fixed lemma=halt function=filler)
""",
    "my_lp": """[clause]
prefer 5 cause-first: dep.role = cause
precede filler-first: dep.function = filler < dep.role = time
place-to-land: posture -> say filler(pos=landing lemma=middle field=middle)
""",
    "my_tables": "[such]\n: solch\n[month]\nmonth=1: Jänner\n[contractions]\nin dem: -\nauf dem: aufm\n"
    "[spelling]\nß: ss\n[numbers]\nthousands-sign: '\ndecimal-sign: .\n[der]\nnumber=plural: die die den der\n",
}
SPLINTERS = [
    *(
        "-",
        "+",
        "*",
        ":",
        "[",
        "]",
        "@",
        "@dep",
        "dep",
        "next",
        "after",
        "replace",
        "slot",
        "off",
        "frames",
        "up",
        "\n",
    ),
    *(
        "noun",
        "verb",
        "name",
        "cardinal",
        "clock",
        "month",
        "adjective",
        "auxiliary",
        "landing",
        "text",
        "agr",
        "U+0020",
    ),
]
SENTENCES = [
    "(r / regnen.v :cause (s / Sturm.n :det such-a) :time (d / date :month 1) :manner (s2 / stark.a))",
    "(l / liegen.v :agent (f / Fuß.n :quant 1234.5) :location (h / Haus.n :det definite :number dual))",
    "(l / liegen.v :agent (f / Fuß.n :quant 1234.5) :location (h / Haus.n :det definite))",
]


def passing(folder):
    """The generator for a folder, or None if `popel check` refuses it."""
    faults = []
    with suppress(popel.KnowledgeError):
        faults += review(Language([folder], faults=faults).knowledge)
        faults.append(None)
    return popel.Generator(folder) if faults == [None] else None


def use(generator, messages, words):
    """Anything may be refused, and nothing may fail in another way."""
    for message in messages:
        with suppress(popel.MessageError):
            popel.Dialogue(generator, delivery="speak").say(message)
        with suppress(popel.MessageError):
            generator.read(generator.say(message))
    for word in words:
        popel.normalise(f"Mit 1 {word} und 2,50 {word} am 3.1.2027 sind es 3 lx, 1 e und 0,50 €.", generator)
        popel.Template("Ich gehe mit dem {x:Hund} und {n:3} Katzen.", generator).fill(x=word, n=1)


def properties(word_class, chance):
    names = [name for name, _, own in NAMES if own == word_class]
    equation = f"{chance.choice(KEYS[word_class])}={chance.choice(FORMS if chance.random() < 0.7 else ['auf'])}"
    return chance.choice([*chance.choices(names or ["plain"], k=4), *[equation] * 4, "plain", "mit+dative", "own"])


def word_line(chance):
    """A line of a `.words` file after the template that it may use, and the word that it is about."""
    word_class = chance.choice(["n", "n", "n", "v", "v", *LEMMAS])
    lemma = chance.choice(LEMMAS[word_class])
    when = f" when {chance.choice(TESTS)}" if word_class == "v" and chance.random() < 0.3 else ""
    body = " ".join(properties(word_class, chance) for _ in range(chance.randint(0, 3)))
    template = f"template own.{word_class}: {' '.join(chance.sample(EQUATIONS, 2))}\n" * ("own" in body.split())
    return f'{template}"{lemma}.{word_class}"{when}: {body}\n', lemma, word_class


def test_word_files_that_pass_the_check_load_and_run(tmp_path):
    outcomes = Counter()
    for seed in SEEDS[::17]:
        chance = random.Random(seed)
        lines = [word_line(chance) for _ in range(3)]
        generator = passing(write(tmp_path, my_words="".join(line for line, _, _ in lines)))
        outcomes[generator is not None] += 1
        for _, lemma, word_class in lines if generator else ():
            word = f'"{lemma}"' if word_class == "name" else f'"{lemma}.{word_class}"'
            use(generator, [message.replace("X", word) for message in MESSAGES[word_class]], [lemma])
    assert outcomes[True] and outcomes[False]


def damaged(text, chance):
    pieces = re.findall(r"\s+|[\w-]+|.", text)
    words = [index for index, piece in enumerate(pieces) if not piece.isspace()]
    pieces[chance.choice(words)] = chance.choice(["", pieces[chance.choice(words)], *chance.choices(SPLINTERS, k=2)])
    return "".join(pieces)


@pytest.mark.filterwarnings("ignore::popel.KnowledgeWarning")
def test_rule_files_that_pass_the_check_load_and_run(tmp_path):
    assert passing(write(tmp_path, **ADD_ON)).say(SENTENCES[2]) == "1'234.5 Füsse liegen in dem Haus."
    outcomes = Counter()
    for seed in SEEDS[::7]:
        chance = random.Random(seed)
        name = chance.choice([*ADD_ON, "my_rules"])
        generator = passing(write(tmp_path, **ADD_ON | {name: damaged(ADD_ON[name], chance)}))
        outcomes[generator is not None] += 1
        if generator:
            use(generator, SENTENCES, ["Fuß"])
    assert outcomes[True] and outcomes[False]
