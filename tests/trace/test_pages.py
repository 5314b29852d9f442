"""The trace page and the playground in a real browser."""

import re
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from popel.trace.page import trace_page
from popel.trace.selection import Selection
from tests.support.browsing import watched
from tests.support.serving import running, serving
from tests.trace.scripts import (
    COSTS,
    END,
    LATE_CLAUSE,
    REOPENING,
    REPAIR,
    add,
    competing,
    of_kind,
    overlapping,
    recorded,
    shipped,
)

SENTENCE = "Peter gibt der Frau ein Buch."
MARKUP = ["<script>alert(1)</script>", "<!--<script>", "<img src=x onerror=alert(1)>", "$script ${style}"]
MOUNTED = """
import socket, sys, trio
from hypercorn.config import Config
from hypercorn.trio import serve
from starlette.applications import Starlette
from starlette.routing import Mount
from popel.server import create_app

listener = socket.create_server(("127.0.0.1", 0))
print(f"serving http://127.0.0.1:{listener.getsockname()[1]}", file=sys.stderr, flush=True)
config = Config()
config.bind = [f"fd://{listener.detach()}"]
trio.run(serve, Starlette(routes=[Mount("/tools/popel", create_app())]), config)
"""


def step_of(records, event):
    return next(entry["step"] for entry in records if entry.get("output", {}).get("event") == event)


@pytest.fixture
def show(browser, tmp_path):
    path = tmp_path / "trace.html"
    with watched(browser, path.as_uri()) as page:

        def opened(records, selection=""):
            path.write_text(trace_page(records, selection), encoding="utf-8")
            page.goto(path.as_uri())
            return page

        yield opened


@pytest.fixture
def playground(browser, server):
    with watched(browser, server.url + "/") as page:
        page.goto(server.url)
        page.locator("#tab-stream").click()
        yield page


def set_number(page, field, number):
    page.locator(field).fill(str(number))
    page.locator(field).blur()


def seek(page, step):
    page.locator("#slider").fill(str(step))


def press(page, name):
    page.get_by_role("button", name=re.compile(f"^{name}")).click()


def send(page, text):
    page.locator("#line").fill(text)
    page.keyboard.press("Enter")
    expect(page.locator("#desk")).to_have_attribute("aria-busy", "false")


def choose_all(page):
    for increment in page.locator("#increments button").all():
        increment.click()


def says(page, text):
    expect(page.locator("#utterance")).to_have_text(text)


def test_the_command_writes_a_page(browser, tmp_path):
    path = tmp_path / "out.html"
    subprocess.run([sys.executable, "-m", "popel", "trace", "(b / book)", "--html", path], check=True)
    with watched(browser, path.as_uri()) as page:
        page.goto(path.as_uri())
        says(page, "Ein Buch.")


def test_every_object_and_message_is_drawn_and_fits_the_window(show):
    records = recorded(REPAIR)
    page = show(records)
    says(page, SENTENCE)
    levels = ["caller", "conceptual", "semantic", "dependency", "linearisation"]
    expect(page.locator("#lanes h2")).to_contain_text(levels)
    for event in ["birth", "message", "request", "replacement"]:
        count = sum(entry["event"] == event for entry in records)
        assert count
        expect(page.locator("#marks .object" if event == "birth" else f"#marks .{event}")).to_have_count(count)
    for selector in ["html", "#diagram"]:
        overflow = page.locator(selector).evaluate("e => [e.scrollWidth-e.clientWidth, e.scrollHeight-e.clientHeight]")
        assert overflow == [0, 0]


def test_a_revoked_word_is_struck_and_then_gone(show):
    records = recorded(REPAIR)
    page = show(records)
    seek(page, step_of(records, "revoke") - 1)
    says(page, "Peter gibt der Frau ein Auto")
    expect(page.locator("#utterance del")).to_have_count(0)
    page.keyboard.press("ArrowRight")
    expect(page.locator("#utterance del")).to_have_text("Auto")
    page.keyboard.press("End")
    says(page, SENTENCE)


def test_keys_and_the_play_button_move_through_the_steps(show):
    records = recorded(REPAIR)
    page = show(records)
    slider = page.locator("#slider")
    rest = step_of(records, "idle")
    for key, step in [("Home", 1), ("ArrowLeft", 1), ("ArrowRight", 2), ("Shift+ArrowRight", rest)]:
        page.keyboard.press(key)
        expect(slider).to_have_value(str(step))
    says(page, "Peter")
    seek(page, len(records) - 3)
    press(page, "Play")
    expect(slider).to_have_value(str(len(records)))
    expect(page.locator("#play")).to_have_text("Play")


