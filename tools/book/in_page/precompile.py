"""Run by the build, in Pyodide: compiles the modules that a page imports, to save it the time."""

import importlib
import pkgutil
import py_compile
import shutil
import sys
import zipfile
from pathlib import Path

_UNCHECKED = py_compile.PycInvalidationMode.UNCHECKED_HASH


def _load_the_course() -> None:
    importlib.import_module(f"{__package__}.requests")
    for package in map(importlib.import_module, ("umm_teach.panels", "umm_teach.exercises")):
        for module in pkgutil.iter_modules(package.__path__):
            importlib.import_module(f"{package.__name__}.{module.name}")
    # NumPy loads some of its parts on use.
    recipe = importlib.import_module("umm_teach.panels.fake_coin").your_flips
    recipe.draw(**recipe.defaults)


def precompile(standard_library: str) -> None:
    """Compile the packages in place, and write the standard library with its compiled modules.

    That archive is not deflated: it is sent compressed as a whole, and is then quicker to read.
    """
    _load_the_course()
    files = {getattr(module, "__file__", None) or "" for module in list(sys.modules.values())}
    original = next(path for path in sys.path if path.endswith(".zip"))
    for file in files:
        if file.endswith(".py") and Path(file).is_file():
            py_compile.compile(file, doraise=True, invalidation_mode=_UNCHECKED)
    shutil.unpack_archive(original, scratch := Path("/tmp/library"))
    for file in files:
        if file.startswith(original) and file.endswith(".py"):
            source = f"{scratch}{file.removeprefix(original)}"
            py_compile.compile(source, f"{source}c", file, True, invalidation_mode=_UNCHECKED)
    with zipfile.ZipFile(standard_library, "w") as archive:
        for path in sorted(filter(Path.is_file, scratch.rglob("*"))):
            archive.writestr(zipfile.ZipInfo(str(path.relative_to(scratch))), path.read_bytes())
