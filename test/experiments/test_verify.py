"""igh-verify on files, pairs, floats and against another invariant, and the census under MPI."""

import json
import sys
from pathlib import Path

import pytest
from conftest import refusal, run
from test_shards import MPIRUN

SPECTRUM = """
import json, sys, numpy
for line in sys.stdin:
    graph = json.loads(line)
    matrix = numpy.zeros([len(graph["colors"])] * 2)
    for u, v in graph["edges"]:
        matrix[u, v] = matrix[v, u] = 1
    print(numpy.linalg.eigvalsh(matrix).tolist())
"""


def verified(*arguments, status=1, **options):
    return json.loads(run("igh-verify", "--json", *arguments, status=status, **options).stdout)


def geng(order):
    Path(f"{order}.g6").write_text(run("nauty-geng", "-q", order).stdout)
    return f"{order}.g6"


def spectrum():
    Path("spectrum.py").write_text(SPECTRUM)
    return "--invariant-command", f"{sys.executable} spectrum.py"


def counts(found):
    return found["classes"], found["lost"], found["pairs"]


def test_a_pipe_and_the_space_have_the_known_answer():
    piped = verified("--invariant", "wl1", "-", stdin=Path(geng(8)).read_text() * 2)
    listed = verified(*"--invariant wl1 --space graph --min-vertices 8 --max-vertices 8".split())
    assert counts(piped) == counts(listed) == (12346, 251, 350) and piped["repeats"] == 12346
    assert piped["by_size"] == listed["by_size"] and piped["by_size"][-1]["edges"] == 28


def test_several_files_get_a_row_each_and_a_total():
    found = verified("--invariant", "spectrum", geng(5), geng(6), "-o", "groups.jsonl")
    assert [(row["file"], *counts(row)) for row in found["files"]] == [
        ("5.g6", 34, 1, 1),
        ("6.g6", 156, 5, 5),
    ]
    assert counts(found) == (190, 6, 6) and len(found["smallest_collision"][0]["colors"]) == 5
    assert len(Path("groups.jsonl").read_text().splitlines()) == 12
    text = run("igh-verify", "--invariant", "spectrum", "5.g6", "6.g6", status=1).stdout
    assert ["total", "190", "184", "6", "6", "0"] in map(str.split, text.splitlines())


def test_a_program_that_prints_floats_needs_its_tolerance():
    done = run("igh-verify", *spectrum(), geng(6), status=1)
    assert "not an invariant" in done.stdout and "--tolerance 1e-8" in done.stderr
    found = verified(*spectrum(), "6.g6", "--tolerance", "1e-8")
    assert (*counts(found), found["splits"]) == (156, 5, 5, 0)
    assert found["noise"] < 1e-12 < 1e-3 < found["gap"]
    assert "printed" in refusal(*"igh-verify --invariant-command cat --tolerance 1 6.g6".split())


def test_versus_gives_the_verdict_and_the_smallest_witnesses():
    small = "--space", "graph", "--max-vertices", 6
    found = verified("--invariant", "wl1", "--versus", "spectrum", *small, status=0)
    assert (found["verdict"], found["pairs"], found["versus_pairs"]) == ("incomparable", 4, 6)
    assert [len(found[key][1]["colors"]) for key in ("witness", "versus_witness")] == [6, 5]
    found = verified("--invariant", "wl2", "--versus", "wl1", *small, status=0)
    assert found["verdict"] == "stronger"
    assert verified(*spectrum(), "--versus", "wl1", *small)["verdict"] == "no invariant"


def test_pairs_are_taken_two_in_a_row():
    Path("pairs.g6").write_text("D?{\nDEo\nEEh_\nEQhO\nDEo\nDEo\n")
    for name, confused in {"spectrum": [1], "wl1": [2], "wl2": []}.items():
        found = verified("--pairs", "pairs.g6", "--invariant", name, status=len(confused))
        assert (found["pairs"], found["isomorphic"]) == (3, 1)
        assert (found["told_apart"], found["confused_pairs"]) == (2 - len(confused), confused)
    assert "odd number" in refusal("igh-verify", "--pairs", "-", stdin="DEo\n")


def test_a_repeated_option_and_an_unread_pipe_get_a_warning():
    twice = "--invariant", "wl1", "--invariant", "wl2"
    warnings = run("igh-verify", "--max-vertices", 4, *twice, stdin="DEo\n").stderr
    assert "--invariant is given more than once" in warnings and "is not read" in warnings


def test_the_scoreboard_fails_a_function_that_is_no_invariant():
    command = "igh-scoreboard", "--sets", "undirected", "--json", "--invariant-command", "cat"
    rows = json.loads(run(*command, status=1).stdout)["rows"]
    scores = {row["invariant"]: row for row in rows if row["graphs"] == "graph8c"}
    assert scores["cat"]["splits"] > 0 and counts(scores["wl1"]) == (11117, 220, 312)


def under_mpi(ranks, *arguments):
    command = *MPIRUN[:-2], ranks, "igh-mpi", "--census", "--json", *arguments
    return json.loads(run(*command, status=1).stdout)


@pytest.mark.parametrize(
    "options", ["--max-vertices 6 --invariant paths", "--space nb201 --invariant wl1:0"]
)
def test_the_census_is_the_same_on_any_number_of_ranks(options):
    alone = verified("--method", "orderly", *options.split())
    assert under_mpi(1, *options.split()) == under_mpi(3, *options.split()) == alone


def test_ranks_need_fewer_passes():
    options = "--invariant", "wl-successors", "--memory", 4
    alone, shared = verified("--method", "orderly", *options), under_mpi(2, *options)
    assert (alone.pop("passes"), shared.pop("passes")) == (2, 1)
    assert shared == alone and alone["values"] == 408546