def test_an_object_is_shown_as_of_the_current_step(show):
    records = recorded(REPAIR)
    page = show(records)
    inspector = page.locator("#inspector")
    page.get_by_role("button", name="dependency p").press("Enter")
    expect(inspector.locator("dt:text-is('case') + dd")).to_have_text("nominative")
    expect(inspector.locator("dt:text-is('agr') + dd dt:text-is('number') + dd")).to_have_text("singular")
    expect(inspector.locator(".rules")).to_contain_text("concord")
    seek(page, step_of(records, "fragment"))
    expect(inspector.locator("dt:text-is('agr')")).to_have_count(1)
    expect(inspector.locator("dt:text-is('case')")).to_have_count(0)
    seek(page, 1)
    expect(inspector).to_contain_text("Not born")


def test_a_click_in_the_picture_selects_an_object_and_leads_to_its_successor(show):
    page = show(recorded(REPAIR))
    page.locator(".label.semantic text", has_text="Auto.n").click()
    expect(page.locator("#inspector h2")).to_have_text("semantic b (Auto.n)")
    page.locator("#inspector button").click()
    expect(page.locator("#inspector h2")).to_have_text("semantic b (Buch.n)")


@pytest.mark.parametrize(("lemma", "verdict"), [("Buch.n", "are not guessed"), ("Quorxel.n", "are guessed")])
def test_guessed_forms_are_told_on_every_level(show, lemma, verdict):
    page = show(recorded([add(f"(x / {lemma})"), END]))
    for level in ["conceptual", "semantic", "dependency"]:
        press(page, f"{level} x")
        expect(page.locator("#inspector")).to_contain_text(verdict)


@pytest.mark.parametrize("name", MARKUP)
def test_markup_in_a_trace_stays_text(show, name):
    page = show(recorded([add(f'(p / person :name "{name}")'), END]))
    press(page, "dependency p")
    for place in ["#utterance", "#inputs", "#inspector"]:
        expect(page.locator(place)).to_contain_text(name, ignore_case=True)
    expect(page.locator("script, img")).to_have_count(2)


def test_refused_lines_that_json_or_utf8_cannot_hold_are_shown(show):
    page = show(recorded([add('(p / person :name "\ud800")'), {"op": float("nan")}, {}, *REPAIR]))
    expect(page.locator("#marks .refusal")).to_have_count(3)
    says(page, SENTENCE)


def test_a_dropped_wording_is_marked(show):
    records = recorded(LATE_CLAUSE)
    page, dropped = show(records), [entry for entry in records if entry.get("dropped")]
    expect(page.locator("#marks .message.dropped .cross")).to_have_count(len(dropped))
    seek(page, dropped[0]["step"])
    expect(page.locator("#caption")).to_contain_text(f"will be dropped: {dropped[0]['content']}")
    seek(page, of_kind(records, "dropped")[0]["step"])
    expect(page.locator("#notes")).to_contain_text(f"dropped: {dropped[0]['content']}")


def test_a_request_is_open_until_its_closure_and_may_open_again(show):
    records = recorded(REOPENING)
    page = show(records)
    expect(page.locator("#marks .closure.answered, #marks .closure.reopened")).to_have_count(2)
    expect(page.locator("#notes")).to_have_text("waits for the :object of g")
    seek(page, of_kind(records, "closure")[0]["step"] - 1)
    expect(page.locator("#notes")).to_have_text("waits for the :object of g")
    page.keyboard.press("ArrowRight")
    expect(page.locator("#notes")).to_have_text(":object of g answered")


def test_the_linearisation_shows_its_order_rules(show):
    page = show(recorded(REPAIR))
    press(page, "linearisation")
    expect(page.locator("#inspector h3")).to_have_text(["Order rules of its last wording"])
    expect(page.locator("#inspector .rules li").first).to_be_visible()


def test_the_times_and_the_work_are_shown_only_under_costs(show):
    expect(show(recorded(REPAIR)).locator("#times")).to_be_hidden()
    records = recorded([add("(l / lesen.v :agent (i / i) :object (b / book))"), END], costs=COSTS)
    page, summary, works = show(records), records[-1], of_kind(records, "work")
    says(page, "Ich lese ein Buch.")
    for name, field in {"first word": "first_word_ms", "in parallel": "parallel_ms", "in series": "series_ms"}.items():
        expect(page.locator("#times")).to_contain_text(f"{name} {summary[field]:g} ms")
    expect(page.locator("#marks .work")).to_have_count(len(works))
    seek(page, works[5]["step"])
    expect(page.locator("#clock")).to_have_text("now 20 ms")
    expect(page.locator("#working")).to_have_text("at work 3 objects")


