"""Files as people save and type them give the same result as clean ones."""

import unicodedata

import pytest

import popel
from popel.cli import main
from tests.support.places import ROOT, write

MESSAGE = '(s / selling :tense perfect\n   :agent (p / person :name "Jürgen Groß")\n   :object (b / roll :quant 2))\n'
CONCEPTS = 'concept roll: food\n  say "Knörzel.n"\nconcept selling: event\n  role object: food\n  say verkaufen.v\n'
WORDS = "Knörzel.n: feminine plural=Knörzeln\n"
SAID = "Jürgen Groß hat zwei Knörzeln verkauft."


def german_marks(text):
    parts = text.split('"')
    return "".join(part + "„“"[index % 2] for index, part in enumerate(parts[:-1])) + parts[-1]


SAVINGS = {
    "clean": str.encode,
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "Windows-1252": lambda text: text.encode("cp1252", "ignore"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "decomposed": lambda text: unicodedata.normalize("NFD", text).encode(),
    "no-break spaces": lambda text: text.replace(" ", "\xa0").encode(),
    "German quotation marks": lambda text: german_marks(text).encode(),
    "comments and empty lines": lambda text: ("# Für später\n\n" + text.replace("\n", " # so\n\n")).encode(),
}


@pytest.mark.parametrize("save", SAVINGS.values(), ids=SAVINGS)
def test_messages_and_knowledge(tmp_path, capsys, save):
    write(tmp_path, shop_concepts=save(CONCEPTS), shop_words=save(WORDS), message_txt=save(MESSAGE))
    assert main(["say", "--knowledge", str(tmp_path), "--file", str(tmp_path / "message.txt")]) == 0
    assert capsys.readouterr().out == SAID + "\n"


@pytest.mark.parametrize("save", SAVINGS.values(), ids=SAVINGS)
def test_grammar(tmp_path, save):
    for path in (ROOT / "grammar").rglob("*.*"):
        (tmp_path / path.name).write_bytes(save(path.read_text(encoding="utf-8")))
    message = "(w / warten.v :agent (i / i) :object.über (t / this) :beneficiary (c / child))"
    assert popel.Generator(grammar=tmp_path).say(message) == popel.say(message)


def test_capitals_in_names_and_values(tmp_path):
    write(tmp_path, shop_concepts=CONCEPTS.replace("concept", "Concept").replace("food", "FOOD"), shop_words=WORDS)
    message = MESSAGE.replace(":tense perfect", ":Tense PERFECT").replace(":agent", ":AGENT").replace("roll", "Roll")
    assert popel.Generator(tmp_path).say(message) == SAID


@pytest.mark.parametrize("data", ["# Tür\n".encode() + WORDS.encode("cp1252"), ("\n" + WORDS).encode("cp850")])
def test_an_unclear_encoding_is_refused_with_its_line(tmp_path, data):
    with pytest.raises(popel.KnowledgeError, match=r"shop.words, line 2: the encoding is unclear"):
        popel.Generator(write(tmp_path, shop_words=data))
