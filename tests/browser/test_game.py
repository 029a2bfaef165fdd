"""The mind-reading game: on a page with no kernel, in Lab, and on the projector."""

import json

import numpy as np
import pytest
from playwright.sync_api import expect

import umm_teach as ut
from tests.browser.access import serious_findings
from tools.browser import PATIENCE_MS, server
from umm_teach import course
from umm_teach.lessons import mind_reader
from umm_teach.panels.watching import game
from umm_teach.panels.watching_game import MOST_PRESSES, RULES
from umm_teach.widgets.scripts import asset, linked

pytestmark = pytest.mark.browser

CHAPTER = "12_may_i_look_as_i_go.ipynb"
EXAMPLE = game.defaults["presses"]
ARROWS = {"H": "ArrowLeft", "T": "ArrowRight"}
PAGE = f"""<!doctype html><html lang="en"><title>The game</title><style>{asset("game.css")}</style>
<main></main><script type="module">
window.MindReader = {linked("mind_reader.js")}.MindReader;
const {{ mount }} = {linked("game.js")};
window.game = mount(document.querySelector("main"), {json.dumps(RULES)}, x => window.heard = x);
</script></html>"""
REPLAY = """([rules, presses]) => {
  const game = new MindReader(rules, presses);
  return { ...game, habit: game.strongestHabit() };
}"""
RECORD_TOSSES = """() => {
  const draw = crypto.getRandomValues.bind(crypto);
  window.tosses = "";
  crypto.getRandomValues = (bytes) => (window.tosses += "HT"[draw(bytes)[0] & 1], bytes);
}"""
SEND_LATE = """() => {
  const send = WebSocket.prototype.send;
  WebSocket.prototype.send = function (data) { setTimeout(() => send.call(this, data), 200); };
}"""
CELLS = "jupyterapp.shell.currentWidget.content.widgets.map(c => c.model.type + c.model.id)"


def faked(faker, n, seed=0):
    return "".join("TH"[bit] for bit in mind_reader.fake(faker, n, players=1, seed=seed)[0])


def expect_game(within, presses):
    """The board says what the library says of these presses."""
    caption = game.draw(presses=presses).caption
    expect(within.locator(".umm-game .umm-caption")).to_have_text(caption)


@pytest.fixture
def page(tab):
    tab.page.set_content(PAGE)
    expect_game(tab.page, "")
    yield tab.page
    assert tab.errors == []