def test_a_run_with_overlap_is_drawn_to_scale_above_the_run_that_waits(show):
    records = overlapping(shipped("four-lines.jsonl"))
    page = show(records)
    expect(page.locator("#times")).to_contain_text("done 250 ms (waiting: 510 ms)")
    ends = {}
    for run in ("with overlap", "waiting"):
        boxes = [bar.bounding_box() for bar in page.locator(f'#comparison [data-run="{run}"] .work').all()]
        ends[run] = max(box["x"] + box["width"] for box in boxes) - min(box["x"] for box in boxes)
    assert ends["with overlap"] / ends["waiting"] == pytest.approx(250 / 510, abs=0.01)
    seek(page, max(work["step"] for work in of_kind(records, "work") if work["at"] == 0.06))
    expect(page.locator("#working")).to_contain_text("on 3 levels")


def test_each_competitor_can_be_shown_alone(show):
    records = competing('(s / sehen.v :agent (p / person :name "Peter") :object (c / car :mod (k / small)))')
    page, births = show(records), of_kind(records, "birth")
    expect(page.locator("#competitors li")).to_have_count(len(of_kind(records, "competitor")) + 1)
    page.locator("#competitors button", has_text="All trees").click()
    expect(page.locator("#lanes .row small", has_text="3").first).to_be_attached()
    page.locator("#competitors button", has_text="Ein Kleinwagen wird von Peter gesehen.").click()
    expect(page.locator("#marks .object")).to_have_count(len([birth for birth in births if birth["tree"] == 3]))
    page.keyboard.press("Home")
    page.keyboard.press("ArrowRight")
    expect(page.locator("#caption")).to_have_text("The caller gets »Peter«.")


@pytest.mark.parametrize(("levels", "units"), [(["dependency"], []), ([], ["b"]), (["caller"], [])])
def test_a_filtered_trace_can_be_stepped_through(show, levels, units):
    selection = Selection(levels, units)
    records = selection.of(recorded(REPAIR, costs=COSTS))
    page = show(records, str(selection))
    expect(page.locator("#selection")).to_contain_text([*levels, *units][0])
    expect(page.locator("#marks .object")).to_have_count(len(of_kind(records, "birth")))
    expect(page.locator("#marks .message")).to_have_count(len(of_kind(records, "message")))
    page.keyboard.press("Home")
    page.locator("#forward").evaluate(f"button => {{ for (let i = 1; i < {len(records)}; i++) button.click(); }}")
    says(page, SENTENCE)


def test_markup_in_a_selection_stays_text(show):
    expect(show([], MARKUP[0] + MARKUP[3]).locator("#selection")).to_have_text(MARKUP[0] + MARKUP[3])


def test_an_empty_trace_says_so(show):
    expect(show([]).locator("#caption")).to_have_text("Nothing has been sent yet.")


def test_a_long_trace_is_drawn_only_around_the_window(show):
    records = recorded([*REPAIR * 30, add("(b / book)"), END])
    assert len(records) > 4000
    page = show(records)
    says(page, "Ein Buch.")
    assert page.locator(".row").count() < 20
    assert 0 < page.locator("#marks .message").count() < 600
    page.keyboard.press("Home")
    expect(page.locator("#inputs [data-step='0']")).to_be_in_viewport()


def test_the_policy_stops_a_script_that_is_not_the_pages_own(browser):
    with browser.new_context() as context:
        page = context.new_page()
        page.set_content(trace_page(recorded(REPAIR)).replace("</body>", "<script>window.ran = 1</script></body>"))
        says(page, SENTENCE)
        assert page.evaluate("window.ran") is None


def test_the_first_scenario_has_a_request_and_a_repair(playground):
    increments, requests = playground.locator("#increments button"), playground.locator("#requests li")
    for index in range(3):
        increments.nth(index).click()
    says(playground, "Peter gibt der Frau")
    expect(requests).to_contain_text(["r1 asks for the :object of g"])
    increments.nth(3).click()
    expect(requests).to_have_count(0)
    increments.nth(4).click()
    expect(playground.locator("#utterance del")).to_have_text("Auto")
    press(playground, "End")
    says(playground, SENTENCE)
    press(playground, "Start again")
    says(playground, "")
    expect(playground.locator("#marks .object")).to_have_count(0)


def test_every_scenario_says_what_its_title_promises(playground):
    titles = playground.locator("#scenario option").all_text_contents()
    assert len(titles) > 2
    for title in titles:
        playground.locator("#scenario").select_option(title)
        choose_all(playground)
        press(playground, "End")
        says(playground, title.partition(": ")[2].split(". ")[-1])


