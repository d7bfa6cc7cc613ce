"""scikit-learn's FastICA on a batch of problems. Usage: fastica.py INPUT OUTPUT TIMED. See Batch.cs and Worker.cs."""
import sys
import time
import warnings

import numpy as np
from sklearn.decomposition import FastICA


def fit(samples, seed):
    return FastICA(whiten="unit-variance", whiten_solver="eigh", random_state=seed).fit(samples).components_


def megabytes(field):
    with open("/proc/self/status") as status:
        return next(int(line.split()[1]) for line in status if line.startswith(field)) * 1024 / 1e6


def repeat(samples, least):
    """Each run has its own random start, as a user's would."""
    seconds, begun = [], time.perf_counter()
    while len(seconds) < least or time.perf_counter() - begun < 2:
        start = time.perf_counter()
        fit(samples, len(seconds))
        seconds.append(time.perf_counter() - start)
    return seconds


def measure(samples):
    # Once a large block has been freed, glibc keeps freed memory. Until then FastICA's temporaries fault their pages
    # in anew every time, which in a virtual machine can make it five times slower.
    np.ones(4_000_000)
    fit(np.random.default_rng(0).laplace(size=(30000, 4)), 0)
    with open("/proc/self/clear_refs", "w") as reset:
        reset.write("5")
    before = megabytes("VmRSS")
    unmixing = fit(samples, 0)
    rise = megabytes("VmHWM") - before
    repeat(samples, 1)
    seconds = np.median(repeat(samples, 3))
    return seconds, rise, unmixing


warnings.simplefilter("ignore")
with open(sys.argv[1], "rb") as problems, open(sys.argv[2], "wb") as answers:
    number = 0
    while len(shape := np.fromfile(problems, count=2).astype(int)):
        rows = np.fromfile(problems, count=shape.prod()).reshape(shape)
        *figures, matrix = measure(rows) if sys.argv[3] == "1" else (np.nan, np.nan, fit(rows, number))
        np.append(figures, matrix).tofile(answers)
        number += 1
