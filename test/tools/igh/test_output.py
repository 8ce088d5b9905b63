"""What igh writes reaches its place whole, and other programs accept it."""

import json
import os
import select
import shutil
import subprocess
import tempfile
import xml.etree.ElementTree as xml
from pathlib import Path

import igraph
import networkx
import pytest
from conftest import ROOT, converted, hashes, igh, refusal, run

RELEASED = ROOT / "test/data/released"
NAMED = "digraph { a -> b }"  # It gets a warning.
MIXED = json.dumps({"colors": [-1, "conv", "1", "", {"edge": 3}, {"edge": "3"}], "edges": [[0, 1]]})
INTEGERS = json.dumps({"colors": [-1, 7, -2], "edges": [[0, 1], [0, 1], [1, 2]]})


@pytest.mark.parametrize("graph", [MIXED, INTEGERS])
def test_graphml_keeps_its_colors_through_networkx_and_igraph(graph):
    igh("convert", "-o", "ours.graphml", stdin=graph)
    keys = xml.parse("ours.graphml").findall("{*}key")
    names = [(key.get("for"), key.get("attr.name")) for key in keys]
    assert len(names) == len(set(names))  # Later versions of igraph insist.
    networkx.write_graphml(networkx.read_graphml("ours.graphml"), "networkx.graphml")
    igraph.Graph.Read_GraphML("ours.graphml").write_graphml("igraph.graphml")
    assert hashes("--strict", "networkx.graphml", "igraph.graphml") == 2 * hashes(stdin=graph)


def test_integer_colors_are_numbers_to_other_programs():
    igh("convert", "-o", "converted.graphml", stdin=INTEGERS)
    igh("sample", "-n1", "--max-vertices=2", "-o", "sampled.graphml")
    for file, colors in [("converted.graphml", [-1, 7, -2]), ("sampled.graphml", [-1, -2])]:
        assert [label for _, label in networkx.read_graphml(file).nodes(data="label")] == colors
        assert igraph.Graph.Read_GraphML(file).vs["label"] == colors


def test_a_text_color_after_integer_ones_still_fits_the_graphml():
    both = INTEGERS + "\n" + MIXED
    assert converted(stdin=igh("convert", "--to=graphml", stdin=both).stdout) == converted(
        stdin=both
    )


def test_node_link_has_its_edges_under_both_names():
    written = json.loads(igh("convert", "--to=node-link", stdin=INTEGERS).stdout)
    assert written["links"] == written["edges"] and len(written["edges"]) == 3


@pytest.mark.parametrize("file", ["graphs.graphml", "graphs.dot", "node-link.json"])
def test_a_released_file_reads_the_same(file):
    lines = (RELEASED / "graphs.jsonl").read_text().splitlines()
    for found, line in zip(converted("--strict", RELEASED / file), lines, strict=True):
        expected = json.loads(line)
        assert (found["name"], found["colors"]) == (expected["name"], expected["colors"])
        assert sorted(found["edges"]) == sorted(expected["edges"])


@pytest.mark.parametrize("kind", ["graphml", "node-link"])
def test_a_released_directory_resumes(kind):
    shutil.copytree(RELEASED / f"parts-{kind}", "d")
    (old,) = Path("d").glob("part-*")
    igh("enumerate", "--max-vertices=4", "--to", kind, "--output-dir", "d")
    assert old.read_bytes() == (RELEASED / f"parts-{kind}" / old.name).read_bytes()
    found = hashes(*Path("d").glob("part-*"))
    assert len(found) == len(set(found)) == 91


def test_a_warning_does_not_land_in_the_file_when_standard_error_is_closed():
    run("sh", "-c", "igh hash -o out 2>&-", stdin=NAMED)
    assert Path("out").read_text() == igh("hash", stdin=NAMED).stdout


@pytest.mark.parametrize(
    "ending", [">&-", "-o /dev/stdout >&-", "-o /dev/fd/7", "-o /dev/fd/3 3<log", "-o log <&-"]
)
def test_a_closed_or_read_only_descriptor_is_trouble(ending):
    Path("log").write_text("old")
    assert "Bad file descriptor" in refusal("sh", "-c", f"igh hash {ending}", stdin=INTEGERS)
    assert Path("log").read_text() == "old"


def test_the_folder_of_descriptors_is_no_output():
    assert "Is a directory" in refusal("igh", "hash", "-o", "/dev/fd/", stdin=INTEGERS)


