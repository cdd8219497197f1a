"""Section 5 of the paper: keep a few copies of each repeated block, and lift the rest back in."""
