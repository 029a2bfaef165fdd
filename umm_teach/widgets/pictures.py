"""The picture that stands for a panel where there is no kernel, as in a saved notebook.

The installed chapters hold the picture of each panel as they show it, so a student's kernel
copies that one. It draws only for a position, or a caption, that no chapter has.
"""

import ast
import base64
import contextlib
import json
import os
from collections.abc import Iterator
from typing import Any

from .. import course
from ..drawing.specs import PNG_SCALE

REDRAW = "UMM_TEACH_REDRAW"  # set by make notebooks, which renews the stored pictures


def stored_pictures(panel: str, alt: str) -> Iterator[tuple[dict[str, Any], bytes]]:
    """The chapters' pictures of `panel` with this `alt` text, each after its call's arguments."""
    if os.environ.get(REDRAW):
        return
    for path in course.chapters():
        # A chapter that cannot be read costs a drawing, and no more.
        with contextlib.suppress(OSError, ValueError, LookupError, TypeError):
            if f'"{panel}"'.encode() not in (content := path.read_bytes()):
                continue
            for cell in json.loads(content)["cells"]:
                alone = {"cells": [cell]}
                if course.panel_names(alone) != [panel]:
                    continue
                (output,) = course.panel_outputs(alone)
                arguments = call_arguments("".join(cell["source"]), panel)
                if arguments is not None and output["metadata"]["image/png"]["alt"] == alt:
                    yield arguments, base64.b64decode("".join(output["data"]["image/png"]))


def width_on_screen(png: bytes) -> int:
    """The width at which a picture matches the live chart."""
    return round(int.from_bytes(png[16:20]) / PNG_SCALE)


def call_arguments(code: str, panel: str) -> dict[str, Any] | None:
    """The arguments, if a cell's `code` ends by calling `panel` with plain values."""
    function = panel.rpartition(".")[2]
    with contextlib.suppress(SyntaxError, ValueError):
        match ast.parse(code).body:
            case [*_, ast.Expr(ast.Call(ast.Attribute(attr=name), [], keywords))]:
                if name == function and all(word.arg for word in keywords):
                    return {str(word.arg): ast.literal_eval(word.value) for word in keywords}
    return None
