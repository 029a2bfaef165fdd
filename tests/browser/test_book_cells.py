"""The book's code cells and exercises, and what the page keeps of the reader's work."""

import csv
import json

import nbformat
import pytest
from playwright.sync_api import expect

from tests.browser.book import (
    FIRST,
    PANELS,
    button,
    expect_position,
    go,
    press_keys,
    run,
    solutions,
    stem_of,
)
from tests.chapters import source
from tests.commands.test_nbgrader import nbgrader
from umm_teach import cli, course
from umm_teach.panels import all_panels

pytestmark = pytest.mark.browser

# What the book stores at format 1. A later release must still open it.
SAVED = {
    f"umm_teach:exercise:{FIRST}:p_bound": {"format": 1, "value": "chance = 1 / 250"},
    f"umm_teach:exercise:{FIRST}:p_bound+": {"format": 1, "value": "chance * 2"},
    "umm_teach:panel:fake_coin.your_flips:flips": {"format": 1, "value": "HHTHT"},
}
STORE = (
    "records => Object.entries(records).forEach(([k, v]) => (localStorage[k] = JSON.stringify(v)))"
)


def test_a_cell_gets_the_edits_above_it_and_nothing_from_below(book_address, tab):
    go(tab, book_address, FIRST)
    above, below = (tab.page.locator(".cell").nth(index) for index in (3, 4))
    expect(run(below, "later = len(geyser)\nlater")).to_have_text("299")
    expect(run(above, "later")).to_contain_text("NameError: name 'later' is not defined")
    above.locator(".umm-editor").fill("geyser = '<b>HT</b>'")
    expect(above.locator(".umm-outdated")).to_be_visible()
    expect(run(below, "print(geyser)")).to_have_text("<b>HT</b>")

    button(above, "Reset").click()
    expect(run(below, "len(geyser)")).to_have_text("299")
    button(above, "Bring back my code").click()
    expect(above.locator(".umm-editor")).to_have_value("geyser = '<b>HT</b>'")

    editor = below.locator(".umm-editor")
    editor.fill("")
    editor.press_sequentially("for k in (1, 2):\nprint(k)")  # it indents by itself
    editor.press("Shift+Enter")
    expect(below.locator(".cell_output")).to_have_text("1 2")


def test_any_panel_opens_from_a_cell(book_address, tab):
    go(tab, book_address, stem_of("A"))
    cell = tab.page.locator(".cell").nth(1)
    recipe = all_panels()["randomness.two_parts"]  # the chapter names it, and does not show it
    expect_position(run(cell, "panels.two_parts()"), recipe, recipe.defaults)
    expect(run(cell, "panels.two_parts(size=3)")).to_contain_text("'size' is no control here")


def test_an_endless_loop_is_stopped_and_holds_up_no_later_cell(book_address, tab):
    go(tab, book_address, FIRST)
    first, second = (tab.page.locator(".umm-exercise").nth(index) for index in (0, 1))
    run(first)
    first.locator(".umm-editor").fill("while True:\n    print('again')")
    for cell, words in ((second, "while it ran the code of Exercise 0.1"), (first, "Stopped.")):
        button(cell, "Check").click()
        tab.page.wait_for_function(
            "!document.querySelector('.umm-wait progress:not([hidden])')?.offsetParent"
        )
        tab.page.wait_for_timeout(1500)
        button(cell, "Stop").click()
        expect(cell.locator(".cell_output")).to_contain_text(words)
        expect(run(second, solutions(FIRST)[1][1])).to_contain_text("✓ Correct.")

    expect(run(first, "def f(): return f()\nf()")).to_contain_text("RecursionError")
    expect(run(first, "import os\nos._exit(1)")).to_contain_text("Python stopped")
    expect(run(first, "chance = 0.004")).to_contain_text("✓ Correct.")


def test_saved_work_opens_and_a_newer_format_is_left_alone(book_address, tab):
    go(tab, book_address, FIRST)
    newer = {f"umm_teach:exercise:{FIRST}:count_switches": {"format": 2, "value": ["mine"]}}
    tab.page.evaluate(STORE, SAVED | newer)
    tab.page.reload()
    expect(tab.panel(0).get_by_role("textbox")).to_have_value("HHTHT")
    exercises = tab.page.locator(".umm-exercise")
    expect(run(exercises.first)).to_contain_text("✓ Correct.")
    expect(run(tab.page.locator(".umm-exercise + .cell"))).to_have_text("0.008")

    exercises.nth(1).locator(".umm-editor").fill("switches = 5")
    expect(tab.page.locator(".umm-unsaved")).to_contain_text("a newer edition")
    exercises.nth(2).locator(".umm-editor").fill("log10_e = 0")
    stored = {
        k: json.loads(v)
        for k, v in tab.page.evaluate("({...localStorage})").items()
        if k.startswith("umm")
    }
    added = {f"umm_teach:exercise:{FIRST}:dry_summer": {"format": 1, "value": "log10_e = 0"}}
    assert (SAVED | newer | added).items() <= stored.items()


def test_a_browser_that_keeps_nothing_says_so_and_still_works(book_address, tab):
    tab.page.add_init_script("Storage.prototype.setItem = () => { throw new Error('full'); }")
    go(tab, book_address, FIRST)
    expect(run(tab.page.locator(".umm-exercise").first, "chance = 0.004")).to_contain_text("✓")
    expect(tab.page.locator(".umm-unsaved")).to_contain_text("Download your notebook")


def test_the_downloaded_notebook_opens_in_lab_and_nbgrader_marks_it(
    book_address, lab, tab, tmp_path, tmp_path_factory
):
    go(tab, book_address, FIRST)
    press_keys(tab.panel(0), "HHTHT")
    exercises = tab.page.locator(".umm-exercise")
    (_, right), (_, also_right), *_ = solutions(FIRST)
    for index, code in enumerate([right, also_right, "log10_e = 7"]):
        exercises.nth(index).locator(".umm-editor").fill(code)
    button(exercises.first, "New cell").click()
    tab.page.keyboard.type("note = 'mine'")
    tab.page.reload()
    with tab.page.expect_download() as download:
        button(tab.page, "Download my notebook").click()
    assert download.value.suggested_filename == course.FIRST_CHAPTER
    download.value.save_as(path := tmp_path / "submitted/ann/week1" / course.FIRST_CHAPTER)
    nbformat.validate(notebook := nbformat.read(path, as_version=4))
    code = [source(cell) for cell in notebook.cells]
    assert code[code.index(right) :][:3] == [right, "check.p_bound(chance)", "note = 'mine'"]

    assert cli.main(["export", "--nbgrader", str(tmp_path / "source" / "week1")]) == 0
    for other in (tmp_path / "source" / "week1").iterdir():
        if other.name != path.name:
            other.unlink()
    for step in (["generate_assignment", "week1"], ["autograde", "week1"], ["export"]):
        nbgrader(tmp_path, *step)
    with (tmp_path / "grades.csv").open() as grades:
        assert [(row["score"], row["max_score"]) for row in csv.DictReader(grades)] == [
            ("2.0", "4.0")
        ]

    (folder,) = tmp_path_factory.getbasetemp().glob("student*0/umm-course")
    (folder / "downloaded.ipynb").write_bytes(path.read_bytes())
    tab.open_notebook(lab, "downloaded.ipynb")
    tab.run_all()
    expect_position(tab.panel(0), PANELS[FIRST][0][1], {"flips": "HHTHT"})
    expect(tab.page.locator(".jp-OutputArea-output", has_text="✓ Correct.")).to_have_count(2)
