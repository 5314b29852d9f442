"""The gender and forms of nouns, listed or guessed."""

import shutil
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import popel
from popel.language.morphology.declension import GENDERS, is_class
from popel.language.morphology.nouns import Noun, Nouns
from popel.language.morphology.word_table import WordTable

FOLDER = Path(__file__).parents[2] / "knowledge" / "morphology"
NOUNS = Nouns(FOLDER)
ARTICLES = {"masculine": "der", "feminine": "die", "neuter": "das"}
CASES = ("nominative", "accusative", "dative", "genitive")


def entry(noun: Noun) -> str:
    """As a dictionary cites it: article, lemma, genitive, plural."""
    genitive, plural = noun.form("genitive", "singular"), noun.form("nominative", "plural")
    return f"{ARTICLES[noun.gender]} {noun.lemma} {genitive} {plural}"


@pytest.mark.parametrize(
    "forms",
    [
        "Kind Kind Kind Kindes Kinder Kinder Kindern Kinder",
        "Student Studenten Studenten Studenten Studenten Studenten Studenten Studenten",
        "Nachbar Nachbarn Nachbarn Nachbarn Nachbarn Nachbarn Nachbarn Nachbarn",
        "Name Namen Namen Namens Namen Namen Namen Namen",
        "Herz Herz Herzen Herzens Herzen Herzen Herzen Herzen",
        "Herr Herrn Herrn Herrn Herren Herren Herren Herren",
        "Auto Auto Auto Autos Autos Autos Autos Autos",
        "Apfel Apfel Apfel Apfels Äpfel Äpfel Äpfeln Äpfel",
        "Praktikum Praktikum Praktikum Praktikums Praktika Praktika Praktika Praktika",
        "Leute Leute Leuten Leute Leute Leute Leuten Leute",
    ],
)
def test_paradigm(forms: str) -> None:
    noun = NOUNS.find(forms.split()[0])
    assert [noun.form(case, number) for number in ("singular", "plural") for case in CASES] == forms.split()


@pytest.mark.parametrize(
    "wanted",
    [
        "der Mann Mannes Männer",
        "der Zug Zuges Züge",
        "der Bahnhof Bahnhofs Bahnhöfe",
        "der Konflikt Konflikts Konflikte",
        "der Bus Busses Busse",
        "der Saal Saales Säle",
        "der Wagen Wagens Wagen",
        "der Teil Teils Teile",
        "der See Sees Seen",
        "der Junge Jungen Jungen",
        "der Kunde Kunden Kunden",
        "der Ton Tons Töne",
        "die Bank Bank Banken",
        "die Mutter Mutter Mütter",
        "die Steuer Steuer Steuern",
        "die E-Mail E-Mail E-Mails",
        "die Schweiz Schweiz Schweizen",
        "das Wort Wortes Wörter",
        "das Gehalt Gehalts Gehälter",
        "das Essen Essens Essen",
        "das Alter Alters Alter",
        "das Museum Museums Museen",
    ],
)
def test_everyday_reading_of_a_listed_noun(wanted: str) -> None:
    noun = NOUNS.find(wanted.split()[1])
    assert (entry(noun), noun.guessed, noun.head) == (wanted, False, noun.lemma)


@pytest.mark.parametrize(
    ("wanted", "head"),
    [
        ("der Mondapfel Mondapfels Mondäpfel", "Apfel"),
        ("der Quarkwagen Quarkwagens Quarkwagen", "Wagen"),
        ("das Quarkarbeitsamt Quarkarbeitsamtes Quarkarbeitsämter", "Arbeitsamt"),
        ("der Premium-Kunde Premium-Kunden Premium-Kunden", "Kunde"),
        ("der Mondkuchen Mondkuchens Mondkuchen", "Kuchen"),
        ("die Blorfung Blorfung Blorfungen", None),
        ("das Blörfchen Blörfchens Blörfchen", None),
        ("der Blorfismus Blorfismus Blorfismen", None),
        ("der Blorfist Blorfisten Blorfisten", None),
        ("die Blorferin Blorferin Blorferinnen", None),
        ("die Routerei Routerei Routereien", None),
        ("das Bieten Bietens Bieten", None),
        ("das Einladen Einladens Einladen", None),
        ("das Studieren Studierens Studieren", None),
        ("der XKW XKWs XKWs", None),
    ],
)
def test_unlisted_noun(wanted: str, head: str | None) -> None:
    noun = NOUNS.find(wanted.split()[1])
    assert (entry(noun), noun.guessed, noun.head) == (wanted, True, head or noun.lemma)


@pytest.mark.parametrize(
    "wanted",
    [
        "die See See Seen",
        "der Band Bandes Bände",
        "die Leiter Leiter Leitern",
        "der Tor Toren Toren",
        "die Kunde Kunde Kunden",
        "der Auto Autos Autos",
        "die Student Student Studenten",
        "das Frau Fraus Frauen",
        "der Blorfe Blorfen Blorfen",
        "die Blorf Blorf Blorfen",
        "die Mondleiter Mondleiter Mondleitern",
    ],
)
def test_gender_picks_or_overrides(wanted: str) -> None:
    article, lemma, *_ = wanted.split()
    gender = next(gender for gender in ARTICLES if ARTICLES[gender] == article)
    assert entry(NOUNS.find(lemma, gender)) == wanted


