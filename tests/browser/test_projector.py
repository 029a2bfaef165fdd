import urllib.error
import urllib.request

import pytest
from playwright.sync_api import expect

import umm_teach as ut
from tests.browser.access import serious_findings
from tools.browser import PATIENCE_MS, server
from umm_teach import course
from umm_teach.kit import captions

pytestmark = pytest.mark.browser


def test_the_index_leads_to_live_panels_with_no_code(tab, tmp_path):
    with server(["present"], tmp_path) as address:
        with pytest.raises(urllib.error.HTTPError):
            urllib.request.urlopen(address.partition("?")[0] + "api/kernels", data=b"{}")
        tab.page.goto(address)
        notebooks = [course.read_notebook(path) for path in course.chapters()]
        titles = [course.title(notebook) for notebook in notebooks if course.panel_names(notebook)]
        expect(tab.page.locator("nav a")).to_have_text(titles, timeout=PATIENCE_MS)
        tab.page.get_by_role("link", name="Can you fake a coin?").click()

        machine = tab.panel(1)
        machine.get_by_role("slider", name="π₁₀").press("ArrowLeft")
        evidence = ut.umm(ut.Markov(0.65, 0.64).sample(200, rng=1))
        expect(machine.locator(".umm-caption")).to_contain_text(captions.evidence(evidence))
        assert machine.locator(".umm-chart svg").bounding_box()["width"] > 1_000
        assert "import" not in tab.page.inner_text("body")
        assert serious_findings(tab.page, "#rendered_cells") == []

        tab.page.get_by_role("link", name="All chapters").click()
        expect(tab.page.locator("nav a")).to_have_count(len(titles), timeout=PATIENCE_MS)
        assert tab.errors == []
