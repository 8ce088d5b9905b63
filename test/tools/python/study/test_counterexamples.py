"""igh.find_counterexample with chosen families."""

import networkx
import numpy
import pytest

import igh


def test_shrinking_keeps_a_graph_simple_and_undirected():
    def refined(matrix, labels):
        a = numpy.array(matrix)
        assert (a == a.T).all() and a.max() <= 1 and not a.trace()
        return igh.hash((matrix, labels), invariant="igh-fast")

    g, h = igh.find_counterexample(refined, families="graph8c")
    assert len(g[0]) == len(h[0]) == 6 and not igh.is_isomorphic(g, h)


def test_undirected_families_come_as_networkx_graphs():
    def degrees(g):
        assert type(g) is networkx.Graph
        return tuple(sorted(d for _, d in g.degree))

    g, h = igh.find_counterexample(degrees, networkx=True, families=["undirected"])
    assert len(g) == 5 and degrees(g) == degrees(h) and not networkx.is_isomorphic(g, h)


def test_only_the_chosen_families_are_tried():
    def wl2(*graph):
        return igh.hash(graph, invariant="wl2")

    assert igh.find_counterexample(wl2, families=["covers", "csl"]) is None
    with pytest.raises(ValueError, match="no family 'cubic'"):
        igh.find_counterexample(wl2, families=["cells", "cubic"])


def test_copies_of_cells_are_in_topological_order():
    def spelled(matrix, labels):
        assert not numpy.tril(matrix).any()
        return str(matrix)

    with pytest.warns(RuntimeWarning, match="not an invariant") as caught:
        igh.find_counterexample(spelled, families="covers", max_vertices=8)
    assert len(caught) == 1 and caught[0].filename == __file__
    assert "\nB: labels" in str(caught[0].message)
