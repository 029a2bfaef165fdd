"""A chapter as homework: without its solutions, for nbgrader, or for a reader of the book."""

import ast
import re
from typing import Any

from .course import STAMP, Notebook, tags

Cell = dict[str, Any]

_INSTRUCTIONS = """\
**This copy is marked.** Each exercise at the end earns one point. Replace its `...` with your \
answer, and delete its line `raise NotImplementedError()`. The cell after it is the check that \
marks it, and you may run that as often as you like."""
_MARKING = """\
import contextlib
import sys

with contextlib.redirect_stderr(sys.stdout):  # or a mere warning would cost the point
    feedback = {call}
assert feedback.status == "correct", feedback
print(feedback)"""
_LINK_TO_A_CHAPTER = re.compile(r"\[([^\[\]]+)\]\(\w+\.ipynb[^)]*\)")


def without_solutions(chapter: Notebook) -> Notebook:
    """The chapter, less the cells that hold solutions."""
    return chapter | {"cells": [cell for cell in chapter["cells"] if "solution" not in tags(cell)]}


def as_assignment(chapter: Notebook) -> Notebook:
    """Each exercise as an answer cell and a test cell.

    The rest of the chapter stays, since the exercises use its definitions and its code. Its links
    to other chapters become plain text, since an assignment may not hold those.
    """
    cells, old = [], chapter["cells"]
    for place, cell in enumerate(old):
        source = "".join(cell["source"])
        if "exercise" in tags(cell):
            cells += _answer_and_test(source, solution="".join(old[place + 1]["source"]))
        elif cell["cell_type"] == "code":
            cells.append(_code(source))
        elif not {"solution", "navigation"} & set(tags(cell)):
            cells.append(_text(_LINK_TO_A_CHAPTER.sub(r"\1", source)))
    cells.insert(1, _text(_INSTRUCTIONS))
    return chapter | {
        "cells": _numbered(cells),
        "metadata": {key: value for key, value in chapter["metadata"].items() if key != STAMP},
    }


def as_answer_sheet(chapter: Notebook) -> Notebook:
    """The chapter with no outputs, and each exercise in the two cells that nbgrader looks for.

    The second holds only the check. When it marks, nbgrader puts the assignment's own test there.
    """
    cells = []
    for cell in chapter["cells"]:
        source = "".join(cell["source"])
        if "exercise" in tags(cell):
            starter, check = starter_and_check(source)
            cells += _marked_cells(check, answer=starter, test=check)
        else:
            cells.append(_code(source) if cell["cell_type"] == "code" else cell)
    return chapter | {"cells": _numbered(cells)}


def starter_and_check(exercise: str) -> tuple[str, str]:
    """The code of an exercise that the student completes, and the call of its check."""
    call = ast.parse(exercise).body[-1]
    return "\n".join(exercise.splitlines()[: call.lineno - 1]).rstrip(), ast.unparse(call)


def check_name(check: str) -> str:
    """The name by which an exercise is marked and saved: 'p_bound' of 'check.p_bound(x)'."""
    return check.partition("(")[0].rpartition(".")[2]


def _answer_and_test(exercise: str, solution: str) -> list[Cell]:
    """A solution's code is in `python` blocks."""
    starter, check = starter_and_check(exercise)
    code = "".join(re.findall(r"```python\n(.*?)```", solution, re.DOTALL))
    answer = f"{starter}\n\n### BEGIN SOLUTION\n{code}### END SOLUTION"
    return _marked_cells(check, answer=answer, test=_MARKING.format(call=check))


def _marked_cells(check: str, *, answer: str, test: str) -> list[Cell]:
    name, common = check_name(check), {"schema_version": 3, "task": False}
    return [
        _code(
            answer,
            nbgrader=common
            | {"grade_id": f"{name}-answer", "solution": True, "grade": False, "locked": False},
        ),
        _code(
            test,
            nbgrader=common
            | {"grade_id": name, "solution": False, "grade": True, "locked": True, "points": 1},
        ),
    ]


def _numbered(cells: list[Cell]) -> list[Cell]:
    return [cell | {"id": f"cell-{number}"} for number, cell in enumerate(cells)]


def _text(source: str) -> Cell:
    return {"cell_type": "markdown", "metadata": {}, "source": source}


def _code(source: str, **metadata: Any) -> Cell:
    cell = {"cell_type": "code", "metadata": metadata, "source": source}
    return cell | {"execution_count": None, "outputs": []}
