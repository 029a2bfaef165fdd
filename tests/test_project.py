"""The shape of the project: what it imports, and that its pins agree."""

import subprocess
import sys
import tomllib
from importlib import metadata
from pathlib import Path

import grimp
import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tools.check_wheels import accepted_pythons
from umm_teach import course
from umm_teach.panels import all_panels

ROOT = Path(__file__).parent.parent
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]


def test_the_library_needs_few_packages():
    graph = grimp.build_graph("umm_teach", include_external_packages=True, cache_dir=None)
    inside = graph.find_descendants("umm_teach.stats")
    used = {
        name.split(".")[0] for x in inside for name in graph.find_modules_directly_imported_by(x)
    }
    assert used - sys.stdlib_module_names == {"umm_teach", "numpy", "scipy", "regex", "tqdm"}


def test_each_chapter_has_one_module_of_charts_panels_and_exercises():
    charts, panels, exercises = (
        {path.stem for path in (ROOT / "umm_teach" / folder).glob("*.py")}
        for folder in ("charts", "panels", "exercises")
    )
    assert charts - {"bundle", "report", "room"} == exercises  # hubs run charts.bundle as a command
    helpers = {name for name in panels if name.startswith(tuple(f"{x}_" for x in exercises))}
    assert panels - helpers - {"experiment_tables"} == exercises


def test_a_panel_is_retired_exactly_if_no_notebook_shows_it():
    notebooks = map(course.read_notebook, [*course.chapters(), course.SLIDES])
    shown = {name for notebook in notebooks for name in course.panel_names(notebook)}
    in_use = {name for name, x in all_panels().items() if ".retired." not in x.draw.__module__}
    assert in_use == shown


def test_the_library_loads_neither_altair_nor_ipywidgets():
    script = "import sys; from umm_teach import *; print({'altair', 'ipywidgets'} & {*sys.modules})"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"


def pins_for(python):
    target = {"python_version": python, "python_full_version": f"{python}.0"}
    pins = map(Requirement, (ROOT / "constraints.txt").read_text().splitlines())
    pins = [pin for pin in pins if not pin.marker or pin.marker.evaluate(target)]
    assert len({pin.name for pin in pins}) == len(pins)
    return {pin.name: next(iter(pin.specifier)) for pin in pins}


@pytest.mark.parametrize("python", accepted_pythons())
def test_every_dependency_is_pinned_within_its_range(python):
    pins = pins_for(python)
    assert {pin.operator for pin in pins.values()} == {"=="}
    for group in (PROJECT["dependencies"], *PROJECT["optional-dependencies"].values()):
        for wanted in map(Requirement, group):
            assert pins[canonicalize_name(wanted.name)].version in wanted.specifier


@pytest.mark.parametrize("path", [ROOT / "environment.yml", ROOT / "binder" / "environment.yml"])
def test_conda_installs_this_project_with_the_same_pins(path):
    assert not path.is_symlink()
    python, pip, packages = yaml.safe_load(path.read_text())["dependencies"]
    assert (python, pip) == (f"python={accepted_pythons()[0]}", "pip")
    flag, constraints = packages["pip"][0].split()
    assert flag == "--constraint"
    # conda runs pip in the folder of the file
    assert (path.parent / constraints).resolve() == ROOT.resolve() / "constraints.txt"
    assert (path.parent / packages["pip"][1]).resolve() == ROOT.resolve()


def test_binder_replaces_its_notebook_with_one_that_fits_our_jupyterlab():
    packages = yaml.safe_load((ROOT / "binder" / "environment.yml").read_text())["dependencies"][-1]
    assert "notebook" in packages["pip"]
    pins = pins_for(accepted_pythons()[0])
    assert metadata.version("notebook") == pins["notebook"].version  # nbgrader installs it here
    (needed,) = [
        r for r in map(Requirement, metadata.requires("notebook")) if r.name == "jupyterlab"
    ]
    assert pins["jupyterlab"].version in needed.specifier


def test_every_panel_computes_and_every_check_loads_with_no_charts_and_no_widgets():
    script = """
import pkgutil, sys
from umm_teach import exercises, panels
for module in pkgutil.iter_modules(exercises.__path__):
    __import__(f"umm_teach.exercises.{module.name}")
for recipe in panels.all_panels().values():
    recipe.draw(**recipe.defaults)
print({"altair", "ipywidgets", "IPython", "jinja2"} & {*sys.modules})
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"
