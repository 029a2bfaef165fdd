"""Turns figures into charts, with Altair and Vega."""

from .quick_import import import_jsonschema

import_jsonschema()
