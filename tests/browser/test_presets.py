import pytest
from playwright.sync_api import expect

from tests.browser.access import serious_findings
from tools.browser import server
from umm_teach.panels.chains import chain

pytestmark = pytest.mark.browser

CHAPTER = "03_markov_chains"
COUNT_DRAWINGS = "el => { el.drawings = 0; el.addEventListener('umm-drawn', () => el.drawings++) }"
ODD_PANEL = """
from umm_teach.panels.chains import types_in_block as old
from umm_teach.kit.recipe import panel
presets = {"<b>Short</b>": {"bits": "011"}, "Long": {}}
panel("", presets=presets, **old.controls)(old.draw)()
"""
WORDY_PANEL = """
from dataclasses import replace
from umm_teach.panels.chains import types_in_block as old
from umm_teach.kit.recipe import panel
words = "<i>E</i> = 5.87 × 10²³, and 1.70 × 10⁻²⁴."
panel("", **old.controls)(lambda **position: replace(old.draw(**position), caption=words))()
"""


def try_presets(tab):
    panel = tab.panel(0)
    caption, pressed = panel.locator(".umm-caption"), panel.get_by_role("button", pressed=True)
    expect(pressed).to_have_text("Sticky")
    panel.get_by_role("button", name="Draw again").click()
    expect(caption).to_have_text(chain(seed=2).figure.caption)
    expect(pressed).to_have_count(0)

    panel.evaluate(COUNT_DRAWINGS)
    for name, key in (("No memory", None), ("Very sticky", "Enter"), ("Sticky", "Space")):
        button = panel.get_by_role("button", name=name, exact=True)
        button.press(key) if key else button.click()
        expect(caption).to_have_text(chain.preset(name).caption)
        expect(pressed).to_have_text(name)
        readout = panel.locator(".widget-readout").first
        expect(readout).to_have_text(f"{chain.position(name)['pi01']:.2f}")
    assert panel.evaluate("el => el.drawings") == 3
    assert serious_findings(tab.page, ".umm-panel") == []
    assert tab.errors == []


def test_presets_in_lab_by_mouse_and_keyboard(lab, tab):
    tab.open_notebook(lab, f"{CHAPTER}.ipynb")
    tab.run_all()
    try_presets(tab)


def test_presets_on_the_projector(tab, tmp_path):
    with server(["present"], tmp_path) as address:
        tab.page.goto(address)
        tab.page.locator(f"nav a[href$='{CHAPTER}']").click()
        try_presets(tab)


def show(lab, tab, code):
    tab.open_notebook(lab, "notation.ipynb")
    tab.command("notebook:insert-cell-below")
    tab.command("notebook:replace-selection", text=code)
    tab.run_all()
    return tab.panel(0)


def test_a_label_stays_text_and_bits_change_their_number(lab, tab):
    panel = show(lab, tab, ODD_PANEL)
    for name, bits in (("<b>Short</b>", "011"), ("Long", "0011010")):
        panel.get_by_role("button", name=name).click()
        expect(panel.locator(".umm-bits button")).to_have_text(list(bits))


def test_a_caption_stays_text_and_never_breaks_inside_a_number(lab, tab):
    panel = show(lab, tab, WORDY_PANEL)
    caption = panel.locator(".umm-caption")
    expect(caption).to_have_text("<i>E</i> = 5.87 × 10²³, and 1.70 × 10⁻²⁴.")
    caption.evaluate("caption => caption.style.width = '3em'")
    numbers = caption.locator("span")
    expect(numbers).to_have_text(["5.87 × 10²³", "1.70 × 10⁻²⁴"])
    lines = "spans => spans.map(s => new Set([...s.getClientRects()].map(r => r.top)).size)"
    assert numbers.evaluate_all(lines) == [1, 1]
