"""One run: the table of methods, the pieces, the clock and the result."""
