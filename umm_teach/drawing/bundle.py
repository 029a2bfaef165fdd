"""Vega as one JavaScript module, so that live charts need no network.

Bundling takes a second or two, so the result is kept in the user's cache folder.
``python -m umm_teach.charts.bundle`` fills that cache ahead of time.
"""

import contextlib
from importlib.metadata import version
from pathlib import Path

import platformdirs

from ..files import replace_file
from .vega_process import convert


def cache_path() -> Path:
    """Where the bundle of the installed vl-convert is kept."""
    return platformdirs.user_cache_path("umm_teach") / f"vega-{version('vl-convert-python')}.js"


def vega_bundle() -> str:
    """The source of a module that exports ``vegaEmbed``."""
    path = cache_path()
    with contextlib.suppress(OSError):
        return path.read_text(encoding="utf-8")
    bundle = convert("javascript_bundle", "export { vegaEmbed };").decode()
    with contextlib.suppress(OSError):  # with a read-only home, each kernel bundles for itself
        path.parent.mkdir(parents=True, exist_ok=True)
        replace_file(path, bundle.encode())
    return bundle
