"""Re-executes the chapters and stores clean, repeatable outputs.

make notebooks              every notebook
make notebooks ONLY="05 A"  those whose names start so
"""

import base64
import io
import os
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from PIL import Image

from umm_teach import course
from umm_teach.saving import drop_live_views
from umm_teach.widgets.pictures import REDRAW

KERNEL = {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"}


def chosen_chapters(prefixes: list[str], notebooks: list[Path]) -> list[Path]:
    """The notebooks whose names start with one of `prefixes`; with none, all of them."""
    chosen = [path for path in notebooks if path.name.startswith(tuple(prefixes) or "")]
    if not chosen:
        sys.exit(f"No notebook's name starts with {' or '.join(prefixes)}.")
    return chosen


def with_a_palette(png: str) -> str:
    """The same base-64 picture in 256 colours, at a fraction of the size."""
    picture, small = Image.open(io.BytesIO(base64.b64decode(png))), io.BytesIO()
    picture.convert("RGB").quantize(method=Image.Quantize.MAXCOVERAGE).save(
        small, "PNG", optimize=True
    )
    return base64.b64encode(small.getvalue()).decode()


def execute(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(
        notebook,
        timeout=120,
        kernel_name="python3",
        record_timing=False,
        store_widget_state=False,
        coalesce_streams=True,
        extra_arguments=["--log-level=ERROR"],
        resources={"metadata": {"path": path.parent}},
    ).execute(env=os.environ | {REDRAW: "1"})
    drop_live_views(notebook)
    for output in course.panel_outputs(notebook):
        if "image/png" not in output["data"]:
            sys.exit(f"{path.name} is left as it was. {output['data']['text/plain']}")
        output["data"]["image/png"] = with_a_palette(output["data"]["image/png"])
    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number}"
        if cell.cell_type == "markdown":  # a preset's arrow stays on the line of its name
            cell.source = cell.source.replace("**▸ ", "**▸\N{NO-BREAK SPACE}")
        cell.metadata = {k: v for k, v in cell.metadata.items() if k in ("tags", "slideshow") and v}
    notebook.metadata = {
        "kernelspec": KERNEL,
        "language_info": {"name": "python", "pygments_lexer": "ipython3"},
        course.STAMP: {"format": course.FORMAT, "revision": course.revision(notebook)},
    }
    nbformat.write(notebook, path)


if __name__ == "__main__":
    for chapter in chosen_chapters(
        sys.argv[1:], [*course.chapters(), course.SLIDES, course.HANDOUT]
    ):
        print(chapter.name, flush=True)
        execute(chapter)
