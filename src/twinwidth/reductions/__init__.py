"""Ways to shrink a graph and to lift a sequence back. They never run a search schedule."""
