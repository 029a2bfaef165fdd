"""The main path through the book, in a second browser."""

import pytest

from tests.browser.book import FIRST, PANELS
from tests.browser.firefox import firefox_path, firefox_tab
from umm_teach.panels import own_data
from umm_teach.panels.own_data_request import PASTED, Request

pytestmark = pytest.mark.browser

EXERCISE = "document.querySelector('.umm-exercise')"


@pytest.fixture
def fox(tmp_path):
    if firefox_path() is None:
        pytest.skip("this needs Firefox: put it on the PATH, or name it in $FIREFOX")
    with firefox_tab(tmp_path) as tab:
        yield tab
    assert (tab.outside_requests, tab.errors) == ([], [])


def panel(title):
    return f'document.querySelector(`.umm-panel[aria-label="{title}"]`)'


def button(within, words):
    return f"[...{within}.querySelectorAll('button')].find(it => it.textContent === '{words}')"


def expect_position(fox, recipe, **position):
    fox.value(f"{panel(recipe.title)}.scrollIntoView({{behavior: 'instant'}})")
    caption = recipe.draw(**recipe.defaults | position).caption
    fox.expect_text(f"{panel(recipe.title)}.querySelector('.umm-caption')", caption)
    assert fox.value(f"{panel(recipe.title)}.querySelector('.marks').checkVisibility()")


def test_flips_a_slider_an_exercise_a_loop_and_a_sheet(book_address, fox):
    (_, your_flips), (_, machine), *_ = PANELS[FIRST]
    fox.go(f"{book_address}/index.html")
    for flip in (flips := "HTTHHHTHT"):
        fox.click(button(panel(your_flips.title), flip))
    expect_position(fox, your_flips, flips=flips)

    fox.go(f"{book_address}/notebooks/{FIRST}.html")
    expect_position(fox, your_flips, flips=flips)
    fox.type(f"{panel(machine.title)}.querySelector('[type=range]')", "→")
    expect_position(fox, machine, pi01=0.66)

    editor = f"{EXERCISE}.querySelector('.umm-editor')"
    for code, feedback in [
        ("chance = 1 / 25", "✗ Not yet."),
        ("while True:\npass", "Stopped."),
        ("chance = 1 / 250", "✓ Correct."),
    ]:
        fox.type(editor, code)
        assert fox.value(f"{editor}.value") == code.replace("\n", "\n    ")
        fox.click(button(EXERCISE, "Check"))
        if feedback == "Stopped.":
            fox.click(button(EXERCISE, "Stop"))
        fox.expect_text(EXERCISE, feedback)

    fox.go(f"{book_address}/notebooks/10_your_own_data.html")
    recipe = own_data.your_data
    fox.type(f"{panel(recipe.title)}.querySelector('textarea')", text := "👍👎👍👍👎👎👎👍")
    expect_position(fox, recipe, data=Request(PASTED, text))
