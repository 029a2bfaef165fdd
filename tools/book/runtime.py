"""Python for the page: fetched from its makers, checked, and packed with our package.

``python -m tools.book.runtime`` only fetches it, into build/downloads.
"""

import gzip
import hashlib
import io
import shutil
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from collections.abc import Sequence
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path
from typing import Any

import umm_teach

from .in_page.binomial import NATIVE_VERSION

HERE = Path(__file__).parent
ROOT = HERE.parent.parent
DOWNLOADS = ROOT / "build" / "downloads"


@dataclass(frozen=True)
class Pinned:
    """A file, the command that fetches it into the current folder, and its SHA-256."""

    file: str
    command: Sequence[str]
    sha256: str


PYODIDE_VERSION, NUMPY_VERSION, PLATFORM = "314.0.8", "2.6.0rc1", "pyemscripten_2026_0_wasm32"
PYODIDE = Pinned(
    f"pyodide-{PYODIDE_VERSION}.tgz",
    ["npm", "pack", "--ignore-scripts", f"pyodide@{PYODIDE_VERSION}"],
    "9a52704e0ae5b07aaacb8e4fed9f1658e8024694a078695ea45ac79dee4cefcb",
)
NUMPY = Pinned(
    f"numpy-{NUMPY_VERSION}-cp314-cp314-{PLATFORM}.whl",
    [
        *(sys.executable, "-m", "pip", "download", "--no-deps", "--only-binary=:all:"),
        *(f"--platform={PLATFORM}", "--python-version=3.14", f"numpy=={NUMPY_VERSION}"),
    ],
    "e716de8a724cf127b8a0accf200d13cc1f985021dfa99894085ea60c16755da8",
)
# These need no compiling, so the page gets the very versions that the build runs.
PURE = ("charset-normalizer", "defusedxml", "et-xmlfile", "lazy-loader", "openpyxl", "tqdm")

_CORE = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json")
_UNUSED_IN_NUMPY = {"tests", "f2py", "include", "_examples", "_pyinstaller"}
_UNUSED_IN_OURS = (
    "__pycache__",
    "charts",
    "commands",
    "drawing",
    "notebooks",
    "widgets",
    "lab_plugin",
    "room",
    "scripts",
)
_STAND_INS = {"special.py": "scipy/special.py", "graphemes.py": "regex.py"}


class RuntimeFetchError(Exception):
    """Python for the page cannot be had. The message says why."""


def can_fetch() -> bool:
    """Whether npm is installed, with the Node.js that runs it."""
    return bool(shutil.which("npm") and shutil.which("node"))


def _run(command: Sequence[str | Path], folder: str | Path) -> None:
    program = shutil.which(command[0]) or command[0]  # on Windows, npm is npm.cmd
    done = subprocess.run([program, *command[1:]], cwd=folder, capture_output=True, text=True)
    if done.returncode:
        raise RuntimeFetchError(f"{' '.join(map(str, command))} failed:\n{done.stderr[-1500:]}")


def fetched(pinned: Pinned, folder: Path = DOWNLOADS) -> Path:
    """The file, which is downloaded unless `folder` has it whole."""

    def is_whole(path: Path) -> bool:
        return path.is_file() and hashlib.sha256(path.read_bytes()).hexdigest() == pinned.sha256

    if not is_whole(kept := folder / pinned.file):
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder) as scratch:
            _run(pinned.command, scratch)
            if not is_whole(new := Path(scratch) / pinned.file):
                raise RuntimeFetchError(f"{pinned.file} does not have its pinned checksum.")
            new.replace(kept)
    return kept


def _write(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)


def _stage_pyodide(folder: Path) -> dict[str, bytes]:
    """Each of these functions fills a folder, and returns the licence of each thing in it."""
    with tarfile.open(fetched(PYODIDE)) as archive:
        for name in (*_CORE, "python_stdlib.zip"):
            member = archive.extractfile(f"package/{name}")
            assert member
            _write(folder / name, member.read())
    return {path.stem: path.read_bytes() for path in sorted((HERE / "licences").iterdir())}


def _is_licence(name: str) -> bool:
    return any(word in name.upper() for word in ("LICENSE", "LICENCE", "COPYING"))


def _stage_libraries(folder: Path) -> dict[str, bytes]:
    with zipfile.ZipFile(fetched(NUMPY)) as wheel:
        names = [name for name in wheel.namelist() if not name.endswith("/")]
        for name in names:
            if name.endswith((".py", ".so")) and not _UNUSED_IN_NUMPY & set(name.split("/")):
                _write(folder / name, wheel.read(name))
        texts = (wheel.read(name) for name in names if ".dist-info/licenses/" in name)
        licences = {"NumPy": b"\n\n".join(texts)}
    for package in PURE:
        files = metadata.files(package) or []
        for file in files:
            if file.suffix == ".py" and ".." not in file.parts:
                _write(folder / file, file.read_binary())
        licences[package] = b"\n\n".join(x.read_binary() for x in files if _is_licence(x.name))
    return licences


def _stage_course(folder: Path) -> dict[str, bytes]:
    package = Path(umm_teach.__file__).parent
    shutil.copytree(package, folder / package.name, ignore=shutil.ignore_patterns(*_UNUSED_IN_OURS))
    for path in (HERE / "in_page").glob("*.py"):
        _write(folder / _STAND_INS.get(path.name, f"in_page/{path.name}"), path.read_bytes())
    _write(folder / "in_page" / NATIVE_VERSION.name, metadata.version("numpy").encode())
    return {"umm_teach": (ROOT / "LICENSE").read_bytes()}


def _packed(folder: Path) -> bytes:
    """A .tar.gz that depends on the contents alone, so that a rebuild keeps readers' caches."""
    content = io.BytesIO()
    with tarfile.open(fileobj=content, mode="w", format=tarfile.USTAR_FORMAT) as archive:
        for path in sorted(filter(Path.is_file, folder.rglob("*"))):
            entry = tarfile.TarInfo(path.relative_to(folder).as_posix())
            entry.size = path.stat().st_size
            archive.addfile(entry, io.BytesIO(path.read_bytes()))
    return gzip.compress(content.getvalue(), mtime=0)


def write_runtime(folder: Path) -> list[dict[str, Any]]:
    """Write the three archives and their licences, and return what worker.js needs of each."""
    parts = {"pyodide": _stage_pyodide, "libraries": _stage_libraries, "course": _stage_course}
    archives = []
    with tempfile.TemporaryDirectory() as scratch:
        for part, stage in parts.items():
            for name, licence in stage(Path(scratch, part)).items():
                _write(folder / "licences" / f"{name}.txt", licence)
        _run(["node", HERE / "scripts" / "precompile.mjs", scratch], scratch)
        for part in parts:
            content = _packed(Path(scratch, part))
            # Not .gz, which some hosts unpack on the way.
            file = f"{part}-{hashlib.sha256(content).hexdigest()[:12]}.bin"
            _write(folder / file, content)
            archives.append({"part": part, "file": file, "size": len(content)})
    return archives


if __name__ == "__main__":
    if not can_fetch():
        print("There is no npm, so the book will have no Python.")
    else:
        print(*(fetched(pinned).name for pinned in (PYODIDE, NUMPY)), "are in build/downloads.")
