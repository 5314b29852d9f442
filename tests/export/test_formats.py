"""What `popel export` writes exactly, and what it refuses."""

import json
import random

import pytest

import popel
from popel.cli import main
from popel.export import responses
from tests.support.exports import FORMATTERS
from tests.support.places import write

BOTH = pytest.mark.parametrize("form", FORMATTERS)
DEVICES = "x: {lamp: Lampe, tv: Fernseher}"
NOUNS = ["Lampe", "Ofen", "Radio", "Tür", "Tisch", "Bett"]


@pytest.fixture
def export(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(form, text, values="{}", *options):
        write(tmp_path, own_yml=text, values_yml=values)
        status = main(["export", "own.yml", "--values", "values.yml", "--format", form, *options])
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def message(export):
    """Exports one text, and gives a function from arguments to what the library says."""

    def run(form, text, values="{}", *options):
        status, output, errors = export(form, f"a: {json.dumps(text, ensure_ascii=False)}", values, *options)
        assert status == 0, errors
        formatted = FORMATTERS[form](output)
        return lambda **arguments: formatted("a", arguments)

    return run


@BOTH
def test_any_signs_of_an_author_or_a_value_stay_text(export, form):
    chance, signs = (
        random.Random(2),
        [*"''#|<>*.-=\"\\ \n\t\u00a0a", "{{", "}}", "[[", "]]", "$a", "{n:3} Tage ", "{x}"],
    )
    texts = {f"r{number}": "".join(chance.choices(signs, k=chance.randint(0, 9))) for number in range(150)}
    texts |= {"keyed": "{x}{n:3}", "in_a_choice": "{n:1} Tag #'{{ ist #1'"}
    table = {"a": "'{'}' # ", "b": " *[.", "c": "", "d": "''"}
    status, output, errors = export(form, json.dumps(texts), json.dumps({"x": table}))
    assert status == 0, errors
    formatted, filled = FORMATTERS[form](output), popel.Responses("own.yml")
    for name in texts:
        for number, (key, value) in enumerate(table.items()):
            assert formatted(name, {"n": number, "x": key}) == filled.fill(name, n=number, x=value), texts[name]


@BOTH
@pytest.mark.parametrize(
    ("text", "number", "wanted"),
    [
        ("Du hast {n:drei} Punkte.", 0, "Du hast keine Punkte."),
        ("Du hast {n:drei} Punkte.", 1, "Du hast einen Punkt."),
        ("Du hast {n:drei} Punkte.", 12, "Du hast zwölf Punkte."),
        ("Du hast {n:drei} Punkte.", -1, "Du hast -1 Punkt."),
        ("Du hast {n:drei} Punkte.", 4321.125, "Du hast 4.321,125 Punkte."),
        ("Das war im Jahr {n:2020}.", 1848, "Das war im Jahr 1848."),
        ("Es ist 14:{n:30} Uhr.", 5, "Es ist 14:05 Uhr."),
    ],
)
def test_a_number_needs_no_values(message, form, text, number, wanted):
    assert message(form, text)(n=number) == wanted


def test_icu_takes_any_price_and_fluent_the_listed_ones(message, export):
    text, values = "Das macht {n:4,99} Euro.", "n: [7, 7.50]"
    wanted = ["Das macht 7 Euro.", "Das macht 7,50 Euro."]
    assert [message("icu", text)(n=price) for price in (7, 7.5, 1234.5)] == [*wanted, "Das macht 1.234,50 Euro."]
    listed = message("fluent", text, values)
    assert [listed(n=price) for price in (7, 7.5, 8)] == [*wanted, "Das macht [unknown n: 8] Euro."]
    assert "takes only the listed numbers for 'n'" in export("fluent", f"a: {text}", values)[2]


@BOTH
def test_a_key_outside_the_table_shows_and_is_never_taken_for_another(message, form):
    assert "[unknown x: oven]" in message(form, "Die {x:Lampe} ist an.", DEVICES)(x="oven")
    optional = message(form, "Gut[ für die {x:Lampe}].", "x: {tv: Fernseher, none: null}")
    assert [optional(x="tv"), optional(x="none")] == ["Gut für den Fernseher.", "Gut."]
    assert "[unknown x: oven]" in optional(x="oven")


@BOTH
def test_a_plain_slot_takes_a_key_of_its_table_or_any_text(message, form):
    plain = message(form, "Name: {x}", DEVICES)
    assert [plain(x="tv"), plain(x="mein Ofen")] == ["Name: Fernseher", "Name: mein Ofen"]


@BOTH
def test_keys_may_be_numbers_or_the_names_of_plural_categories(message, form):
    assert message(form, "Die {x:Lampe} ist an.", "x: {1: Ofen, 2: Tür}")(x=1) == "Der Ofen ist an."
    assert message(form, "Die {x:Lampe} ist an.", "x: {one: Ofen, no: Tür}")(x="one") == "Der Ofen ist an."


def test_a_key_that_only_one_format_has(message):
    assert message("icu", "Ich bin im {x:Bad}.", "x: [Küche]")(x="Küche") == "Ich bin in der Küche."
    other = message("fluent", "Ich bin im {x:Bad}.", "x: {other: Küche, living-room: Flur}")
    assert [other(x="other"), other(x="living-room")] == ["Ich bin in der Küche.", "Ich bin im Flur."]


@BOTH
def test_the_polite_form(message, form):
    assert message(form, "Deine {x:Lampe} ist an.", DEVICES, "--polite")(x="tv") == "Ihr Fernseher ist an."
    assert message(form, "Gib deine PIN ein, {x}.", "{}", "--polite")(x="Kim") == "Geben Sie Ihre PIN ein, Kim."


@pytest.mark.parametrize(
    ("forms", "text", "values", "error"),
    [
        ("fluent icu", "b: Die {x:Lampe} ist an.", "{}", "own.yml, line 2, character 8: 'b': the words depend on"),
        (
            "fluent",
            "b: Ich bin im {x:Bad}.",
            "x:\n- Flur\n- Küche",
            "values.yml, line 3: 'b': Fluent cannot have 'Küche'",
        ),
        ("fluent icu", "b: Die {x:Tür} klemmt.", "x: [alte Tür]", "give 'x' a table from keys to values"),
        (
            "fluent icu",
            "b: Die {x:Tür} klemmt.",
            "x: [[Tür, Tor]]",
            "line 1: 'b': a list of several values needs a key",
        ),
        ("fluent icu", "b: Die {x:Tür} klemmt.", "x: {1: Tür, b: Tor}", "all texts or all numbers"),
        ("fluent icu", "b: Die {x:Tür} klemmt.", "x: {none: null}", "no key of 'x' has a value"),
        ("icu", "b: Die {x:Tür} klemmt.", "x: {other: Tor}", "ICU keeps the key 'other'"),
        ("icu", "b: Die {x:Tür} klemmt.", "x: {front-door: Tor}", "ICU cannot have 'front-door' as a key"),
        ("icu", "b: Hallo {user-name}", "{}", "line 2: 'b': ICU cannot have 'user-name' as a slot"),
        ("fluent", "b: Hallo {größe}", "{}", "line 2: 'b': Fluent cannot have 'größe'"),
        ("fluent", "faq/ask: Hallo", "{}", "line 2: 'faq/ask': Fluent cannot have"),
        ("fluent", "b: Das macht {x:5} Euro.", "{}", "line 2, character 14: 'b': Fluent cannot write any price"),
        ("fluent icu", "b: Version {x:2.5}", "{}", "character 12: 'b': no message can write every value"),
        ("icu", "b: Version {x:2.5}", "x: [1.5]", "cannot choose by 1.5"),
        ("fluent icu", "b: Es ist {x:14:30 Uhr}.", "{}", "give its values with --values"),
        ("fluent icu", "b: Gut[ für die {x:Tür}].", "x: [Tor]", "character 17: 'b': a message cannot tell that 'x' is"),
        ("fluent icu", "b:\n- Ja.\n- Gut.", "{}", "line 4: 'b' has 2 variants"),
        ("fluent icu", "b:\n- {text: Ja., condition: [{name: x, value: 1}]}", "{}", "line 3: 'b' has a variant with a"),
        ("fluent icu", "b:\n- {text: Ja., channel: slack}", "{}", "line 3: every variant of 'b' is for a channel"),
        ("fluent icu", "b:\n- image: a.png", "{}", "line 2: 'b': only a text can be exported"),
        ("fluent icu", "b: Die {x:Tür klemmt.", "{}", "line 2, character 5: this '{' has no partner"),
        ("fluent", 'b: "' + "a\\n" * 101 + '"', "{}", "line 2: 'b': @fluent/bundle takes no more than 100"),
        ("fluent", "b: " + "a" * 2501, "{}", "line 2: 'b': fluent.runtime takes no more than 2,500"),
    ],
    ids=lambda text: text[:30],
)
def test_what_cannot_be_expressed_is_refused_with_its_place(export, forms, text, values, error):
    for form in forms.split():
        status, output, errors = export(form, f"a: Gut.\n{text}", values)
        assert (status, output) == (2, "")
        assert error in errors
        status, output, _ = export(form, f"a: Gut.\n{text}", values, "--keep-going")
        assert (status, FORMATTERS[form](output)("a", {})) == (2, "Gut.")


@BOTH
def test_the_variant_that_is_exported(export, form):
    text = "a:\n- {text: Hi., channel: slack}\n- {text: Ja., buttons: [{title: Ok}]}\n- Gut."
    status, output, errors = export(form, text, "{}", "--first-variant")
    assert (status, FORMATTERS[form](output)("a", {})) == (0, "Ja.")
    assert "line 3: 'a' is exported without its buttons" in errors


def test_the_warnings_of_a_fill_are_passed_on(export):
    status, _, errors = export("icu", "a: Die {x:Lampe} ist an.\nb: Nimm die {x:Lampe}.", "x: [Zorblat]")
    assert (status, errors.count("'Zorblat' is no noun that popel knows")) == (0, 1)


def test_a_pattern_that_differs_from_fill_is_never_written(export, monkeypatch):
    monkeypatch.setattr(responses, "pattern_of", lambda tables: ("Die Lampe ist an.",))
    status, output, errors = export("icu", "a: Die {x:Lampe} ist an.", DEVICES)
    assert (status, output, "'Der Fernseher ist an.'" in errors) == (2, "", True)


def nouns(slots, times):
    table = {f"k{n}_{copy}": f"{noun} {copy + 1}" for n, noun in enumerate(NOUNS) for copy in range(times)}
    return json.dumps(dict.fromkeys(slots, table))


@BOTH
def test_slots_that_do_not_affect_each_other_only_add_to_the_size(export, form):
    def size(text, slots):
        return len(export(form, f"a: {text}", nouns(slots, 3))[1])

    three = size("Die {x:Tür} steht neben der {y:Tür} und vor der {z:Tür}.", "xyz")
    assert size("Die {x:Tür} steht dort.", "x") < three < 3.5 * size("Die {x:Tür} steht dort.", "x")


@BOTH
def test_the_size_grows_in_step_with_the_values_even_where_slots_share_a_word(export, form):
    def size(times):
        names = {
            f"k{n}_{copy}": f"{name} {'X' * (copy + 1)}"
            for n, name in enumerate(["Anna", "Peter"])
            for copy in range(times)
        }
        values = json.loads(nouns("x", times)) | {"user": names}
        return len(export(form, 'a: "{user:Anna} sucht ihren {x:Ofen}."', json.dumps(values))[1])

    assert size(2) < size(20) < 11 * size(2)
