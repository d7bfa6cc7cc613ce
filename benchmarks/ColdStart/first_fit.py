"""Times the first fit of a new process through the packed library and the installed tool, a warm fit, and FastICA's.

Run benchmarks/ColdStart/prepare first. Needs Debian's python3-sklearn; and python3-mne and ../shared/data for the EEG,
where a draw is a seed. Each figure is a median over the draws, and each ratio is taken within a draw.
"""
from __future__ import annotations

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "Python"))
import problems  # noqa: E402

PREPARED = problems.ROOT / "artifacts/cold-start"
TOOL = PREPARED / "tool/wavelet-ica"

PEER = """
import sys, time, numpy
from sklearn.decomposition import FastICA
x, start = numpy.load(sys.argv[1]), time.perf_counter()
FastICA(whiten="unit-variance", whiten_solver="eigh", random_state=int(sys.argv[2])).fit(x)
print(time.perf_counter() - start)
"""

COLUMNS = [
    "Problem", "Bits", "First fit, seconds: library, tool", "Warm", "FastICA's first", "First / warm: library, tool",
    "× FastICA's speed: library, tool, warm", "Methods compiled, seconds",
]


def race(folder: Path, channels: int, seed: int, bits: int) -> list[float]:
    def output(*command: object) -> bytes:
        run = subprocess.run([str(word) for word in command], env=problems.environment(bits), capture_output=True)
        if run.returncode:
            sys.exit(run.stderr.decode())
        return run.stdout

    first, warm, *compiled = map(float, output(PREPARED / "caller/caller", folder / "x.bin", channels, seed).split())
    options = ["--out", folder / f"out{bits}", "--seed", seed, "--json", "--quiet"]
    tool = json.loads(output(TOOL, "separate", folder / "x.npy", *options))["fitSeconds"]
    peer = float(output(sys.executable, "-W", "ignore", "-c", PEER, folder / "x.npy", seed))
    return [first, tool, warm, peer, first / warm, tool / warm, peer / first, peer / tool, peer / warm, *compiled]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problems", nargs="*", default=["32x100000", "eeg32"], help="CHANNELSxROWS, eeg32 or eeg64")
    parser.add_argument("--draws", type=int, default=5)
    parser.add_argument("--bits", type=int, nargs="+", default=problems.widths())
    given = parser.parse_args()
    if not TOOL.exists():
        sys.exit("The tool is not installed. Run benchmarks/ColdStart/prepare first.")

    problems.require_fast_blas()
    print(f"| {' | '.join(COLUMNS)} |\n{'|---' * len(COLUMNS)}|")
    for problem in given.problems:
        races: dict[int, list[list[float]]] = {bits: [] for bits in given.bits}
        for seed in range(1, given.draws + 1):
            drawn = problems.draw(problem, seed, TOOL)
            if drawn is None:
                print(f"{problem} is not in ../shared/data, and is skipped.", file=sys.stderr)
                break
            with tempfile.TemporaryDirectory() as folder:
                np.save(f"{folder}/x.npy", drawn[0])
                drawn[0].tofile(f"{folder}/x.bin")
                for bits in races:
                    races[bits].append(race(Path(folder), drawn[0].shape[1], seed, bits))
        else:
            cells = "{:.2f}, {:.2f} | {:.3f} | {:.2f} | {:.1f}, {:.1f} | {:.1f}, {:.1f}, {:.1f} | {:.0f}, {:.2f}"
            for bits in races:
                print(f"| {problem} | {bits} | {cells.format(*np.median(races[bits], axis=0))} |", flush=True)


if __name__ == "__main__":
    main()
