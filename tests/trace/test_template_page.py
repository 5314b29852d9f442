"""The playground's first tab in a real browser, and the route that feeds it."""

import pytest
from playwright.sync_api import expect

import popel
from tests.support.browsing import watched

MARKUP = "<img src=x onerror=alert(1)>"


@pytest.fixture
def page(browser, server):
    with watched(browser, server.url + "/") as opened:
        opened.context.grant_permissions(["clipboard-read", "clipboard-write"])
        opened.goto(server.url)
        expect(opened.locator("#slots article")).to_have_count(3)
        yield opened


def write(page, template):
    page.locator("#template").fill(template)
    expect(page.locator("#preview")).to_have_attribute("aria-busy", "false")


def row(page, value):
    return page.locator("#slots tr", has=page.locator(".value").get_by_text(value, exact=True))


def copied(page, language):
    page.get_by_role("button", name=f"Copy as {language}").click()
    expect(page.locator("#copied")).to_have_text("Copied.")
    return page.evaluate("navigator.clipboard.readText()")


def test_it_opens_on_a_template_with_its_changed_words_and_its_spoken_form(page):
    expect(row(page, "Balkon").locator(".text")).to_have_text("Die Lampe auf dem Balkon ist seit 3 Stunden an.")
    expect(row(page, "Balkon").locator("mark")).to_have_text(["auf dem"])
    expect(row(page, "1").locator(".spoken")).to_have_text("Die Lampe in der Küche ist seit einer Stunde an.")


def test_selected_words_become_a_slot(page):
    write(page, "Ich habe die alte Tür geöffnet.")
    expect(page.locator("#slots")).to_contain_text("No word varies yet")
    page.locator("#template").evaluate("area => area.setSelectionRange(12, 22)")
    page.get_by_role("button", name="Make “alte Tür” a slot").click()
    expect(page.locator("#template")).to_have_value("Ich habe die {tuer:alte Tür} geöffnet.")
    expect(row(page, "Schalter").locator(".text")).to_have_text("Ich habe den Schalter geöffnet.")
    page.locator("#template").evaluate("area => area.setSelectionRange(9, 16)")
    expect(page.locator("#make-slot")).to_be_hidden()


def test_a_click_makes_a_slot_which_can_be_renamed_and_taken_back(page):
    write(page, "Noch 3 Tage.")
    page.locator("#words").get_by_role("button", name="3").click()
    page.get_by_label("Your values for n").fill("1; 14")
    expect(page.locator("#slots .text")).to_have_text(["Noch 1 Tag.", "Noch 14 Tage."])
    expect(page.get_by_label("Your values for n")).to_be_focused()
    page.get_by_label("The name of the slot n").fill("days")
    page.keyboard.press("Enter")
    expect(page.locator("#template")).to_have_value("Noch {days:3} Tage.")
    expect(page.get_by_label("Your values for days")).to_have_value("1; 14")
    page.locator("#words .slot").click()
    expect(page.locator("#template")).to_have_value("Noch 3 Tage.")


def test_warnings_stand_where_they_belong(page):
    write(page, "🙂🙂🙂🙂 Ich helfe den {who:Mann}.")
    expect(page.locator("#words .doubt")).to_have_text(["den"])
    expect(page.locator("#template-warnings")).to_contain_text("unreadable")
    page.get_by_label("Your values for who").fill("Zorblat; Kind")
    expect(row(page, "Zorblat").locator(".warning")).to_contain_text("unknown-noun")
    expect(row(page, "Kind").locator(".warning")).to_have_count(0)


def test_a_plain_slot_gets_a_proposal(page):
    write(page, "Die {device} ist an.")
    page.locator("#proposal button").click()
    expect(row(page, "Rollos").locator(".text")).to_have_text("Die Rollos sind an.")
    expect(page.locator("#proposal")).to_be_hidden()


def test_what_is_copied_runs(page, tmp_path, capsys):
    write(page, 'Er sagt "\\n": {n:3} {class:Lampen} 🙂\nsind an.')
    text = 'Er sagt "\\n": 3 Lampen 🙂\nsind an.'
    exec(copied(page, "Python"))
    assert capsys.readouterr().out == text + "\n"
    (tmp_path / "responses.yml").write_text(copied(page, "YAML"), encoding="utf-8")
    assert popel.Responses(tmp_path / "responses.yml").fill("utter_example", {"n": 3, "class": "Lampe"}) == text


def test_the_second_box_normalises(page):
    page.locator("#any-text").fill("Noch **1** Min.")
    expect(page.locator("#normalised")).to_have_text("Noch eine Minute.")


def test_markup_stays_text(page):
    write(page, f"{MARKUP} Die {{x:Lampe}} von {{y}} ist an.")
    page.get_by_label("Your values for y").fill(MARKUP)
    expect(row(page, MARKUP).locator(".text")).to_have_text(f"{MARKUP} Die Lampe von {MARKUP} ist an.")
    expect(page.locator("#editor img")).to_have_count(0)


def test_a_phone_needs_no_sideways_scrolling(page):
    page.set_viewport_size({"width": 360, "height": 700})
    write(page, "Die {device:Donaudampfschifffahrtsgesellschaftskapitänsmütze} ist seit {n:3} Stunden weg.")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_a_faulty_brace_is_shown_in_its_place(browser, server):
    with browser.new_context() as context:
        page = context.new_page()
        page.goto(server.url)
        write(page, "Die {device:Lampe ist an.")
        expect(page.locator("#template-error")).to_contain_text("character 5: this '{' has no partner")
        expect(page.locator("#words .doubt")).to_have_text(["{"])


@pytest.mark.parametrize(
    ("body", "status", "cause"),
    [
        ({"template": 3}, 400, "a template is a German text"),
        ({"template": "{a}", "values": ["x"]}, 400, "values: expected a list for each slot"),
        ({"template": "{a}", "values": {"a": "x"}}, 400, "values: expected a list for each slot"),
        ({"template": "{a}", "values": {"a": ["x"] * 31}}, 413, "values.a: a preview takes 30 values"),
        ({"template": " ".join(f"{{a{n}}}" for n in range(13))}, 413, "12 slots at most"),
    ],
)
def test_the_route_explains_a_bad_body(server, body, status, cause):
    code, answer = server.request("/preview", body)
    assert (code, cause in answer["error"]["message"]) == (status, True)


def test_a_value_that_cannot_be_said_spoils_no_other(server):
    _, answer = server.request("/preview", {"template": "Noch {n:3} Tage.", "values": {"n": [{"a": 1}, "1"]}})
    assert [row["spoken"] for row in answer["slots"][0]["rows"]] == ["Noch ein Tag."]
    assert answer["refusals"][0].startswith("slot 'n' with a dict")
