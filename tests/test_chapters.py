"""What every notebook must meet. nbval checks the outputs themselves."""

import json
import pkgutil
import re
from itertools import pairwise
from pathlib import Path

import pytest

from tests.chapters import source
from tests.released.answers import recorded
from tools.pacing import pacing
from umm_teach import course
from umm_teach.course import panel_outputs, tags
from umm_teach.panels import all_panels
from umm_teach.room.questions import parse

NOTEBOOKS = {path.name: course.read_notebook(path) for path in course.chapters()}
CHAPTERS = [name for name in NOTEBOOKS if re.match(r"(\d\d|[A-Z])_", name)]

# GitHub's preview refuses these commands, and its Markdown eats the other signs.
NOT_ON_GITHUB = re.compile(
    r"\\(operatorname|newcommand|def|label|ref|eqref|tag|require)\b|\\[,;!{}#%_|\\]|\*|<[A-Za-z]"
)


def prose(notebook):
    return "\n\n".join(source(c) for c in notebook["cells"] if c["cell_type"] == "markdown")


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_stored_outputs_are_fresh_and_clean(name):
    notebook = NOTEBOOKS[name]
    stamp = {"format": course.FORMAT, "revision": course.revision(notebook)}
    assert notebook["metadata"].get(course.STAMP) == stamp, "run make notebooks"
    assert not re.search(r'"(model_id|widgets|stderr|traceback)"', json.dumps(notebook))
    for output in panel_outputs(notebook):
        assert set(output["data"]) == {"image/png", "text/plain"}
        assert output["metadata"]["image/png"]["alt"]


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_mathematics_uses_only_what_github_shows(name):
    text = re.sub(r"```.*?```|`[^`]*`", "", prose(NOTEBOOKS[name]), flags=re.DOTALL)
    assert text.count("$") % 2 == 0
    formulas = re.findall(r"\$\$?([^$]+)\$\$?", text)
    assert [formula for formula in formulas if NOT_ON_GITHUB.search(formula)] == []


@pytest.mark.parametrize("name", CHAPTERS)
def test_a_chapter_has_every_part(name):
    notebook = NOTEBOOKS[name]
    text = prose(notebook)
    for part in ("Quick check", "## Summary", "## In the", "(notation.ipynb)"):
        assert part in text
    assert "Predict, then try" not in text
    assert len(panel_outputs(notebook)) >= 2
    assert sum("exercise" in tags(cell) for cell in notebook["cells"]) >= 3


@pytest.mark.parametrize("name", CHAPTERS)
def test_the_reader_commits_to_two_or_three_predictions_that_a_room_can_vote_on(name):
    cells = [cell for cell in NOTEBOOKS[name]["cells"] if "prediction" in tags(cell)]
    assert 2 <= len(cells) <= 3
    for cell in cells:
        assert source(cell).startswith("**Predict.**")
        assert source(cell).endswith("</details>")
        question = parse(name, source(cell))
        assert 2 <= len(question["options"]) <= 4
        words = " ".join([question["text"], *question["options"], question["reason"]])
        assert not set(words) & set("$\\<")
        assert len(question["text"]) <= 260
        assert len(question["reason"]) <= 330


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_the_text_and_the_panels_name_the_same_presets(name):
    notebook = NOTEBOOKS[name]
    offered = {p for panel in course.panel_names(notebook) for p in all_panels()[panel].presets}
    assert set(re.findall(r"\*\*▸\s(.+?)\*\*", prose(notebook))) == offered
    assert "**▸ " not in prose(notebook), "run make notebooks, which ties each arrow to its name"


def test_every_panel_is_in_a_chapter_or_in_a_students_copy():
    shown = {name for notebook in NOTEBOOKS.values() for name in course.panel_names(notebook)}
    released = {name.removeprefix("panels.") for name in recorded("positions")}
    assert set(all_panels()) - released <= shown <= set(all_panels())


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_links_stay_inside_the_students_folder(name):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", prose(NOTEBOOKS[name]))
    assert targets
    assert set(targets) <= set(NOTEBOOKS)


def test_the_contents_and_the_navigation_follow_the_chapters():
    def link(prefix, name):
        return f"[{prefix}{course.title(NOTEBOOKS[name])}]({name})"

    contents = prose(NOTEBOOKS["contents.ipynb"])
    assert [n for n in NOTEBOOKS if f"({n})" not in contents] == ["contents.ipynb"]
    for before, after in pairwise(CHAPTERS):
        assert link("", after) in contents
        assert link("Next: ", after) in source(NOTEBOOKS[before]["cells"][-1])
        assert link("Previous: ", before) in source(NOTEBOOKS[after]["cells"][-1])


def test_the_map_of_the_paper_is_complete_and_names_what_exists():
    text = prose(NOTEBOOKS["paper_map.ipynb"])
    results_in_section = {"2": 3, "3": 2, "4": 3, "5": 2, "A": 9, "D": 4}
    wanted = [f" {key}.{i + 1}" for key, n in results_in_section.items() for i in range(n)]
    wanted += ["Algorithm 1", "Figure 1", "Figure 2", "Table 1", "Table 2", "Table 3"]
    assert [result for result in wanted if result not in text] == []

    functions = re.findall(r"`(?:ut\.(\w+)|((?:stats|lessons)\.[\w.]+))`", text)
    tests = re.findall(r"`([\w/]+\.py)`: ([\w ]+) \|", text)
    assert min(len(functions), len(tests)) > 30
    for public, internal in functions:
        assert callable(pkgutil.resolve_name(f"umm_teach.{public or internal}"))
    for file, words in tests:
        code = (Path(__file__).parent / file).read_text(encoding="utf-8")
        assert f"def test_{words.replace(' ', '_')}(" in code


def test_the_map_of_the_paper_names_sections_that_exist():
    places = re.findall(
        r"\]\((\w+\.ipynb)\): ([^;|]+?)(?:;| \|)", prose(NOTEBOOKS["paper_map.ipynb"])
    )
    assert len(places) > 50
    assert [
        (name, title) for name, title in places if f"# {title}" not in prose(NOTEBOOKS[name])
    ] == []


@pytest.mark.parametrize("name", CHAPTERS)
def test_the_picture_comes_first_and_another_is_never_far(name):
    words = pacing(NOTEBOOKS[name])
    assert words.before_panel <= 250
    assert words.longest_stretch <= 400
