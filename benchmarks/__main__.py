"""Prints the figures behind docs/performance.md. Leave the machine otherwise idle.

make bench                        everything
make bench ONLY=library           one of: library, urn, power, limits, sliders, mechanism,
                                  chapters, cost, startup, book, room, changes, rows
make bench ONLY="sliders epower"  the panels whose names start so
make bench ONLY="cost HEAD~5 00"  Run All against a revision (default: the release), for chapter 0
make bench ONLY="book built"      the book as it stands in build/book, with no new build
"""

import os
import platform
import sys

from . import book, changes, library, limits, panels, power, room, rows, run_all, startup, urn

PARTS = {
    "library": library.main,
    "urn": urn.main,
    "power": power.main,
    "changes": changes.main,
    "rows": rows.main,
    "limits": limits.main,
    "sliders": panels.sliders,
    "mechanism": panels.mechanism,
    "chapters": panels.chapters,
    "cost": run_all.main,
    "startup": startup.main,
    "book": book.main,
    "room": room.main,
}

if len(sys.argv) > 1 and sys.argv[1] not in PARTS:
    sys.exit(__doc__)
print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
for name in sys.argv[1:2] or PARTS:
    PARTS[name](*sys.argv[2:])
