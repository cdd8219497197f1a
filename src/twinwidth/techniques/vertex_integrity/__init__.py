"""Section 5 of the paper: keep a few copies of each repeated block, and lift the rest back in.

In the paper's order:

- A separator that attains the vertex integrity: `separator.find_separator`.
- Twin-blocks and their classes: `classes.twin_blocks`.
- The reduced graph G': `kernel.reduced_graph`.
- A narrow sequence merges two copies before their class breaks: `safe_bound.refute`.
- Such a sequence lifts to twice its width: `paper_lift.insertions`.
- The algorithm: `route.within_factor_two`.
- The closing question on treedepth: `nested.prune`, `absorbing.SparedKernel`.
"""
