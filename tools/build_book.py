"""Builds the static book from the notebooks and the docs, with warnings as errors.

make book                          then make serve
make book ARGS=--no-solutions      for a class that is to hand its answers in
"""

import argparse
import json
import re
import shutil
import sys
import tempfile
from pathlib import Path

from sphinx.cmd.build import build_main

import umm_teach
from umm_teach import course
from umm_teach.homework import without_solutions

from .book import runtime
from .book.grid import Budget
from .book.pages import chapter_page, first_page
from .book.panels import store_panels
from .book.site_files import write_scripts
from .serve_book import BOOK

ROOT = Path(__file__).parent.parent
RESULT_CLASSES = (
    "stats.markov_types.MarkovType",
    "stats.higher.markov_graph.MarkovGraph",
    "stats.runs.RunsTest",
    "stats.urn.bet.UrnEvidence",
    "stats.shuffling.ShuffleTest",
    "stats.changepoint.region.ChangepointRegion",
    "stats.watching.EvidencePath",
    "stats.changes.location.ChangeLocation",
    "stats.changes.several.Changes",
    "stats.changes.monitoring.Monitor",
    "stats.urn.on_rows.TableEvidence",
    "report.result.Verdict",
    "stats.laws.law.Law",
    "stats.laws.epower.MaxEPower",
    "datasets.catalogue.Dataset",
    "reading.reader.Reading",
)
IN_CHAPTERS = (
    "stats.compression.mixture_probability",
    "stats.coding.encode",
    "stats.coding.decode",
)


def toctree(caption: str, pages: list[str]) -> str:
    return "\n".join(["", "```{toctree}", ":hidden:", f":caption: {caption}", *pages, "```", ""])


def reference_page() -> str:
    """The docstring of every public name."""
    lines = ["API reference", "=============", ""]
    for name in sorted(umm_teach.__all__, key=str.lower):
        if isinstance(getattr(umm_teach, name), type):
            lines += [f".. autoclass:: umm_teach.{name}", "   :members:", ""]
        else:
            lines += [f".. autofunction:: umm_teach.{name}", ""]
    lines += ["What they return", "----------------", ""]
    for result in RESULT_CLASSES:
        lines += [
            f".. autoclass:: umm_teach.{result}()",
            "   :members:",
            "   :inherited-members:",
            "",
        ]
    lines += ["Also imported by the chapters", "-----------------------------", ""]
    for name in IN_CHAPTERS:
        lines += [f".. autofunction:: umm_teach.{name}", ""]
    return "\n".join(lines)


def gather(source: Path, live: Path, budget: Budget | None, *, solutions: bool) -> None:
    """Lay the pages out as in the repository, so that their links to each other still hold."""
    shutil.copytree(ROOT / "docs", source / "docs", ignore=shutil.ignore_patterns("book"))
    shutil.copy(ROOT / "README.md", source)
    (source / "docs" / "reference.rst").write_text(reference_page(), encoding="utf-8")
    (source / "notebooks").mkdir()
    chapters = {path.stem: course.read_notebook(path) for path in course.chapters()}
    stored = store_panels(chapters.values(), live, budget)
    for stem, chapter in chapters.items():
        page = chapter_page(
            stem, chapter if solutions else without_solutions(chapter), stored, live
        )
        (source / "notebooks" / f"{stem}.ipynb").write_text(json.dumps(page))

    stems = sorted(chapters, key=lambda stem: stem != "contents")
    table = (ROOT / "README.md").read_text(encoding="utf-8").partition("## Documentation")[2]
    manual = [*re.findall(r"\(docs/([\w-]+)\.md\)", table), "reference"]
    text = (
        (ROOT / "docs" / "book" / "index.md").read_text(encoding="utf-8")
        + toctree("The course", [f"notebooks/{stem}" for stem in stems])
        + toctree("The manual", ["README", *(f"docs/{stem}" for stem in manual)])
    )
    page = first_page(text, chapters[Path(course.FIRST_CHAPTER).stem], stored)
    (source / "index.ipynb").write_text(json.dumps(page))


def drop_unused(static: Path) -> None:
    """MathJax comes in a dozen builds, of which the pages load one. Source maps go too."""
    builds = (path for path in static.glob("mathjax/*.js") if path.name != "tex-chtml.js")
    for path in [*builds, *static.rglob("*.map")]:
        path.unlink()


def build(
    site: Path, budget: Budget | None = None, *, solutions: bool = True, python: bool = True
) -> int:
    """Write the book to `site`, and return Sphinx's exit status. `budget` is for each panel."""
    live = site / "_static" / "live"
    write_scripts(live, runtime.write_runtime(live / "python") if python else [])
    with tempfile.TemporaryDirectory() as scratch:
        gather(source := Path(scratch) / "source", live, budget, solutions=solutions)
        settings, doctrees = ROOT / "docs" / "book", Path(scratch) / "doctrees"
        status = build_main(["-W", "-q", f"-c{settings}", f"-d{doctrees}", str(source), str(site)])
    drop_unused(site / "_static")
    return status


def main(arguments: list[str] | None = None, site: Path = BOOK) -> None:
    parser = argparse.ArgumentParser(description="Build the book, into build/book.")
    parser.add_argument("--no-solutions", action="store_true", help="leave the solutions out")
    parser.add_argument("--no-python", action="store_true", help="keep to the stored frames")
    options = parser.parse_args(arguments)
    python = not options.no_python and runtime.can_fetch()
    with tempfile.TemporaryDirectory() as scratch:  # a build that fails leaves the last one whole
        try:
            if build(new := Path(scratch), solutions=not options.no_solutions, python=python):
                sys.exit("The book has errors.")
        except runtime.RuntimeFetchError as problem:
            sys.exit(f"{problem}\nTo do without Python in the page: make book ARGS=--no-python")
        shutil.rmtree(site, ignore_errors=True)
        shutil.copytree(new, site)
        site.chmod(0o755)
    if not python:
        cause = "" if options.no_python else ", because npm is not installed"
        print(f"This book has no Python{cause}. It takes no typing, and checks no exercise.")
    print("The book is in build/book. To read it: make serve")


if __name__ == "__main__":
    main()
