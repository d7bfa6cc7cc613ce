"""Builds the engine in ../src/Native into the package, as one library for each instruction set."""
from __future__ import annotations

import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # Before setuptools 70.1.
    from wheel.bdist_wheel import bdist_wheel

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
SDK = 10


def stop(message: str) -> None:
    sys.exit(f"\nwavelet-ica cannot be built: {message}\n")


def version() -> str | None:
    if not (ROOT / "src/Native").is_dir():
        stop("its engine, ../src/Native, is not here. Install from a whole checkout: pip install ./python")
    return ElementTree.parse(ROOT / "Directory.Build.props").findtext(".//Version")


def check_tools() -> None:
    missing = []
    sdks = ""
    if shutil.which("dotnet"):
        sdks = subprocess.run(["dotnet", "--list-sdks"], capture_output=True, text=True).stdout
    if not any(int(major) >= SDK for major in re.findall(r"(?m)^(\d+)\.", sdks)):
        missing.append(f"The .NET {SDK} SDK is missing. Install it, and put `dotnet` on the PATH.")
    if os.name != "nt" and not shutil.which("clang"):
        missing.append("clang is missing. On Debian or Ubuntu: apt install clang. On macOS: xcode-select --install.")
    if missing:
        stop("\n  ".join(["", *missing, "Only the build needs them: a wheel built elsewhere runs without."]))


def instruction_sets() -> list[str]:
    """Baseline always, since it chooses among the others. WAVELET_ICA_BUILD names those, for a quicker build."""
    wider = "avx2,avx512" if platform.machine().lower() in ("x86_64", "amd64") else ""
    return sorted({"baseline", *os.environ.get("WAVELET_ICA_BUILD", wider).split(",")} - {""})


class BuildWithEngine(build_py):
    def run(self) -> None:
        check_tools()
        super().run()
        target = (HERE / "src" if self.editable_mode else Path(self.build_lib)) / "wavelet_ica/lib"
        shutil.rmtree(target, ignore_errors=True)
        target.mkdir(parents=True)
        shutil.copy(ROOT / "LICENSE", target)
        for name in instruction_sets():
            with tempfile.TemporaryDirectory() as published:
                command = ["dotnet", "publish", str(ROOT / "src/Native"), "-c", "Release", "-o", published]
                if subprocess.run([*command, f"-p:InstructionSet={name}", "--disable-build-servers"]).returncode:
                    stop(f"`dotnet publish` failed for {name}. Its own words are above.")
                for file in Path(published).glob("*wavelet_ica*"):
                    shutil.copy(file, target)


class PlatformDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        return True


class WheelForAnyPython(bdist_wheel):
    """The libraries belong to a platform, but use nothing of Python's."""

    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


setup(
    version=version(),
    distclass=PlatformDistribution,
    cmdclass={"build_py": BuildWithEngine, "bdist_wheel": WheelForAnyPython},
)
