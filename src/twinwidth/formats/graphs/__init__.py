"""One file for each format of graphs, and the detection of the format."""
