"""A table of numbers that a notebook shows as HTML, and a terminal or nbval as plain text."""

from collections.abc import Sequence
from dataclasses import dataclass
from html import escape

Row = Sequence[str]


@dataclass(frozen=True, repr=False)
class Table:
    """Rows of text in groups. The first cell of each row is its heading."""

    title: str
    header: Row
    groups: Sequence[Sequence[Row]]

    def __repr__(self) -> str:
        lines = [self.header, *(row for group in self.groups for row in group)]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        return "\n".join([self.title, *("  ".join(map(str.rjust, row, widths)) for row in lines)])

    def _repr_html_(self) -> str:
        bodies = "".join(
            f'<tbody style="border-top: 1px solid">{"".join(map(_html_row, group))}</tbody>'
            for group in self.groups
        )
        header = "".join(f'<th scope="col">{escape(cell)}</th>' for cell in self.header)
        return (
            f"<p><strong>{escape(self.title)}</strong></p>"
            f'<table style="font-size: 1em"><thead><tr>{header}</tr></thead>{bodies}</table>'
        )


def _html_row(row: Row) -> str:
    cells = "".join(f"<td>{escape(cell)}</td>" for cell in row[1:])
    return f'<tr><th scope="row">{escape(row[0])}</th>{cells}</tr>'
