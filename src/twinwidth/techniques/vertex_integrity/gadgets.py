"""A gadget is the contractions that absorb one removed copy into the bags of a kept one."""

from typing import TypeAlias

import numpy as np

from twinwidth.model.arrays import Indices, Pairs, as_pairs

Gadget: TypeAlias = Pairs
"""Contractions in which `~j` stands for position j of the copy; other entries are vertices."""


def repeated(gadget: Gadget, copies: Indices) -> Pairs:
    """The gadget for each row of `copies`, one after the other."""
    ends = gadget.ravel()
    return as_pairs(np.where(ends < 0, copies[:, np.maximum(~ends, 0)], ends))
