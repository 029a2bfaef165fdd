"""The scripts and style sheets of this package.

A widget takes one module, and a page that is opened from a folder cannot import at all. So
`linked` joins a module to those that it imports.
"""

import re
from functools import cache
from pathlib import Path

FOLDERS = (Path(__file__).parent, Path(__file__).parents[1] / "panels" / "scripts")

_IMPORT = re.compile(r'^import (\{[^}]*\}) from "\./([\w.]+)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:async function|function|const|class) (\w+))", re.MULTILINE)


def files_called(name: str, folders: tuple[Path, ...] = FOLDERS) -> list[Path]:
    """The file of this name, if there is one: among those that chapters share, or their own."""
    return [folder / name for folder in folders if (folder / name).exists()]


def asset(name: str, folders: tuple[Path, ...] = FOLDERS) -> str:
    """The text of a script or style sheet."""
    return files_called(name, folders)[0].read_text(encoding="utf-8")


@cache
def linked(name: str, folders: tuple[Path, ...] = FOLDERS) -> str:
    """A JavaScript expression for the exports of the module `name`, which is in one of `folders`.

    A module may use ``import { a, b as c } from "./x.js";``, and ``export`` before a declaration.
    """
    modules: dict[str, str] = {}

    def imported(found: re.Match[str]) -> str:
        return f"const {found[1].replace(' as ', ': ')} = {link(found[2])};"

    def link(name: str) -> str:
        if name not in modules:
            text = asset(name, folders)
            body = _IMPORT.sub(imported, text)
            exports = ", ".join(found[2] for found in _EXPORT.finditer(text))
            body = _EXPORT.sub(r"\1", body)
            modules[name] = f'modules["{name}"] = (() => {{\n{body}return {{ {exports} }};\n}})();'
        return f'modules["{name}"]'

    result = link(name)
    return "\n".join(
        ["(() => {", "const modules = {};", *modules.values(), f"return {result};", "})()"]
    )
