"""Makes the book live: frames computed ahead of time, Python for the page, and its scripts."""
