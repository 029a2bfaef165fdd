"""When did it change? For measurements, bits and labels. docs/changes.md has the proofs."""
