"""Stage 1: from a name or a stream to a document of a known kind."""
