"""Peak memory of reading and cleaning one recording in each format, beside that for .npy.

Usage: /usr/bin/python3 benchmarks/Formats/memory.py [ROWS], after a Release build. Needs Linux, scipy and h5py.
The heap is capped at a third of the samples' size in memory, so a reader that held them would fail.
"""
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

TOOL = Path(__file__).resolve().parents[2] / "src/Cli/bin/Release/net10.0/wavelet-ica"
CHANNELS = 16
CONVERTED = ["x.set", "x.vhdr", "x.fif", "x.fif.gz", "x.hea", "x.mat"]
BY_PEERS = ["v7.mat", "v73.mat"]


def write_inputs(rows: int) -> None:
    """Runs in a process of its own, since a child's peak starts at its parent's."""
    import h5py
    import numpy as np
    import scipy.io

    random = np.random.default_rng(0)
    x = (random.laplace(size=(rows, CHANNELS)) @ random.normal(size=(CHANNELS, CHANNELS))).astype("f4")
    np.save("x.npy", x)
    np.save("start.npy", x[:20_000])
    scipy.io.savemat("v7.mat", dict(x=x.T), do_compression=True)
    with h5py.File("v73.mat", "w", userblock_size=512) as file:
        array = file.create_dataset("x", data=x, chunks=(1024, CHANNELS), compression="gzip", compression_opts=1)
        array.attrs["MATLAB_class"] = np.bytes_("single")
    with open("v73.mat", "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")


def peak(heap: int, *arguments: str) -> float:
    """The most megabytes that a run of the tool had resident."""
    process = subprocess.Popen(
        [str(TOOL), *arguments, "--rate", "500", "--quiet"], env=dict(os.environ, DOTNET_GCHeapHardLimit=f"{heap:x}"))
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(f"Failed: {' '.join(arguments)}")
    return usage.ru_maxrss * 1024 / 1e6


def measure(name: str, heap: int) -> tuple[float, float]:
    with tempfile.TemporaryDirectory(dir=".") as out:
        return (peak(heap, "apply", name, "--model", "fit", "--out", f"{out}/sources.npy"),
                peak(heap, "clean", name, "--model", "fit", "--remove", "1", "--out", f"{out}/{name}"))


def main(rows: int = 3_000_000) -> None:
    heap = rows * CHANNELS * 8 // 3
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        with ProcessPoolExecutor(1) as pool:
            pool.submit(write_inputs, rows).result()
        peak(heap, "separate", "start.npy", "--out", "fit", "--no-report")
        for name in CONVERTED:
            peak(heap, "clean", "x.npy", "--model", "fit", "--keep", f"1-{CHANNELS}", "--out", name)
        peaks = {name: measure(name, heap) for name in ["x.npy", *CONVERTED, *BY_PEERS]}

    print("| Input | apply, MB | Of .npy | clean, MB | Of .npy |\n|---|---|---|---|---|")
    for name, pair in peaks.items():
        print(f"| {name} |", *(f"{ours:.0f} | {ours / base:.2f} |" for ours, base in zip(pair, peaks["x.npy"])))


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
