"""The main path through the book, in a second browser."""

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
    run,
)
from tests.browser.conftest import opened_tab
from tools.browser import firefox, firefox_path
from umm_teach.kit.data_request import PASTED, Request

pytestmark = pytest.mark.browser


@pytest.fixture
def fox(playwright):
    if firefox_path() is None:
        pytest.skip("this needs Firefox: put it on the PATH, or name it in $FIREFOX")
    with firefox(playwright) as browser:
        yield from opened_tab(browser)


def test_flips_a_slider_an_exercise_a_loop_and_a_sheet(book_address, fox):
    fox.page.goto(f"{book_address}/index.html")
    press_keys(fox.panel(0), flips := "HTTHHHTHT")
    (_, your_flips), (_, machine), *_ = PANELS[FIRST]
    expect_position(fox.panel(0), your_flips, {"flips": flips})

    go(fox, book_address, FIRST)
    expect_position(fox.panel(0), your_flips, {"flips": flips})
    fox.panel(1).get_by_role("slider").first.press("ArrowRight")
    expect_position(fox.panel(1), machine, machine.defaults | {"pi01": 0.66})

    exercise = fox.page.locator(".umm-exercise").first
    expect(run(exercise, "chance = 1 / 25")).to_contain_text("✗ Not yet.")
    exercise.locator(".umm-editor").fill("")
    exercise.locator(".umm-editor").press_sequentially("while True:\npass")
    expect(exercise.locator(".umm-editor")).to_have_value("while True:\n    pass")
    button(exercise, "Check").click()
    button(exercise, "Stop").click()
    expect(run(exercise, "chance = 1 / 250")).to_contain_text("✓ Correct.")

    panel, recipe = open_panel(fox, book_address, "own_data.your_data")
    panel.get_by_label("Paste or type").fill(text := "👍🏽👎👍🏽👍🏽👎👎👎👍🏽")
    expect_position(panel, recipe, {"data": Request(PASTED, text)})
    assert fox.errors == []
