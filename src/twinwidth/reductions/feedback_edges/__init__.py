"""Sections 3 and 4 of the paper: what a small feedback edge number gives."""

from twinwidth.reductions.feedback_edges.forest import component_count, feedback_edge_set
from twinwidth.reductions.feedback_edges.width_one import decide_width_one

__all__ = ["component_count", "decide_width_one", "feedback_edge_set"]