def test_the_machine_agrees_with_the_library_at_every_press(page):
    games = [faked(faker, 300, seed) for faker in mind_reader.FAKERS for seed in range(4)]
    games += ["H", "T", "H" * 40, "HHT" * 13, "HHTT" * 30, "HT" * (MOST_PRESSES // 2)]
    for presses in games:
        played = page.evaluate(REPLAY, [RULES, presses])
        paths = [ut.watch(presses, order=k + 1).log_e for k in range(len(RULES["weights"]))]
        wanted = np.logaddexp.reduce(np.log(RULES["weights"])[:, None] + paths)
        assert played["logCapitals"] == pytest.approx([0, *wanted], abs=1e-8)
        assert played["guesses"] == mind_reader.guesses(presses)
        habit = mind_reader.strongest_habit(presses)
        assert played["habit"] == (habit and habit._asdict())
        page.evaluate("presses => game.show(presses)", presses)
        expect_game(page, presses)


def test_the_guess_on_show_before_a_press_is_the_one_that_counts(page):
    envelope, latest = (
        page.locator(".umm-game-envelope b"),
        page.locator(".umm-game-tape span").last,
    )
    expect(envelope).to_have_text("?")
    page.get_by_role("checkbox").check()
    presses = faked("shuns long runs", 25)
    for n, (key, guess) in enumerate(zip(presses, mind_reader.guesses(presses), strict=False)):
        expect_game(page, presses[:n])
        expect(envelope).to_have_text(guess)
        page.keyboard.press(key)
        expect(latest.locator("i")).to_have_text([guess, key, "✓" if key == guess else "·"])


def test_each_touch_click_and_key_counts_once(page):
    heads, tails = (page.get_by_role("button", name=name) for name in ("Heads", "Tails"))
    heads.click()
    tails.dblclick()
    tails.click(button="right")
    heads.press("Space")
    tails.press("Enter")
    for _ in range(3):  # a key that is held down
        page.keyboard.down("h")
    page.keyboard.up("h")
    page.keyboard.press("Alt+t")
    expect_game(page, "HTTHTH")

    screen = page.context.new_cdp_session(page)
    screen.send("Emulation.setTouchEmulationEnabled", {"enabled": True, "maxTouchPoints": 2})
    left, right = (
        {"id": number, "x": box["x"] + 20, "y": box["y"] + 20}
        for number, box in enumerate([heads.bounding_box(), tails.bounding_box()])
    )
    for thumbs in ([right], [], [left], [left, right], []):  # a tap, and then two that overlap
        kind = "touchStart" if thumbs else "touchEnd"
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": thumbs})
    page.wait_for_function("heard.length === 9")
    assert page.evaluate("heard") in ("HTTHTH" + "THT", "HTTHTH" + "TTH")  # they lift together
    expect_game(page, page.evaluate("heard"))


def test_a_real_coin_plays_and_the_players_game_is_kept_until_a_restart(page):
    page.locator(".umm-game").focus()
    page.keyboard.type("HT" * 10)
    expect(page.locator(".umm-game-banner")).to_contain_text("Caught at press 12!")
    assert serious_findings(page) == []

    page.evaluate(RECORD_TOSSES)
    page.get_by_role("button", name="Let a real coin play").click()
    page.wait_for_function("tosses.length === 300")
    tosses = page.evaluate("tosses")
    expect_game(page, tosses)
    assert 90 < tosses.count("H") < 210  # seven standard deviations
    expect(page.locator("polyline")).to_have_count(2)

    page.get_by_role("button", name="Let a real coin play").click()
    page.keyboard.press("H")  # stops the coin
    expect_game(page, "HT" * 10 + "H")
    tossed = page.evaluate("tosses")
    page.get_by_role("button", name="Start again").click()
    page.keyboard.type("TT ")  # Space must not press the button a second time
    expect_game(page, "TT")
    expect(page.locator("polyline")).to_have_count(1)
    assert page.evaluate("tosses") == tossed


def test_the_longest_game_ends_with_a_message_and_fits_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 700})
    page.evaluate("presses => game.show(presses)", "HT" * (MOST_PRESSES // 2 - 1) + "H")
    page.locator(".umm-game").focus()
    page.keyboard.type("THH")
    expect_game(page, "HT" * (MOST_PRESSES // 2))
    expect(page.get_by_role("alert")).to_contain_text("ends at 2,000 presses")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_in_lab_no_key_is_lost_to_a_late_kernel_or_to_a_shortcut(lab, tab):
    tab.open_notebook(lab, CHAPTER)
    tab.run_all()
    panel, cells = tab.panel(0), tab.page.evaluate(CELLS)
    expect_game(panel, EXAMPLE)
    board = "Out[1].controls['presses']"
    tab.ask_kernel(f"{board}.observe(lambda _: __import__('time').sleep(0.2), 'value')")
    tab.page.evaluate(SEND_LATE)

    panel.get_by_text("Click here to start your own").click()
    expect_game(panel, "")
    presses = faked("switches 60% of the time", 100)
    for key in presses[:60]:
        tab.page.keyboard.press(ARROWS[key])
        tab.page.wait_for_timeout(70)
    for stray in [*"ddxabm00ii1", "ArrowDown", "ArrowUp", "Enter", "Shift+M", "Shift+Enter"]:
        tab.page.keyboard.press(stray)
    tab.page.keyboard.type(presses[60:].lower())  # with no pause at all
    expect_game(panel, presses)

    for _ in range(100):
        if (kept := tab.ask_kernel(f"{board}.value")) == repr(presses):
            break
    assert kept == repr(presses)
    expect_game(panel, presses)
    expect(panel.locator(".umm-game")).to_be_focused()
    assert tab.page.evaluate(CELLS) == cells
    expect(tab.page.locator(".jp-Dialog")).to_have_count(0)

    with tab.page.expect_request(lambda r: r.method == "PUT" and CHAPTER in r.url, timeout=20_000):
        tab.page.keyboard.press("Control+s")
    tab.ask_kernel(f"setattr({board}, 'value', 'HHT')")
    expect_game(panel, "HHT")
    assert tab.errors == []


def test_on_the_projector_the_whole_board_fits_one_screen(tab, tmp_path):
    tab.page.set_viewport_size({"width": 1280, "height": 720})
    with server(["present"], tmp_path) as address:
        tab.page.goto(address)
        title = course.title(course.read_notebook(course.chapters()[0].with_name(CHAPTER)))
        tab.page.get_by_role("link", name=title).click(timeout=PATIENCE_MS)
        panel = tab.panel(0)
        panel.get_by_role("button", name="Start again").click()
        tab.page.keyboard.type(presses := faked("drums in fours", 150))
        expect_game(panel, presses)
        expect(panel.locator(".umm-game-banner")).to_contain_text("Caught at press")
        box = panel.locator(".umm-game").bounding_box()
        assert box["width"] > 1_100
        assert box["height"] <= 720
        assert serious_findings(tab.page, "#rendered_cells") == []
        assert tab.errors == []
