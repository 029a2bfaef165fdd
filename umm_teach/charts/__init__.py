"""The Altair layouts of each chapter, and of the report. A figure names one as module.function."""

from .. import drawing as drawing  # before Altair: see drawing/quick_import.py
