import re
from urllib.parse import unquote, urlsplit

import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

import umm_teach as ut
from tests.browser.access import serious_findings
from tests.browser.book import PANELS
from tools.book import runtime
from umm_teach import course


@pytest.fixture(scope="module")
def pages(site):
    paths = (path for path in site.rglob("*.html") if "_static" not in path.parts)
    return {path: BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser") for path in paths}


def test_every_link_and_picture_resolves(pages):
    for path, page in pages.items():
        for element in page.select("a[href], link[href], [src]"):
            link = urlsplit(element.get("href") or element.get("src") or "")
            if link.scheme:
                assert element.name == "a", f"{path.name} loads {link.geturl()}"
                continue
            target = (path.parent / unquote(link.path)).resolve() if link.path else path
            assert target.exists(), f"{path.name} links to {link.geturl()}"
            if link.fragment:
                assert pages[target].find(id=unquote(link.fragment)), link.geturl()


def test_every_panel_solution_and_public_name_is_there(site, pages):
    for chapter in course.chapters():
        notebook, page = (
            course.read_notebook(chapter),
            pages[site / f"notebooks/{chapter.stem}.html"],
        )
        alts = [output["metadata"]["image/png"]["alt"] for output in course.panel_outputs(notebook)]
        shown = [picture["alt"] for picture in page.select(".cell_output img")]
        assert shown == [alt.replace("\n", " ") for alt in alts]
        folded = [
            d for d in page.select("article details:not([open])") if d.summary.text == "Solution"
        ]
        assert len(folded) == sum("solution" in course.tags(cell) for cell in notebook["cells"])
    reference = pages[site / "docs" / "reference.html"]
    assert [name for name in ut.__all__ if not reference.find(id=f"umm_teach.{name}")] == []


@pytest.mark.browser
def test_every_other_page_passes_axe(site, pages, book_address, tab):
    """The chapters have theirs where their panels are moved."""
    findings = []
    tab.page.route("**/mathjax/**", lambda route: route.abort())
    for path in (path for path in pages if path.stem not in PANELS):
        tab.page.goto(f"{book_address}/{path.relative_to(site)}")
        findings += [(path.name, *finding) for finding in serious_findings(tab.page)]
    assert findings == []


def test_no_chapter_names_a_menu_of_jupyter(site, pages):
    for path, page in pages.items():
        if path.parent.name == "notebooks" or path == site / "index.html":
            words = " ".join(page.article.text.split())
            assert not re.search(
                r"(Run|File|Kernel|Edit) ▸|Run [Aa]ll|Shift\+Enter|make test", words
            )
            assert all(quotation.text.strip() for quotation in page.select("blockquote"))


def test_the_librarys_names_link_to_the_reference(site, pages):
    def links(name):
        found = pages[site / name].select("article a[href*='reference.html#']")
        return {(a.text.partition("(")[0], a["href"].rpartition(".")[2]) for a in found}

    assert {name for _, name in links("docs/library.html")} == set(ut.__all__)
    assert ("ut.umm", "umm") in links("notebooks/00_can_you_fake_a_coin.html")
    assert ("umm", "umm") not in links("notebooks/05_umm_algorithm.html")  # the reader's own


def test_python_comes_with_its_licences_and_within_its_size(site):
    folder = site / "_static" / "live" / "python"
    assert sum(path.stat().st_size for path in folder.glob("*.bin")) <= 14_000_000
    licences = {path.stem: path.stat().st_size for path in (folder / "licences").iterdir()}
    assert {"Pyodide", "Python", "NumPy", *runtime.PURE} <= set(licences)
    assert min(licences.values()) > 500


@pytest.mark.browser
@pytest.mark.parametrize(
    ("query", "title"),
    [("BEST", "4. Counting"), ("changepoints", "8. "), ("geyser", ""), ("e-power", "6. E-power")],
)
def test_search_puts_the_chapter_first_and_quotes_only_prose(book_address, tab, query, title):
    tab.page.goto(f"{book_address}/search.html?q={query}")
    expect(tab.page.locator(".search-summary")).to_contain_text("Search finished")
    results = tab.page.locator("#search-results li:not(.kind-object)")
    assert results.first.locator("a").text_content().startswith(title)
    expect(results.locator(".context")).to_have_count(results.count())
    snippets = " ".join(results.locator(".context").all_text_contents())
    assert query.lower() in snippets.lower()
    assert not re.search(r"\\|Skip to|Toggle|Contents [A-Z]|panels\.\w+\(\)\s+What", snippets)
