import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).resolve().parents[2]


def mixture(channels=3, rows=3000, seed=0):
    """Rows of mixed Laplace and uniform sources, the sources, and the mixing."""
    random = np.random.default_rng(seed)
    laws = [lambda: random.laplace(size=rows) / 2**0.5, lambda: random.uniform(-3**0.5, 3**0.5, rows)]
    sources = np.column_stack([laws[i % 2]() for i in range(channels)])
    mixing = np.linalg.qr(random.normal(size=(channels, channels)))[0] + 0.3 * np.tri(channels)
    return sources @ mixing.T + np.arange(channels), sources, mixing


def worst_match(found, sources):
    """The lowest, over the sources, of the best correlation with a column found."""
    count = sources.shape[1]
    return abs(np.corrcoef(sources.T, found.T)[:count, count:]).max(axis=1).min()


def python(code, **environment):
    """What a new process prints. It has `x`, a mixture."""
    prelude = "import numpy as np, wavelet_ica\nx = np.random.default_rng(0).laplace(size=(5000, 3)) @ np.tri(3)\n"
    run = subprocess.run(
        [sys.executable, "-c", prelude + code], env={**os.environ, **environment}, capture_output=True, text=True,
        timeout=120)
    assert run.returncode == 0, run.stderr
    return run.stdout.strip()


@pytest.fixture
def x():
    return mixture()[0]


@pytest.fixture
def tool():
    path = ROOT / "src/Cli/bin/Release/net10.0/wavelet-ica"
    if not path.exists():
        pytest.skip("The tool is not built: dotnet build -c Release")
    return lambda *arguments: subprocess.run([path, *map(str, arguments)], check=True, capture_output=True)
