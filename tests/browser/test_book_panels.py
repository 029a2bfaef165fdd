"""The book's panels with Python in the page. Each is held to what native Python says."""

import io
import json
import random
import re

import numpy as np
import openpyxl
import pytest
from playwright.sync_api import expect

from tests.browser.book import (
    FIRST,
    NOTEBOOKS,
    PANELS,
    button,
    expect_position,
    go,
    open_panel,
    press_keys,
    row_of,
    run,
    solutions,
)
from tools.book.panels import opening
from umm_teach import course
from umm_teach.cli import main
from umm_teach.kit.captions import power
from umm_teach.kit.controls import Bits, Choice, Seed, Slider, Steps, Text
from umm_teach.panels.cards_dealer import Dealer
from umm_teach.panels.own_data_request import PASTED, UPLOADED, Request
from umm_teach.panels.watching_game import Presses

pytestmark = pytest.mark.browser

RECORD_FRAMES = """() => {
  const parse = JSON.parse;
  JSON.parse = (text) => {
    const value = parse(text);
    if (value?.caption && "count" in value) window.lastFrame = value;
    return value;
  };
}"""


def enter_anything(row, control, start, rng):
    """Give a control a value at random, as a reader would, and return it."""
    match control:
        case Slider(low=low, high=high, step=step):
            place = rng.randint(0, round((high - low) / step))
            row.get_by_role("slider").fill(str(place))
            return type(step)(round(low + place * step, 10))
        case Steps():
            steps = sorted({*control.values, control.default, start})
            row.get_by_role("slider").fill(str(place := rng.randrange(len(steps))))
            return steps[place]
        case Seed():
            row.get_by_role("spinbutton").fill(str(seed := rng.randrange(100, 10_000)))
            button(row, "Draw again").click()
            return seed + 1
        case Choice(options=options):
            row.get_by_role("combobox").select_option(options[key := rng.choice(list(options))])
            return key
        case Bits():
            digits = list(map(int, start))
            for place in rng.sample(range(len(start)), 3):
                row.get_by_role("button").nth(place).click()
                digits[place] = (digits[place] + 1) % control.symbols
            return "".join(map(str, digits))
        case Text():
            text = start.replace("HT", "TH", 9).replace("110", "011", 1) + start[-1]
            row.get_by_role("textbox").fill(text)
            return text
        case Dealer():
            button(row, "New deck").dblclick()
            for stake in (3, 9):
                row.get_by_role("slider").fill(str(stake))
                button(row, "Deal a card").click()
            return start[0] + 2, (3, 9, control.even)
        case Presses():
            press_keys(row, "HTTH")
            return "HTTH"
    row.get_by_label("Paste or type").fill(text := "2,5 7,1 3,3 9,4 1,2 8,8")
    return Request(PASTED, text)


def stored_text(cell):
    parts = (output.get("text") or output["data"]["text/plain"] for output in cell["outputs"])
    return "".join(map("".join, parts))


def check_cells_and_exercises(tab, stem):
    """Cells give their stored output, solutions pass, and wrong answers fail."""
    code = [cell for cell in NOTEBOOKS[stem]["cells"] if cell["cell_type"] == "code"]
    exercises = tab.page.locator(".umm-exercise")
    expect(exercises).to_have_count(len(solutions(stem)))
    for index, (starter, solution) in enumerate(solutions(stem)):  # first, with no cell run
        exercise = exercises.nth(index)
        expect(run(exercise)).to_contain_text("○ Not answered yet.")
        expect(run(exercise, starter.replace("...", "-7"))).to_contain_text("✗ Not yet.")
        expect(run(exercise, f"{starter}\n{solution}")).to_contain_text("✓ Correct.")
    for index, cell in enumerate(code):
        if not course.panel_names({"cells": [cell]}) and not course.tags(cell) and cell["outputs"]:
            output = run(tab.page.locator(".cell").nth(index))
            assert "".join(output.text_content().split()) == "".join(stored_text(cell).split())