@pytest.mark.parametrize("path", ["/dev/fd/3", "/proc/self/fd/3", "/proc/$$/fd/3", "link"])
def test_a_descriptor_is_written_to_and_its_file_is_not_replaced(path):
    Path("link").symlink_to("/dev/fd/3")
    Path("log").write_text("old\n")
    run("sh", "-c", f"exec 3>>log; igh hash -o {path}; echo end >&3", stdin=INTEGERS)
    assert Path("log").read_text() == f"old\n{igh('hash', stdin=INTEGERS).stdout}end\n"


def test_a_descriptor_of_an_unlinked_file_gets_the_result():
    with tempfile.TemporaryFile(dir=".") as file:
        igh("hash", "-o", f"/dev/fd/{file.fileno()}", stdin=INTEGERS, pass_fds=[file.fileno()])
        file.seek(0)
        assert file.read().decode() == igh("hash", stdin=INTEGERS).stdout and os.listdir() == []


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can make another user's file")
@pytest.mark.parametrize("writer", [0, 12345])
def test_another_users_file_keeps_its_owner(writer):
    with tempfile.TemporaryDirectory() as name:
        os.chmod(name, 0o777)
        out = Path(name, "out")
        out.write_text("old" * 100)
        out.chmod(0o666)
        os.chown(out, 54321, 54321)
        program = shutil.copy(ROOT / "bin/igh", name)
        run(program, "hash", "-o", out, stdin=INTEGERS, user=writer, cwd=name)
        assert out.read_text() == igh("hash", stdin=INTEGERS).stdout
        assert (out.stat().st_uid, out.stat().st_gid, out.stat().st_mode) == (
            54321,
            54321,
            0o100666,
        )
        assert sorted(os.listdir(name)) == ["igh", "out"]


def test_a_file_that_cannot_be_synced_does_not_replace_the_old_one():
    source = "#include <errno.h>\nint fsync(int) { errno = EIO; return -1; }"
    run("gcc", "-shared", "-fPIC", "-xc", "-", "-o", "failing.so", stdin=source)
    Path("out").write_text("old")
    failing = {**os.environ, "LD_PRELOAD": "./failing.so"}
    assert "cannot write out" in refusal("igh", "hash", "-o", "out", stdin=INTEGERS, env=failing)
    assert Path("out").read_text() == "old"


def with_dot(script):
    Path("dot").write_text(f"#!/bin/sh\n{script}\n")
    Path("dot").chmod(0o755)
    return {**os.environ, "PATH": f"{Path.cwd()}:{os.environ['PATH']}"}


def test_without_dot_drawing_says_what_to_install():
    line = refusal(ROOT / "bin/igh", "draw", stdin=INTEGERS, env={"PATH": "/nowhere"})
    assert "install" in line and "graphviz" in line


@pytest.mark.parametrize(
    "script, cause",
    [("echo no font >&2; exit 1", "no font"), ("kill -SEGV $$", "signal"), ("echo '<a>'", "XML")],
)
def test_a_failure_of_dot_is_named_and_leaves_no_picture(script, cause):
    assert cause in refusal("igh", "draw", "-o", "p.svg", stdin=INTEGERS, env=with_dot(script))
    assert not Path("p.svg").exists()


@pytest.mark.parametrize("igh_is_killed", [False, True])
def test_dot_is_not_left_running(igh_is_killed):
    os.mkfifo("alive")
    Path("graph").write_text(INTEGERS)
    command = ["igh", "draw", "graph", "--time-limit", "600" if igh_is_killed else "1"]
    with subprocess.Popen(command, env=with_dot("exec sleep 90 >alive")) as process:
        with open("alive") as held_by_dot:
            if igh_is_killed:
                process.kill()
            assert select.select([held_by_dot], [], [], 60)[0] and held_by_dot.read() == ""
    assert process.returncode == (-9 if igh_is_killed else 2)


def test_any_label_gives_a_well_formed_picture():
    labels = ["&nbsp;", "&#0;", "&#xFFFF;", "\ufffe", "\x00\x1b", "-->", "]]>", "<b>", "\\G", "\r"]
    graph = json.dumps({"name": "--\uffff&x;", "colors": labels, "edges": []})
    texts = [text.text for text in xml.fromstring(igh("draw", stdin=graph).stdout).iter()]
    assert {"&nbsp;", "&#0;", "&#xFFFF;", "-->", "]]>", "<b>", "\\G"} <= set(texts)
