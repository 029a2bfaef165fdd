"""Programs, and the chapters in students' folders, must keep working after an upgrade."""

import inspect
import pkgutil
import re
from pathlib import Path

import umm_teach as ut
from tests.chapters import source
from umm_teach import course
from umm_teach.kit.recipe import PanelRecipe
from umm_teach.kit.self_check import Exercise

# Each line is a name, and then the names of its arguments.
LINES = (Path(__file__).parents[1] / "released_names.txt").read_text().splitlines()
RELEASED = {name: arguments for name, *arguments in map(str.split, LINES)}


def arguments_of(name):
    found = pkgutil.resolve_name(f"umm_teach.{name}")
    if isinstance(found, Exercise):
        return []
    return list(
        found.controls if isinstance(found, PanelRecipe) else inspect.signature(found).parameters
    )


def names_in_use():
    names = set(ut.__all__)
    for path in course.chapters():
        text = "\n".join(map(source, course.read_notebook(path)["cells"]))
        for package, imported in re.findall(
            r"^from umm_teach\.(\S+) import (.+)", text, re.MULTILINE
        ):
            module, _, alias = imported.partition(" as ")
            if alias:
                names |= {
                    f"{package}.{module}.{n}" for n in re.findall(rf"\b{alias}\.(\w+)\(", text)
                }
            else:
                names |= {f"{package}.{name}" for name in imported.split(", ")}
    return names


def test_every_released_name_keeps_its_arguments():
    for name, arguments in RELEASED.items():
        assert [a for a in arguments_of(name) if a in arguments] == arguments, name


def test_everything_in_use_is_listed():
    assert names_in_use() <= set(RELEASED)
