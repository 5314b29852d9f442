"""Verb forms. The expected values are model-labelled."""

import time
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from popel.language.morphology.tables import Sections
from popel.language.morphology.verbs import Verb, Verbs

FOLDER = Path(__file__).parents[2] / "knowledge" / "morphology"
VERBS = Verbs(FOLDER)


def row(verb: Verb, tense: str, mood: str) -> str:
    return " ".join(verb.finite(tense, mood, person, number) for number in ("singular", "plural") for person in "123")


def parts(verb: Verb) -> str:
    present, past = (verb.finite(tense, "indicative", "3", "singular") for tense in ("present", "past"))
    return " ".join(filter(None, (present, past, verb.particle))) + ", " + verb.participle


def copy_data(target: Path, old: str, new: str) -> Path:
    for path in FOLDER.glob("verb-*.txt"):
        (target / path.name).write_bytes(path.read_text(encoding="utf-8").replace(old, new).encode())
    return target


@pytest.mark.parametrize(
    ("lemma", "tense", "mood", "forms"),
    [
        ("sein", "present", "indicative", "bin bist ist sind seid sind"),
        ("sein", "present", "subjunctive", "sei seist sei seien seiet seien"),
        ("haben", "present", "indicative", "habe hast hat haben habt haben"),
        ("werden", "present", "indicative", "werde wirst wird werden werdet werden"),
        ("werden", "past", "indicative", "wurde wurdest wurde wurden wurdet wurden"),
        ("tun", "present", "indicative", "tue tust tut tun tut tun"),
        ("wissen", "present", "indicative", "weiß weißt weiß wissen wisst wissen"),
        ("können", "present", "indicative", "kann kannst kann können könnt können"),
        ("bedürfen", "present", "indicative", "bedarf bedarfst bedarf bedürfen bedürft bedürfen"),
        ("halten", "present", "indicative", "halte hältst hält halten haltet halten"),
        ("laden", "present", "indicative", "lade lädst lädt laden ladet laden"),
        ("lesen", "present", "indicative", "lese liest liest lesen lest lesen"),
        ("lesen", "past", "indicative", "las lasest las lasen last lasen"),
        ("finden", "past", "indicative", "fand fandest fand fanden fandet fanden"),
        ("geben", "past", "subjunctive", "gäbe gäbest gäbe gäben gäbet gäben"),
        ("schreien", "past", "indicative", "schrie schriest schrie schrien schriet schrien"),
        ("knien", "present", "indicative", "knie kniest kniet knien kniet knien"),
        ("sammeln", "present", "indicative", "sammle sammelst sammelt sammeln sammelt sammeln"),
        ("ändern", "present", "indicative", "ändere änderst ändert ändern ändert ändern"),
        ("spielen", "present", "indicative", "spiele spielst spielt spielen spielt spielen"),
        ("heizen", "present", "indicative", "heize heizt heizt heizen heizt heizen"),
        ("rechnen", "present", "indicative", "rechne rechnest rechnet rechnen rechnet rechnen"),
        ("designen", "present", "indicative", "designe designst designt designen designt designen"),
    ],
)
def test_endings(lemma: str, tense: str, mood: str, forms: str) -> None:
    assert row(VERBS.find(lemma), tense, mood) == forms


