"""The book's panels, with no kernel. Each position is read off the inputs, and put to Python."""

import json

import pytest
from playwright.sync_api import expect

from tools.book.live import opening, shown_panels
from umm_teach import course
from umm_teach.kit.controls import Bits
from umm_teach.kit.controls import Choice
from umm_teach.kit.controls import Seed
from umm_teach.kit.controls import Slider
from umm_teach.kit.controls import Steps
from umm_teach.kit.controls import Text
from umm_teach.kit.data_form import DataForm
from umm_teach.kit.data_request import BUNDLED
from umm_teach.kit.data_request import Request
from umm_teach.kit.games import Dealer
from umm_teach.kit.games import Presses

pytestmark = pytest.mark.browser

CHAPTERS = {
    path.stem: panels
    for path in course.chapters()
    if (panels := list(shown_panels(course.read_notebook(path))))
}
RECORD_FRAMES = """() => {
  const parse = JSON.parse;
  JSON.parse = (text) => {
    const value = parse(text);
    if (value?.caption && !("layout" in value)) window.lastFrame = value;
    return value;
  };
}"""


def panels_with(kind):
    for stem, panels in CHAPTERS.items():
        for index, (cell, recipe) in enumerate(panels):
            if any(isinstance(control, kind) for control in recipe.controls.values()):
                yield stem, index, recipe, opening(cell, recipe)


def page_of(site, stem):
    return (site / "notebooks" / f"{stem}.html").as_uri()


def row_of(panel, recipe, name):
    return panel.locator(".umm-inputs > div").nth(list(recipe.controls).index(name))


def shown_value(row, control, before=None, named=()):
    if isinstance(control, Slider | Steps | Dealer):
        words = row.locator(".umm-readout").text_content()
        if isinstance(control, Dealer):
            return before[0], (*before[1][:-1], int(words.partition(" :")[0]))
        return json.loads(words.replace(",", ""))
    words = row.locator("option:checked").text_content()
    if isinstance(control, Seed):
        return int(words)
    if isinstance(control, Choice):
        return next(value for value, its in control.options.items() if its == words)
    if isinstance(control, DataForm):
        return (dict(named) | {its: Request.bundled(key) for key, its in BUNDLED.items()})[words]
    assert isinstance(control, Bits | Text)
    return row.locator("textarea").input_value() if "…" in words else words.rpartition(": ")[2]


def move(row):
    """Move a control by one stop, and return the way back."""
    if (slider := row.get_by_role("slider")).count():
        is_last = slider.input_value() == slider.get_attribute("max")
        there, back = ("ArrowLeft", "ArrowRight") if is_last else ("ArrowRight", "ArrowLeft")
        slider.press(there)
        return lambda: slider.press(back)
    menu = row.get_by_role("combobox")
    start = menu.evaluate("menu => menu.selectedIndex")
    if (again := row.get_by_role("button", name="Draw again")).count():
        again.click()
    else:
        menu.select_option(index=int(not start))
    return lambda: menu.select_option(index=start)


def expect_position(panel, recipe, position):
    try:
        caption, error = recipe.draw(**position).caption, ""
    except ValueError as problem:
        caption, error = "", str(problem)
    expect(panel.locator(".umm-caption")).to_have_text(caption)
    expect(panel.locator(".umm-error").last).to_have_text(error)


@pytest.mark.parametrize("stem", CHAPTERS)
def test_every_control_and_preset_gives_pythons_caption_from_a_folder(site, tab, stem):
    tab.page.goto(page_of(site, stem))
    expect(tab.page.locator(".umm-panel")).to_have_count(len(CHAPTERS[stem]))
    for index, (cell, recipe) in enumerate(CHAPTERS[stem]):
        panel, start = tab.panel(index), opening(cell, recipe)
        expect_position(panel, recipe, start)
        expect(panel.locator("img")).to_have_count(0)
        for name, control in recipe.controls.items():
            if isinstance(control, Presses):
                continue
            go_back = move(row := row_of(panel, recipe, name))
            named = {preset: recipe.position(preset)[name] for preset in recipe.presets}
            value = shown_value(row, control, start[name], named)
            assert value != start[name], (recipe.name, name)
            expect_position(panel, recipe, start | {name: value})
            go_back()
        for preset in recipe.presets:
            (button := panel.get_by_role("button", name=preset, exact=True)).click()
            expect_position(panel, recipe, recipe.position(preset))
            expect(button).to_have_attribute("aria-pressed", "true")
    assert tab.errors == []


def test_the_chart_gets_pythons_numbers(site, tab):
    stem, index, recipe, start = next(panels_with(Seed))
    tab.page.goto(page_of(site, stem))
    panel = tab.panel(index)
    tab.page.evaluate(RECORD_FRAMES)
    panel.get_by_role("button", name="Draw again").click()
    expect_position(panel, recipe, position := start | {"seed": start["seed"] + 1})
    frame, figure = tab.page.evaluate("lastFrame"), recipe.draw(**position)
    assert {name: json.loads(rows) for name, rows in frame["data"].items()} == figure.data
    assert frame["params"] == json.loads(json.dumps(figure.params))


