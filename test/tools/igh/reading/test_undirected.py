"""The space graph, and undirected graphs in what igh writes, against geng and networkx."""

import json
from collections import Counter
from pathlib import Path

import networkx
import pytest
from conftest import hashes, igh, refusal, run

GRAPH = ["--space", "graph"]


def geng(*arguments):
    return run("nauty-geng", "-q", *arguments).stdout


def forms(graph6):
    return sorted(run("nauty-labelg", "-q", stdin=graph6).stdout.split())


def exactly(order):
    return [*GRAPH, "--min-vertices", order, "--max-vertices", order]


@pytest.mark.parametrize(
    "ours, theirs",
    [
        (exactly(1), [1]),
        (exactly(8), [8]),
        ([*exactly(8), "--connected"], ["-c", 8]),
        ([*exactly(9), "--max-edges", 10], [9, "0:10"]),
        (exactly(9), [9]),
    ],
)
def test_the_space_has_the_graphs_of_geng(ours, theirs):
    assert forms(igh("enumerate", *ours, "--to", "graph6").stdout) == forms(geng(*theirs))


def test_sizes_count_an_edge_once():
    graphs = [networkx.from_graph6_bytes(g.encode()) for n in range(1, 7) for g in geng(n).split()]
    rows = igh("count", *GRAPH, "--max-vertices", 6, "--by-size").stdout.splitlines()[1:]
    found = {(n, m): count for n, m, count in (map(int, row.split()) for row in rows)}
    assert found == Counter((len(g), g.size()) for g in graphs)


def test_shards_and_parts_make_up_the_space():
    shards = [igh("enumerate", *exactly(6), "--to=graph6", f"--shard={i}/3") for i in range(3)]
    assert forms("".join(shard.stdout for shard in shards)) == forms(geng(6))
    parts = ["enumerate", "--to=graph6", "--output-dir=parts"]
    igh(*parts, *exactly(6))
    assert forms("".join(p.read_text() for p in Path("parts").glob("part-*"))) == forms(geng(6))
    assert "definition" in refusal("igh", *parts, *exactly(6), "--connected")


def test_a_sample_is_uniform():
    drawn = Counter(forms(igh("sample", *exactly(4), "-n", 11000, "--to=graph6").stdout))
    assert sorted(drawn) == forms(geng(4)) and all(880 < n < 1120 for n in drawn.values())
    unique = igh("sample", *exactly(5), "-n", 34, "--unique", "--to=graph6").stdout
    assert forms(unique) == forms(geng(5))


def test_neighbors_differ_by_an_edge():
    path, triangle, one_edge = "Bg\n", "Bw\n", "BG\n"
    around = ["neighbors", *GRAPH, "--to=graph6"]
    assert forms(igh(*around, stdin=path).stdout) == forms(triangle + one_edge)
    assert forms(igh(*around, "--connected", stdin=path).stdout) == forms(triangle)


@pytest.mark.parametrize(
    "command, stdin, complaint",
    [
        ("count --space graph --max-vertices 10 --connected", "", "geng -c 10 | "),
        ("count --space graph --colors 2", "", "uncolored"),
        ("count --connected", "", "--space graph"),
        ("enumerate --space graph --to nasbench", "", "undirected"),
        ("enumerate --space graph --method paper", "", "paper's method"),
        ("enumerate --space dag --colors 1 --to graph6", "", "has DAGs"),
        ("sample --space graph --max-vertices 3 -n 8 --unique", "", "only 7"),
        ("hash --space graph --connected", "BG\n", "not connected"),
        ("hash --space graph", "digraph { a -> b }", "directed edge 0 -> 1"),
        ("convert --to graph6", "digraph { a -> b; b -> a; b -> a }", "directed edge 1 -> 0"),
        ("convert --to graph6", "graph { a -- a }", "a loop"),
        ("convert --to graph6", "graph { a -- b; a -- b }", "parallel edges"),
        ("convert --to graph6", "graph { a [label=x]; b [label=y] }", "colors"),
    ],
)
def test_what_does_not_fit_is_refused(command, stdin, complaint):
    assert complaint in igh(*command.split(), stdin=stdin, status=2).stderr.splitlines()[-1]


@pytest.mark.parametrize("order", [1, 2, 13, 63, 70])
def test_graph6_is_written_as_networkx_writes_it(order):
    g = networkx.gnp_random_graph(order, 0.4, seed=order)
    networkx.write_graphml(g, "g.graphml")
    igh("convert", "g.graphml", "-o", "g.g6")
    assert Path("g.g6").read_bytes() == networkx.to_graph6_bytes(g, header=False)


@pytest.mark.parametrize("form", ["jsonl", "dot", "graphml", "node-link"])
def test_an_undirected_graph_stays_so_and_keeps_its_hash(form):
    given = "graph { a -- b; a -- b; b -- c; c -- c }"
    written = igh("convert", "--to", form, stdin=given).stdout
    assert igh("hash", stdin=written).stdout[:32] == igh("hash", stdin=given).stdout[:32]
    again = igh("convert", "--to=graphml", stdin=written).stdout
    g = networkx.parse_graphml(again)
    assert not g.is_directed() and g.size() == 4


def test_jsonl_has_both_directions_and_one_mark():
    line = igh("convert", stdin="A_\n").stdout
    assert json.loads(line) == {"colors": [0, 0], "edges": [[1, 0], [0, 1]], "undirected": True}
    assert igh("convert", stdin=line).stdout == line
    one_way = '{"colors":[0,0],"edges":[[0,1]],"undirected":true}'
    assert hashes(stdin=one_way) == hashes(stdin=line)
    mixed = '{"colors":[0,0,0],"edges":[[0,1],[1,0],[1,2]],"undirected":true}'
    assert "both ways, but not every edge" in refusal("igh", "hash", stdin=mixed)


def test_compare_and_draw_take_an_edge_once():
    assert "edges: 2 in" in igh("compare", stdin="Bg\nBw\n", status=1).stdout
    assert " and degree 1: 2 in" in igh("compare", stdin="Ch\nCs\n", status=1).stdout
    picture = igh("draw", stdin="Bw\n").stdout
    assert picture.count('class="edge"') == 3
    assert all("<polygon" not in e.split("</g>")[0] for e in picture.split('class="edge"')[1:])
