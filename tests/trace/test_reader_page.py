"""The playground's second tab in a real browser."""

import pytest
from playwright.sync_api import expect

from tests.support.browsing import watched


@pytest.fixture
def page(browser, server):
    with watched(browser, server.url + "/") as opened:
        opened.goto(server.url)
        opened.locator("#tab-read").click()
        says(opened, "Du hast die alte Lampe in der Küche ausgeschaltet.")
        yield opened


def says(page, text):
    expect(page.locator("#said")).to_have_text(text)


def test_the_sentence_follows_each_change(page):
    page.get_by_label("The noun Lampe").fill("Fernseher")
    says(page, "Du hast den alten Fernseher in der Küche ausgeschaltet.")
    expect(page.locator("#said mark")).to_have_text(["den", "alten", "Fernseher"])
    page.get_by_label("Lampe in the plural").check()
    says(page, "Du hast die alten Fernseher in der Küche ausgeschaltet.")
    page.locator("#tense").select_option("present")
    says(page, "Du schaltest die alten Fernseher in der Küche aus.")
    page.locator("#polite").check()
    says(page, "Sie schalten die alten Fernseher in der Küche aus.")
    page.locator("#negated").check()
    expect(page.locator("#said")).to_contain_text("nicht")
    expect(page.locator("#message")).to_contain_text(":polarity -")


def test_a_typed_sentence_shows_its_tree_and_its_other_reading(page):
    page.locator("#german").fill("Maria fährt Peter.")
    expect(page.locator("#tree .role")).to_have_text(["agent", "object"])
    expect(page.locator("#polite")).to_be_disabled()
    page.locator("#reading").select_option(index=1)
    expect(page.locator("#tree .role")).to_have_text(["object", "agent"])


def test_a_negation_is_taken_away(page):
    page.locator("#german").fill("Ich habe keine Zeit.")
    says(page, "Ich habe keine Zeit.")
    page.locator("#negated").uncheck()
    says(page, "Ich habe Zeit.")


def test_it_is_streamed(page):
    page.get_by_role("button", name="Stream it").click()
    expect(page.locator("#utterance")).to_have_text("Du hast die alte Lampe in der Küche ausgeschaltet.")
    expect(page.locator("#increments .sent")).to_have_count(3)


def test_markup_stays_text(page):
    page.locator("#german").fill("Ich lese „<b>fett</b> heute“.")
    expect(page.locator("#message")).to_contain_text("<")
    expect(page.locator("#reader b")).to_have_count(0)


def test_the_mended_sentence_is_offered(browser, server):
    with browser.new_context() as context:
        page = context.new_page()
        page.goto(server.url)
        page.locator("#tab-read").click()
        page.locator("#german").fill("Ich helfe den Mann.")
        page.get_by_role("button", name="Ich helfe dem Mann.").click()
        says(page, "Ich helfe dem Mann.")
