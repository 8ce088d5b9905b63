"""Builds the Python package, which needs a C++20 compiler, Boost's headers and Crypto++.

Where the libraries for the file formats are installed too, the package gets the program igh.
"""

import os
import re
import shlex
import subprocess
import tempfile
from pathlib import Path
from typing import Iterable

from pybind11.setup_helpers import ParallelCompile, Pybind11Extension, build_ext
from setuptools import setup
from setuptools.errors import CCompilerError

LISTS = {
    name: words.split()
    for name, words in re.findall(
        r"^(\S+) = ([^;]*);", Path("libigh/sources.jam").read_text(), re.MULTILINE
    )
}
INCLUDES = ["libigh/include", "libigh/src", "tools"]
PROGRAM_LIBRARIES = [*LISTS["core-libraries"], *LISTS["io-libraries"], "boost_program_options"]


def sources(folders: Iterable[str], root: str = "libigh/src") -> list[str]:
    return sorted(str(file) for name in folders for file in Path(root, name).rglob("*.cpp"))


def embedded_presets() -> str:
    source = Path("build/presets.cpp")
    source.parent.mkdir(exist_ok=True)
    command = ["sh", "libigh/spaces/embed", *map(str, Path("libigh/spaces").glob("*.json"))]
    text = subprocess.check_output(command)
    if not source.exists() or source.read_bytes() != text:
        source.write_bytes(text)
    return str(source)


def has_format_libraries() -> bool:
    headers = ["simdjson.h", "expat.h", "re2/re2.h", "zlib.h", "protozero/pbf_reader.hpp"]
    probe = "".join(f"#include <{header}>\n" for header in headers) + "int main() {}"
    words = [os.environ.get(name, "") for name in ("CPPFLAGS", "CFLAGS", "LDFLAGS")]
    command = shlex.split(" ".join([os.environ.get("CXX", "c++"), "-std=c++20 -xc++ -", *words]))
    with tempfile.TemporaryDirectory() as folder:
        command += ["-o", f"{folder}/probe", *(f"-l{name}" for name in PROGRAM_LIBRARIES)]
        try:
            return subprocess.run(command, input=probe.encode()).returncode == 0
        except FileNotFoundError:
            return False


CORE = [*sources(LISTS["core-folders"]), embedded_presets()]
HAS_PROGRAM = has_format_libraries()


class BuildWithProgram(build_ext):
    """Links the program from the same objects of the core as the extension."""

    def build_extension(self, extension: Pybind11Extension) -> None:
        header = Path(self.build_temp, "precompiled.hpp")
        header.parent.mkdir(parents=True, exist_ok=True)
        header.write_bytes(Path("libigh/precompiled.hpp").read_bytes())
        flags = extension.extra_compile_args
        compiler = getattr(self.compiler, "compiler_so_cxx", self.compiler.compiler_so)
        subprocess.check_call([*compiler, *flags, "-xc++-header", header, "-o", f"{header}.gch"])
        flags += ["-include", str(header)]
        super().build_extension(extension)
        if not HAS_PROGRAM:
            return
        try:
            objects = self.compiler.compile(
                sources(LISTS["io-folders"]) + sources(["cli", "igh"], "tools"),
                self.build_temp,
                include_dirs=INCLUDES,
                extra_postargs=flags + [f"-D{define}" for define in LISTS["io-defines"]],
            )
            self.compiler.link_executable(
                objects + self.compiler.object_filenames(CORE, output_dir=self.build_temp),
                "_igh_command",
                os.path.dirname(self.get_ext_fullpath(extension.name)),
                PROGRAM_LIBRARIES,
                extra_postargs=["-pthread"],
                target_lang="c++",
            )
        except CCompilerError as cause:
            self.warn(f"the package will lack the program igh: {cause}")


ParallelCompile("IGH_BUILD_JOBS").install()
setup(
    version=re.findall(r'"([0-9.]+)"', Path("libigh/include/igh/version.hpp").read_text())[0],
    cmdclass={"build_ext": BuildWithProgram},
    entry_points={"console_scripts": ["igh = igh._command:main"] if HAS_PROGRAM else []},
    ext_modules=[
        Pybind11Extension(
            "igh._igh",
            CORE + sources(LISTS["study-folders"]) + sources(["python"], "tools"),
            depends=[str(header) for top in INCLUDES for header in Path(top).rglob("*.hpp")],
            include_dirs=INCLUDES,
            libraries=LISTS["core-libraries"],
            cxx_std=20,
            extra_compile_args=["-O3", "-Wno-restrict"],
        )
    ],
)
