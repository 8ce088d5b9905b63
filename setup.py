"""Builds the Python package. It needs a C++20 compiler, Boost's headers and Crypto++."""

import re
import subprocess
from pathlib import Path

from pybind11.setup_helpers import ParallelCompile, Pybind11Extension
from setuptools import setup

FOLDERS = [Path("tools/python"), *(f for f in Path("libigh/src").iterdir() if f.name != "io")]


def embedded_presets() -> str:
    source = Path("build/presets.cpp")
    source.parent.mkdir(exist_ok=True)
    command = ["sh", "libigh/spaces/embed", *map(str, Path("libigh/spaces").glob("*.json"))]
    source.write_bytes(subprocess.check_output(command))
    return str(source)


ParallelCompile("IGH_BUILD_JOBS").install()
setup(
    version=re.findall(r'"([0-9.]+)"', Path("libigh/include/igh/version.hpp").read_text())[0],
    ext_modules=[
        Pybind11Extension(
            "igh._igh",
            sorted(str(source) for folder in FOLDERS for source in folder.rglob("*.cpp"))
            + [embedded_presets()],
            depends=[str(header) for header in Path("libigh").rglob("*.hpp")],
            include_dirs=["libigh/include", "libigh/src"],
            libraries=["cryptopp"],
            cxx_std=20,
            extra_compile_args=["-O3", "-Wno-restrict"],
        )
    ],
)
