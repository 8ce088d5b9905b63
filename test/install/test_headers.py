"""The installed headers: each stands alone, and what was written against a release compiles."""

import os
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from conftest import ROOT, run
from test_docs import FENCE, run_statements

pytestmark = pytest.mark.slow

RELEASES = {"0.1": "1f8d703", "0.2": "04c7bda", "0.3": "41cf2ed"}


@pytest.mark.parametrize("compiler", ["g++", "clang++"])
def test_each_public_header_compiles_alone(prefix, compiler):
    def check(header):
        options = ["-std=c++20", "-Wall", "-Wextra", "-Werror", "-Wno-missing-field-initializers"]
        source = f"#include <{header.relative_to(prefix / 'include')}>\n"
        run(compiler, *options, f"-I{prefix}/include", "-fsyntax-only", "-xc++", "-", stdin=source)

    headers = list((prefix / "include").rglob("*.hpp"))
    assert len(headers) == len(list((ROOT / "libigh/include").rglob("*.hpp")))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(check, headers))


def is_a_client(source):
    """Whether the file and the headers beside it use only what was installed."""
    for name in re.findall(r'^#include "(.*)"', source.read_text(), re.MULTILINE):
        if "libigh/src" in name or Path("libigh/src", name).exists():
            return False
        own = [folder / name for folder in (source.parent, Path("tools"), Path("test"))]
        if not all(is_a_client(path) for path in own if path.exists()):
            return False
    return True


@pytest.mark.parametrize("release", RELEASES)
def test_the_programs_and_the_manual_of_a_release_still_compile(prefix, release):
    archive = subprocess.run(["git", "archive", RELEASES[release]], cwd=ROOT, capture_output=True)
    if archive.returncode != 0:
        pytest.skip(f"this copy of the project lacks the commit of release {release}")
    run("tar", "x", "--exclude=libigh/include", stdin=archive.stdout)
    folders = ["examples", "test", "tools/cli", "tools/igh"]
    sources = [s for folder in folders for s in Path(folder).rglob("*.cpp") if is_a_client(s)]
    assert len(sources) > 30

    options = ["-std=c++20", "-DBLISS_USE_GMP", f"-I{prefix}/include", "-Itools", "-Itest"]
    run("g++", *options, "-xc++-header", ROOT / "libigh/precompiled.hpp", "-o", "common.hpp.gch")
    options += ["-include", "common.hpp", "-fsyntax-only"]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(lambda source: run("g++", *options, source), sources))

    blocks = FENCE.findall(Path("docs/library.md").read_text())
    for _, title, text in blocks:
        if title:
            Path(Path(title).name).write_text(text)
    statements = [text for language, title, text in blocks if language == "cpp" and not title]
    assert statements
    run_statements(statements, prefix)