@pytest.mark.parametrize("stem", PANELS)
def test_python_in_the_page_agrees_with_native_python_on_every_cell_and_panel(
    book_address, tab, stem
):
    tab.page.route("**/frames/*", lambda route: route.abort())  # so that no position has a frame
    go(tab, book_address, stem)
    check_cells_and_exercises(tab, stem)
    for index, (cell, recipe) in enumerate(PANELS[stem]):
        panel, rng = tab.page.locator(".umm-panel").nth(index), random.Random(recipe.name)
        position = {
            name: enter_anything(row_of(panel, recipe, name), recipe.controls[name], start, rng)
            for name, start in opening(cell, recipe).items()
        }
        expect_position(panel, recipe, position)
    assert tab.errors == []


def test_the_chart_gets_pythons_numbers_from_a_frame_and_from_python(book_address, tab):
    panel, recipe = open_panel(tab, book_address, "fake_coin.machine")
    tab.page.evaluate(RECORD_FRAMES)
    for seed in (2, 4321):
        panel.get_by_label("Seed").fill(str(seed - 1))
        button(panel, "Draw again").click()
        expect_position(panel, recipe, position := recipe.defaults | {"seed": seed})
        frame, figure = tab.page.evaluate("lastFrame"), recipe.draw(**position)
        for name, table in figure.data.items():
            assert json.loads(frame["data"][name]) == [pytest.approx(row) for row in table]
        assert frame["params"] == figure.params


def test_one_control_never_moves_another(book_address, tab):
    panel, recipe = open_panel(tab, book_address, "bets.stake")
    position = recipe.defaults
    for name, chips in zip(recipe.controls, (3, 2, 7, 6, 13, 17), strict=False):
        (box := row_of(panel, recipe, name).get_by_role("spinbutton")).fill(str(chips))
        box.press("Enter")
        expect_position(panel, recipe, position := position | {name: chips})


def test_python_loads_only_on_need_says_its_size_and_is_kept(book_address, tab):
    asked, held = [], []
    tab.page.context.on("request", lambda request: asked.append(request.url))
    tab.page.route("**/libraries-*", held.append)
    panel, recipe = open_panel(tab, book_address, "fake_coin.your_flips")
    for preset in recipe.presets:
        button(panel, preset).click()
        expect_position(panel, recipe, recipe.position(preset))
    assert [url for url in asked if re.search(r"\.bin|worker|real_data", url)] == []

    press_keys(panel, "HTH")
    expect(panel.locator(".umm-wait")).to_contain_text(re.compile(r"Python: [1-9].* of 1\d\.\d MB"))
    expect(panel.locator(".umm-caption")).to_be_hidden()
    button(panel, "Streaky").click()  # a stored frame does not wait for Python
    expect_position(panel, recipe, recipe.position("Streaky"))
    held[0].continue_()
    button(panel, "Back to my flips").click()
    expect_position(panel, recipe, {"flips": "HTH"})

    asked.clear()
    tab.page.reload()
    expect_position(tab.panel(0), recipe, {"flips": "HTH"})
    assert [url for url in asked if ".bin" in url] == []


def test_a_chart_never_stands_under_controls_that_it_does_not_match(book_address, tab):
    held = []
    tab.page.route("**/frames/chains.chain-*", held.append)
    go(tab, book_address, "03_markov_chains", wait_until="domcontentloaded")
    (panel := tab.page.locator(".umm-panel").first).scroll_into_view_if_needed()
    expect(panel.locator("img")).to_have_css("opacity", "1")
    button(panel, "No memory").click()
    assert panel.locator("img").evaluate("it => getComputedStyle(it).opacity") == "0.08"
    expect(panel.locator(".umm-wait")).to_have_text("Loading…")
    held[0].continue_()
    recipe = PANELS["03_markov_chains"][0][1]
    expect_position(panel, recipe, recipe.position("No memory"))


