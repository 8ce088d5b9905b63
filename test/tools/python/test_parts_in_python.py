"""igh.find and igh.blocks."""

import networkx
import pytest
from conftest import ROOT

import igh


def test_find_agrees_with_networkx_and_answers_in_its_nodes():
    graph = networkx.relabel_nodes(networkx.gnp_random_graph(12, 0.5, seed=1), lambda v: (v, "v"))
    square = networkx.cycle_graph("abcd")
    matcher = networkx.isomorphism.GraphMatcher(graph, square)
    for induced, theirs in [
        (False, matcher.subgraph_monomorphisms_iter),
        (True, matcher.subgraph_isomorphisms_iter),
    ]:
        expected = [{p: v for v, p in mapping.items()} for mapping in theirs()]
        found = list(igh.find(square, graph, induced))
        assert len(found) * 8 == len(expected) > 0 and all(each in expected for each in found)


def test_find_takes_a_line_of_dot():
    graph = networkx.DiGraph([("p", "q"), ("q", "r")])
    networkx.set_node_attributes(graph, {"p": "conv", "q": "relu", "r": "conv"}, "op")
    assert list(igh.find('a [op=conv]; b [op="*"]; a -> b', graph, color="op")) == [
        {"a": "p", "b": "q"}
    ]
    assert list(igh.find("a [label=Conv]", ROOT / "examples/models/base.onnx")) == [{"a": "conv"}]


def test_find_is_lazy_and_may_be_undecided():
    graph = networkx.Graph(networkx.complete_bipartite_graph(30, 30).edges)
    assert len(next(igh.find(networkx.cycle_graph(20), graph))) == 20
    with pytest.raises(TimeoutError):
        next(igh.find(networkx.cycle_graph(21), graph, time_limit=0.05))


def test_blocks_has_the_callers_nodes_a_text_and_a_picture():
    graph = networkx.DiGraph()
    for sample in "abc":
        networkx.add_path(graph, ["start", f"{sample}.trim", f"{sample}.align", "end"])
    networkx.set_node_attributes(graph, {v: v.split(".")[-1] for v in graph}, "step")
    found = igh.blocks(graph, "step")
    assert found.blocks == [(2, None, [[f"{s}.trim", f"{s}.align"] for s in "abc"])]
    assert str(found).startswith("3 x 2 vertices, at a ... c")
    assert "3 x 2 vertices" in found._repr_svg_()
