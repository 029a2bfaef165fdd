"""The scripts and data that the book's pages load."""

import hashlib
import inspect
import json
import pkgutil
import re
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from typing import Any

from umm_teach import charts
from umm_teach.drawing.bundle import vega_bundle
from umm_teach.drawing.specs import layout_spec
from umm_teach.kit.figure import to_json
from umm_teach.widgets.scripts import FOLDERS, asset, linked

SCRIPTS = Path(__file__).with_name("scripts")


def write(folder: Path, name: str, text: str) -> str:
    """Write a file under a name that holds its checksum, and return that name.

    A page that a browser has cached then never meets the data of another build.
    """
    stem, _, kind = name.rpartition(".")
    name = f"{stem}-{hashlib.sha256(text.encode()).hexdigest()[:8]}.{kind}"
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    (folder / name).write_text(text, encoding="utf-8")
    return name


def write_data(folder: Path, stem: str, text: str) -> str:
    """As `write`, for a text that files.js loads."""
    return write(folder, f"{stem}.js", f"document.currentScript.result = {json.dumps(text)};\n")


def all_layouts() -> Iterator[str]:
    """The name of every layout. With Python in the page, a panel may ask for any of them."""
    retired = import_module("umm_teach.retired.charts")
    for package, prefix in ((charts, ""), (retired, "retired.charts.")):
        for _, name, _ in pkgutil.iter_modules(package.__path__):
            yield from (f"{prefix}{name}.{x}" for x in _layouts(f"{package.__name__}.{name}"))


def _layouts(name: str) -> Iterator[str]:
    module = import_module(name)
    for key, function in inspect.getmembers(module, inspect.isfunction):
        is_public = function.__module__ == name and not key.startswith("_")
        if is_public and not inspect.signature(function).parameters:
            yield key


def _vega() -> str:
    body, count = re.subn(r"export\s*\{(\S+) as vegaEmbed\};?\s*$", r"return \1;", vega_bundle())
    if count != 1:
        raise ValueError("Vega's bundle does not end with its export, as the book expects.")
    return f'"use strict";\ndocument.currentScript.result = (() => {{{body}}})();'


def write_scripts(folder: Path, archives: list[dict[str, Any]]) -> None:
    """Write book.js and book.css, which every page loads, and what those load in their turn."""
    build = {
        "archives": archives,
        "worker": write(folder, "worker.js", (SCRIPTS / "worker.js").read_text("utf-8")),
        "vega": write(folder, "vega.js", _vega()),
        "layouts": {
            name: write_data(folder, f"layouts/{name}", to_json(layout_spec(name)))
            for name in all_layouts()
        },
    }
    script = f"const BUILD = {to_json(build)};\n{linked('book.js', (SCRIPTS, *FOLDERS))};"
    sheets = [*map(asset, ("live_chart.css", "inputs.css", "game.css"))]
    sheets.append((SCRIPTS / "book.css").read_text("utf-8"))
    (folder / "book.js").write_text(f'"use strict";\n{{\n{script}\n}}\n', encoding="utf-8")
    (folder / "book.css").write_text("\n".join(sheets), encoding="utf-8")
