"""The questions that a room can vote on, read from the lecture and the chapters.

A question is a Markdown cell tagged ``prediction``: its words, and then a fold for each option.
The right option's fold begins with **Yes.** and gives the reason.
"""

import re
from functools import cache
from typing import TypedDict

from .. import course

_OPTION = re.compile(r"<details>\s*<summary>(.*?)</summary>\s*(.*?)\s*</details>", re.DOTALL)
_LEAD = re.compile(r"^(#.*\n|\*\*Predict\.\*\*)", re.MULTILINE)
_RIGHT = "**Yes.**"


class Question(TypedDict):
    """`right` is a place in `options`, and `source` the title of the notebook."""

    source: str
    text: str
    options: list[str]
    right: int
    reason: str


def _plain(markdown: str) -> str:
    return " ".join(re.sub(r"[*`▸]", "", markdown).split())


def parse(source: str, cell: str) -> Question:
    """The question in the text of a cell."""
    options, replies = zip(*_OPTION.findall(cell), strict=True)
    (right,) = (place for place, reply in enumerate(replies) if reply.startswith(_RIGHT))
    return {
        "source": source,
        "text": _plain(_LEAD.sub("", cell.partition("<details>")[0])),
        "options": list(map(_plain, options)),
        "right": right,
        "reason": _plain(replies[right].removeprefix(_RIGHT)),
    }


@cache
def questions() -> list[Question]:
    """The lecture's questions, and then each chapter's."""
    notebooks = map(course.read_notebook, [course.SLIDES, *course.chapters()])
    return [
        parse(course.title(notebook), course.source(cell))
        for notebook in notebooks
        for cell in notebook["cells"]
        if "prediction" in course.tags(cell)
    ]
