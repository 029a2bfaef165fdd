"""A notebook as a page, and the files around it."""

import copy
import hashlib
import json
import re
import subprocess
import sys
import urllib.request
from collections import defaultdict

import pytest
from bs4 import BeautifulSoup

from tests.chapters import source
from tools import build_book
from tools.book import runtime
from tools.book.pages import describe_cells, marker
from tools.book.site_files import all_layouts
from tools.browser import free_port
from umm_teach import course
from umm_teach.panels import all_panels

NO_FRAMES = defaultdict(dict)


def keys(chapter):
    return {cell["original"]: cell["key"] for cell in describe_cells("0", chapter, NO_FRAMES)}


def test_saved_work_keeps_its_key_when_a_chapter_is_rearranged():
    chapter = course.read_notebook(course.chapters()[0])
    revised = copy.deepcopy(chapter)
    revised["cells"].reverse()
    revised["cells"].insert(0, {"cell_type": "code", "metadata": {}, "source": "new = 1"})
    for cell in revised["cells"]:
        cell["source"] = source(cell).replace("chance = ...", "chance = ...  # a fraction")
    assert set(keys(chapter).values()) < set(keys(revised).values())


@pytest.mark.parametrize("path", course.chapters(), ids=lambda path: path.stem)
def test_no_two_cells_share_a_key_or_a_name(path):
    cells = describe_cells(path.stem, course.read_notebook(path), NO_FRAMES)
    assert len({c["key"] for c in cells}) == len({c["name"] for c in cells}) == len(cells)


def test_a_label_stays_text():
    page = {"title": "\"'><script>&amp;"}
    (element,) = BeautifulSoup(marker(page), "html.parser").find_all()
    assert json.loads(element["data-umm-chapter"]) == page


def test_the_book_has_the_layout_of_every_panel():
    used = {recipe.draw(**recipe.defaults).layout for recipe in all_panels().values()}
    assert used | {"report.measurements_in_brief"} <= set(all_layouts())


def test_a_download_is_checked_and_then_reused(tmp_path):
    def pinned(text):
        command = [sys.executable, "-c", f"open('x', 'w').write({text!r})"]
        return runtime.Pinned("x", command, hashlib.sha256(b"right").hexdigest())

    with pytest.raises(runtime.RuntimeFetchError, match="x does not have its pinned checksum"):
        runtime.fetched(pinned("wrong"), tmp_path)
    assert list(tmp_path.iterdir()) == []
    (tmp_path / "x").write_text("damaged")
    assert runtime.fetched(pinned("right"), tmp_path).read_text() == "right"
    assert runtime.fetched(pinned("not asked for"), tmp_path).read_text() == "right"


def test_with_no_npm_and_no_solutions_the_book_is_built_and_served(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(runtime, "can_fetch", lambda: False)
    monkeypatch.setattr(build_book, "store_panels", lambda *_: NO_FRAMES)  # only to save time
    build_book.main(["--no-solutions"], site := tmp_path / "book")
    assert "no Python, because npm is not installed" in capsys.readouterr().out
    assert not list(site.rglob("*.bin"))
    for path in (*site.glob("notebooks/*"), *site.glob("_static/live/notebooks/*")):
        assert not re.search(r"<summary>Solution|chance = 1 / 250", path.read_text("utf-8"))
    assert not list(site.rglob("*.ipynb"))

    command = [sys.executable, "-m", "tools.serve_book", site, f"--port={free_port()}"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, text=True, cwd=build_book.ROOT
    ) as server:
        try:
            with urllib.request.urlopen(server.stdout.readline().split()[-1]) as page:
                assert "Start with chapter 0" in page.read().decode()
            second = subprocess.run(command, capture_output=True, text=True, cwd=build_book.ROOT)
            assert "try another --port" in second.stderr
        finally:
            server.terminate()
