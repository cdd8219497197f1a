"""Graphs, trigraphs, sequences and results. This package imports no other layer."""
