"""The examples and links in the README and the docs."""

import ast
import re
from pathlib import Path

import pytest

import umm_teach as ut
from tests.reading.conftest import labels, reading
from tests.test_chapters import CHAPTERS, NOTEBOOKS
from umm_teach import course
from umm_teach.panels import all_panels

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_resolve_and_the_readme_lists_the_page(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
    assert page == PAGES[0] or f"(docs/{page.name})" in PAGES[0].read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["README.md", "docs/recipes.md", "docs/changes.md"])
def test_the_examples_run_and_give_what_they_say(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    code = "".join(re.findall(r"```python\n(.*?)```", (ROOT / name).read_text("utf-8"), re.DOTALL))
    lines, names, checked = code.splitlines(), {"ut": ut}, 0
    for statement in ast.parse(code).body:
        stated = lines[statement.end_lineno - 1].partition("  # ")[2]
        if re.match(r"[\d('T]", stated):
            value = eval(ast.unparse(statement), names)
            assert stated == (f"{value:.6f}" if isinstance(value, float) else repr(value))
            checked += 1
        else:
            exec(ast.unparse(statement), names)
    assert checked


def test_each_rule_of_the_reader_has_an_example_that_does_what_it_says():
    text = (ROOT / "docs" / "your-data.md").read_text("utf-8").partition("## Rules")[2]
    text = text.partition("### Order that")[0]
    examples = re.findall(
        r"\| `([^`]+)`(?: with `([^`]+)`)? \| (?:`([^`]+)`|refused)(, and a warning)? \|", text
    )
    assert len(examples) >= 15
    for typed, option, items, warned in examples:
        choices = {"kind": "auto"} | dict([option.removeprefix("--").split()] if option else [])
        content = typed.replace(" ⏎ ", "\n")
        if not items:
            with pytest.raises(ValueError, match="--"):
                reading(content, "a.csv", **choices)
            continue
        found = reading(content, "a.csv", **choices)
        shown = labels(found) if found.alphabet else [f"{x:g}" for x in found[:]]
        assert (" ".join(shown), bool(found.warnings)) == (items, bool(warned)), typed


def test_every_position_in_the_teachers_guide_opens():
    guide = (ROOT / "docs" / "teaching.md").read_text(encoding="utf-8")
    sections = re.split(r"^### (?:Chapter|Appendix) \w+$", guide, flags=re.MULTILINE)[1:]
    chapters = [course.panel_names(NOTEBOOKS[name]) for name in CHAPTERS]
    recipes = all_panels()
    for section, names in zip(sections, chapters, strict=True):
        calls = re.findall(r"`panels\.(\w+\(.*?\))`", section)
        assert calls
        presets = {preset for name in names for preset in recipes[name].presets}
        assert set(re.findall(r"\*\*▸ (.+?)\*\*", section)) <= presets
        for call in calls:
            shown = eval(call, {name.partition(".")[2]: recipes[name] for name in names})
            assert shown.error is None, call
