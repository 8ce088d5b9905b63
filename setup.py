"""Builds the Python package. It needs a C++20 compiler, Boost's headers and Crypto++."""

import re
from pathlib import Path

from pybind11.setup_helpers import ParallelCompile, Pybind11Extension
from setuptools import setup  # type: ignore[import]

CORE = ["system", "graph", "attributes", "digest", "isomorphism", "invariant", "space", "study"]
FOLDERS = [Path("tools/python"), *(Path("libigh/src", name) for name in CORE)]

ParallelCompile("IGH_BUILD_JOBS").install()
setup(
    version=re.findall(r'"([0-9.]+)"', Path("libigh/include/igh/version.hpp").read_text())[0],
    ext_modules=[
        Pybind11Extension(
            "igh._igh",
            sorted(str(source) for folder in FOLDERS for source in folder.rglob("*.cpp")),
            depends=[str(header) for header in Path("libigh").rglob("*.hpp")],
            include_dirs=["libigh/include", "libigh/src"],
            libraries=["cryptopp"],
            cxx_std=20,
            extra_compile_args=["-O3", "-Wno-restrict"],
        )
    ],
)
