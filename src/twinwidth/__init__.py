"""Twin-width of graphs."""
