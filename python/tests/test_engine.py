import multiprocessing
import os
import platform
import shutil
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from conftest import ROOT, mixture, python
from numpy.testing import assert_allclose, assert_array_equal

import wavelet_ica
from wavelet_ica import WaveletICA, _engine, _library

posix = pytest.mark.skipif(os.name != "posix", reason="Needs signals and fork.")


def test_progress_comes_on_the_callers_thread(x):
    calls = []
    WaveletICA().fit(x, progress=lambda stage, share: calls.append((threading.get_ident(), stage, share)))
    assert {call[0] for call in calls} == {threading.get_ident()}
    assert (calls[0][2], calls[-1][2]) == (0, 1)


@posix
def test_ctrl_c_stops_the_engine_which_does_not_hold_the_gil(monkeypatch):
    """The signal is sent by Python code, which could not run during the fit if the engine held the GIL."""
    endings, call = [], _engine._model

    def watched(*arguments):
        try:
            return call(*arguments)
        except RuntimeError as error:
            endings.append(str(error))
            raise

    def interrupt(stage, share):
        if stage != "Starting" and not sent:
            sent.append(os.kill(os.getpid(), signal.SIGINT))

    sent = []
    monkeypatch.setattr(_engine, "_model", watched)
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            WaveletICA().fit(mixture(128, 30_000)[0], progress=interrupt)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert endings == ["The fit was cancelled."]
    assert WaveletICA().fit(mixture()[0]).converged_


# Mixed beforehand, since OpenBLAS can deadlock when a process forks during a product.
PROBLEMS = [mixture(8, 10_000, seed)[0] for seed in range(6)]


def unmixing(seed):
    return WaveletICA().fit(PROBLEMS[seed]).components_


def test_threads_fit_side_by_side():
    with ThreadPoolExecutor(4) as pool:
        assert_array_equal(list(pool.map(unmixing, range(4))), [unmixing(seed) for seed in range(4)])


@posix
def test_a_process_forked_during_a_fit_can_fit():
    with ThreadPoolExecutor(1) as threads:
        expected = threads.map(unmixing, range(6))
        with multiprocessing.get_context("fork").Pool(2, maxtasksperchild=1) as pool:
            assert_array_equal(pool.map_async(unmixing, range(6), chunksize=1).get(timeout=60), list(expected))


@posix
def test_a_process_forked_while_the_engine_starts_can_fit():
    code = """import multiprocessing, threading, time
def fit():
    wavelet_ica.WaveletICA().fit(x)
children = [multiprocessing.get_context("fork").Process(target=fit, daemon=True) for _ in range(12)]
threading.Thread(target=fit).start()
for child in children:
    child.start()
deadline = time.monotonic() + 20
for child in children:
    child.join(deadline - time.monotonic())
print({child.exitcode for child in children})"""
    assert python(code) == "{0}"


@pytest.mark.parametrize("name", _library.NARROWEST_FIRST)
def test_each_library_gives_the_same_sources_without_dotnet_or_mne(name):
    order = _library.NARROWEST_FIRST.index
    if not _library.path(name).exists() or order(name) > order(wavelet_ica.instruction_set()):
        pytest.skip(f"{name} is not built, or cannot run here.")
    code = """import sys
print(wavelet_ica.instruction_set(), *wavelet_ica.WaveletICA().fit(x).components_.flat)
assert "mne" not in sys.modules"""
    used, *numbers = python(code, WAVELET_ICA_INSTRUCTION_SET=name, PATH="", DOTNET_ROOT="/nowhere").split()
    here = WaveletICA().fit(np.random.default_rng(0).laplace(size=(5000, 3)) @ np.tri(3))
    assert used == name
    assert_allclose(np.array(numbers, dtype=float), here.components_.ravel(), atol=2e-3)


@pytest.mark.skipif(sys.platform != "linux", reason="Reads /proc/cpuinfo.")
def test_the_engine_and_the_kernel_agree_on_the_processor():
    flags = set(Path("/proc/cpuinfo").read_text().split())
    level3 = flags >= {"avx2", "fma", "bmi1", "bmi2", "movbe", "f16c"}
    level4 = flags >= {"avx512f", "avx512bw", "avx512cd", "avx512dq", "avx512vl", "xsavec"}
    expected = "baseline" if not level3 else "avx512" if level4 else "avx2"
    assert _library.library().wavelet_ica_instruction_set().decode() == expected


def c_program(library, folder):
    if sys.platform != "linux" or not shutil.which("clang") or not _library.path(library).exists():
        pytest.skip(f"Needs clang on Linux, and the {library} library.")
    ours = _library.path(library).parent
    flags = ["-std=c99", "-Wall", "-Wextra", "-Werror", f"-I{ours}", f"-L{ours}", f"-Wl,-rpath,{ours}"]
    source = Path(__file__).with_name("caller.c")
    subprocess.run(["clang", source, *flags, f"-lwavelet_ica_{library}", "-o", folder / library], check=True)
    return folder / library


def test_a_c_program_uses_the_header(tmp_path):
    assert subprocess.check_output([c_program("baseline", tmp_path)], text=True).split()[0] == wavelet_ica.__version__


@pytest.mark.skipif(platform.machine() != "x86_64" or not shutil.which("qemu-x86_64"), reason="Needs qemu-user on x64.")
@pytest.mark.parametrize("processor, library, chosen", [
    ("qemu64", "baseline", "baseline"),
    ("SandyBridge", "baseline", "baseline"),
    ("Haswell,-xsave", "baseline", "baseline"),
    ("Haswell", "baseline", "avx2"),
    ("Haswell", "avx2", "avx2"),
])
def test_an_older_processor_is_given_a_library_that_it_can_run(tmp_path, processor, library, chosen):
    # The emulator is slow to set aside the addresses of a heap with no limit.
    environment = {**os.environ, "DOTNET_GCHeapHardLimit": "0x10000000"}
    command = ["qemu-x86_64", "-cpu", processor, c_program(library, tmp_path)]
    assert subprocess.check_output(command, env=environment, text=True, timeout=60).split()[1] == chosen


@pytest.mark.skipif(sys.platform != "linux", reason="Reads /proc/self/statm.")
def test_fits_or_says_why_not_under_a_limit_on_addresses():
    code = """import resource
data = np.empty(2**28)
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
for room in (100 << 20, 1 << 30):
    resource.setrlimit(resource.RLIMIT_AS, (used + room, resource.RLIM_INFINITY))
    try:
        print(wavelet_ica.WaveletICA(n_threads=2).fit(x).converged_)
    except MemoryError as error:
        print(str(error).split()[:2])"""
    assert python(code).splitlines() == ["['`ulimit', '-v`']", "True"]


@posix
@pytest.mark.parametrize("present, words", [("clang", ".NET 10 SDK is missing"), ("dotnet", "clang is missing")])
def test_a_build_names_the_missing_tool(tmp_path, present, words):
    (tmp_path / present).write_text("#!/bin/sh\necho '10.0.100 [somewhere]'\n")
    (tmp_path / present).chmod(0o755)
    run = subprocess.run(
        [sys.executable, "setup.py", "build_py", "-d", tmp_path], cwd=ROOT / "python", env={"PATH": str(tmp_path)},
        capture_output=True, text=True)
    assert run.returncode != 0 and words in run.stderr
    assert run.stderr.count("is missing") == 1 and "Traceback" not in run.stderr
