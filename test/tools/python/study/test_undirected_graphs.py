"""igh.Space("graph"), the standard sets, and undirected pairs."""

import pickle
from xml.etree import ElementTree

import networkx
import numpy
import pytest
from conftest import run

import igh

SETS = {}


def standard(name):
    if not SETS:
        SETS.update(igh._igh.standard_sets())
    graphs = []
    for g in SETS[name]:
        assert sorted(g.edges()) == sorted({(v, u) for u, v in g.edges() if u != v})
        assert set(g.labels()) == {0}
        graphs.append(networkx.empty_graph(len(g.labels())))
        graphs[-1].add_edges_from(g.edges())
    return graphs


def forms(graphs):
    lines = b"".join(networkx.to_graph6_bytes(g, header=False) for g in graphs)
    return sorted(run("nauty-labelg", "-q", stdin=lines).stdout.split())


@pytest.mark.parametrize(
    "name, options",
    [("graph8c", "-c 8"), ("3-regular, 14", "-cd3D3 14"), ("4-regular, 12", "-cd4D4 12")],
)
def test_a_listed_set_is_that_of_geng(name, options):
    theirs = run("nauty-labelg", "-q", stdin=run("nauty-geng", *options.split()).stdout)
    assert forms(standard(name)) == sorted(theirs.stdout.split())


def test_the_skip_links_are_those_of_the_literature():
    skips = 2, 3, 4, 5, 6, 9, 11, 12, 13, 16
    assert forms(standard("csl")) == forms(networkx.circulant_graph(41, [1, r]) for r in skips)


@pytest.mark.parametrize(
    "order, degree, joined, apart, count", [(16, 6, 2, 2, 2), (25, 12, 5, 6, 15), (28, 12, 6, 4, 4)]
)
def test_all_strongly_regular_graphs_are_there(order, degree, joined, apart, count):
    graphs = standard(f"sr{order}")
    assert len(graphs) == len(set(forms(graphs))) == count
    for a in map(networkx.to_numpy_array, graphs):
        one = numpy.eye(order)
        assert (a @ a == degree * one + joined * a + apart * (1 - one - a)).all()


@pytest.mark.parametrize(
    "base, order, degree",
    [("K3", 6, 2), ("K4", 16, 6), ("K5", 40, 16), ("K3,3", 24, 6), ("Wagner", 32, 6)],
)
def test_a_cfi_pair_is_regular_and_not_isomorphic(base, order, degree):
    pair = standard(f"cfi {base}")
    assert len(set(forms(pair))) == 2
    assert all([d for _, d in g.degree] == [degree] * order for g in pair)


def test_the_space_has_the_graphs_of_the_atlas():
    space = igh.Space("graph", min_vertices=6, max_vertices=6, connected=True)
    atlas = [g for g in networkx.graph_atlas_g() if len(g) == 6]
    connected = list(filter(networkx.is_connected, atlas))
    assert forms(networkx.Graph(numpy.array(m)) for m, _ in space) == forms(connected)
    assert [g for g in atlas if g in space] == connected
    assert pickle.loads(pickle.dumps(space)).count() == len(connected) == 112
    assert len(set(space.sample(112, unique=True))) == 112
    assert sum(map(sum, space.mutate(networkx.path_graph(6), seed=1)[0])) == 12
    assert networkx.path_graph(6, networkx.DiGraph) not in space
    with pytest.raises(ValueError, match="geng"):
        igh.Space("graph", max_vertices=10).count()


def test_an_undirected_pair_shows_each_edge_once():
    path, triangle = [[0, 1, 0], [1, 0, 1], [0, 1, 0]], [[0, 1, 1], [1, 0, 1], [1, 1, 0]]
    pair = igh.GraphPair([(path, [0] * 3), (triangle, [0] * 3)])
    assert str(pair).endswith("edges 0-1 0-2 1-2")
    tags = [e.tag.split("}")[1] for e in ElementTree.fromstring(pair.svg()).iter()]
    assert tags.count("line") == 5 and "polygon" not in tags
