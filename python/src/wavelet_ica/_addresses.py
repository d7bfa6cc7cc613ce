"""Starts the engine under `ulimit -v`, which clusters set. Left alone, each library would set aside half of the limit
for its heap, whatever is in use already, and end the process if it could not."""
from __future__ import annotations

import contextlib
import os
import sys
from pathlib import Path
from typing import Iterator

_HEAP = "DOTNET_GCRegionRange"

# With less than this, the engine's runtime does not start.
LEAST_HEAP = 64 << 20


def half_of_those_left() -> int | None:
    """In bytes, or None where there is no limit."""
    if sys.platform != "linux":
        return None
    import resource

    limit = resource.getrlimit(resource.RLIMIT_AS)[0]
    if limit == resource.RLIM_INFINITY:
        return None
    left = limit - int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
    if left < 4 * LEAST_HEAP:
        raise MemoryError(f"`ulimit -v` leaves {left >> 20} MB, too little to start the engine. Raise the limit.")
    return left // LEAST_HEAP // 2 * LEAST_HEAP


@contextlib.contextmanager
def heap_of(size: int | None) -> Iterator[None]:
    """A library that is first called within this block takes that many addresses for its heap."""
    if size is None or _HEAP in os.environ:
        yield
        return
    os.environ[_HEAP] = f"{size:x}"
    try:
        yield
    finally:
        del os.environ[_HEAP]
