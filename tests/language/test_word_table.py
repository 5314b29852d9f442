"""Large tables are searched through an index, which only ever decides how soon a row is found."""

import pytest

from popel.language.morphology.endings import Endings
from popel.language.morphology.word_table import WordTable, index_of
from tests.support.places import ROOT

TABLE = "# lemma, gender\nBär\tm\nSee\tm\nSee\tf\nSeele\tf\n"


@pytest.mark.parametrize("name", ["nouns", "lemmas"])
def test_the_shipped_index_is_that_of_its_table(name):
    table = ROOT / "knowledge/morphology" / f"{name}.tsv"
    assert table.with_suffix(".index").read_bytes() == index_of(table.read_bytes())


@pytest.mark.parametrize("saved", [TABLE, TABLE.rstrip(), TABLE.replace("\n", "\r\n")])
@pytest.mark.parametrize("index", [None, b"", index_of(TABLE.encode()), index_of(TABLE.replace("Bär", "Aal").encode())])
def test_rows_are_found_whatever_index_stands_beside_them(tmp_path, saved, index):
    (tmp_path / "words.tsv").write_bytes(saved.encode())
    if index is not None:
        (tmp_path / "words.index").write_bytes(index)
    table = WordTable(tmp_path / "words.tsv")
    assert [table.rows(key) for key in ("Bär", "See", "Seele")] == [[["m"]], [["m"], ["f"]], [["f"]]]
    assert [key for key in ("Aal", "Se", "", "See\tm", "# lemma, gender", "\ud800") if table.rows(key)] == []


def test_endings_of_any_length_are_seen_but_not_the_noun_itself():
    endings = Endings(["Öl", "Tag", "Haus", "Bahnhof"])
    assert all(map(endings.end, ["Olivenöl", "Feiertag", "Rathaus", "Hauptbahnhof"]))
    assert not any(map(endings.end, ["Öl", "Tag", "Haus", "Bahnhof", "Bauernhof", "Maus", ""]))
