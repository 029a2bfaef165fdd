"""The ``umm-teach`` command."""

import argparse
import importlib
import io
import os
import pkgutil
import sys
from collections.abc import Sequence
from typing import NoReturn

from . import __version__, commands
from .reading.quoting import printable


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {printable(message)} (see {self.prog} --help)\n")


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a sub-command. Bad input gives one line on standard error and exit status 2."""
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
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # for a terminal that is not Unicode
    options = parser.parse_args(arguments)
    try:
        options.run(options)
        sys.stdout.flush()
    except BrokenPipeError:  # as after "| head"
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except (OSError, ValueError) as problem:
        print(f"umm-teach: {printable(problem)}", file=sys.stderr)
        return 2
    except MemoryError:
        print("umm-teach: There is not enough memory: try a smaller input.", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0
