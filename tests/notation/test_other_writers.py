"""Files as the penman library and UniMorph write them."""

import penman
import pytest
from penman.constant import quote

import popel
from popel.notation.penman import blocks
from tests.support.places import popel_command


@pytest.mark.parametrize("value", ["München", "🙂 ß", 'a "b" \\ c', "C:\\users"])
def test_a_string_with_the_librarys_escapes(value):
    graph = penman.Graph([("t", ":instance", "text"), ("t", ":value", quote(value))])
    assert popel.say(penman.encode(graph)) == value + "."


def test_alignments_and_a_hash_in_a_symbol():
    text = '(l / lernen.v~e.2 :agent~e.1 (p#1 / person :name "Ida"~e.0,1) :object (c / C#.n~3 :det none))'
    assert popel.say(penman.encode(penman.decode(text))) == popel.say(text) == "Ida lernt C#."
    assert popel.say("(b / book :quant 2# a comment\n)") == "Zwei Bücher."


def test_several_keys_on_a_comment_line():
    text = "# ::id a-1 ::order arrival ::preferred\n# ::snt Um 9:30 Uhr.\n(b / book)"
    (block,) = blocks(text, "")
    assert block.metadata == penman.decode(text).metadata


def test_unimorph_rows_with_three_columns_and_nested_tags():
    rows = "Haus\tHäuser\tN;ACC(PL)\ngehen\tgingst\tV;IND;PST;2;SG\n\nKind\tN;DAT(PL)\n"
    assert popel_command("inflect", "--file", "-", stdin=rows) == (0, "Häuser\ngingst\nKindern\n", "")
