"""Stage 2: from text to rows of cells."""
