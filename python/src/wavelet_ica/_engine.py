"""The engine's two calls. Each gives the text of a model file, or raises."""
from __future__ import annotations

import ctypes
import json
import queue
import threading
from typing import Any, Callable

import numpy as np
from numpy.typing import NDArray

from ._library import Progress, Samples, library

_ERRORS: dict[int, type[Exception]] = {1: ValueError, 3: MemoryError}


def read(file: bytes) -> bytes:
    engine = library()
    return _model(engine, engine.wavelet_ica_read, file, len(file))


def fit(x: NDArray[Any], options: dict[str, Any], progress: Callable[[str, float], object] | None) -> bytes:
    """Python hears Ctrl-C only between its own instructions, and ctypes drops what a callback raises. So another thread
    makes the call, and this one waits for its news."""
    engine = library()
    x = np.require(x, requirements="A")
    row_step, channel_step = (stride // x.itemsize for stride in x.strides)
    samples = Samples(x.ctypes.data, x.itemsize, *x.shape, row_step, channel_step)
    text = json.dumps({name: value for name, value in options.items() if value is not None}, default=_plain).encode()
    news: queue.SimpleQueue[tuple[str, float] | bytes | Exception] = queue.SimpleQueue()
    cancelled = threading.Event()

    def tell(_context: int | None, stage: bytes, fraction: float) -> bool:
        news.put((stage.decode(), fraction))
        return cancelled.is_set()

    def call(_kept_alive: NDArray[Any]) -> None:
        try:
            news.put(_model(engine, engine.wavelet_ica_fit, samples, text, Progress(tell), None))
        except Exception as error:
            news.put(error)

    worker = threading.Thread(target=call, args=(x,), name="wavelet_ica")
    try:
        worker.start()
        while isinstance(item := news.get(), tuple):
            if progress is not None:
                progress(*item)
    finally:
        cancelled.set()
        if worker.is_alive():
            worker.join()
    if isinstance(item, Exception):
        raise item
    return item


def _model(engine: ctypes.CDLL, function: Callable[..., int], *arguments: object) -> bytes:
    model = ctypes.c_char_p()
    try:
        if status := function(*arguments, ctypes.byref(model)):
            raise _ERRORS.get(status, RuntimeError)(engine.wavelet_ica_last_error().decode())
        return model.value or b""
    finally:
        engine.wavelet_ica_free(model)


def _plain(value: Any) -> object:
    """NumPy's numbers and arrays, and ranges, as JSON takes them."""
    plain = np.asarray(value).tolist()
    if plain is value:
        raise ValueError(f"{value!r} cannot be an option. Give a number, text or a list of them.")
    return plain
