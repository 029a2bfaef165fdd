"""What panels and self-checks are made of. It needs only NumPy, so it also runs in a browser."""
