"""The problems of the first-fit benchmarks, their score, and how a process is set up to time one."""
from __future__ import annotations

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
RECORDINGS = {"eeg32": "eeglab_32ch.edf", "eeg64": "motor_64ch_run3.edf"}


def draw(problem: str, seed: int, tool: Path) -> tuple[np.ndarray, np.ndarray | None] | None:
    """Rows and the true mixing, for a name such as 32x100000 or eeg32. None if the recording is absent."""
    if problem in RECORDINGS:
        path = ROOT.parent / "shared/data/eeg" / RECORDINGS[problem]
        return (_high_passed(path), None) if path.exists() else None
    channels, rows = problem.split("x")
    laws = ",".join(np.random.default_rng(seed).choice(list("abcdefghijklmnopqr"), int(channels)))
    with tempfile.TemporaryDirectory() as folder:
        options = ["--laws", laws, "--samples", rows, "--seed", str(seed), "--format", "npy", "--out", folder]
        subprocess.run([tool, "simulate", *options], check=True, stdout=subprocess.DEVNULL)
        return np.load(f"{folder}/mixed.npy"), np.loadtxt(f"{folder}/mixing.csv", delimiter=",", skiprows=1)


def _high_passed(path: Path) -> np.ndarray:
    """In microvolts above 1 Hz, without the file's padding."""
    import mne
    from scipy.signal import butter, sosfiltfilt

    raw = mne.io.read_raw_edf(path, verbose="error")
    x = raw.get_data() * 1e6
    x = x[:, :np.flatnonzero((x != x[:, -1:]).any(axis=0))[-1] + 1]
    return sosfiltfilt(butter(4, 1, "high", fs=raw.info["sfreq"], output="sos"), x).T.copy()


def amari(unmixing: np.ndarray, x: np.ndarray, mixing: np.ndarray) -> float:
    """From 0 to 100, with each source at unit variance."""
    p = abs(unmixing @ mixing) / (x @ unmixing.T).std(axis=0)[:, None]
    return 50 * sum((p.sum(axis) / p.max(axis) - 1).mean() for axis in (0, 1)) / (len(p) - 1)


def environment(bits: int) -> dict[str, str]:
    """Every library uses the processor's widest vectors; or, for 256, each is held to AVX2."""
    variables = {name: value for name, value in os.environ.items() if not name.startswith("OPENBLAS_")}
    variables.pop("DOTNET_TieredPGO", None)
    if bits == 256 and 512 in widths():
        variables.update(
            DOTNET_EnableAVX512="0",
            WAVELET_ICA_INSTRUCTION_SET="avx2",
            OPENBLAS_CORETYPE="Haswell",
            NPY_DISABLE_CPU_FEATURES="AVX512F AVX512CD AVX512_SKX AVX512_CLX AVX512_CNL AVX512_ICL",
        )
    return variables


def require_fast_blas() -> None:
    """On the reference BLAS, which Debian installs by default, FastICA takes about seven times as long."""
    from threadpoolctl import threadpool_info

    if not any(library["user_api"] == "blas" for library in threadpool_info()):
        sys.exit("NumPy has no optimised BLAS, so a race would be unfair. On Debian: apt install libopenblas0-pthread")


def widths() -> list[int]:
    """Those that this processor has."""
    return [512, 256] if "avx512f" in Path("/proc/cpuinfo").read_text() else [256]
