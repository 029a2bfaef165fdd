"""Where Python cannot run, the book says so, and its stored frames serve."""

import pytest
from playwright.sync_api import expect

from tests.browser.book import (
    FIRST,
    PANELS,
    button,
    expect_position,
    go,
    open_panel,
    press_keys,
)
from umm_teach.panels.own_data_request import Request

pytestmark = pytest.mark.browser


def test_from_a_folder_the_page_asks_for_nothing_that_it_cannot_take(site, tab):
    panel, _ = open_panel(tab, site, "fake_coin.your_flips")
    expect(panel).to_contain_text(
        "Python cannot run here, because the book was opened from a folder"
    )
    expect(button(panel, "Heads")).to_be_disabled()
    expect(panel.get_by_role("textbox")).not_to_be_editable()
    expect(button(tab.page, "Check").or_(button(tab.page, "Run"))).to_have_count(0)
    with tab.page.expect_download():
        button(tab.page, "Download my notebook").click()

    panel, recipe = open_panel(tab, site, "own_data.your_data")
    expect(panel.get_by_label("Or upload a file")).to_be_disabled()
    panel.get_by_label("Data", exact=True).select_option(index=3)
    expect_position(panel, recipe, {"data": Request.bundled("coal")})


def test_from_a_folder_the_cards_are_dealt_to_the_end_and_a_new_deck_follows(site, tab):
    panel, recipe = open_panel(tab, site, "cards.by_hand")
    expect(panel).to_have_attribute("data-limited", "true")
    panel.get_by_role("slider").press("End")
    deck, stakes = 11, (8, 10)
    while len(stakes) <= 6:
        button(panel, "Deal a card").click()
        expect_position(panel, recipe, recipe.defaults | {"game": (deck, stakes := (*stakes, 5))})
    expect(button(panel, "Deal a card")).to_be_disabled()
    expect(panel).to_have_attribute("data-limited", "true")
    button(panel, "New deck").click()
    expect_position(panel, recipe, recipe.defaults | {"game": (deck + 1, (5,))})


def with_fault(script):
    """A route that runs `script` in the worker before the worker's own."""
    return lambda route: route.fulfill(
        body=script + route.fetch().text(), content_type="text/javascript"
    )


@pytest.mark.parametrize(
    ("files", "fault", "cause"),
    [
        ("**/libraries-*", lambda route: route.abort(), "it did not load"),
        ("**/worker-*", lambda route: route.abort(), "it did not load"),
        ("**/course-*", lambda route: route.fulfill(body="a login page"), "cut short"),
        (
            "**/worker-*",
            with_fault(
                "WebAssembly.instantiate = async () => { throw new RangeError('Out of memory'); };"
            ),
            "too little free memory",
        ),
        (
            "**/worker-*",
            with_fault("WebAssembly.instantiate = () => WebAssembly.compile(new Uint8Array(8));"),
            "too old",
        ),
    ],
    ids=["download", "worker", "portal", "memory", "old"],
)
def test_a_python_that_does_not_start_says_why_and_loses_nothing(
    book_address, tab, files, fault, cause
):
    tab.page.route(files, fault)
    panel, recipe = open_panel(tab, book_address, "fake_coin.your_flips")
    panel.get_by_role("textbox").fill("HHTHT")
    expect(panel.locator(".umm-note").last).to_contain_text(cause)
    expect(panel).to_contain_text("This position needs Python")
    expect(panel.locator(".umm-caption")).to_be_empty()
    button(panel, "Streaky").click()
    expect_position(panel, recipe, recipe.position("Streaky"))
    tab.page.unroute(files)
    button(panel, "Try again").click()
    button(panel, "Back to my flips").click()
    press_keys(panel, "H")
    expect_position(panel, recipe, {"flips": "HHTHTH"})


def test_a_page_that_crashed_while_python_started_does_not_start_it_again(book_address, tab):
    tab.page.add_init_script("sessionStorage['umm_teach:starting'] = 'yes'")
    panel, _ = open_panel(tab, book_address, "fake_coin.your_flips")
    expect(panel).to_contain_text("the page closed while it was starting")


def test_frames_that_do_not_arrive_leave_the_picture_and_are_tried_again(book_address, tab):
    tab.page.route("**/frames/*", lambda route: route.abort())
    go(tab, book_address, FIRST)
    (panel := tab.page.locator(".umm-panel").nth(1)).scroll_into_view_if_needed()
    expect(panel.get_by_role("alert")).to_contain_text("This panel did not load")
    expect(panel.locator("img")).to_have_css("opacity", "1")
    tab.page.unroute("**/frames/*")
    button(panel, "Try again").click()
    recipe = PANELS[FIRST][1][1]
    expect_position(panel, recipe, recipe.defaults)
    expect(panel.get_by_text("did not load")).to_have_count(0)


def test_with_scripts_off_the_pictures_show(site, browser):
    with browser.new_context(java_script_enabled=False) as context:
        (page := context.new_page()).goto((site / "notebooks" / f"{FIRST}.html").as_uri())
        expect(page.locator(".cell_output img:visible")).to_have_count(len(PANELS[FIRST]))
        expect(page.locator(".cell :is(input, button, select)")).to_have_count(0)
