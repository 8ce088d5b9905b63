"""igh as other projects get it."""

import json
import os
import shutil
from pathlib import Path

import pytest
from conftest import ROOT, known_graphs, run

KEY = "043721b9c7fe8c5fad811d47d83132ec"


def flags(prefix, *packages):
    environment = {**os.environ, "PKG_CONFIG_PATH": str(prefix / "lib/pkgconfig")}
    return run("pkg-config", "--cflags", "--libs", *packages, env=environment).stdout.split()


@pytest.mark.slow
def test_a_consumer_builds_by_pkg_config_and_links_no_file_format_library(prefix):
    # Or else the linker drops a library that the package asks for and the program does not use.
    options = ["-Wl,--no-as-needed", *flags(prefix, "igh")]
    run("g++", ROOT / "examples/consumer/main.cpp", *options, "-o", "consumer")
    assert run("./consumer").stdout == KEY + "\n"
    linked = run("ldd", "consumer").stdout + " ".join(flags(prefix, "igh"))
    assert not any(name in linked for name in ("simdjson", "expat", "re2", "igh_io"))


def test_a_consumer_builds_by_cmake(prefix):
    shutil.copytree(ROOT / "examples/consumer", "source")
    run("cmake", "-S", "source", "-B", "out", f"-DCMAKE_PREFIX_PATH={prefix}")
    run("cmake", "--build", "out")
    assert run("out/consumer").stdout == KEY + "\n"


def test_the_installed_programs_need_nothing_of_the_build_tree(prefix):
    for program in (prefix / "bin").iterdir():
        assert str(ROOT) not in run("readelf", "-d", program).stdout + run("ldd", program).stdout
    done = run(prefix / "bin/igh", "hash", stdin=known_graphs("one edge"), env={})
    assert done.stdout == f"{KEY}  one edge\n"


def test_a_wrong_type_fails_on_a_named_concept(prefix):
    source = """#include <igh/invariant/iterative_hash.hpp>
        int main() { igh::iterative_hash(std::vector<int>(), static_cast<int*>(nullptr)); }"""
    options = ["-std=c++20", f"-I{prefix}/include", "-fsyntax-only", "-xc++", "-"]
    assert "readable_graph" in run("g++", *options, stdin=source, status=1).stderr


@pytest.mark.slow
def test_one_file_and_one_line_register_an_invariant(prefix):
    folder = Path(shutil.copytree(ROOT / "libigh/src/invariant", "invariant"))
    shutil.copy(ROOT / "examples/invariant/degree_sequence.cpp", folder)
    registry = (folder / "registry.cpp").read_text()
    last = "    &registered<struct exact>,\n"
    added = "    &registered<struct degree_sequence>,\n"
    (folder / "registry.cpp").write_text(registry.replace(last, last + added))
    Path("main.cpp").write_text("""#include <igh/invariant/registry.hpp>
        int main() { std::puts(igh::make_invariant("degrees")({{5, 7}, {{0, 1}}}).c_str()); }""")
    unit = sorted(path for path in folder.rglob("*.cpp") if "lanes" not in path.parts)
    Path("unit.cpp").write_text("".join(f'#include "{path}"\n' for path in unit))
    private = ["-iquote", ".", "-iquote", ROOT / "libigh/src"]
    run("g++", "main.cpp", "unit.cpp", *private, *flags(prefix, "igh"), "-o", "extended")
    assert run("./extended").stdout == "2,0>5>1,1>7>0\n"


def test_a_program_outside_the_tree_registers_and_studies_an_invariant(prefix):
    def edge_types(cell):
        ends = [v for edge in cell["edges"] for v in edge]
        types = [(color, ends.count(v)) for v, color in enumerate(cell["colors"])]
        return tuple(sorted((types[u], types[v]) for u, v in cell["edges"]))

    cells = run("igh", "enumerate", "--max-vertices", 5).stdout.splitlines()
    lost = len(cells) - len({edge_types(json.loads(line)) for line in cells})
    run("cmake", "-S", ROOT / "examples/invariant", "-B", "out", f"-DCMAKE_PREFIX_PATH={prefix}")
    run("cmake", "--build", "out")
    verdict, score, *lines = run("out/edge_types").stdout.splitlines()
    assert (verdict, score) == ("it is an invariant", f"it loses {lost} of 2532 classes")
    pair = [
        {
            "colors": list(map(int, colors.split()[1:])),
            "edges": [list(map(int, edge.split(">"))) for edge in edges.split()[1:]],
        }
        for colors, edges in (line.split(", ") for line in lines)
    ]
    assert edge_types(pair[0]) == edge_types(pair[1]) and len(pair[0]["colors"]) == 5
    run("igh", "compare", "-", stdin="\n".join(map(json.dumps, pair)), status=1)


def test_bash_completes_commands_options_and_values():
    def completed(*words):
        script = f'. {ROOT}/packaging/completion.bash; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))'
        return run(
            "bash", "-c", script + '; _igh "$1"; echo "${COMPREPLY[@]}"', "-", *words
        ).stdout.split()

    assert completed("igh", "co") == ["count", "compare", "convert"]
    assert completed("igh", "dedupe", "--out") == ["--output"]
    assert completed("igh", "dedupe", "--side") == ["--side-lists"]
    assert completed("igh-verify", "--space", "da") == ["dag", "darts", "darts-cell"]
    assert completed("igh", "convert", "--to", "g") == ["graphml", "graph6", "genotype"]


def test_the_package_files_have_the_programs_version(prefix):
    version = run("igh", "--version").stdout.split()[1]
    files = [*prefix.glob("lib/pkgconfig/*"), prefix / "lib/cmake/igh/igh-config-version.cmake"]
    assert len(files) == 4 and all(f" {version}" in path.read_text() for path in files)
    assert f"\nversion: {version}\n" in (ROOT / "CITATION.cff").read_text()


def test_cmake_serves_a_request_for_any_release_up_to_this_one(prefix):
    Path("CMakeLists.txt").write_text("""cmake_minimum_required(VERSION 3.16)
        project(asks CXX)
        foreach(release 0.1 0.2 0.3 0.4)
          find_package(igh ${release} REQUIRED)
        endforeach()
        find_package(igh 99 QUIET)
        message("99: ${igh_FOUND}")""")
    assert "99: 0" in run("cmake", "-B", "out", f"-DCMAKE_PREFIX_PATH={prefix}").stderr