def test_a_move_into_a_gap_says_what_else_it_moved(site, tab):
    plain = (
        found
        for found in panels_with(Slider)
        if all(isinstance(control, Slider | Steps | Seed) for control in found[2].controls.values())
    )
    stem, index, recipe, _ = max(plain, key=lambda found: len(found[2].controls))
    tab.page.goto(page_of(site, stem))
    panel = tab.panel(index)
    expect(panel.locator(".umm-note")).to_contain_text("one control may move another")
    messages = []
    for slider in panel.get_by_role("slider").all():
        slider.press("End")
        assert slider.input_value() == slider.get_attribute("max")
        shown = {k: shown_value(row_of(panel, recipe, k), c) for k, c in recipe.controls.items()}
        expect_position(panel, recipe, shown)
        messages.append(panel.locator(".umm-moved").text_content())
    assert messages[0] == ""
    assert any(message.startswith("That also moved “") for message in messages)


def test_the_cards_are_dealt_to_the_end_and_a_new_deck_follows(site, tab):
    stem, index, recipe, start = next(panels_with(Dealer))
    ((name, dealer),) = ((k, c) for k, c in recipe.controls.items() if isinstance(c, Dealer))
    tab.page.goto(page_of(site, stem))
    panel, (deck, stakes) = tab.panel(index), start[name]
    panel.get_by_role("slider").press("End")
    _, stakes = shown_value(row_of(panel, recipe, name), dealer, start[name])
    while len(stakes) <= dealer.cards:
        panel.get_by_role("button", name="Deal a card").click()
        stakes += (dealer.even,)
        expect_position(panel, recipe, start | {name: (deck, stakes)})
    expect(panel.get_by_role("button", name="Deal a card")).to_be_disabled()
    panel.get_by_role("button", name="New deck").click()
    expect_position(panel, recipe, start | {name: (deck + 1, (dealer.even,))})


def test_the_game_plays_and_its_keys_do_not_turn_the_page(site, tab):
    stem, index, recipe, _ = next(panels_with(Presses))
    tab.page.goto(page_of(site, stem))
    (panel := tab.panel(index)).locator(".umm-game").focus()
    for key in ["ArrowLeft", "ArrowRight", "t"] * 10:
        tab.page.keyboard.press(key)
    expect_position(panel, recipe, {"presses": "HTT" * 10})
    assert tab.page.url == page_of(site, stem)


def test_frames_load_as_their_panel_comes_into_view_and_vega_loads_once(book_address, tab):
    stem = max(CHAPTERS, key=lambda stem: len(CHAPTERS[stem]))
    asked = []
    tab.page.on("request", lambda request: asked.append(request.url.rpartition("/")[2]))
    tab.page.goto(f"{book_address}/notebooks/{stem}.html")
    tab.panel(0)
    last = f"{CHAPTERS[stem][-1][1].name}.js"
    assert last not in asked
    tab.panel(len(CHAPTERS[stem]) - 1)
    assert (asked.count(last), asked.count("vega.js")) == (1, 1)


def test_frames_that_do_not_arrive_leave_the_picture_and_are_tried_again(book_address, tab):
    stem, index, recipe, start = next(panels_with(Seed))
    tab.page.route("**/frames/*", lambda route: route.abort())
    tab.page.goto(f"{book_address}/notebooks/{stem}.html")
    (panel := tab.page.locator(".umm-panel").nth(index)).scroll_into_view_if_needed()
    expect(panel.get_by_role("alert")).to_contain_text("This panel did not load")
    expect(panel.locator("img")).to_be_visible()
    tab.page.unroute("**/frames/*")
    panel.get_by_role("button", name="Draw again").click()
    expect_position(panel, recipe, start | {"seed": start["seed"] + 1})
    expect(panel.get_by_text("did not load")).to_have_count(0)


def test_every_panel_fits_a_phone(site, tab):
    tab.page.set_viewport_size({"width": 360, "height": 740})
    for stem, panels in CHAPTERS.items():
        tab.page.goto(page_of(site, stem))
        for index, (_, recipe) in enumerate(panels):
            # In one step, since a squeezed canvas is replaced by SVG at any moment.
            boxes = tab.panel(index).evaluate(
                """panel => [...panel.querySelectorAll(".marks, input, select, button, textarea")]
                  .map(part => part.getBoundingClientRect().toJSON())"""
            )
            assert all(0 <= box["left"] < box["right"] <= 360 for box in boxes), recipe.name


def test_with_scripts_off_the_pictures_show(site, browser):
    stem, panels = next(iter(CHAPTERS.items()))
    with browser.new_context(java_script_enabled=False) as context:
        (page := context.new_page()).goto(page_of(site, stem))
        expect(page.locator(".cell_output img:visible")).to_have_count(len(panels))
        expect(page.locator(".cell_output :is(input, button, select)")).to_have_count(0)
