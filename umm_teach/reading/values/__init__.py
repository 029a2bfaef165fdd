"""Stage 4: from cells to symbols or measurements, with any doubts about them."""
