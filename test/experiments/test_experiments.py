import csv
import hashlib
import json
import shutil
from pathlib import Path

import networkx
import pytest
from conftest import ROOT, UNCOLORED_8_10, igh, known_graphs, refusal, run


def verify(*arguments, status=0):
    report = json.loads(run("igh-verify", "--json", *arguments, status=status).stdout)
    return [report[key] for key in ("examined", "repeats", "values", "classes", "lost")]


def graphs_in(text):
    return [json.loads(line) for line in text.splitlines() if line.startswith("{")]


def as_networkx(graph):
    result = networkx.DiGraph(map(tuple, graph["edges"]))
    result.add_nodes_from((v, {"color": color}) for v, color in enumerate(graph["colors"]))
    return result


def isomorphic(g, h):
    return networkx.is_isomorphic(as_networkx(g), as_networkx(h), node_match=dict.__eq__)


def assert_is_the_pair(text, *names):
    found, known = graphs_in(text), graphs_in(known_graphs(*names))
    assert [graph["hash"] for graph in found] == [graph["hash"] for graph in known]
    assert [sum(isomorphic(g, h) for h in found) for g in known] == [1, 1]


def algorithm_1(graph, rounds):
    """As docs/library.md spells it out."""

    def md5(text):
        return hashlib.md5(text.encode()).hexdigest()

    def joined(vertices):
        return "".join(sorted(values[v] for v in vertices))

    g = as_networkx(graph)
    values = {v: md5(str((g.out_degree[v], g.in_degree[v], c))) for v, c in g.nodes("color")}
    for _ in range(rounds):
        values = {v: md5(f"{joined(g.pred[v])}|{joined(g.succ[v])}|{values[v]}") for v in g}
    return md5(str(sorted(values.values())))


def test_the_papers_verification_holds():
    assert verify() == [1293208, 869584, 423624, 423624, 0]


@pytest.mark.parametrize("method", ["paper", "orderly"])
def test_the_one_lost_class_is_found_printed_and_saved(method):
    done = run("igh-verify", *UNCOLORED_8_10, "--method", method, "-o", "pair.jsonl", status=1)
    for text in (done.stdout, Path("pair.jsonl").read_text()):
        assert_is_the_pair(text, "parallel skips", "crossed skips")


@pytest.mark.slow
def test_exact_keeps_the_27_classes_that_md5_loses():
    census = ["--method", "orderly", "--max-vertices", 8, "--max-edges", 10]
    assert verify(*census, status=1)[2:] == [5152248, 5152275, 27]
    assert verify(*census, "--invariant", "exact")[2:] == [5152275, 5152275, 0]


@pytest.mark.parametrize("method", ["paper", "orderly"])
def test_a_space_too_large_is_refused_at_the_start(method):
    huge = ["--max-vertices", 11, "--max-edges", 20, "--method", method]
    assert "memory" in refusal("igh-verify", *huge)


def test_the_adversary_rediscovers_figure_2_and_shrinks_it():
    found = run("igh-adversary", "--max-vertices", 12, status=1).stdout
    assert_is_the_pair(found, "figure 2 left", "figure 2 right")
    assert "pair has" not in run("igh-adversary", "--max-vertices", 9).stdout
    run("igh-adversary", "--max-vertices", 12, "--invariant", "exact")
    shape = "--left 6 --right 6 --degree 2 --random 20 --shrink -o small.jsonl".split()
    assert "has 10 vertices" in run("igh-adversary", *shape, status=1).stdout
    assert "share the NAS-Bench-101 key" in igh("compare", "small.jsonl", status=1).stdout


def test_covers_defeat_md5_and_cfi_graphs_defeat_wl2():
    covers = run("igh-adversary", "--family", "covers", status=1).stdout
    assert_is_the_pair(covers, "parallel skips", "crossed skips")
    g, h = graphs_in(run("igh-adversary", "--family", "cfi", "--invariant", "wl2", status=1).stdout)
    assert g["hash"] == h["hash"] and g["edges"] != h["edges"]


def test_the_adversary_finds_a_small_pair_for_wl2():
    options = ["--family", "cfi", "--invariant", "wl2", "--shrink"]
    g, h = graphs_in(run("igh-adversary", *options, status=1).stdout)
    assert len(g["colors"]) <= 18 and g["hash"] == h["hash"] and not isomorphic(g, h)


def test_multipedes_depend_on_the_seed_alone():
    def pair(seed):
        options = ["--family", "multipede", "--max-vertices", 62, "--seed", seed]
        return graphs_in(run("igh-adversary", *options, status=1).stdout)

    assert pair(1) == pair(1) != pair(2)


@pytest.mark.slow
def test_a_plain_reproduction_leaves_the_saved_results_as_they_are():
    def contents(folder):
        return {path.name: path.read_bytes() for path in folder.iterdir()}

    shutil.copytree(ROOT / "experiments/results", "results")
    run("igh-reproduce")
    assert contents(Path("results")) == contents(ROOT / "experiments/results")


@pytest.mark.slow
def test_two_rounds_are_too_few_for_a_pair_of_diameter_two():
    done = run("igh-rounds", "--min-vertices", 8, "--max-edges", 14, "-o", "pairs.jsonl")
    rows = [line.split() for line in done.stdout.splitlines()]
    assert rows[1][0] == "undirected" and rows[1][-5:] == ["smallest", "8", "14", "2", "3"]
    saved = graphs_in(Path("pairs.jsonl").read_text())
    assert len(saved) == 6  # A pair for each reading of "diameter".
    g, h = saved[:2]
    for graph in (g, h):
        assert (len(graph["colors"]), len(graph["edges"])) == (8, 14)
        assert networkx.diameter(as_networkx(graph).to_undirected()) == 2
        assert algorithm_1(graph, 2) == graph["hash"] == g["hash"]
    assert all(algorithm_1(g, rounds) != algorithm_1(h, rounds) for rounds in (3, 8))


def test_the_scoreboard_has_a_row_for_each_space_and_family():
    rows = run("igh-scoreboard", "--invariant", "igh-md5", "--csv", "--sets", "dags").stdout
    assert 'igh-md5,"cell, 8 vertices, 10 edges, 1 color",12499,1,' in rows
    assert "igh-md5,biregular 8+8 degree 4,194,193," in rows
    assert [row["graphs"] for row in csv.DictReader(rows.splitlines())] == [
        "cell, 7 vertices, 9 edges, 3 colors",
        "cell, 8 vertices, 10 edges, 1 color",
        "dag, 7 vertices, all edges, 1 color",
        "biregular 4+4 degree 2",
        "biregular 8+8 degree 4",
        "random 30+30 degree 3",
        "covers of 5-vertex DAGs",
        "CFI over 2 rungs",
        "CFI over 5 rungs",
        "multipedes of 12 bits",
    ]


@pytest.mark.slow
def test_the_peers_agree_on_the_groups_of_a_users_graphs():
    Path("mine.dot").write_text(
        """digraph dag { a -> {b c} -> d; a -> b; a -> c }
        digraph loops { a -> b -> c -> a; a -> a; d -> e; d -> f }
        graph ring { a -- b -- c -- d -- a }"""
    )
    rows = run("igh-bench", "files", "mine.dot").stdout.splitlines()
    assert sum("Traces" in row and "bliss" in row and "nauty" in row for row in rows) == 6
