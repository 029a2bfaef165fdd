"""Lab as a student meets it: on a slow laptop, after a reload, and on a small screen."""

import pytest
from playwright.sync_api import expect

from umm_teach import course
from umm_teach.panels import cards

pytestmark = pytest.mark.browser

NOTICES = """() => [...document.querySelectorAll(".jp-Cell-outputArea")]
  .map(it => getComputedStyle(it, "::before").content).filter(it => it !== "none")"""
# As if the machine were so busy that every script took longer to load than anywidget allows.
NO_PATIENCE = """const timeout = AbortSignal.timeout.bind(AbortSignal);
AbortSignal.timeout = (ms) => timeout(ms === 2000 ? 0 : ms);"""


def button(within, name):
    return within.get_by_role("button", name=name, exact=True)


def wait_for_notices(tab, count, words=""):
    tab.page.wait_for_function(
        f"words => ({NOTICES})().filter(it => it.includes(words)).length === {count}", arg=words
    )


def test_panels_come_alive_on_a_slow_machine_and_a_new_dealer_starts_a_new_game(lab, tab):
    tab.page.add_init_script(NO_PATIENCE)
    tab.open_notebook(lab, course.chapters()[11].name)
    tab.run_all()
    names = course.panel_names(course.read_notebook(course.chapters()[11]))
    for index, name in enumerate(names):
        recipe, panel = getattr(cards, name.partition(".")[2]), tab.panel(index)
        for preset in list(recipe.presets)[1:2]:
            button(panel, preset).click()
            expect(panel.locator(".umm-caption")).to_have_text(recipe.preset(preset).caption)
    table = tab.panel(names.index("cards.by_hand"))
    table.get_by_label("The dealer").select_option("hardly shuffles")
    expect(table.locator(".umm-caption")).to_contain_text("With 3 red and 3 black left")


def test_a_chapter_says_when_it_must_be_run_and_keeps_a_students_flips(lab, tab, photograph):
    page, name = tab.page, course.FIRST_CHAPTER
    count = len(course.panel_names(course.read_notebook(course.chapters()[0])))
    tab.open_notebook(lab, name)
    wait_for_notices(tab, count, "Run All Cells")
    page.locator(".jp-OutputArea img").first.scroll_into_view_if_needed()
    photograph(page, "lab-still")
    tab.run_all()
    wait_for_notices(tab, 0)
    expect(page.locator("h1")).to_be_in_viewport()

    flips = tab.panel(0)
    for key in ("Heads", "Tails", "Tails"):
        button(flips, key).click()
    expect(flips.locator(".umm-caption")).to_contain_text("These 3 flips")
    photograph(page, "lab-flips")
    button(flips, "Streaky").click()
    assert page.evaluate("jupyterapp.shell.currentWidget.context.model.dirty")
    page.keyboard.press("Control+s")
    page.wait_for_function("!jupyterapp.shell.currentWidget.context.model.dirty")

    tab.open_notebook(lab, name)
    wait_for_notices(tab, count, "Run All Cells")
    page.evaluate("jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
    tab.wait_for_kernel()
    page.locator(".jp-CodeCell .cm-content").last.click()
    tab.command("notebook:run-cell")
    wait_for_notices(tab, 1, "Run All Above Selected Cell")
    tab.run_all()
    button(flips := tab.panel(0), "Back to my flips").click()
    expect(flips.locator(".umm-caption")).to_contain_text("These 3 flips")
    assert tab.errors == []
