"""Runs vl-convert in a process of its own, which ends with the job.

Its JavaScript engine never gives back its 90 MB. It also reserves a vast range of addresses, and
under ``ulimit -v`` aborts the process that it is in, with no exception to catch.
"""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

_WORKER = Path(__file__).with_name("vega_worker.py")
_PATIENCE_SECONDS = 300


class VegaError(RuntimeError):
    """vl-convert gave no result. The message says why, for a reader."""


def convert(function: str, argument: Any, **options: Any) -> bytes:
    """The result of ``vl_convert.function(argument, **options)``; text comes as UTF-8."""
    try:
        done = subprocess.run(
            [sys.executable, "-P", _WORKER],
            input=json.dumps([function, argument, options]).encode(),
            capture_output=True,
            timeout=_PATIENCE_SECONDS,
            check=False,
        )
    except subprocess.TimeoutExpired as problem:
        raise VegaError(f"vl-convert took more than {_PATIENCE_SECONDS} seconds") from problem
    except OSError as problem:
        raise VegaError(f"vl-convert could not be started: {problem.strerror}") from problem
    if done.returncode:
        raise VegaError(_cause(done.returncode, done.stderr.decode(errors="replace")))
    return done.stdout


def _cause(status: int, errors: str) -> str:
    if "out of memory" in errors.lower() or "MemoryError" in errors:
        return "vl-convert could not reserve its memory, as happens under ulimit -v"
    raised = [line for line in errors.splitlines() if "Error: " in line]
    return f"vl-convert stopped with {raised[-1].strip()[:200] if raised else f'status {status}'}"
