"""Section 3 of the paper: the twin-width is at most of the order of the root of the feedback edges.

In the paper's order:

- A graph with m edges has width O(sqrt m): `construction.edge_bound_sequence`.
- A graph with k feedback edges has width O(sqrt k): `construction.skeleton`, `route.within_root`.
- Paley graphs show that this is tight: `twinwidth.families.paley`.
"""
