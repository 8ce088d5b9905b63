"""The installed headers: each stands alone, and what follows the docs of a release works."""

import os
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from conftest import ROOT, run
from test_docs import FENCE, run_statements

pytestmark = pytest.mark.slow

RELEASES = {"0.1": "1f8d703", "0.2": "04c7bda", "0.3": "41cf2ed"}


def check(compiler, prefix, *headers):
    options = ["-std=c++20", "-Wall", "-Wextra", "-Werror", "-Wno-missing-field-initializers"]
    source = "".join(f"#include <{header.relative_to(prefix / 'include')}>\n" for header in headers)
    run(compiler, *options, f"-I{prefix}/include", "-fsyntax-only", "-xc++", "-", stdin=source)


def test_each_public_header_compiles_alone_and_all_with_clang(prefix):
    headers = sorted((prefix / "include").rglob("*.hpp"))
    assert len(headers) == len(list((ROOT / "libigh/include").rglob("*.hpp")))
    check("clang++", prefix, *headers)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(lambda header: check("g++", prefix, header), headers))


@pytest.mark.parametrize("release", RELEASES)
def test_the_examples_and_the_manual_of_a_release_still_work(prefix, release):
    archive = subprocess.run(["git", "archive", RELEASES[release]], cwd=ROOT, capture_output=True)
    if archive.returncode != 0:
        pytest.skip(f"this copy of the project lacks the commit of release {release}")
    run("tar", "x", "examples", "docs", stdin=archive.stdout)
    sources = list(Path("examples").rglob("*.cpp"))
    assert sources
    run("g++", "-std=c++20", f"-I{prefix}/include", "-fsyntax-only", *sources)

    blocks = FENCE.findall(Path("docs/library.md").read_text())
    for _, title, text in blocks:
        if title:
            Path(Path(title).name).write_text(text)
    statements = [text for language, title, text in blocks if language == "cpp" and not title]
    assert statements
    run_statements(statements, prefix)
