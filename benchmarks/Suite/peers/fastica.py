"""scikit-learn's FastICA on a batch of problems. Usage: fastica.py INPUT OUTPUT TIMING. See Batch.cs and Worker.cs."""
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


def median_seconds(samples, number):
    """Each run has its own random start, as a user's would."""
    seconds = []
    while sum(seconds) < (1 if len(seconds) < 3 else 0.2):
        start = time.perf_counter()
        unmixing = fit(samples, 1000 * number + len(seconds))
        seconds.append(time.perf_counter() - start)
    return np.median(seconds), unmixing


def measure(samples, number):
    if number > 0:
        seconds, unmixing = median_seconds(samples, number)
        return seconds, np.nan, unmixing
    # Once a large block has been freed, glibc keeps freed memory. Until then FastICA's temporaries fault their pages
    # in anew every time, which in a virtual machine can make it five times slower.
    np.ones(4_000_000)
    fit(np.random.default_rng(0).laplace(size=(30000, 4)), 0)
    with open("/proc/self/clear_refs", "w") as reset:
        reset.write("5")
    before = megabytes("VmRSS")
    # Two iterations take all the memory that a fit will, and leave the process warm.
    FastICA(whiten="unit-variance", whiten_solver="eigh", max_iter=2).fit(samples)
    rise = megabytes("VmHWM") - before
    seconds, unmixing = median_seconds(samples, number)
    return seconds, rise, unmixing


warnings.simplefilter("ignore")
with open(sys.argv[1], "rb") as problems, open(sys.argv[2], "wb") as answers:
    number = 0
    while len(shape := np.fromfile(problems, count=2).astype(int)):
        rows = np.fromfile(problems, count=shape.prod()).reshape(shape)
        *figures, matrix = measure(rows, number) if sys.argv[3] == "Warm" else (np.nan, np.nan, fit(rows, number))
        np.append(figures, matrix).tofile(answers)
        number += 1
