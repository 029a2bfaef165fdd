"""Runs a chapter's cells. Each starts from what the cells above it define, as after Run All."""

import ast
import contextlib
import io
import linecache
import sys
import traceback
import warnings
from collections.abc import Sequence
from types import ModuleType
from typing import Any

from umm_teach.kit.self_check import Feedback
from umm_teach.kit.table import Table

from .panels import Opened

MOST_CHARACTERS = 20_000
_AT_HAND = (
    "This page has NumPy, umm_teach and a few functions of scipy.special. "
    "For other packages, download your notebook and open it in Jupyter."
)

Cell = tuple[str, str]  # its name in a traceback, and its code


class _Output(io.TextIOBase):
    """Keeps the start of what is printed, so that an endless loop fills no memory."""

    text = ""

    def write(self, more: str) -> int:
        if len(self.text) <= MOST_CHARACTERS:
            self.text += more
        return len(more)


def _shortened(text: str) -> str:
    is_long = len(text) > MOST_CHARACTERS
    return f"{text[:MOST_CHARACTERS]}\n… (the rest is left out)" if is_long else text


def _shown(value: Any) -> dict[str, Any]:
    if isinstance(value, Opened):
        return {"panel": value.description()}
    if isinstance(value, Table):
        return {"table": value._repr_html_()}
    if isinstance(value, Feedback):
        return {"text": repr(value), "status": value.status}
    if hasattr(type(value), "_repr_mimebundle_"):
        return {"text": value._repr_mimebundle_()["text/plain"]}
    return {} if value is None else {"text": _shortened(repr(value))}


def _as_python_says(problem: BaseException) -> str:
    """The traceback, from the reader's own code on."""
    frames = problem.__traceback__
    while frames and frames.tb_frame.f_code.co_filename in (__file__, ast.__file__):
        frames = frames.tb_next
    if isinstance(problem, SyntaxError) and not problem.text:  # the compiler looks for a file
        problem.text = linecache.getline(problem.filename or "", problem.lineno or 0) or None
    if isinstance(problem, ImportError) and not (problem.name or "").startswith("umm_teach"):
        problem.add_note(_AT_HAND)
    return _shortened("".join(traceback.format_exception(type(problem), problem, frames)))


class Chapter:
    """The names of one page, and what they were after each run of cells from its top."""

    def __init__(self) -> None:
        self._module = ModuleType("__main__")
        self._names_after: dict[tuple[Cell, ...], dict[str, Any]] = {(): {"__name__": "__main__"}}

    def run(self, cells: Sequence[Cell]) -> dict[str, Any]:
        """The output of the last of `cells`. Those before it must have been run, in turn."""
        names = vars(self._module)  # always this one, since the reader's functions look into it
        names.clear()
        names.update(self._names_after[tuple(cells[:-1])])
        printed, main = _Output(), sys.modules["__main__"]
        with (
            contextlib.redirect_stdout(printed),
            contextlib.redirect_stderr(printed),
            warnings.catch_warnings(),  # or a warning would show only at the first run
        ):
            sys.modules["__main__"] = self._module
            try:
                output = _shown(self._execute(*cells[-1]))
            except BaseException as problem:  # exit() too
                output = {"error": _as_python_says(problem)}
            finally:
                sys.modules["__main__"] = main
        self._names_after[tuple(cells)] = dict(names)
        return output | {"printed": _shortened(printed.text)}

    def prepare(self, cells: Sequence[Cell]) -> None:
        """Run the last of `cells`, unless it has been run after these same ones."""
        if tuple(cells) not in self._names_after:
            self.run(cells)

    def _execute(self, name: str, code: str) -> Any:
        linecache.cache[name] = (len(code), None, f"{code}\n".splitlines(keepends=True), name)
        tree, names = ast.parse(code, name), vars(self._module)
        last = tree.body[-1] if tree.body else None
        if not isinstance(last, ast.Expr):
            return exec(compile(tree, name, "exec"), names)
        exec(compile(ast.Module(tree.body[:-1], []), name, "exec"), names)
        return eval(compile(ast.Expression(last.value), name, "eval"), names)
