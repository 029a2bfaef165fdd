"""JSON and JSON Lines, as a table with a column for each field."""

import json
import re
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from ..advice import Option, Remark
from ..vocabulary import Row

_START = re.compile(r'\s*(\[\s*)?\{\s*"')
_SPACE = re.compile(r"\s*")


def json_rows(text: str) -> list[Row] | None:
    """A row of names and then the records, if `text` holds JSON objects."""
    if not _START.match(text):
        return None
    try:
        documents = list(_documents(text))
        records = list(map(_flat, documents if documents[1:] else _records(documents[0])))
    except (ValueError, RecursionError) as problem:
        cause = f"This starts as JSON, and is not valid JSON ({problem})"
        as_table = (": correct it, or if it is a table, use ", Option("layout", "table"), ".")
        raise ValueError(Remark(cause, *as_table)) from None
    names = list(dict.fromkeys(name for record in records for name in record))
    return [names, *([_cell(record.get(name)) for name in names] for record in records)]


def _documents(text: str) -> Iterator[Any]:
    decoder, place = json.JSONDecoder(), 0
    while (space := _SPACE.match(text, place)) and space.end() < len(text):
        document, place = decoder.raw_decode(text, space.end())
        yield document


def _records(document: Any) -> list[Any]:
    """A list of objects, wherever the longest stands; or else the lists side by side."""
    if isinstance(document, list):
        return document
    fields = _flat(document)
    lists = {name: value for name, value in fields.items() if isinstance(value, list) and value}
    longest = max(lists.values(), key=len, default=None)
    if longest is None:
        return [{"key": key, "value": value} for key, value in fields.items()]
    if isinstance(longest[0], dict):
        return longest
    return [dict(zip(lists, row, strict=True)) for row in zip_longest(*lists.values())]


def _flat(record: Any, path: str = "") -> dict[str, Any]:
    """The fields within fields get names such as 'wind.speed'."""
    if not isinstance(record, dict):
        return {path[:-1] or "value": record}
    return {k: v for name, part in record.items() for k, v in _flat(part, f"{path}{name}.").items()}


def _cell(value: Any) -> str:
    if isinstance(value, list):
        return " ".join(map(_cell, value))
    return "NA" if value is None else str(value)
