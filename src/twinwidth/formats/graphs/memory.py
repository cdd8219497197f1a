"""How much memory this process may use."""

import os
import sys
from contextlib import suppress

_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


def usable_memory() -> int:
    """In bytes: the least of the machine's memory, a container's share and `ulimit`."""
    bounds = [sys.maxsize]
    if sys.platform != "win32":
        import resource

        bounds.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
        bounds += [
            resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA)
        ]
    for path in _CONTAINER_LIMITS:
        with suppress(OSError, ValueError), open(path, "rb") as limit:
            bounds.append(int(limit.read()))
    return min(bound for bound in bounds if bound > 0)
