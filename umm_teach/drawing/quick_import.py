"""Takes 1.5 seconds off the first cell of every chapter: importing Altair takes 0.5 s, not 2.0.

Altair imports jsonschema, which imports rfc3987_syntax, which builds dozens of parsers for a
format that no chart uses. We let jsonschema load it on first use instead. To see
whether this still pays, time ``import altair`` with and without ``import umm_teach.drawing`` first.
"""

import sys
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType

_SLOW = "rfc3987_syntax"


def import_jsonschema() -> None:
    """Import jsonschema, with all its checks, and leave the slow module for later."""
    if _SLOW in sys.modules or find_spec(_SLOW) is None:
        return
    sys.modules[_SLOW] = stand_in = ModuleType(_SLOW)
    vars(stand_in)["is_valid_syntax"] = lambda *args: import_module(_SLOW).is_valid_syntax(*args)
    try:
        import_module("jsonschema")
    finally:
        del sys.modules[_SLOW]