@pytest.mark.parametrize(
    ("lemma", "gender"),
    [("Angestellte", "masculine"), ("Angestellter", "masculine"), ("Deutsche", "masculine"), ("Gute", "neuter")],
)
def test_adjectival_noun(lemma: str, gender: str) -> None:
    noun = NOUNS.find(lemma)
    assert (noun.gender, noun.adjectival, noun.weak) == (gender, True, False)
    assert noun.form("dative", "singular", "em") == lemma.removesuffix("r") + "m"
    assert NOUNS.find(lemma, "feminine").adjectival


def test_flags() -> None:
    assert [NOUNS.find(lemma).weak for lemma in ("Mensch", "Name", "Herz", "Staat")] == [True, True, False, False]
    assert [NOUNS.find(lemma).plural_only for lemma in ("Ferien", "Mondferien", "Tag")] == [True, True, False]
    assert NOUNS.find("Tag").form("dative", "singular", "em") == "Tag"


def test_a_noun_without_a_listed_plural_gets_one() -> None:
    assert NOUNS.find("Obst").form("nominative", "plural") == "Obste"
    assert NOUNS.find("Höflichkeit").form("nominative", "plural") == "Höflichkeiten"


def test_corrections() -> None:
    assert NOUNS.find("Bank", given={"plural": "Bänke"}).form("dative", "plural") == "Bänken"
    noun = NOUNS.find("Blorf", "neuter", {"plural": "Blörfer", "genitive": "Blorfes"})
    assert (entry(noun), noun.guessed) == ("das Blorf Blorfes Blörfer", False)
    assert NOUNS.find("Blorf", given={"weak": "+"}).form("accusative", "singular") == "Blorfen"
    assert NOUNS.find("Student", given={"weak": "-"}).form("accusative", "singular") == "Student"
    assert NOUNS.find("Geblorfte", given={"adjectival": "+"}).form("nominative", "singular", "er") == "Geblorfter"
    assert NOUNS.find("Blorfe", given={"plural-only": "+"}).form("dative", "plural") == "Blorfen"


@pytest.mark.parametrize(
    "chain",
    [
        "Hauptbahnhof Bahnhof Hof",
        "Zahnarzt Arzt",
        "Arbeitsamt Amt",
        "Sonntag Tag",
        "Premium-Zahnarzt Zahnarzt Arzt",
        "Antwort",
        "Anzug",
        "Verwendung",
        "Operation",
        "Mannschaft",
        "Mailand",
        "Tag",
    ],
)
def test_members(chain: str) -> None:
    lemma, *members = chain.split()
    assert list(NOUNS.members(lemma)) == members


@given(
    st.text(min_size=1) | st.sampled_from(["-", "Haus-", "Bank\tf", "\ud800", "ßa", "a" * 10_000, "Ferien", "Gutes"]),
    st.sampled_from([None, *ARTICLES]),
    st.dictionaries(st.sampled_from(["weak", "adjectival", "plural-only"]), st.sampled_from("+-")),
)
def test_any_lemma_has_forms(lemma: str, gender: str | None, corrections: dict[str, str]) -> None:
    noun = NOUNS.find(lemma, gender, corrections)
    assert noun.gender == (gender or noun.gender)
    assert all(noun.form(case, number) for case in CASES for number in ("singular", "plural"))
    assert len(list(NOUNS.members(lemma))) <= len(lemma)


def test_every_row_of_the_table_is_valid_and_found() -> None:
    rows: dict[str, list[list[str]]] = {}
    for line in (FOLDER / "nouns.tsv").read_text(encoding="utf-8").splitlines()[1:]:
        lemma, *columns = line.split("\t")
        assert columns[0] in GENDERS and is_class(columns[1]), line
        rows.setdefault(lemma, []).append(columns)
    table = WordTable(FOLDER / "nouns.tsv")
    assert len(rows) > 80_000
    assert [lemma for lemma in rows if table.rows(lemma) != rows[lemma]] == []


def test_files_checked_out_with_crlf(tmp_path: Path) -> None:
    for path in FOLDER.glob("noun*"):
        (tmp_path / path.name).write_bytes(b"\r\n".join([*path.read_bytes().splitlines(), b""]))
    nouns = Nouns(tmp_path)
    for lemma in ("Mann", "Bank", "Mondapfel", "Blorfung", "Angestellte", "Schweiz"):
        assert nouns.find(lemma) == NOUNS.find(lemma)


def test_a_faulty_line_is_named(tmp_path: Path) -> None:
    shutil.copytree(FOLDER, tmp_path, dirs_exist_ok=True)
    (tmp_path / "noun-corrections.txt").write_text("# a comment\nm es/e Tisch\n", encoding="utf-8")
    with pytest.raises(ValueError, match=r"noun-corrections\.txt:2"):
        Nouns(tmp_path)


@pytest.mark.parametrize(
    ("lemma", "plural"), [("Knirschholz", "Knirschhölzer"), ("Wasserstrahlboot", "Wasserstrahlboote")]
)
def test_a_short_last_member_counts_behind_a_seam(lemma, plural):
    assert popel.Generator().inflect(lemma, "N;NOM;PL") == plural
