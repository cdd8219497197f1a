"""What the machine grants: cores, and memory to end a run with."""

import math
import mmap
import os
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext, suppress

from twinwidth.model.graph import Graph

# What lifting, replaying and writing a sequence need.
LEAST_BYTES, BYTES_PER_VERTEX, BYTES_PER_EDGE = 4 << 20, 150, 40


def memory_to_finish(graph: Graph) -> AbstractContextManager[object]:
    """Keeps address space from a search, which under a limit could take it all. No page is used."""
    size = LEAST_BYTES + BYTES_PER_VERTEX * graph.vertex_count + BYTES_PER_EDGE * graph.edge_count
    try:
        return mmap.mmap(-1, size, flags=mmap.MAP_PRIVATE)
    except OSError:
        return nullcontext()


def usable_cores(root: str = "") -> int:
    """The cores that this process may run on, or its CPU quota if that is less.

    /proc and /sys are looked for under `root`.
    """
    has_affinity = hasattr(os, "sched_getaffinity")
    cores = len(os.sched_getaffinity(0)) if has_affinity else os.cpu_count() or 1
    return min([cores, *map(math.ceil, _quotas(root))])


def _quotas(root: str) -> Iterator[float]:
    """In cores, of this process's control group and of those above it.

    A container sees only the end of that path, so folders that are missing are passed over.
    """
    for line in _text(f"{root}/proc/self/cgroup").splitlines():
        controllers, _, group = line.partition(":")[2].partition(":")
        if controllers and "cpu" not in controllers.split(","):
            continue
        # Version 1 has a tree for each controller, and version 2 one for all.
        tree, files = "/cpu", ["cpu.cfs_quota_us", "cpu.cfs_period_us"]
        if not controllers:
            tree, files = "", ["cpu.max"]
        names = group.rstrip("/").split("/")
        for depth in range(1, len(names) + 1):
            folder = f"{root}/sys/fs/cgroup{tree}{'/'.join(names[:depth])}"
            words = " ".join(_text(f"{folder}/{file}") for file in files).split()
            with suppress(ValueError):  # no file, or the word "max"
                quota, period = map(int, words)
                if quota > 0 and period > 0:
                    yield quota / period


def _text(path: str) -> str:
    try:
        with open(path, "rb", buffering=0) as file:
            return os.fsdecode(file.read())
    except OSError:
        return ""
