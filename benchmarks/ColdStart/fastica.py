"""The peer: loads delimited text, runs scikit-learn's FastICA and saves the sources.

Usage: fastica.py csv|ecg INPUT OUTPUT. A csv file has a header; the ECG has none, and its first column is time.
"""
import sys

import numpy as np
from sklearn.decomposition import FastICA

kind, source, target = sys.argv[1:]
x = np.loadtxt(source, delimiter=",", skiprows=1) if kind == "csv" else np.loadtxt(source)[:, 1:]
ica = FastICA(whiten="unit-variance", whiten_solver="eigh", random_state=0)
np.savetxt(target, ica.fit_transform(x), delimiter=",", fmt="%.9g")