@pytest.mark.parametrize(
    ("lemma", "expected"),
    [
        ("atmen", "atmet atmete, geatmet"),
        ("wohnen", "wohnt wohnte, gewohnt"),
        ("lernen", "lernt lernte, gelernt"),
        ("vervollkommnen", "vervollkommnet vervollkommnete, vervollkommnet"),
        ("backen", "backt backte, gebacken"),
        ("bewegen", "bewegt bewegte, bewegt"),
        ("erschaffen", "erschafft erschuf, erschaffen"),
        ("abschaffen", "schafft schaffte ab, abgeschafft"),
        ("abwenden", "wendet wandte ab, abgewandt"),
        ("wiederverwenden", "verwendet verwendete wieder, wiederverwendet"),
        ("aufhängen", "hängt hängte auf, aufgehängt"),
        ("zusammenhängen", "hängt hing zusammen, zusammengehangen"),
        ("anerkennen", "erkennt erkannte an, anerkannt"),
        ("auferlegen", "erlegt erlegte auf, auferlegt"),
        ("vorbereiten", "bereitet bereitete vor, vorbereitet"),
        ("begleiten", "begleitet begleitete, begleitet"),
        ("veranlassen", "veranlasst veranlasste, veranlasst"),
        ("beauftragen", "beauftragt beauftragte, beauftragt"),
        ("missverstehen", "missversteht missverstand, missverstanden"),
        ("eingestehen", "gesteht gestand ein, eingestanden"),
        ("wiederherstellen", "stellt stellte wieder her, wiederhergestellt"),
        ("weiterempfehlen", "empfiehlt empfahl weiter, weiterempfohlen"),
        ("aufwärtsgehen", "geht ging aufwärts, aufwärtsgegangen"),
        ("kennenlernen", "lernt lernte kennen, kennengelernt"),
        ("teilnehmen", "nimmt nahm teil, teilgenommen"),
        ("schlaumachen", "macht machte schlau, schlaugemacht"),
        ("übersetzen", "übersetzt übersetzte, übersetzt"),
        ("über|setzen", "setzt setzte über, übergesetzt"),
        ("umziehen", "zieht zog um, umgezogen"),
        ("um+ziehen", "umzieht umzog, umzogen"),
        ("wiederholen", "wiederholt wiederholte, wiederholt"),
        ("unterbringen", "bringt brachte unter, untergebracht"),
        ("antworten", "antwortet antwortete, geantwortet"),
        ("ernten", "erntet erntete, geerntet"),
        ("handhaben", "handhabt handhabte, gehandhabt"),
        ("schmieren", "schmiert schmierte, geschmiert"),
        ("abonnieren", "abonniert abonnierte, abonniert"),
        ("abkassieren", "kassiert kassierte ab, abkassiert"),
        ("prophezeien", "prophezeit prophezeite, prophezeit"),
        ("liken", "likt likte, gelikt"),
        ("googlen", "googelt googelte, gegoogelt"),
        ("recyceln", "recycelt recycelte, recycelt"),
        ("downloaden", "downloadet downloadete, downgeloadet"),
        ("abschliessen", "schliesst schloss ab, abgeschlossen"),
        ("ausknörzeln", "knörzelt knörzelte aus, ausgeknörzelt"),
        ("zur Verfügung stellen", "stellt stellte zur Verfügung, zur Verfügung gestellt"),
    ],
)
def test_principal_parts(lemma: str, expected: str) -> None:
    assert parts(VERBS.find(lemma)) == expected


@pytest.mark.parametrize(
    ("lemma", "expected"),
    [
        ("lesen", "lies lest"),
        ("aufgeben", "gib gebt"),
        ("treten", "tritt tretet"),
        ("fahren", "fahr fahrt"),
        ("halten", "halte haltet"),
        ("zeigen", "zeig zeigt"),
        ("entschuldigen", "entschuldige entschuldigt"),
        ("öffnen", "öffne öffnet"),
        ("sammeln", "sammle sammelt"),
        ("sein", "sei seid"),
        ("werden", "werde werdet"),
        ("wissen", "wisse wisst"),
    ],
)
def test_imperative(lemma: str, expected: str) -> None:
    verb = VERBS.find(lemma)
    assert f"{verb.imperative('singular')} {verb.imperative('plural')}" == expected


@pytest.mark.parametrize(
    ("lemma", "zu", "participle", "verb_last"),
    [
        ("anrufen", "anzurufen", "anrufend", "anruft"),
        ("sein", "zu sein", "seiend", "ist"),
        ("wehtun", "wehzutun", "wehtuend", "wehtut"),
        ("Rad fahren", "Rad zu fahren", "Rad fahrend", "Rad fährt"),
        ("wiederherstellen", "wiederherzustellen", "wiederherstellend", "wiederherstellt"),
        ("missverstehen", "misszuverstehen", "missverstehend", "missversteht"),
        ("missachten", "zu missachten", "missachtend", "missachtet"),
    ],
)
def test_place_of_the_particle(lemma: str, zu: str, participle: str, verb_last: str) -> None:
    verb = VERBS.find(lemma)
    assert (verb.zu_infinitive, verb.present_participle) == (zu, participle)
    assert verb.joined(verb.finite("present", "indicative", "3", "singular")) == verb_last


@pytest.mark.parametrize(
    ("auxiliary", "lemmas"),
    [
        ("sein", "wandern,passieren,auftauchen,genesen,einschlafen,aufstehen,ankommen,entkommen,spazieren gehen"),
        ("haben", "bekommen,bestehen,begehen,anfangen,gefallen,erfahren,vorziehen,tanzen,um+gehen,in Betracht ziehen"),
        ("either", "fahren,fliegen,umziehen,brechen,zerbrechen,ziehen,hinaustanzen,Rad fahren,erschrecken"),
    ],
)
def test_auxiliary(auxiliary: str, lemmas: str) -> None:
    assert [lemma for lemma in lemmas.split(",") if VERBS.find(lemma).auxiliary != auxiliary] == []


