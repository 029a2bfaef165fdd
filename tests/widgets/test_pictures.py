"""Which picture a panel stores, and what happens when none can be drawn."""

import base64
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from umm_teach import course
from umm_teach.drawing import specs
from umm_teach.drawing.vega_process import VegaError, convert
from umm_teach.kit.controls import probability
from umm_teach.kit.figure import Figure
from umm_teach.kit.recipe import panel
from umm_teach.panels import all_panels
from umm_teach.widgets.pictures import REDRAW, stored_pictures

STORED, DRAWN = b"the chapter's picture", b"a new picture"


@panel("A dot", p=probability("p", 0.5))
def rounded(p):
    return Figure("retired.charts.fake_coin.tokens_held", {"paths": []}, f"About {p:.0f}.")


def picture(shown):
    return base64.b64decode(shown._repr_mimebundle_()[0]["image/png"])


@pytest.fixture
def store(tmp_path, monkeypatch):
    chapter = tmp_path / "chapter.ipynb"
    monkeypatch.setattr(course, "chapters", lambda: [chapter])
    monkeypatch.setattr(specs, "png", lambda *_, **__: DRAWN)
    monkeypatch.setattr(specs, "alt_text", lambda _: "A dot.")

    def write(code, caption):
        marks = {"umm_teach": {"panel": rounded.name}, "image/png": {"alt": f"A dot. {caption}"}}
        output = {"data": {"image/png": base64.b64encode(STORED).decode()}, "metadata": marks}
        chapter.write_text(json.dumps({"cells": [{"source": [code], "outputs": [output]}]}))
        return chapter

    return write


@pytest.mark.parametrize(
    ("code", "caption", "position", "expected"),
    [
        ("panels.rounded()", "About 0.", {}, STORED),
        ("panels.rounded()", "About 0.", {"p": 0.5}, STORED),
        ("x = 1\npanels.rounded(p=0.9)", "About 1.", {"p": 0.9}, STORED),
        ("panels.rounded()", "About 0.", {"p": 0.2}, DRAWN),  # though the captions agree
        ("panels.rounded(p=0.2)", "About 0.", {}, DRAWN),
        ("panels.rounded()", "An older caption.", {}, DRAWN),
        ("panels.rounded(p=mine)", "About 0.", {}, DRAWN),
        ("panels.rounded(**mine)", "About 0.", {}, DRAWN),
        ("%time panels.rounded(p=0.2)", "About 0.", {}, DRAWN),
    ],
)
def test_a_picture_is_reused_only_for_its_position_and_caption(
    store, code, caption, position, expected
):
    store(code, caption)
    assert picture(rounded(**position)) == expected


def test_a_panel_draws_once_moved_or_told_to_or_if_the_chapter_is_damaged(store, monkeypatch):
    chapter = store("panels.rounded()", "About 0.")
    moved = rounded()
    moved.controls["p"].value = 0.2
    assert picture(moved) == DRAWN
    with monkeypatch.context() as patch:
        patch.setenv(REDRAW, "1")
        assert picture(rounded()) == DRAWN
    chapter.write_text(chapter.read_text()[:-5])
    assert picture(rounded()) == DRAWN


def test_every_picture_of_the_chapters_can_be_reused():
    for path in course.chapters():
        for output in course.panel_outputs(course.read_notebook(path)):
            name, alt = (output["metadata"][k] for k in ("umm_teach", "image/png"))
            found = list(stored_pictures(name["panel"], alt["alt"]))
            assert found, f"{path.name}: end the cell with panels.NAME(plain values)"
            assert set(found[0][0]) <= set(all_panels()[name["panel"]].controls)


def test_a_chart_that_vega_refuses_is_an_error_with_its_cause():
    with pytest.raises(VegaError, match=r"vl-convert stopped with \w+Error: "):
        convert("vegalite_to_svg", {"mark": "no such mark"})


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces ulimit -v")
class TestWithFourGigabytesOfAddresses:
    @pytest.fixture
    def run(self, tmp_path):
        limited = ["sh", "-c", 'ulimit -v 4194304 && exec "$@"', "sh"]
        env = os.environ | {"XDG_CACHE_HOME": str(tmp_path), "OPENBLAS_NUM_THREADS": "1"}
        return lambda *command: subprocess.check_output(
            [*limited, *command], input="HHHHHTTTTT", text=True, env=env, cwd=tmp_path
        )

    def test_a_panel_is_live_from_a_cold_cache_and_says_that_it_has_no_picture(self, run, tmp_path):
        script = (
            "import json; from umm_teach.panels.fake_coin import machine; "
            "print(json.dumps(machine(seed=77)._repr_mimebundle_()[0]))"
        )
        data = json.loads(run(sys.executable, "-c", script))
        assert set(data) == {"text/plain", "application/vnd.jupyter.widget-view+json"}
        assert "no picture: vl-convert could not reserve its memory" in data["text/plain"]
        (bundle,) = (tmp_path / "umm_teach").iterdir()
        assert "vegaEmbed" in bundle.read_text(encoding="utf-8")

    def test_a_report_is_written_and_says_that_it_has_no_chart(self, run, tmp_path):
        run(Path(sys.executable).with_name("umm-teach"), "test", "--report", "report.html")
        page = (tmp_path / "report.html").read_text(encoding="utf-8")
        assert "no chart: vl-convert could not reserve its memory" in page
        assert "5.04" in page
