"""Sets of classes, and drawing from a space without them."""

import pickle

import igh

FORK = [[0, 1, 1, 0], [0, 0, 0, 1], [0, 0, 0, 1], [0, 0, 0, 0]]


def test_cells_are_equal_by_class_and_still_equal_their_tuples():
    space = igh.Space("cell")
    pairs = [(FORK, [-1, *ops, -2]) for ops in ((0, 1), (1, 0), (1, 1))]
    a, b, other = cells = list(map(space.parse, pairs))
    assert a == b and not a != b and a != other and len({a, b, other}) == 2
    assert cells == pairs == cells and a != pairs[1] and pairs[1] != a and a != "a"
    assert pickle.loads(pickle.dumps({a: 1}))[b] == 1
