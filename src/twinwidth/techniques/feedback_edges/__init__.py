"""Section 4 of the paper: within 1 of the twin-width, in time that depends on the feedback edges.

In the paper's order:

- Widths up to 2 are decided exactly: `width_one.decide_width_one`, `width_two.refute_width_two`.
- Preprocessing leaves a tidy (H, P)-graph: `outline.fold_trees`, then `tidy.preprocess`.
- A sequence of H extends to the paths at a cost of 1: `zipping.extend`, `around_h.solve_h`.
- Paths of linear length suffice, so there is a quadratic kernel: `kernel.QuadraticKernel`.
- The algorithm: `route.within_one`.
"""
