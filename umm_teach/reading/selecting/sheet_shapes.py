"""Recognises a class's sheet when no option was given, and says which one reads it."""

import re
from collections.abc import Sequence

from ...stats.inputs.labels import are_familiar
from ..advice import Option
from ..dates import is_moment
from ..documents import BY_COLUMN, BY_LINE
from ..vocabulary import Row, counts_up, label_of, present
from .sheets import find_sheet, numbered_places, stem_of

_ITEM_NAME = re.compile(r"FLIP|TOSS|THROW|ROLL|TRIAL|SHOT|DRAW|ROUND|WURF|^\W*Q?\W*$")


def sheet_advice(table: Sequence[Row]) -> tuple[str | Option, ...]:
    """If these first rows look like a class's sheet, the words that say so; otherwise nothing."""
    sheet = find_sheet(table, BY_LINE)
    if sheet is None or len(sheet.rows) < 2:
        return ()
    titles = [] if sheet.header is None else [sheet.grid[sheet.header][x] for x in sheet.columns]
    stems = {stem_of(title) for title in titles}
    place = sheet.name_place()
    names = [] if place is None else present(sheet.column(place))
    are_people = len(set(names)) > len(sheet.rows) / 2 and not is_moment(names[0])
    are_people = are_people and not any(
        _ITEM_NAME.search(stem_of(name) or "name") for name in names[:3]
    )
    are_people = are_people and not names[0].isdigit()
    are_numbered = len(numbered_places(titles)) > len(titles) / 2
    are_numbered &= counts_up(titles) or any(map(str.isalpha, "".join(stems)))
    are_flips = are_numbered and all(_ITEM_NAME.search(stem) for stem in stems if stem)
    is_wide = len(sheet.columns) >= max(5, len(sheet.beside()))
    cells = {label_of(x) for place in sheet.columns[:50] for x in present(sheet.column(place))}
    are_symbols = len(cells) <= 8 and (are_familiar(cells) or all(len(str(x)) < 3 for x in cells))
    if len(sheet.columns) == 1 or (
        is_wide and (are_flips or (are_people and (are_numbered or not titles)))
    ):
        by = BY_LINE
    elif sheet.are_numbers or not are_symbols or len(sheet.beside()) > 2:
        return ()
    elif is_wide and (
        are_people or (len(sheet.columns) > len(sheet.rows) and (are_numbered or not titles))
    ):
        by = BY_LINE
    elif len(sheet.rows) >= 5 and not are_people:
        by = BY_COLUMN
    else:
        return ()
    shape = f". It looks as if each {'row' if by == BY_LINE else 'column'} is a sequence"
    advice = (shape, ": to test them, use ", Option("by", by))
    is_tall = len(sheet.columns) < 8 and len(sheet.rows) >= 4 * len(sheet.columns)
    if titles or names or is_tall:
        return advice
    other, word = (BY_COLUMN, "column") if by == BY_LINE else (BY_LINE, "row")
    return *advice, f"; if each {word} is, ", Option("by", other)
