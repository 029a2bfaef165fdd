"""The ``umm-teach`` command."""

import argparse
import contextlib
import importlib
import io
import os
import pkgutil
import re
import sys
from collections.abc import Sequence
from typing import Any, NoReturn

from . import __version__, commands
from .stats.quoting import printable


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {printable(message)} (see {self.prog} --help)\n")


class _Remarks(io.TextIOWrapper):
    """Standard error. A remark that cannot be written must not cost the result."""

    def write(self, text: str) -> int:
        with contextlib.suppress(OSError):
            super().write(text)
        return len(text)

    def flush(self) -> None:
        with contextlib.suppress(OSError):
            super().flush()


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="umm-teach", description="Does the order of a sequence matter?")
    parser.add_argument("--version", action="version", version=f"umm-teach {__version__}")
    choices = parser.add_subparsers(required=True, metavar="COMMAND")
    for _, name, is_package in pkgutil.iter_modules(commands.__path__):
        if is_package or name.startswith("_"):
            continue
        module = importlib.import_module(f"{commands.__name__}.{name}")
        summary = str(module.__doc__).splitlines()[0]
        command = choices.add_parser(name.rstrip("_"), help=summary, description=summary)
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    return parser


def _with_negative_values(arguments: Sequence[str]) -> list[str]:
    """argparse takes the -9999=NA of --recode -9999=NA for a flag, unless = joins the two."""
    joined: list[str] = []
    for word in arguments:
        if joined and re.fullmatch(r"--[a-z-]+", joined[-1]) and re.match(r"-\.?\d", word):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined


def _prepare_streams() -> None:
    if sys.stderr is None or sys.stderr is sys.__stderr__:
        where: Any = 2 if sys.stderr else os.devnull
        raw = io.FileIO(where, "w", closefd=where != 2)
        encoding = sys.stderr.encoding if sys.stderr else "utf-8"
        sys.stderr = _Remarks(raw, encoding, "backslashreplace", write_through=True)
    if sys.stdout is None:
        raise OSError("Standard output is closed, so there is nowhere to print.")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # for a terminal that is not Unicode


def _drop_unwritten_output() -> None:
    """Or Python would try it again on the way out, and print a traceback."""
    try:
        if sys.stdout:
            sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _was_interrupted(problem: BaseException | None) -> bool:
    """Ctrl-C during the import of a compiled module can come out as another error."""
    while problem and not isinstance(problem, KeyboardInterrupt):
        if "PyCapsule_Import" in str(problem):  # which drops its cause
            return True
        problem = problem.__cause__ or problem.__context__
    return problem is not None


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a sub-command. Bad input gives one line on standard error and exit status 2."""
    try:
        _prepare_streams()
        words = sys.argv[1:] if arguments is None else arguments
        options = _parser().parse_args(_with_negative_values(words))
        options.run(options)
        sys.stdout.flush()
    except BrokenPipeError:  # as after "| head"
        return 141
    except (OSError, ValueError) as problem:
        print(f"umm-teach: {printable(problem)}", file=sys.stderr)
        return 2
    except MemoryError:
        print("umm-teach: There is not enough memory: try a smaller input.", file=sys.stderr)
        return 2
    except (KeyboardInterrupt, ImportError, RuntimeError) as problem:
        if not _was_interrupted(problem):
            raise
        return 130
    finally:
        _drop_unwritten_output()
    return 0
