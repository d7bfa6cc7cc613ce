"""Chooses and loads the engine's library, and declares what wavelet_ica.h does."""
from __future__ import annotations

import ctypes
import functools
import os
import sys
import tempfile
import threading
from ctypes import POINTER, c_char_p, c_double, c_int32, c_int64, c_void_p
from pathlib import Path

from . import _addresses

NARROWEST_FIRST = ("baseline", "avx2", "avx512")
_LIMIT = "WAVELET_ICA_INSTRUCTION_SET"

Progress = ctypes.CFUNCTYPE(c_int32, c_void_p, c_char_p, c_double)


class Samples(ctypes.Structure):
    _fields_ = [
        ("values", c_void_p), ("value_bytes", c_int64), ("rows", c_int64), ("channels", c_int64),
        ("row_step", c_int64), ("channel_step", c_int64),
    ]


_IMPORTING_PROCESS = os.getpid()
_starting: dict[int, threading.Lock] = {}


def path(name: str) -> Path:
    suffix = {"win32": "dll", "darwin": "dylib"}.get(sys.platform, "so")
    return Path(__file__).parent / "lib" / f"libwavelet_ica_{name}.{suffix}"


@functools.lru_cache(maxsize=None)
def instruction_set() -> str:
    """The library in use: "avx512", "avx2" or "baseline". WAVELET_ICA_INSTRUCTION_SET can lower it, never raise it."""
    limit = os.environ.get(_LIMIT) or NARROWEST_FIRST[-1]
    if limit not in NARROWEST_FIRST:
        raise ValueError(f"{_LIMIT} is {limit!r}. Set it to one of {', '.join(NARROWEST_FIRST)}, or unset it.")
    if not path("baseline").exists():
        raise ImportError(f"The engine is not at {path('baseline')}. Install the package: pip install ./python")
    widest = min(NARROWEST_FIRST.index(limit), NARROWEST_FIRST.index(_widest_runnable()))
    return [name for name in NARROWEST_FIRST[:widest + 1] if path(name).exists()][-1]


def library() -> ctypes.CDLL:
    """One thread starts the engine at a time. A fork has a lock of its own, since it may inherit one that is held."""
    with _starting.setdefault(os.getpid(), threading.Lock()):
        return _loaded(instruction_set(), os.getpid())


def _widest_runnable() -> str:
    """Where addresses are scarce, the library that is asked is a copy with a tiny heap."""
    scarce = _addresses.half_of_those_left() is not None
    asked = _open_copy(path("baseline"), _addresses.LEAST_HEAP) if scarce else _loaded("baseline", os.getpid())
    return str(asked.wavelet_ica_instruction_set().decode())


@functools.lru_cache(maxsize=None)
def _loaded(name: str, process: int) -> ctypes.CDLL:
    """A fork inherits the engine without its threads, and perhaps half started, so it could wait for ever. A forked
    process therefore loads a copy of the file, which the system takes for another library."""
    opening = _open if process == _IMPORTING_PROCESS else _open_copy
    return opening(path(name), _addresses.half_of_those_left())


def _open_copy(file: Path, heap: int | None) -> ctypes.CDLL:
    if sys.platform == "linux" and hasattr(os, "memfd_create"):
        # Clusters often forbid running code from /tmp. The file stays open, so that no later copy gets its name.
        descriptor = os.memfd_create(file.name)
        with open(descriptor, "wb", closefd=False) as memory:
            memory.write(file.read_bytes())
        return _open(Path(f"/proc/self/fd/{descriptor}"), heap)
    with tempfile.NamedTemporaryFile(suffix=file.suffix) as copy:
        copy.write(file.read_bytes())
        copy.flush()
        return _open(Path(copy.name), heap)


def _open(file: Path, heap: int | None) -> ctypes.CDLL:
    engine = ctypes.CDLL(str(file))
    engine.wavelet_ica_fit.argtypes = [POINTER(Samples), c_char_p, Progress, c_void_p, POINTER(c_char_p)]
    engine.wavelet_ica_read.argtypes = [c_char_p, c_int64, POINTER(c_char_p)]
    engine.wavelet_ica_free.argtypes = [c_char_p]
    engine.wavelet_ica_free.restype = None
    for text in (engine.wavelet_ica_last_error, engine.wavelet_ica_version, engine.wavelet_ica_instruction_set):
        text.restype = c_char_p
    with _addresses.heap_of(heap):
        engine.wavelet_ica_version()
    return engine
