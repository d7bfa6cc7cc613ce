"""MNE's ICA with find_bads_eog. Usage: mne_ica.py INPUT.edf OUTPUT.npy METHOD. Prints the number removed, and seconds.

The fit is of the EEG channels, high-passed at 1 Hz, as ours is. The eyes are found by the forehead's and any EOG.
"""
import sys
import time

import mne
import numpy as np


def clean(source: str, target: str, method: str, seconds: float | None = None) -> int:
    raw = mne.io.read_raw_edf(source, preload=True).crop(tmax=seconds)
    raw.set_channel_types({name: "eog" for name in raw.ch_names if name.startswith("EOG")})
    filtered = raw.copy().filter(l_freq=1, h_freq=None)
    ica = mne.preprocessing.ICA(method=method, random_state=0, max_iter=5 if seconds else "auto").fit(filtered)
    eyes = [name for name in raw.ch_names if name.upper().startswith(("FP", "EOG"))]
    ica.exclude, _ = ica.find_bads_eog(filtered, ch_name=eyes)
    np.save(target, 1e6 * ica.apply(raw).get_data().T)
    return len(ica.exclude)


mne.set_log_level("ERROR")
source, target, method = sys.argv[1:]

# A short run first, so that what MNE imports on the way is not timed.
clean(source, target, method, seconds=20)
start = time.perf_counter()
print(clean(source, target, method), time.perf_counter() - start)