def test_a_twofold_verb_is_strong_unless_asked() -> None:
    strong, weak = VERBS.find("erschrecken"), VERBS.find("erschrecken", {"weak": "+"})
    assert strong.twofold
    assert parts(strong) == "erschrickt erschrak, erschrocken"
    assert (parts(weak), weak.auxiliary) == ("erschreckt erschreckte, erschreckt", "haben")
    assert not VERBS.find("aufhängen").twofold


def test_strong_on_request() -> None:
    assert parts(VERBS.find("schaffen", {"strong": "+"})) == "schafft schuf, geschaffen"
    assert parts(VERBS.find("bewegen", {"strong": "+"})) == "bewegt bewog, bewogen"


def test_given_forms_carry_through_the_paradigm() -> None:
    verb = VERBS.find("abknelfen", {"present": "knilft", "past": "knalf", "participle": "abgeknolfen"})
    assert row(verb, "present", "indicative") == "knelfe knilfst knilft knelfen knelft knelfen"
    assert verb.finite("past", "subjunctive", "1", "plural") == "knälfen"
    assert (verb.imperative("singular"), verb.participle, verb.guessed) == ("knilf", "abgeknolfen", False)
    verb = VERBS.find("stehen", {"subjunctive": "stände", "imperative": "stehe"})
    assert (verb.finite("past", "subjunctive", "3", "plural"), verb.imperative("singular")) == ("ständen", "stehe")


def test_guessed() -> None:
    for lemma in ("knörzeln", "ausknörzeln", "übertanzen", "schlaumachen"):
        assert VERBS.find(lemma).guessed, lemma
    for lemma in ("kaufen", "verkaufen", "über|tanzen", "über+tanzen", "quantisieren", "umziehen", "Rad fahren"):
        assert not VERBS.find(lemma).guessed, lemma


def test_structure() -> None:
    verb = VERBS.find("an|er+kennen")
    assert (verb.infinitive, verb.particle, verb.base, verb.root) == ("anerkennen", "an", "erkennen", "kennen")


@pytest.mark.parametrize(("lemma", "cause"), [("", "-n"), ("Haus", "-n"), ("en", "short"), ("an|n", "short")])
def test_what_is_no_infinitive(lemma: str, cause: str) -> None:
    with pytest.raises(ValueError, match=cause):
        VERBS.find(lemma)


@given(st.lists(st.sampled_from(["an", "be", "um", "über", "|", "+", " ", "geh", "e", "l", "n", "ier", "tu", "Ä"])))
def test_any_lemma_is_conjugated_or_refused(pieces: list[str]) -> None:
    lemma = "".join(pieces) + "n"
    try:
        verb = VERBS.find(lemma)
    except ValueError as error:
        assert "is not an infinitive" in str(error)
    else:
        assert verb.joined(verb.base) == verb.infinitive == " ".join(lemma.replace("|", "").replace("+", "").split())


@pytest.mark.parametrize("piece", ["an", "ver", "a", "k", "an|", "be+", "so ", "ier"])
def test_a_long_lemma_is_quick(piece: str) -> None:
    start = time.perf_counter()
    VERBS.find(piece * 100_000 + "studieren")
    assert time.perf_counter() - start < 2


def test_every_listed_reading_is_the_one_found() -> None:
    data = Sections(FOLDER / "verb-prefixes.txt")
    assert [word for word in data.words("separable") if not VERBS.find(word).particle] == []
    assert [word for word in data.words("inseparable") if VERBS.find(word).particle] == []
    assert [word for word in data.words("separable") | data.words("inseparable") if VERBS.find(word).guessed] == []


def test_data_with_crlf(tmp_path: Path) -> None:
    verbs = Verbs(copy_data(tmp_path, "\n", "\r\n"))
    assert verbs.find("aufstehen") == VERBS.find("aufstehen")


def test_a_fault_in_the_data_names_file_and_line(tmp_path: Path) -> None:
    with pytest.raises(ValueError, match=r"verb-strong\.txt:\d+: expected 5 columns, found 4"):
        Verbs(copy_data(tmp_path, "gebissen", ""))