def test_the_keys_count_undo_and_copy_and_the_flips_follow_the_reader(book_address, tab):
    tab.page.context.grant_permissions(["clipboard-read"])
    tab.page.goto(f"{book_address}/index.html")
    panel, recipe = tab.panel(0), PANELS[FIRST][0][1]
    expect(panel.locator(".umm-caption")).to_contain_text("an example, not yours")
    press_keys(panel, "HTT")
    tab.page.keyboard.type("hhT")
    button(panel, "Undo").click()
    expect(panel.locator(".umm-count")).to_have_text("5flips of yours")
    button(panel, "Clear").click()
    button(panel, "Undo").click()
    button(panel, "Tossed").click()
    press_keys(panel, "T")
    expect_position(panel, recipe, {"flips": "HTTHHT"})
    button(panel, "Copy my flips").click()
    assert tab.page.evaluate("navigator.clipboard.readText()") == "HTTHHT"

    tab.page.get_by_role("link", name="Start with chapter 0").click()
    expect_position(tab.panel(0), recipe, {"flips": "HTTHHT"})
    button(tab.panel(0), "Undo").click()
    expect_position(tab.panel(0), recipe, {"flips": "HTTHH"})
    assert tab.errors == []


def test_the_game_survives_a_reload_and_its_keys_do_not_turn_the_page(book_address, tab):
    panel, recipe = open_panel(tab, book_address, "watching.game")
    panel.locator(".umm-game").focus()
    for key in ["ArrowLeft", "ArrowRight", "t"] * 10:
        tab.page.keyboard.press(key)
    tab.page.reload()
    expect_position(tab.panel(0), recipe, {"presses": "HTT" * 10})


def workbook(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(content := io.BytesIO())
    return content.getvalue()


def test_a_file_gets_the_commands_verdict_and_stays_on_the_device(
    book_address, tab, tmp_path, capsys
):
    rng = np.random.default_rng(4)
    levels = (rng.normal(size=80) + np.repeat([0, 1.2], 40)).round(2).tolist()
    weather = "".join(f"{day};{rng.choice(['été', 'grêle'])}\n" for day in range(60))
    files = {
        "flips.txt": ("HHTHTTTHTHHHHTTTTT" * 9).encode(),
        "<b>.xlsx": workbook([["day", "level"], *enumerate(levels)]),
        "météo.csv": f"jour;météo\n{weather}".encode("cp1252"),
        "thumbs.txt": "".join(rng.choice(["👍🏽", "👎🏿", "🇫🇷"], 40)).encode(),
    }
    columns = {"<b>.xlsx": "level", "météo.csv": "météo"}
    sent = []
    tab.page.context.on("request", lambda request: sent.append(request))
    panel, recipe = open_panel(tab, book_address, "own_data.your_data")
    for name, content in files.items():
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        panel.get_by_label("Or upload a file").set_input_files(file)
        if column := columns.get(name, ""):
            expect(panel.locator(".umm-error").last).to_contain_text(column)
            panel.get_by_label("Column").select_option(label=column)
        expect_position(panel, recipe, {"data": Request(UPLOADED, content, name, column)})

        (path := tmp_path / f"data{name[name.rindex('.') :]}").write_bytes(content)
        assert main(["test", str(path), "--json", *["--column", column] * bool(column)]) == 0
        verdict = json.loads(capsys.readouterr().out)["all_tests"]
        words = panel.locator(".umm-caption").text_content().splitlines()[0]
        assert f"E = {power(verdict['log10_e'])}" in words
        assert ("we reject" in words) == verdict["rejects"]
    expect(panel.locator("b")).to_have_count(0)
    assert {request.method for request in sent} == {"GET"}
    assert tab.page.evaluate("Object.keys(localStorage).filter(k => k.includes('panel'))") == []
