"""Shows panels in Jupyter. The book uses the same scripts, with no kernel."""

from .. import drawing as drawing  # before jsonschema: see drawing/quick_import.py
