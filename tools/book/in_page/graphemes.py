"""Stands in for the package ``regex``, which we use only to split text into characters."""

import importlib


def findall(pattern: str, text: str) -> list[str]:
    """The characters of `text`, as the browser itself parts them."""
    if pattern != r"\X":
        raise ValueError(f"This page has no package regex to match {pattern!r}: use re.")
    segmenter = importlib.import_module("js").Intl.Segmenter.new()
    return [part.segment for part in segmenter.segment(text)]
