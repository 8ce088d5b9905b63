import hashlib
import json
import os
import pty
import resource
import signal
import subprocess
from pathlib import Path

import pytest
from conftest import SKIPS, UNCOLORED_8_10, igh, refusal, run

# Of the files that nasbench's generate_graphs.py writes, by the number of vertices.
REFERENCE_SHA256 = {
    5: "54548ac406cb5880ae24285f0fd1cf4403ef7315b4e2b6f4b2590c4a502aefa0",
    6: "baa006df60024793b974b685a4edad7498c76e6ece05993f3cbcb836590e6744",
    7: "b62900d1b8b3b850df432da5dce9e7a9248655bba8ada9f03e54cdcc6487a39a",
}
SIMD_FLAGS = {"scalar": set(), "avx2": {"avx2"}, "avx512": {"avx512f", "avx512bw"}}


def sha256(path):
    return hashlib.sha256(Path(path).read_bytes()).hexdigest()


@pytest.mark.parametrize("method", ["orderly", "paper"])
@pytest.mark.parametrize("vertices", REFERENCE_SHA256)
def test_the_reference_file_is_written_byte_for_byte(vertices, method):
    igh("enumerate", "--max-vertices", vertices, "--method", method, "-o", "cells.JSON")
    assert sha256("cells.JSON") == REFERENCE_SHA256[vertices]


@pytest.mark.parametrize("simd", SIMD_FLAGS)
def test_each_vector_path_writes_it_and_reads_its_keys_back(simd, monkeypatch):
    monkeypatch.setenv("IGH_SIMD", simd)
    igh("enumerate", "--max-vertices", 6, "-o", "cells.json")
    assert sha256("cells.json") == REFERENCE_SHA256[6]
    keys = json.loads(Path("cells.json").read_text())
    assert igh("hash", "cells.json").stdout.splitlines() == [f"{key}  {key}" for key in keys]
    if SIMD_FLAGS[simd] <= set(Path("/proc/cpuinfo").read_text().split()):
        assert f"vector path: {simd}" in igh("--version").stdout


@pytest.mark.parametrize(
    "flag", ["--verify_isomorphism", "--noverify_isomorphism", "--verify_isomorphism=False"]
)
def test_the_reference_scripts_flags_work(flag):
    igh("enumerate", "--max_vertices=5", "--max_edges", 9, "-num_ops=3", "--output_file=out", flag)
    assert sha256("out") == REFERENCE_SHA256[5]

    # No bound is the default here. The cells are 1 + 2 + 4 paths and 2 triangles.
    igh("enumerate", "--max_vertices=4", "--max_edges", 3, "-num_ops=2", "--output_file=out", flag)
    assert len(json.loads(Path("out").read_text())) == 9

    lossy = "--max_vertices=8 --max_edges 10 -num_ops=1 --output_file=out --method paper".split()
    if flag == "--verify_isomorphism":
        assert "12499 classes" in refusal("igh", "enumerate", *lossy, flag)
    else:
        igh("enumerate", *lossy, flag)
        assert len(json.loads(Path("out").read_text())) == 12498


@pytest.mark.parametrize(
    "command", [["enumerate"], ["enumerate", "--method", "paper"], ["sample", "-n", 5000]]
)
def test_the_output_is_the_same_for_any_thread_count(command):
    assert len({igh(*command, "--max-vertices", 6, "--threads", n).stdout for n in (1, 2, 7)}) == 1


def test_a_seed_gives_the_sample_that_it_was_released_with():
    sample = igh("sample", "-n", 100, "--seed", 1, "--max-vertices", 10, "--max-edges", 16).stdout
    assert hashlib.md5(sample.encode()).hexdigest() == "c5ccc1c99f6201468640ef5d2acbed5d"


def test_jsonl_keeps_graphs_that_share_a_hash():
    done = igh("enumerate", "--invariant=igh-md5", *UNCOLORED_8_10)
    hashes = [json.loads(line)["hash"] for line in done.stdout.splitlines()]
    assert (len(hashes), len(set(hashes)), hashes.count(SKIPS)) == (12499, 12498, 2)


