"""The default hash and igh.identify."""

import networkx

import igh

RING = networkx.cycle_graph(6)
TRIANGLES = networkx.disjoint_union(networkx.cycle_graph(3), networkx.cycle_graph(3))


def test_the_default_parts_a_ring_from_two_triangles():
    assert igh.hash(RING, "igh-md5") == igh.hash(TRIANGLES, "igh-md5")
    keys = [igh.hash(RING), igh.hash(TRIANGLES)]
    matrices = [networkx.to_numpy_array(g) for g in (RING, TRIANGLES)]
    assert keys[0] != keys[1] and igh.hash_many(matrices, [[0] * 6] * 2) == keys
    assert igh.hash_module(matrices[0], [0] * 6) == igh.hash_module(matrices[1], [0] * 6)


def test_the_default_takes_a_large_graph():
    path = networkx.path_graph(4600, networkx.DiGraph)
    assert igh.hash(path) == igh.hash(path, "exact-fast")


def test_identify_gives_a_lookalike_of_the_same_kind():
    found = igh.identify(RING)
    assert not found and (found.amenable, found.condition) == (False, 3)
    assert networkx.is_isomorphic(found.lookalike.to_networkx(), TRIANGLES)
    assert igh.hash(found.lookalike, "igh-md5") == igh.hash(RING, "igh-md5")
    assert igh.identify(networkx.cycle_graph(5)) == igh.Identification(True, None, None)
