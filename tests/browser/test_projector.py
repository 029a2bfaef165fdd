import re
import time

import pytest
from playwright.sync_api import expect

import umm_teach as ut
from tests.browser.access import serious_findings, small_text
from tools.browser import PATIENCE_MS, PROJECTOR, Tab, server
from tools.class_room import RunningRoom, ask
from umm_teach import course
from umm_teach.kit import captions

pytestmark = pytest.mark.browser


@pytest.fixture(scope="module")
def address(browser, tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("JUPYTERHUB_API_URL", "")  # so the room takes no port of its own
        with server(["present"], tmp_path_factory.mktemp("teacher"), typesets=True) as running:
            yield running


@pytest.fixture
def tab(browser, address):
    opened = Tab(browser, **PROJECTOR)
    opened.page.goto(address)
    yield opened
    opened.page.close()
    assert (opened.outside_requests, opened.errors) == ([], [])


def test_the_index_leads_to_live_panels_with_no_code(tab, address):
    assert ask(address.partition("?")[0] + "api/kernels", {})[0] == 403
    notebooks = [course.read_notebook(path) for path in course.chapters()]
    titles = [course.title(notebook) for notebook in notebooks if course.panel_names(notebook)]
    expect(tab.page.locator("nav a")).to_have_text(titles, timeout=PATIENCE_MS)
    tab.page.get_by_role("link", name="Can you fake a coin?").click()

    machine = tab.panel(1)
    machine.get_by_role("slider", name="π₁₀").press("ArrowLeft")
    evidence = ut.umm(ut.Markov(0.65, 0.64).sample(200, rng=1))
    expect(machine.locator(".umm-caption")).to_contain_text(captions.evidence(evidence))
    assert machine.bounding_box()["width"] > 1_850
    assert "import" not in tab.page.inner_text("body")
    assert (serious_findings(tab.page, "#rendered_cells"), small_text(tab.page, 24)) == ([], [])


def test_leaving_a_page_ends_its_kernel(tab, address):
    tab.page.get_by_role("link", name="handout").wait_for()
    kernel = tab.page.evaluate("JSON.parse(document.all['jupyter-config-data'].text).kernelId")
    own = address.replace("?", f"api/kernels/{kernel}?")
    assert ask(own)[0] == 200
    tab.page.get_by_role("link", name="handout").click()
    deadline = time.monotonic() + 60  # idle kernels are culled only after five minutes
    while ask(own)[0] != 404:
        assert time.monotonic() < deadline
        tab.page.wait_for_timeout(200)


def test_the_handout_prints_on_one_page(tab, photograph):
    tab.page.get_by_role("link", name="handout").click()
    tab.page.locator(".umm-handout mjx-container").first.wait_for()
    for paper in ("A4", "Letter"):
        assert len(re.findall(rb"/Type /Page\b", tab.page.pdf(format=paper))) == 1
    photograph(tab.page, "handout")


def test_a_panel_opens_where_its_chapter_opens_it(tab):
    chapter = course.read_notebook(course.chapters()[3])
    cell = [cell for cell in chapter["cells"] if course.panel_names({"cells": [cell]})][-1]
    stored = "".join(cell["outputs"][0]["data"]["text/plain"])
    tab.page.get_by_role("link", name=course.title(chapter)).click()
    caption = tab.panel(len(course.panel_names(chapter)) - 1).locator(".umm-caption")
    assert caption.inner_text()[:60] in stored


def test_the_lecture_runs_slide_by_slide_and_the_phones_follow(tab, photograph):
    cells = course.read_notebook(course.SLIDES)["cells"]
    count = sum(cell["metadata"]["slideshow"]["slide_type"] == "slide" for cell in cells)
    page = tab.page
    page.get_by_role("link", name="slides").click()
    place = page.locator(".umm-turner span")
    expect(place).to_have_text(f"1 of {count}", timeout=PATIENCE_MS)
    with page.expect_popup() as popup:
        page.get_by_role("button", name="Notes").click()
    slide = page.locator(".jp-OutputArea-child:not(.umm-elsewhere)")
    board, followed, faults = slide.frame_locator(".umm-board"), [], {}
    for number in range(2, count + 1):
        page.keyboard.press("PageDown")
        expect(place).to_have_text(f"{number} of {count}")
        expect(popup.value.locator("body")).to_contain_text("Minutes")
        if number == 2:
            board.get_by_role("button", name="Open the room").click()
            expect(board.locator("#address")).to_contain_text("/room/")
            room = RunningRoom(f"http://{board.locator('#address').inner_text()}", "")
        if slide.locator(".umm-board").count():
            is_vote = slide.locator(".umm-prediction").count()
            expect(board.locator("#vote" if is_vote else "#chart svg")).to_be_visible()
            page.wait_for_timeout(500)
            followed.append(room.say(1)[1]["activity"])
        elif slide.locator(".umm-panel").count():
            expect(slide.locator(".umm-chart > .marks")).to_be_visible()
        photograph(page, f"slide-{number:02}")
        bottom = slide.evaluate_all(
            "all => Math.max(...all.map(x => x.getBoundingClientRect().bottom))"
        )
        faults[number] = small_text(page, 24) + [f"ends at {bottom}"] * (bottom > 1080)
    assert followed == ["invent", "toss", "vote", "vote", "vote", "game"]
    assert {number: found for number, found in faults.items() if found} == {}
