"""The book at 390 × 844, by touch."""

import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.access import serious_findings
from tests.browser.book import PANELS, button, expect_position, go, open_panel, row_of
from tools.book.panels import opening
from umm_teach.kit.controls import Bits, Choice, Seed, Slider, Steps

pytestmark = pytest.mark.browser

LABELS = Path(__file__).with_name("labels.js").read_text(encoding="utf-8")
BOXES = """panel => [...panel.querySelectorAll(".umm-chart, input, select, button, textarea")]
  .filter(part => part.offsetParent).map(part => part.getBoundingClientRect().toJSON())"""
# Each of these is a table of cells, which cannot be made narrower.
WIDE = {"chains.types_in_block", "counting.runs", "counting.trees"}
TYPESET = "() => document.querySelectorAll('.math mjx-container').length"
CLIPPED_FORMULAS = """() => [...document.querySelectorAll("article .math")]
  .filter(it => it.checkVisibility() && !it.matches(".umm-scrolls"))
  .filter(it => it.querySelector("mjx-math").offsetWidth > it.clientWidth + 2).length"""


def shown_value(row, control):
    if isinstance(control, Slider | Steps):
        words = row.get_by_role("slider").get_attribute("aria-valuetext")
        return control.from_plain(json.loads(words.replace(",", "")))
    if isinstance(control, Bits):
        return "".join(row.get_by_role("button").all_text_contents())
    value = row.locator("input, select").input_value()
    return int(value) if isinstance(control, Seed) else control.from_plain(value)


def move(row, control):
    """Move a control by one stop, if it offers any."""
    if isinstance(control, Slider | Steps):
        if (slider := row.get_by_role("slider")).is_enabled():
            slider.press("ArrowLeft" if slider.input_value() != "0" else "ArrowRight")
    elif isinstance(control, Choice):
        if (others := row.locator("option:enabled:not(:checked)")).count():
            row.get_by_role("combobox").select_option(others.first.get_attribute("value"))
    elif (buttons := row.locator("button:enabled")).count():
        buttons.first.click()


def check_each_move_has_its_frame(panel, recipe, start):
    expect_position(panel, recipe, position := start)
    expect(panel.locator("img")).to_have_count(0)
    for name, control in recipe.controls.items():
        if isinstance(control, Slider | Steps | Choice | Seed | Bits):
            expect(panel).to_have_attribute("data-limited", "true")
            move(row := row_of(panel, recipe, name), control)
            is_free = position == start and (start == recipe.defaults or type(control) is not Bits)
            assert not is_free or shown_value(row, control) != start[name], name
            position = position | {name: shown_value(row, control)}
            if name == "dealer":
                position["game"] = recipe.controls["game"].restarted(position["game"])
            expect_position(panel, recipe, position)


@pytest.mark.parametrize("stem", PANELS)
def test_from_a_folder_every_move_and_preset_has_its_frame_fits_a_phone_and_can_be_read(
    site, phone, stem
):
    go(phone, site, stem)
    for index, (cell, recipe) in enumerate(PANELS[stem]):
        panel = phone.panel(index)
        for preset in [None, *recipe.presets]:
            if preset:
                button(panel, preset).dispatch_event("click")
                expect(panel.locator(".umm-caption")).to_have_text(recipe.preset(preset).caption)
                expect(panel.locator("[aria-pressed=true]")).to_have_text(preset)
            labels = panel.evaluate(LABELS)
            assert labels["smallest"] >= 11, (recipe.name, preset)
            assert labels["overlaps"] == [], (recipe.name, preset)
            scrolls = panel.locator(".umm-chart").evaluate(
                "it => it.scrollWidth > it.clientWidth + 1"
            )
            assert scrolls == ("Swipe" in panel.text_content()) == (recipe.name in WIDE)
            if not preset:
                check_each_move_has_its_frame(panel, recipe, opening(cell, recipe))
        assert all(0 <= box["left"] < box["right"] <= 390 for box in panel.evaluate(BOXES))
    assert serious_findings(phone.page) == []
    assert phone.page.evaluate("document.documentElement.scrollWidth") <= 390
    expect(phone.page.get_by_text("Back to top")).to_have_count(0)
    assert phone.errors == []


def test_every_page_typesets_its_mathematics_and_no_formula_is_clipped(site, phone):
    for path in sorted([*site.glob("notebooks/*.html"), *site.glob("docs/*.html")]):
        if formulas := len(re.findall(r'class="math\b', path.read_text(encoding="utf-8"))):
            phone.page.goto(path.as_uri())
            phone.page.wait_for_function(f"({TYPESET})() === {formulas}", polling=300)
            phone.page.wait_for_function(f"({CLIPPED_FORMULAS})() === 0", polling=300)
            assert phone.page.evaluate("document.querySelector('mjx-merror')") is None, path.name
            assert phone.page.evaluate("document.documentElement.scrollWidth") <= 390, path.name


def test_charts_stack_on_a_phone_and_unstack_when_it_is_turned(site, phone):
    panel, _ = open_panel(phone, site, "fake_coin.your_flips")
    titles = [panel.get_by_text(words) for words in ("How often shuffles", "What the bet pays")]
    left, right = (title.bounding_box() for title in titles)
    assert right["y"] > left["y"] + 200
    phone.page.set_viewport_size({"width": 844, "height": 390})
    phone.page.wait_for_function(
        "() => document.querySelector('.umm-chart > .marks')?.getBoundingClientRect().width > 700"
    )


def test_a_wide_formula_says_that_it_scrolls(site, phone):
    go(phone, site, "05_umm_algorithm", typeset=True)
    formula = phone.page.locator(".umm-scrolls:visible").first
    assert "Swipe" in formula.evaluate("it => getComputedStyle(it, '::after').content")
    assert formula.evaluate("it => ((it.scrollLeft = 999), it.scrollLeft)") > 0


@pytest.mark.parametrize("name", ["fake_coin.your_flips", "watching.game"])
def test_a_scroll_that_starts_on_a_key_is_not_a_press(book_address, phone, name):
    panel, _ = open_panel(phone, book_address, name)
    (key := button(panel, "Heads")).evaluate(
        "it => it.scrollIntoView({block: 'center', behavior: 'instant'})"
    )
    box, before = key.bounding_box(), phone.page.evaluate("scrollY")
    assert min(box["width"], box["height"]) >= 44
    screen = phone.page.context.new_cdp_session(phone.page)
    for step in range(8):
        point = {"x": box["x"] + 30, "y": box["y"] + 30 - 15 * step}
        kind = "touchMove" if step else "touchStart"
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
        phone.page.wait_for_timeout(30)
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    phone.page.wait_for_function(f"scrollY > {before}")
    button(panel, "Tails").tap()
    saved = "Object.entries(localStorage).filter(([k]) => k.includes('panel')).map(([, v]) => v)"
    assert phone.page.evaluate(saved) == ['{"format":1,"value":"T"}']
