"""igh.automorphisms, igh.vertex_hashes and Record.to_networkx."""

import hashlib
import math
from pathlib import Path

import networkx
import pytest

import igh


def closure(graph, generators):
    found, fresh = set(), {tuple(graph)}
    while fresh:
        found |= fresh
        fresh = {tuple(moves.get(v, v) for v in p) for p in fresh for moves in generators} - found
    return found


def test_the_group_is_the_one_that_networkx_finds():
    for graph in networkx.graph_atlas_g()[1:209:3]:
        graph = networkx.relabel_nodes(graph, dict(enumerate("uvwxyz")))
        matches = list(networkx.isomorphism.GraphMatcher(graph, graph).isomorphisms_iter())
        group = igh.automorphisms(graph, "none")
        assert group.order == len(matches)
        assert closure(graph, group.generators) == {tuple(map(m.get, graph)) for m in matches}
        orbits = {frozenset(m[v] for m in matches) for v in graph}
        assert set(map(frozenset, group.orbits)) == orbits
    assert igh.automorphisms(networkx.empty_graph(100)).order == math.factorial(100)


def test_labeled_edges_are_no_vertices():
    double = networkx.MultiGraph([("a", "b", {"kind": 1})] * 2)
    group = igh.automorphisms(double, "none", edge_color="kind")
    assert group == (2, [["a", "b"]], [{"a": "b", "b": "a"}])
    assert list(igh.vertex_hashes(double, "none", edge_color="kind")) == ["a", "b"]


def test_vertex_hashes_make_up_the_hash():
    def md5(text):
        return hashlib.md5(text.encode()).hexdigest()

    cell = [[0, 1, 1], [0, 0, 1], [0, 0, 0]], [-1, 0, -2]
    assert md5(str(sorted(igh.vertex_hashes(cell).values()))) == igh.hash_module(*cell)
    assert igh.vertex_hashes(cell, rounds=0)[1] == md5("(1, 1, 0)")
    with pytest.raises(ValueError, match="rounds"):
        igh.vertex_hashes(cell, rounds=-1)


@pytest.mark.parametrize("labeled", [False, True])
@pytest.mark.parametrize(
    "text, kind",
    [
        ("digraph { a -> b [k=x]; b -> a [k=y] }", networkx.DiGraph),
        ("graph { a -- b [k=x]; b -- b [k=y] }", networkx.Graph),
        ("digraph { a -> b [k=x]; a -> b [k=y] }", networkx.MultiDiGraph),
        ("graph { a -- b [k=x]; b -- a [k=y] }", networkx.MultiGraph),
    ],
)
def test_a_record_keeps_its_class_in_networkx(text, kind, labeled):
    Path("g.dot").write_text(text.replace("{", "{ a [op=conv]; b [op=3];"))
    (record,) = igh.read("g.dot", edge_color="k" if labeled else "none")
    graph = record.to_networkx()
    assert type(graph) is kind
    assert dict(graph.nodes(data="color")) == {"a": "conv", "b": 3}
    assert [c for _, _, c in graph.edges(data="color")] == (["x", "y"] if labeled else [None] * 2)
    again = igh.canonical_form(graph, edge_color="color" if labeled else None, strict=True)
    assert again == igh.canonical_form(record)


def test_a_record_without_names_has_numbers_and_keeps_its_fields():
    graph = igh.Record((0, 0), ((0, 1),), "first", {"acc": 9}).to_networkx()
    assert list(graph.edges) == [(0, 1)] and graph.graph == {"acc": 9, "name": "first"}
    with pytest.raises(ValueError, match="does not lie on one edge"):
        igh.Record((("edge", 1),), (), "", {}).to_networkx()
