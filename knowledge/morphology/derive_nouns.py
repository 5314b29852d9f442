"""Derive nouns.tsv and its index from the nouns.csv of the german-nouns package (1.2.5).

usage: python knowledge/morphology/derive_nouns.py NOUNS.CSV

A row of the table has a lemma, a gender and a class, and "name" if it is a place or another proper name. Rows are
sorted by the lemma's bytes; those of one lemma have the main reading first.
"""

import csv
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from popel.language.morphology.declension import ADJECTIVAL, GENDERS, PLURAL_ONLY, UNKNOWN, attach, is_class
from popel.language.morphology.tables import records
from popel.language.morphology.word_table import index_of

FOLDER = Path(__file__).parent
HEADING = "# lemma, gender, class. From german-nouns, by Wiktionary's contributors, CC BY-SA 4.0: see LICENSE"
LEFT_OUT = {"Affix", "Gebundenes Lexem", "Nachname", "Vorname", "Wortverbindung", "Redewendung", "Deklinierte Form"}
NAMES = {"Toponym", "Eigenname", "Straßenname", "Buchstabe"}
COMMON, PLURAL, NOMINALISED, NAME = range(4)  # the order of a lemma's readings
GENITIVES = {
    ending: tuple(
        word for _, (name, *words) in records(FOLDER / "noun-genitives.txt") if name == ending for word in words
    )
    for ending in ("-s", "-es")
}

Row = dict[str, str]
Entry = tuple[str, int, str, str]  # lemma, rank, gender, class


def ending(lemma: str, form: str) -> str:
    """The ending that makes the form of the lemma."""
    if form.startswith(lemma):
        return "-" + form[len(lemma) :]
    for umlauted in ("¨-", "¨-e", "¨-er", "¨-en"):
        if attach(lemma, umlauted) == form:
            return umlauted
    shared = max(length for length in range(len(lemma)) if form.startswith(lemma[:length]))
    return f"{lemma[shared:]}>{form[shared:]}"


def cells(row: Row, column: str, variant: str) -> list[str]:
    """A variant's forms, the main one first."""
    names = (column + variant, column, column + "*", column + " 1")
    return [row[name] for name in names if row[name] not in ("", "-", "—")]


def genitive(lemma: str, forms: list[str], loan: bool = False) -> str:
    """Chooses between -s and -es, of which the source has now one and now the other first."""
    word = lemma.lower()
    if not forms:
        return "-" if word.endswith(("s", "ß", "x", "z")) else "-s"
    short = len(re.findall("[aeiouäöüy]+", word)) == 1
    if forms[0] == lemma and lemma + "s" in forms and not lemma.isupper():
        return "-s"
    if forms[0] == lemma and lemma + "es" in forms and short:
        return "-es"
    if forms[0] not in (lemma + "s", lemma + "es") or not {lemma + "s", lemma + "es"} <= set(forms):
        return ending(lemma, forms[0])
    if word.endswith(GENITIVES["-s"]) or loan:
        return "-s"
    return "-es" if word.endswith(GENITIVES["-es"]) or short else "-s"


def declension(row: Row, gender: str, variant: str) -> str:
    lemma = row["lemma"]
    plurals = cells(row, "nominativ plural", variant)
    endings = [
        "-"
        if gender == "f"
        else genitive(lemma, cells(row, "genitiv singular", variant), plurals[:1] == [lemma + "s"]),
        ending(lemma, plurals[0]) if plurals else UNKNOWN,
    ]
    # Only a genitive in -n or -ns goes with further endings; any other dative ending is the old one of "dem Kinde".
    if endings[0] in ("-n", "-en", "-ns", "-ens"):
        oblique = [[*cells(row, f"{case} singular", variant), lemma][0] for case in ("dativ", "akkusativ")]
        if oblique[0].endswith("n") and oblique[0] != lemma:
            endings += [ending(lemma, form) for form in oblique]
    return "/".join(endings)


def entries(row: Row) -> Iterator[Entry]:
    lemma, kinds = row["lemma"], set(row["pos"].split(","))
    if kinds & LEFT_OUT or " " in lemma or not lemma[0].isalnum():
        return
    name = bool(kinds & NAMES)
    variants = [variant for variant in ("", " 1", " 2", " 3", " 4") if row["genus" + variant] in GENDERS]
    if "adjektivische Deklination" in kinds:
        if re.search("e[rs]?$", lemma):
            gender = row["genus"] or {"r": "m", "s": "n", "e": "f"}[lemma[-1]]
            for spelling in (lemma, lemma.rstrip("rs")):
                yield spelling, NOMINALISED, gender, ADJECTIVAL
    elif not any(cells(row, "nominativ singular", variant) for variant in ("", " 2")):
        if lemma in cells(row, "nominativ plural", ""):
            yield lemma, NAME if name else PLURAL, row["genus"] if row["genus"] in GENDERS else "n", PLURAL_ONLY
        elif "Toponym" in kinds:
            yield lemma, NAME, "n", genitive(lemma, []) + "/" + UNKNOWN
    else:
        # A variant with another nominative (Friede, Frieden) has a row of its own.
        own = [variant for variant in variants if lemma in cells(row, "nominativ singular", variant)[:1]]
        for variant in own:
            gender = row["genus" + variant]
            class_ = declension(row, gender, variant)
            if class_ == "-n/?/-n/-":  # das Deutsche, das Freie: adjectival, though the source does not say so
                yield lemma, NOMINALISED, gender, ADJECTIVAL
            else:
                yield lemma, NAME if name else COMMON, gender, class_


def order(entry: Entry) -> tuple[bytes, int, int]:
    lemma, rank, gender, _ = entry
    # A nominalised adjective names a person before a thing; otherwise the source's order stands.
    return lemma.encode(), rank, "mfn".index(gender) if rank == NOMINALISED else 0


def derive(source: Path) -> str:
    with source.open(encoding="utf-8", newline="") as file:
        found = [entry for row in csv.DictReader(file) for entry in entries(row) if is_class(entry[3])]
    lines: dict[str, str] = {}
    for lemma, rank, gender, class_ in sorted(found, key=order):
        line = f"{lemma}\t{gender}\t{class_}"
        lines.setdefault(line, line + "\tname" if rank == NAME else line)
    return "\n".join([HEADING, *lines.values(), ""])


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    table = derive(Path(sys.argv[1])).encode()
    (FOLDER / "nouns.tsv").write_bytes(table)
    (FOLDER / "nouns.index").write_bytes(index_of(table))