def test_nasbench_refuses_to_drop_a_graph_unless_the_papers_method_is_asked_for():
    line = refusal("igh", "enumerate", *UNCOLORED_8_10, "-o", "cells.json")
    assert line.count('"edges"') == 2 and SKIPS in line and "--method paper" in line
    lossy = ["igh", "enumerate", *UNCOLORED_8_10, "--method", "paper", "-o", "cells.json"]
    assert "12499 classes" in refusal(*lossy, "--verify_isomorphism")
    assert os.listdir() == []
    assert "warning" in run(*lossy).stderr
    assert len(json.loads(Path("cells.json").read_text())) == 12498


@pytest.mark.parametrize(
    "arguments, cause",
    [
        ("--colors -1", "--colors"),
        ("--colors 0", "--colors"),
        ("--max-edges many", "'many'"),
        ("--max-vert 5", "--max-vert"),
        ("--max-vertices 1", "at least 2 vertices"),
        ("--max-edges 0", "empty"),
        ("--max-vertices 17 --max-edges 20", "16 vertices"),
        ("--max-vertices 10 --max-edges 16", "memory"),
        ("--space tree", "choose from"),
        ("--invariant none", "needs an invariant"),
        ("--to cell", "choose from"),
        ("--to digraph6", "cannot hold colors"),
        ("--shard 3/3", "--shard"),
        ("--threads 0", "--threads"),
        ("stray", "stray"),
    ],
)
def test_a_bad_request_gets_one_line_and_leaves_the_old_file(arguments, cause):
    Path("out.json").write_text("old")
    assert cause in refusal("igh", "enumerate", *arguments.split(), "-o", "out.json")
    assert os.listdir() == ["out.json"] and Path("out.json").read_text() == "old"


def test_a_full_disk_gets_one_line_and_leaves_the_old_file():
    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100000, 100000))

    Path("out").write_text("old")
    assert "cannot write out" in refusal("igh", "enumerate", "-o", "out", preexec_fn=small_disk)
    assert os.listdir() == ["out"] and Path("out").read_text() == "old"
    assert "No space" in refusal("igh", "enumerate", "-o", "/dev/full")
    assert "No space" in refusal("sh", "-c", "igh count >/dev/full")


def test_a_closed_pipe_ends_an_endless_run_quietly():
    command = "igh enumerate --max-vertices 12 --max-edges 20 --invariant none | head -n 1"
    done = run("sh", "-c", command, restore_signals=False)
    assert (done.stdout, done.stderr) == ('{"colors":[-1,-2],"edges":[[0,1]]}\n', "")


def test_a_terminal_gets_a_progress_bar_and_an_interrupt_leaves_no_file():
    screen, terminal = pty.openpty()
    command = "igh enumerate --max-vertices 10 --max-edges 16 --to none -o out".split()
    with subprocess.Popen(command, stderr=terminal) as process:
        os.close(terminal)
        shown = b""
        while b"left" not in shown:
            shown += os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
    assert b"%" in shown and b"/s" in shown and os.listdir() == []


def test_none_and_count_print_the_number_alone():
    assert igh("enumerate", "--to", "none", "--invariant", "none").stdout == "423624\n"
    assert igh("count").stdout == "423624\n"
    rows = [line.split() for line in igh("count", "--by-size").stdout.splitlines()[1:]]
    assert sum(int(classes) for _, _, classes in rows) == 423624


def test_the_dags_are_those_that_nauty_lists():
    theirs = run("sh", "-c", "nauty-geng 5 | nauty-directg -a | nauty-vcolg -m2 -T").stdout
    space = "--space dag --min-vertices 5 --max-vertices 5 --max-edges all --colors 2".split()
    ours = igh("enumerate", *space, "--to", "vcolg").stdout
    forms = [igh("convert", "--canonical", stdin=text).stdout for text in (ours, theirs)]
    assert sorted(forms[0].splitlines()) == sorted(forms[1].splitlines())
    assert len(set(forms[0].splitlines())) == len(theirs.splitlines()) > 5000
