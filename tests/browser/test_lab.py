import json
import urllib.error
import urllib.request

import pytest
from playwright.sync_api import expect

import umm_teach as ut
from tests.browser.access import serious_findings
from tools.browser import Tab, nudge, server
from umm_teach import course
from umm_teach.course import panel_outputs
from umm_teach.kit.captions import evidence

pytestmark = pytest.mark.browser

PICTURE = "el => el.querySelector('canvas')?.toDataURL() ?? el.querySelector('.marks').innerHTML"
RESULT = f"el => ({PICTURE})(el) + el.querySelector('.umm-caption')?.textContent"
BUTTONS_TO_RESULT = """el => {
  const box = (parts) => el.querySelector(parts).getBoundingClientRect();
  const result = box(".umm-caption, .umm-game-banner");
  return Math.min(result.bottom, result.top + 48) - box(".umm-presets, .umm-controls").top;
}"""  # to the end of the caption's second line


def machine_sentence(pi01, pi10, n, seed=1):
    return f"{n:,} bits give {evidence(ut.umm(ut.Markov(pi01, pi10).sample(n, rng=seed)))}"


def test_the_server_refuses_a_request_without_its_token(lab):
    assert "token=" in lab
    with pytest.raises(urllib.error.HTTPError, match="403"):
        urllib.request.urlopen(lab.partition("/lab")[0] + "/api/contents")


@pytest.fixture
def first_lab(browser, tmp_path):
    """A Lab with no earlier visit to restore."""
    with server(["lab"], tmp_path) as address:
        yield address


def test_chapter_0_from_the_printed_address_to_old_faithful(first_lab, tab, tmp_path):
    tab.page.goto(first_lab)
    tab.wait_for_kernel()
    expect(tab.page.get_by_role("heading", name="0. Can you fake a coin?")).to_be_attached()
    expect(tab.page.locator(".jp-OutputArea img")).to_have_count(3)
    tab.run_all()
    expect(tab.page.get_by_text("Jupyter news")).to_have_count(0)

    machine = tab.panel(1)
    caption, chart = machine.locator(".umm-caption"), machine.locator(".umm-chart canvas")
    expect(caption).to_contain_text(machine_sentence(0.65, 0.65, 200))
    before = machine.evaluate(PICTURE)
    chart.evaluate("canvas => canvas.dataset.kept = 'yes'")
    machine.get_by_role("slider", name="π₀₁").press("ArrowRight")
    expect(caption).to_contain_text(machine_sentence(0.66, 0.65, 200))
    assert machine.evaluate(PICTURE) != before
    expect(chart).to_have_attribute("data-kept", "yes")  # updated in place

    machine.get_by_role("button", name="Draw again").click()
    expect(caption).to_contain_text(machine_sentence(0.66, 0.65, 200, seed=2))

    machine.get_by_role("slider", name="Length").hover()
    track = machine.locator(".noUi-base").nth(2).bounding_box()
    tab.page.mouse.down()
    for x in (track["x"] - 30, track["x"] + track["width"] + 30):
        tab.page.mouse.move(x, track["y"], steps=40)
    tab.page.mouse.up()
    expect(caption).to_contain_text(machine_sentence(0.66, 0.65, 100_000, seed=2))

    flips = tab.panel(0)
    flips.get_by_role("textbox").fill("HT<b>")
    expect(flips.get_by_role("alert")).to_contain_text("Item 3 is '<'")
    flips.get_by_role("textbox").fill("hhhhh ttttt")
    expect(flips.locator(".umm-caption")).to_contain_text("These 10 flips give E = 5.04")
    expect(flips.get_by_role("alert", include_hidden=True)).to_be_empty()

    expect(tab.panel(2).locator(".umm-caption")).to_contain_text("E = 5.87 × 10²³")

    tab.command("docmanager:save")
    saved = course.read_notebook(tmp_path / "umm-course" / course.FIRST_CHAPTER)
    assert [set(o["data"]) for o in panel_outputs(saved)] == [{"image/png", "text/plain"}] * 3
    assert course.STAMP in saved["metadata"]
    assert "model_id" not in json.dumps(saved)
    assert tab.errors == []


def test_a_chart_that_is_squeezed_turns_to_svg_and_stays_live(lab, tab):
    tab.open_notebook(lab, course.FIRST_CHAPTER)
    tab.run_all()
    expect(tab.panel(1).locator("canvas")).to_be_visible()
    tab.page.set_viewport_size({"width": 900, "height": 900})
    chart = tab.panel(1).locator(".umm-chart svg")
    before = chart.inner_html()
    nudge(tab.panel(1))
    expect(chart).not_to_have_js_property("innerHTML", before)
    assert tab.errors == []


def test_the_course_works_under_a_hubs_url_prefix(tab, tmp_path):
    with server(["lab"], tmp_path, settings="c.ServerApp.base_url = '/user/student/'") as address:
        assert "/user/student/lab" in address
        tab.open_notebook(address, course.FIRST_CHAPTER)
        tab.run_all()
        nudge(machine := tab.panel(1))
        expect(machine.locator(".umm-caption")).to_contain_text(machine_sentence(0.66, 0.65, 200))
        tab.page.goto("about:blank")


@pytest.fixture(scope="module")
def small_screen(browser, lab):
    """One page of Lab for all the chapters, since loading it takes longer than running one."""
    tab = Tab(browser, height=720)
    tab.open_notebook(lab, "contents.ipynb")
    yield tab
    tab.close()


@pytest.mark.parametrize(
    "path",
    [x for x in course.chapters() if panel_outputs(course.read_notebook(x))],
    ids=lambda x: x.stem,
)
def test_every_chapter_runs_and_its_panels_answer(path, small_screen):
    (tab := small_screen).switch_to(path.name)
    tab.run_all()
    room = tab.page.locator(".jp-Notebook:visible").bounding_box()["height"]
    too_tall = {}
    outputs = panel_outputs(course.read_notebook(path))
    expect(tab.page.locator(".umm-panel")).to_have_count(len(outputs))
    for index in range(len(outputs)):
        panel = tab.panel(index)
        if (height := panel.evaluate(BUTTONS_TO_RESULT)) > room:
            too_tall[outputs[index]["metadata"]["umm_teach"]["panel"]] = round(height - room)
        before = panel.evaluate(RESULT)
        if nudge(panel, steps=3):  # One step of a chance may leave a short sample as it was.
            tab.page.wait_for_function(
                f"([panel, before]) => ({RESULT})(panel) !== before",
                arg=[panel.element_handle(), before],
            )
        expect(panel.locator(".umm-error")).to_be_empty()
        assert panel.evaluate("panel => panel.scrollWidth <= panel.clientWidth")
    assert not too_tall, too_tall
    assert serious_findings(tab.page, ".umm-panel") == []
    expect(tab.page.locator("[data-mime-type='application/vnd.jupyter.error']")).to_have_count(0)
    assert (tab.errors, tab.outside_requests) == ([], [])
