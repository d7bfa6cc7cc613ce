"""Times the first and the second fit of WaveletICA and of FastICA, side by side in one new process for each draw.

Run it with the Python that has the package, after `dotnet build -c Release`: the tool draws the problems.
"""
from __future__ import annotations

import argparse
import json
import subprocess
import sys
import tempfile
import time
import warnings

import numpy as np
import problems

WHO = ("ours", "peer")


def race(file: str, seed: int) -> dict[str, float]:
    """Ours pays for loading its engine. Whoever goes first pays for the process's memory, so they take turns."""
    from sklearn.decomposition import FastICA

    from wavelet_ica import WaveletICA

    warnings.simplefilter("ignore")
    x, mixing = np.load(file).values()
    makers = [
        ("ours", lambda: WaveletICA(random_state=seed)),
        ("peer", lambda: FastICA(whiten="unit-variance", whiten_solver="eigh", random_state=seed)),
    ]
    figures = {}
    for name, make in makers[::1 if seed % 2 else -1]:
        time.sleep(0.2)  # The other's threads spin for a while after their work.
        for turn in ("first", "warm"):
            start = time.perf_counter()
            model = make().fit(x)
            figures[f"{name} {turn}"] = time.perf_counter() - start
        figures[f"{name} error"] = problems.amari(model.components_, x, mixing)
    return figures


def print_row(problem: str, bits: int, races: list[dict[str, float]]) -> None:
    def column(name: str) -> np.ndarray:
        return np.array([figures[name] for figures in races])

    gains = column("peer first") / column("ours first")
    times = [f"{np.median(column(f'{who} first')):.3f}, {np.median(column(f'{who} warm')):.3f}" for who in WHO]
    speed = f"{np.median(gains):.2f} ({gains.min():.2f} to {gains.max():.2f})"
    error = f"{np.median(column('ours error') / column('peer error')):.2f}"
    print(f"| {problem} | {bits} | {' | '.join(times)} | {speed} | {error} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problems", nargs="*", default=["4x100000", "32x100000"], help="CHANNELSxROWS")
    parser.add_argument("--draws", type=int, default=5)
    parser.add_argument("--bits", type=int, nargs="+", default=problems.widths())
    parser.add_argument("--tool", default=problems.ROOT / "src/Cli/bin/Release/net10.0/wavelet-ica")
    parser.add_argument("--race", nargs=2, help=argparse.SUPPRESS)
    given = parser.parse_args()
    if given.race:
        print(json.dumps(race(given.race[0], int(given.race[1]))))
        return

    problems.require_fast_blas()
    print("| Problem | Bits | First, warm: seconds | FastICA's | First fit: × FastICA's speed | Error / FastICA's |")
    print("|---" * 6 + "|")
    for problem in given.problems:
        races: dict[int, list[dict[str, float]]] = {bits: [] for bits in given.bits}
        for seed in range(1, given.draws + 1):
            with tempfile.NamedTemporaryFile(suffix=".npz") as file:
                np.savez(file.name, *problems.draw(problem, seed, given.tool))
                for bits in races:
                    command = [sys.executable, __file__, "--race", file.name, str(seed)]
                    races[bits].append(json.loads(subprocess.check_output(command, env=problems.environment(bits))))
        for bits in races:
            print_row(problem, bits, races[bits])


if __name__ == "__main__":
    main()
