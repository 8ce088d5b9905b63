"""Builds the Python package, with the program igh in it."""

import os
import re
import shlex
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from pybind11.setup_helpers import Pybind11Extension, build_ext
from setuptools import setup

LISTS = {
    name: words.split()
    for name, words in re.findall(
        r"^(\S+) = ([^;]*);", Path("libigh/sources.jam").read_text(), re.MULTILINE
    )
}
INCLUDES = [".", "libigh/include", "libigh/src", "tools"]
LIBRARIES = [*LISTS["core-libraries"], *LISTS["io-libraries"], "boost_program_options"]
# A header of each library, with the package that has it on Debian.
PACKAGES = {
    "boost/graph/graph_traits.hpp": "libboost-dev",
    "cryptopp/config.h": "libcrypto++-dev",
    "simdjson.h": "libsimdjson-dev",
    "expat.h": "libexpat1-dev",
    "re2/re2.h": "libre2-dev",
    "protozero/pbf_reader.hpp": "libprotozero-dev",
    "minizip/unzip.h": "libminizip-dev",
    "zstd.h": "libzstd-dev",
    "zlib.h": "zlib1g-dev",
}


def generated(name: str, text: bytes) -> str:
    source = Path("build", name)
    source.parent.mkdir(exist_ok=True)
    if not source.exists() or source.read_bytes() != text:
        source.write_bytes(text)
    return str(source)


def unit(folder: str) -> str:
    """One source that includes the folder's, but for those of the listed folders below it."""
    below = tuple(f"{other}/" for other in FOLDERS if other.startswith(f"{folder}/"))
    files = sorted(map(str, Path(folder).rglob("*.cpp")))
    text = "".join(f'#include "{file}"\n' for file in files if not file.startswith(below))
    return generated(f"unit-{folder.replace('/', '-')}.cpp", text.encode())


def folders(*lists: str) -> list[str]:
    return [f"libigh/src/{folder}" for name in lists for folder in LISTS[name]]


def compiles(*arguments: str) -> bool:
    words = [os.environ.get(name, "") for name in ("CPPFLAGS", "CFLAGS", "LDFLAGS")]
    command = shlex.split(" ".join([os.environ.get("CXX", "c++"), "-std=c++20 -xc++ -", *words]))
    with tempfile.TemporaryDirectory() as folder:
        command += ["-o", f"{folder}/probe", *arguments]
        return subprocess.run(command, input=b"int main() {}", capture_output=True).returncode == 0


def check_libraries() -> None:
    """Before the compiler has worked for minutes."""
    missing = {name for header, name in PACKAGES.items() if not compiles("-E", "-include", header)}
    for name in LIBRARIES:  # The headers of Boost's libraries all come with libboost-dev.
        if name.startswith("boost_") and not compiles(f"-l{name}"):
            missing.add(f"lib{name.replace('_', '-')}-dev")
    if missing:
        names = " ".join(sorted(missing))
        raise SystemExit(f"igh needs a library that is missing; on Debian: apt install {names}")


FOLDERS = folders("core-units", "core-apart", "io-units")
PRESETS = sorted(map(str, Path("libigh/spaces").glob("*.json")))
# What the extension and the program share.
SHARED = [
    *map(unit, [*folders("io-units", "core-units"), "tools/cli"]),
    *(str(file) for folder in folders("core-apart") for file in Path(folder).glob("*.cpp")),
    generated("presets.cpp", subprocess.check_output(["sh", "libigh/spaces/embed", *PRESETS])),
]
OF_THE_EXTENSION = [*map(unit, ["tools/python", *folders("study-units")])]


class BuildWithProgram(build_ext):
    """Links the program from the same objects as the extension."""

    def build_extension(self, extension: Pybind11Extension) -> None:
        check_libraries()
        header = Path(self.build_temp, "precompiled.hpp")
        header.parent.mkdir(parents=True, exist_ok=True)
        header.write_bytes(Path("libigh/precompiled.hpp").read_bytes())
        flags = extension.extra_compile_args
        compiler = getattr(self.compiler, "compiler_so_cxx", self.compiler.compiler_so)
        options = ["-xc++-header", str(header), "-o", f"{header}.gch"]
        subprocess.check_call([*compiler, *flags, *options])
        flags += ["-include", str(header)]

        def compiled(source: str) -> str:
            (made,) = self.compiler.compile(
                [source], self.build_temp, include_dirs=INCLUDES, extra_postargs=flags
            )
            return str(made)

        with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
            own, shared = pool.map(compiled, OF_THE_EXTENSION), pool.map(compiled, SHARED)
            program = pool.submit(compiled, unit("tools/igh"))
            objects = list(shared)
        extension.extra_objects = [*own, *objects]
        self.force = True  # It would look only at the age of its own sources.
        super().build_extension(extension)
        self.compiler.link_executable(
            [program.result(), *objects],
            "_igh_command",
            os.path.dirname(self.get_ext_fullpath(extension.name)),
            LIBRARIES,
            extra_postargs=["-pthread"],
            target_lang="c++",
        )


setup(
    version=re.findall(r'"([0-9.]+)"', Path("libigh/include/igh/version.hpp").read_text())[0],
    cmdclass={"build_ext": BuildWithProgram},
    ext_modules=[
        Pybind11Extension(
            "igh._igh",
            [],  # BuildWithProgram compiles them, on all cores.
            language="c++",
            libraries=LIBRARIES,
            cxx_std=20,
            extra_compile_args=[
                *([] if re.search(r"(^|\s)-O", os.environ.get("CFLAGS", "")) else ["-O3"]),
                "-Wno-restrict",
                "-Wno-subobject-linkage",
                *(f"-D{define}" for define in LISTS["io-defines"]),
            ],
        )
    ],
)