def test_a_complete_utterance_can_still_be_corrected(playground):
    send(playground, "(r / anrufen.v :agent (i / i))")
    press(playground, "Complete")
    says(playground, "Ich rufe an.")
    send(playground, "(r :polarity -)")
    expect(playground.locator("#utterance del")).to_have_text(["an", "."])
    expect(playground.locator("#utterance ins")).to_have_text(["nicht", "an", "."])


def test_a_request_can_be_declined_and_that_undone(playground):
    send(playground, '(g / object-transfer :agent (p / person :name "Peter"))')
    press(playground, "Decline")
    says(playground, "Peter gibt etwas")
    expect(playground.locator("#requests li")).to_have_count(0)
    press(playground, "Undo")
    says(playground, "Peter gibt")
    expect(playground.locator("#requests li")).to_have_count(1)


def test_a_request_closes_when_its_unit_is_removed(playground):
    send(playground, '(g / object-transfer :agent (p / person :name "Peter"))')
    expect(playground.locator("#requests li")).to_have_count(1)
    send(playground, '{"op": "remove", "id": "g"}')
    expect(playground.locator("#requests li")).to_have_count(0)


def test_the_playground_offers_costs(playground):
    send(playground, "(b / book)")
    set_number(playground, "#cost-semantic", 40)
    expect(playground.locator("#times")).to_contain_text("first word 40 ms")
    set_number(playground, "#cost-semantic", 0)
    expect(playground.locator("#times")).to_be_hidden()


def test_with_overlap_the_time_between_the_lines_decides_on_the_repair(playground):
    playground.locator("#scenario").select_option(index=playground.locator("#scenario option").count() - 1)
    playground.locator("#delivery").select_option("speak")
    playground.locator("#overlap").check()
    choose_all(playground)
    says(playground, "Peter gibt ein Buch")
    expect(playground.locator("#cost-dependency")).to_have_value("30")
    expect(playground.locator("#comparison [data-run=waiting]")).to_contain_text("äh")
    set_number(playground, "#gap", 300)
    says(playground, "Peter gibt ein Auto äh ein Buch")
    playground.locator("#overlap").uncheck()
    expect(playground.locator("#comparison")).to_be_hidden()


def test_another_delivery_replays_the_script(playground):
    choose_all(playground)
    playground.locator("#delivery").select_option("speak")
    expect(playground.locator("#utterance")).to_contain_text("äh")
    playground.locator("#delivery").select_option("append")
    expect(playground.locator("#error")).to_contain_text("too-late")
    says(playground, "Peter gibt der Frau ein Auto")


@pytest.mark.parametrize(("text", "error"), [("(b / book", "Refused (syntax)"), ('{"op": ', "not JSON")])
def test_a_bad_line_is_explained_and_kept_for_correction(playground, text, error):
    send(playground, text)
    expect(playground.locator("#error")).to_contain_text(error)
    expect(playground.locator("#line")).to_have_value(text)
    send(playground, "(b / book)")
    says(playground, "Ein Buch")
    expect(playground.locator("#error")).to_be_empty()
    expect(playground.locator("#line")).to_have_value("")


def test_markup_in_the_playground_stays_text(playground):
    send(playground, f'(p / person :name "{MARKUP[0]}")')
    expect(playground.locator("#utterance")).to_contain_text(MARKUP[0], ignore_case=True)
    expect(playground.locator("script")).to_have_count(1)


def test_the_script_has_a_limit(playground):
    playground.locator("#end").evaluate("button => { for (let i = 0; i < 101; i++) button.click(); }")
    expect(playground.locator("#error")).to_contain_text("100 lines at most", timeout=60_000)


def test_the_token_is_passed_on(browser):
    with serving("--token", "a&b c") as server, watched(browser, server.url + "/") as page:
        page.goto(server.url + "/?token=a%26b%20c")
        page.locator("#tab-stream").click()
        send(page, "(b / book)")
        says(page, "Ein Buch")


def test_the_playground_works_under_a_prefix(browser):
    with running(sys.executable, "-c", MOUNTED) as server, watched(browser, server.url + "/tools/popel") as page:
        page.goto(server.url + "/tools/popel")
        expect(page.locator("#slots")).to_contain_text("Lampe")
        page.locator("#tab-stream").click()
        send(page, "(b / book)")
        says(page, "Ein Buch")


def test_a_server_that_is_gone_is_reported(browser):
    with browser.new_context() as context:
        page = context.new_page()
        with serving() as server:
            page.goto(server.url)
        page.locator("#tab-stream").click()
        send(page, "(b / book)")
        expect(page.locator("#error")).to_contain_text("does not answer")
