"""igh.diff, igh.distances and igh.nearest."""

import collections
import json
import pickle
import random
from pathlib import Path

import networkx
import pytest
from conftest import igh as command

import igh


def chain(*ops):
    graph = networkx.path_graph([(op, i) for i, op in enumerate(ops)], networkx.DiGraph)
    networkx.set_node_attributes(graph, {node: node[0] for node in graph}, "op")
    return graph


def test_so_many_cells_lie_at_each_distance_from_a_known_one():
    edges = [(0, 1), (0, 2), (0, 3), (0, 5), (1, 6), (2, 6), (3, 4), (4, 6), (5, 6)]
    query = {"colors": [-1, 1, 0, 0, 0, 2, -2], "edges": edges}
    cells = list(igh.enumerate())
    (row,) = igh.distances([query], cells).tolist()
    known = "1 10 61 274 1171 4456 13519 35624 70474 106024 108386 63901 18294 1416 13"
    assert collections.Counter(row) == dict(enumerate(map(int, known.split())))
    closest = sorted(enumerate(row[::4]), key=lambda match: match[1])
    assert igh.nearest(query, cells[::4], k=20) == closest[:20]


@pytest.mark.parametrize("directed", [True, False])
def test_distances_are_those_of_networkx_on_graphs_without_loops(directed):
    seeded = random.Random(1)
    graphs = [networkx.gnm_random_graph(seeded.randint(3, 5), 3, i, directed) for i in range(7)]
    expected = [[networkx.graph_edit_distance(g, h) for h in graphs] for g in graphs]
    assert igh.distances(graphs).tolist() == expected
    assert igh.distances(graphs[:2], iter(graphs), threads=1).tolist() == expected[:2]
    assert igh.distances(graphs, []).shape == (7, 0) and igh.nearest(graphs[0], []) == []


def test_a_diff_speaks_of_the_callers_nodes_also_after_some_are_dissolved():
    found = igh.diff(chain("a", "skip", "relu", "b"), chain("a", "gelu", "b"), identity="skip")
    assert found.mapping == [(("a", 0), ("a", 0)), (("relu", 2), ("gelu", 1)), (("b", 3), ("b", 2))]
    change = {"edit": "recolor vertex", "vertex": ("relu", 2), "from": "relu", "to": "gelu"}
    assert (found.distance, found.lower_bound, found.edits) == (1, 1, [change])


@pytest.mark.parametrize("kind, edge", [("digraph", "->"), ("graph", "--")])
def test_files_give_what_the_command_prints(kind, edge):
    for name, more in [("a.dot", ""), ("b.dot", f"z [op=r] y {edge} z")]:
        Path(name).write_text(f"{kind} {{ x [op=p] y [op=q] x {edge} y {more} }}")
    found = igh.diff("a.dot", Path("b.dot"))
    assert f"{found}\n" == command("diff", "a.dot", "b.dot", status=1).stdout
    printed = json.loads(command("diff", "--json", "a.dot", "b.dot", status=1).stdout)
    assert printed["edits"] == found.edits and found.distance == 2
    (record,) = pickle.loads(pickle.dumps(list(igh.read("b.dot"))))
    assert record.vertex_names == ("x", "y", "z") and record.fields == {}


def test_a_notebook_gets_the_picture_or_without_graphviz_the_text(monkeypatch):
    found = igh.diff(chain("a", "b"), chain("a", "c"))
    assert "~ b &#45;&gt; c" in found._repr_svg_()
    found.save_picture("d.png")
    assert Path("d.png").read_bytes().startswith(b"\x89PNG")
    monkeypatch.setenv("PATH", "")
    assert found._repr_svg_() is None and "b -> c" in repr(found)


def test_a_distance_that_is_not_proved_is_never_returned():
    def directed_ring(order):
        return networkx.cycle_graph(order, networkx.DiGraph)

    ring, half = map(directed_ring, (200, 100))
    two = networkx.disjoint_union(half, half)
    with pytest.raises(TimeoutError, match="graphs 0 and 1 is at least 2 and at most 4"):
        igh.distances([ring, two], time_limit=0.01)
    assert igh.nearest(ring, [two, ring], k=2) == [(1, 0), (0, None)]
    with pytest.raises(TimeoutError, match="may be nearer"):
        igh.nearest(ring, [two, networkx.disjoint_union(*map(directed_ring, (50, 150)))])
    with pytest.raises(TypeError, match="several graphs"):
        igh.nearest(ring, two)
