"""Stage 3: from rows to the cells that are items, with their groups and their order."""
