"""The degrees and endings of adjectives."""

from pathlib import Path

import pytest

from popel.language.morphology.adjectives import Adjectives

FOLDER = Path(__file__).parents[2] / "knowledge" / "morphology"
ADJECTIVES = Adjectives(FOLDER)
DEGREES = ("positive", "comparative", "superlative")


@pytest.mark.parametrize(
    "forms",
    [
        "schnell schnelle schnellere schnellste",
        "hoch hohe höhere höchste",
        "haushoch haushohe haushöhere haushöchste",
        "gut gute bessere beste",
        "groß große größere größte",
        "nah nahe nähere nächste",
        "viel viele mehr meiste",
        "wenig wenige weniger wenigste",
        "alt alte ältere älteste",
        "geballt geballte geballtere geballteste",
        "warm warme wärmere wärmste",
        "leistungsstark leistungsstarke leistungsstärkere leistungsstärkste",
        "karg karge kargere kargste",
        "teuer teure teurere teuerste",
        "dunkel dunkle dunklere dunkelste",
        "flexibel flexible flexiblere flexibelste",
        "parallel parallele parallelere parallelste",
        "lecker leckere leckerere leckerste",
        "leise leise leisere leiseste",
        "müde müde müdere müdeste",
        "neu neue neuere neueste",
        "frisch frische frischere frischeste",
        "hübsch hübsche hübschere hübscheste",
        "praktisch praktische praktischere praktischste",
        "spannend spannende spannendere spannendste",
        "gefürchtet gefürchtete gefürchtetere gefürchtetste",
        "konkret konkrete konkretere konkreteste",
        "beliebt beliebte beliebtere beliebteste",
        "lesenswert lesenswerte lesenswertere lesenswerteste",
        "Europäisch Europäische Europäischere Europäischste",
        "Alt Alte Ältere Älteste",
        "Teuer Teure Teurere Teuerste",
    ],
)
def test_attributive_forms(forms: str) -> None:
    lemma, *wanted = forms.split()
    assert [ADJECTIVES.find(lemma).form(degree, "e") for degree in DEGREES] == wanted


@pytest.mark.parametrize(
    "forms", ["hoch höher höchst", "leise leiser leisest", "gern lieber liebst", "bald eher ehest", "viel mehr meist"]
)
def test_predicative_forms(forms: str) -> None:
    assert [ADJECTIVES.find(forms.split()[0]).form(degree) for degree in DEGREES] == forms.split()


@pytest.mark.parametrize("stem", ["ander", "besonder", "letzt", "mittler", "erst", "inner", "nächst"])
def test_attributive_only_lemmas_may_end_in_e(stem: str) -> None:
    assert ADJECTIVES.find(stem).form("positive", "en") == stem + "en"
    assert ADJECTIVES.find(stem + "e").form("positive", "en") == stem + "en"


@pytest.mark.parametrize("lemma", ["lila", "rosa", "prima", "super", "klasse", "Berliner", "Passauer", "80er", "sexy"])
def test_invariable(lemma: str) -> None:
    adjective = ADJECTIVES.find(lemma)
    assert adjective.invariable
    assert adjective.form("positive", "en") == lemma


def test_corrections() -> None:
    blass = ADJECTIVES.find("blass", {"comparative": "blässer", "superlative": "blässest"})
    assert [blass.form(degree, "e") for degree in DEGREES] == ["blasse", "blässere", "blässeste"]
    assert ADJECTIVES.find("finster", {"stem": "finstr"}).form("positive", "e") == "finstre"
    assert ADJECTIVES.find("pink", {"invariable": "+"}).form("positive", "e") == "pink"
    assert ADJECTIVES.find("Wacker", {"invariable": "-"}).form("positive", "e") == "Wackere"


@pytest.mark.parametrize("lemma", ["e", "-", " ", "el", "İ", "İalt", "x-", "ß", "x" * 10_000])
def test_any_lemma_has_forms(lemma: str) -> None:
    assert ADJECTIVES.find(lemma).form("positive") == lemma
