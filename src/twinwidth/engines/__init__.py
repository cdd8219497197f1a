"""Searches on one trigraph. They know nothing of files, labels or reductions."""
