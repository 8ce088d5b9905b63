"""The source tree has the shape that docs/architecture.md draws."""

import re

from conftest import ROOT

SOURCES = [ROOT / "libigh/src", ROOT / "libigh/include/igh"]
CODE = {".cpp", ".hpp", ".py"}


def includes(file):
    """The files of libigh that this one includes, by their paths under src/ or include/igh/."""
    for name in re.findall(r'^#include (?:<igh/|")([^">]+)', file.read_text(), re.M):
        for folder in (file.parent, *SOURCES):
            if (path := (folder / name).resolve()).exists():
                yield from ((top, path.relative_to(top)) for top in SOURCES if top in path.parents)
                break


def test_a_folder_includes_only_from_those_above_it_in_the_manual():
    layout = (ROOT / "docs/architecture.md").read_text().split("## Layout")[1].split("\n## ")[0]
    order = re.findall(r"^\| `(\w+)` \|", layout, re.M)
    folders = {folder for top in SOURCES for folder in top.iterdir() if folder.is_dir()}
    assert {folder.name for folder in folders} == set(order)
    for folder in folders:
        allowed = order[: order.index(folder.name) + 1]
        allowed = set(allowed) - ({"study"} if folder.name == "io" else set())
        for file in folder.rglob("*.?pp"):
            used = {path.parts[0] for _, path in includes(file)}
            assert used - {"error.hpp", "version.hpp"} <= allowed, file


def test_the_programs_have_one_way_to_the_private_headers():
    files = [file for top in ("tools", "experiments") for file in (ROOT / top).rglob("*.?pp")]
    private = {str(path) for file in files for top, path in includes(file) if top == SOURCES[0]}
    assert private == {"internal.hpp"}


def test_no_folder_of_code_has_more_than_16_things():
    for top in ("libigh", "tools", "experiments", "test"):
        for folder in {file.parent for file in (ROOT / top).rglob("*") if file.suffix in CODE}:
            things = {thing.stem for thing in folder.iterdir()} - {"__pycache__"}
            assert len(things) <= 16, folder
