"""`--method vertex-integrity`, and the share of repeated blocks in `auto`.

After the pruning, all searches run on trigraphs that hold a few copies of each block.
docs/vertex-integrity.md says why they end within a factor 2 of the twin-width.
"""

from twinwidth.methods.vertex_integrity.first_pass import first_pass_each
from twinwidth.methods.vertex_integrity.steering import applies, route, shrinkage, tighten

__all__ = ["applies", "first_pass_each", "route", "shrinkage", "tighten"]
