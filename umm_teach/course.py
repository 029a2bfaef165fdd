"""The chapters as files: where the installed ones are, and how a student gets a copy."""

import hashlib
import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from .files import write_new_file
from .saving import PANEL_MARK

FIRST_CHAPTER = "00_can_you_fake_a_coin.ipynb"

# A chapter's metadata holds {STAMP: {"format": FORMAT, "revision": …}}, and Lab keeps it on save.
STAMP = "umm_teach"
FORMAT = 1

Notebook = dict[str, Any]


_PACKAGE = Path(__file__).parent
_INSTALLED = _PACKAGE / "notebooks"
_FOLDER = _INSTALLED if _INSTALLED.is_dir() else _PACKAGE.parent / "notebooks"  # in a checkout
SLIDES, HANDOUT = _FOLDER / "lecture" / "slides.ipynb", _FOLDER / "lecture" / "handout.ipynb"


def chapters() -> list[Path]:
    """Every notebook of the installed course, less the lecture's."""
    return sorted(_FOLDER.glob("*.ipynb"))


def read_notebook(path: Path) -> Notebook:
    """A notebook as plain JSON."""
    return json.loads(path.read_text(encoding="utf-8"))


def source(cell: dict[str, Any]) -> str:
    """A cell's text."""
    return "".join(cell["source"])


def title(notebook: Notebook) -> str:
    """The notebook's first heading."""
    return source(notebook["cells"][0]).splitlines()[0].lstrip("# ")


def tags(cell: dict[str, Any]) -> list[str]:
    """A cell's tags: 'exercise', 'solution', 'prediction' or 'navigation'."""
    return cell["metadata"].get("tags", [])


def panel_outputs(notebook: Notebook) -> list[dict[str, Any]]:
    """The stored output of each panel, in order."""
    outputs = (output for cell in notebook["cells"] for output in cell.get("outputs", []))
    return [output for output in outputs if PANEL_MARK in output.get("metadata", {})]


def panel_names(notebook: Notebook) -> list[str]:
    """'module.function' for each panel, in order."""
    return [output["metadata"][PANEL_MARK]["panel"] for output in panel_outputs(notebook)]


def revision(notebook: Notebook) -> str:
    """A fingerprint of a chapter's text and code, without its outputs."""
    sources = [source(cell) for cell in notebook["cells"]]
    return hashlib.sha256(json.dumps(sources).encode()).hexdigest()[:16]


@dataclass
class Delivery:
    """The names of the chapters that were `copied`, and of those kept though `outdated`."""

    copied: list[str] = field(default_factory=list)
    outdated: list[str] = field(default_factory=list)


def course_folder(path: Path) -> Path:
    """The absolute path of this folder, which is made if it is missing."""
    folder = path.expanduser().resolve()
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file: name a folder for the course.")
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def copy_missing_chapters(folder: Path) -> Delivery:
    """Copy in the chapters that `folder` lacks. No file that exists is ever written to."""
    delivery = Delivery()
    for chapter in chapters():
        copy = folder / chapter.name
        if write_new_file(copy, chapter.read_bytes()):
            delivery.copied.append(chapter.name)
        elif _stamped_revision(copy) not in (None, _stamped_revision(chapter)):
            delivery.outdated.append(chapter.name)
    return delivery


def _stamped_revision(path: Path) -> str | None:
    """The revision that a copy started from; None for a file that is not one of our chapters."""
    try:
        return read_notebook(path)["metadata"][STAMP]["revision"]
    except (OSError, ValueError, LookupError, TypeError):
        return None
