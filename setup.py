"""Builds the Python package, with the program igh in it."""

import os
import re
import shlex
import subprocess
import tempfile
from pathlib import Path
from typing import Iterable

from pybind11.setup_helpers import ParallelCompile, Pybind11Extension, build_ext
from setuptools import setup

LISTS = {
    name: words.split()
    for name, words in re.findall(
        r"^(\S+) = ([^;]*);", Path("libigh/sources.jam").read_text(), re.MULTILINE
    )
}
INCLUDES = ["libigh/include", "libigh/src", "tools"]
LIBRARIES = [*LISTS["core-libraries"], *LISTS["io-libraries"], "boost_program_options"]
# A header of each library, with the package that has it on Debian.
PACKAGES = {
    "boost/graph/graph_traits.hpp": "libboost-dev",
    "boost/program_options/version.hpp": "libboost-program-options-dev",
    "cryptopp/config.h": "libcrypto++-dev",
    "simdjson.h": "libsimdjson-dev",
    "expat.h": "libexpat1-dev",
    "re2/re2.h": "libre2-dev",
    "protozero/pbf_reader.hpp": "libprotozero-dev",
    "minizip/unzip.h": "libminizip-dev",
    "zlib.h": "zlib1g-dev",
}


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


def compiles(*arguments: str) -> bool:
    words = [os.environ.get(name, "") for name in ("CPPFLAGS", "CFLAGS", "LDFLAGS")]
    command = shlex.split(" ".join([os.environ.get("CXX", "c++"), "-std=c++20 -xc++ -", *words]))
    with tempfile.TemporaryDirectory() as folder:
        command += ["-o", f"{folder}/probe", *arguments]
        return subprocess.run(command, input=b"int main() {}", capture_output=True).returncode == 0


def check_libraries() -> None:
    """Before the compiler has worked for minutes."""
    missing = {name for header, name in PACKAGES.items() if not compiles("-E", "-include", header)}
    if not compiles("-lboost_program_options"):  # Its headers come with libboost-dev.
        missing.add("libboost-program-options-dev")
    if missing:
        names = " ".join(sorted(missing))
        raise SystemExit(f"igh needs a library that is missing; on Debian: apt install {names}")


# What the extension and the program share.
SHARED = [
    *sources(LISTS["core-folders"] + LISTS["io-folders"]),
    *sources(["cli"], "tools"),
    embedded_presets(),
]


class BuildWithProgram(build_ext):
    """Links the program from the same objects as the extension."""

    def build_extension(self, extension: Pybind11Extension) -> None:
        check_libraries()
        header = Path(self.build_temp, "precompiled.hpp")
        header.parent.mkdir(parents=True, exist_ok=True)
        header.write_bytes(Path("libigh/precompiled.hpp").read_bytes())
        flags = extension.extra_compile_args
        compiler = getattr(self.compiler, "compiler_so_cxx", self.compiler.compiler_so)
        subprocess.check_call([*compiler, *flags, "-xc++-header", header, "-o", f"{header}.gch"])
        flags += ["-include", str(header)]
        super().build_extension(extension)
        objects = self.compiler.compile(
            sources(["igh"], "tools"), self.build_temp, include_dirs=INCLUDES, extra_postargs=flags
        )
        self.compiler.link_executable(
            objects + self.compiler.object_filenames(SHARED, output_dir=self.build_temp),
            "_igh_command",
            os.path.dirname(self.get_ext_fullpath(extension.name)),
            LIBRARIES,
            extra_postargs=["-pthread"],
            target_lang="c++",
        )


ParallelCompile("IGH_BUILD_JOBS").install()
setup(
    version=re.findall(r'"([0-9.]+)"', Path("libigh/include/igh/version.hpp").read_text())[0],
    cmdclass={"build_ext": BuildWithProgram},
    ext_modules=[
        Pybind11Extension(
            "igh._igh",
            SHARED + sources(LISTS["study-folders"]) + sources(["python"], "tools"),
            depends=[str(header) for top in INCLUDES for header in Path(top).rglob("*.hpp")],
            include_dirs=INCLUDES,
            libraries=LIBRARIES,
            cxx_std=20,
            extra_compile_args=[
                *([] if re.search(r"(^|\s)-O", os.environ.get("CFLAGS", "")) else ["-O3"]),
                "-Wno-restrict",
                *(f"-D{define}" for define in LISTS["io-defines"]),
            ],
        )
    ],
)
