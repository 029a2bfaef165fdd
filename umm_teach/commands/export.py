"""Write a copy of the course without the solutions, or its exercises for nbgrader."""

import argparse
import json
from pathlib import Path

from .. import course
from ..files import write_new_file
from ..homework import as_assignment, without_solutions


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", type=Path, help="a folder with no chapters in it")
    parser.add_argument(
        "--nbgrader",
        action="store_true",
        help="write an assignment's source, with solutions; DIR is source/NAME in your course",
    )


def run(options: argparse.Namespace) -> None:
    notebooks = {path.name: course.read_notebook(path) for path in course.chapters()}
    if options.nbgrader:
        notebooks = {
            name: as_assignment(notebook)
            for name, notebook in notebooks.items()
            if any("exercise" in course.tags(cell) for cell in notebook["cells"])
        }
    else:
        notebooks = {name: without_solutions(notebook) for name, notebook in notebooks.items()}
    folder = course.course_folder(options.folder)
    files = {
        folder / name: (json.dumps(notebook, indent=1, ensure_ascii=False) + "\n").encode()
        for name, notebook in notebooks.items()
    }
    for path, content in files.items():  # what an interrupted export left is no obstacle
        if path.exists() and not (path.is_file() and path.read_bytes() in (content, b"")):
            raise ValueError(
                f"{path} exists already, and may hold solutions or someone's work: "
                "name a new folder."
            )
    for path, content in files.items():
        write_new_file(path, content)
    if options.nbgrader:
        print(
            f"Wrote {len(notebooks)} notebooks of exercises to {folder}.",
            "Delete those that you do not set, and then run nbgrader generate_assignment.",
            "The checks and the solutions are public: they ship with this package, so a mark shows",
            "that an answer is right, not who found it.",
            sep="\n",
        )
    else:
        print(f"Wrote {len(notebooks)} notebooks, without solutions, to {folder}.")
