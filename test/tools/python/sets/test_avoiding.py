"""Sets of classes, and drawing from a space without them."""

import collections
import pickle

import networkx
import pytest

import igh

FORK = [[0, 1, 1, 0], [0, 0, 0, 1], [0, 0, 0, 1], [0, 0, 0, 0]]


def test_cells_are_equal_by_class_and_still_equal_their_tuples():
    space = igh.Space("cell")
    pairs = [(FORK, [-1, *ops, -2]) for ops in ((0, 1), (1, 0), (1, 1))]
    a, b, other = cells = list(map(space.parse, pairs))
    assert a == b and not a != b and a != other and len({a, b, other}) == 2
    assert cells == pairs == cells and a != pairs[1] and pairs[1] != a and a != "a"
    assert pickle.loads(pickle.dumps({a: 1}))[b] == 1


def path(*colors):
    return {"colors": colors, "edges": [(v, v + 1) for v in range(len(colors) - 1)]}


def test_a_set_gives_back_canonical_forms_with_every_kind_of_color():
    odd = [-(2**63), -3, -2, 122, 123, 2**62, 2**62 + 1, 2**63 - 1, "", "é" * 99, ("edge", "x")]
    graphs = [path(), path(*odd), path(*range(300)), path(("edge", -9), 0.5)]
    seen = igh.GraphSet(graphs)
    assert set(seen) == set(map(igh.canonical_form, graphs))
    assert all(isinstance(form, igh.CanonicalForm) and form in seen for form in seen)
    assert list(map(repr, seen)) == list(map(repr, pickle.loads(pickle.dumps(list(seen)))))


def test_a_set_does_not_read_its_own_forms_a_second_time():
    seen = igh.GraphSet([path("abc")], color_strip="^.")
    (form,) = seen
    assert form.colors == ("bc",) and form in seen
    assert [each.colors for each in igh.GraphSet([form], color_strip=".$")] == [("b",)]
    seen.remove(form)
    assert len(seen) == 0 and igh.GraphSet(detail="weights").add(form)


def test_sets_merge_and_shrink():
    ours, theirs = igh.GraphSet([path(1), path(2)]), igh.GraphSet([path(2), path(3)])
    assert (len(ours | theirs), len(ours), len(theirs)) == (3, 2, 2)
    ours |= theirs
    ours.update([path(4)])
    ours.remove(path(1))
    ours.discard(path(2))
    ours.discard(path(9))
    assert [form.colors for form in ours] == [(3,), (4,)]
    with pytest.raises(KeyError):
        ours.remove(path(1))
    with pytest.raises(ValueError, match="identity"):
        ours.update(igh.GraphSet(identity="skip"))
    igh.GraphSet(zero="a,b").update(igh.GraphSet(zero=["b", "a"], strict=True))


SMALL = {"blox-block": {}, "cell": {"max_vertices": 4, "colors": 2}}


@pytest.mark.parametrize(
    "name, left, n", [("blox-block", 3, 1), ("blox-block", 20, 2), ("cell", 20, 50)]
)
def test_a_sample_is_uniform_over_what_is_not_avoided(name, left, n):
    space = igh.Space(name, **SMALL[name])
    members = list(space)
    avoid, rounds = igh.GraphSet(members[left:]), 30 * left // n
    drawn = (each for seed in range(rounds) for each in space.sample(n, seed, avoid=avoid))
    counts = collections.Counter(drawn)
    assert counts.keys() == set(members[:left]) and sum(counts.values()) == 30 * left
    chi_square = sum((count - 30) ** 2 / 30 for count in counts.values())
    assert chi_square < {3: 13.8, 20: 43.8}[left]  # At a level of 0.001.


@pytest.mark.parametrize("name", SMALL)
def test_a_sample_ends_when_too_few_classes_are_left(name):
    space = igh.Space(name, **SMALL[name])
    a, b, *others = space
    assert set(space.sample(2, unique=True, avoid=others)) == {a, b}
    with pytest.raises(ValueError, match="avoid leaves 2 classes.*too few for 3"):
        space.sample(3, unique=True, avoid=others)
    with pytest.raises(ValueError, match="avoid leaves 0 classes"):
        space.sample(avoid=space)
    assert space.sample(0, avoid=space) == []


def test_in_a_large_space_avoid_only_skips_draws():
    space = igh.Space("darts")
    drawn = space.sample(30, seed=5)
    assert space.sample(10, seed=5, avoid=drawn[::2]) == drawn[1:20:2]


@pytest.mark.parametrize("key", [lambda member: member, str])
def test_a_plain_set_is_read_once_and_its_changes_count(key, monkeypatch):
    space = igh.Space("darts-cell")
    (parent,) = space.sample()
    a, b, *others = space.neighbors(parent)
    avoid = set(map(key, [b, *others, *space.sample(500, seed=1)]))
    assert space.mutate(parent, avoid) == a
    parsed, parse = [], space.parse
    monkeypatch.setattr(space, "parse", lambda given: parsed.append(given) or parse(given))
    avoid.add(key(a))
    assert space.mutate(parent, avoid) is None
    avoid.remove(key(b))
    assert space.mutate(parent, avoid) == space.mutate(parent, dict.fromkeys(avoid)) == b
    assert len(parsed) < 10


def test_a_class_stays_avoided_while_the_set_has_another_spelling_of_it():
    space = igh.Space("cell", min_vertices=4, max_vertices=4, colors=2)
    a, b = (space.parse((FORK, [-1, *ops, -2])) for ops in ((0, 1), (1, 0)))
    for avoid in ({str(a), str(b)}, {str(a)}):
        assert a not in space.sample(200, avoid=avoid)
    assert a in space.sample(200, avoid=set())


def test_a_graph_that_changes_inside_a_set_is_read_again():
    space, graph = igh.Space("dag", max_vertices=1, colors=2), networkx.DiGraph()
    for color in (0, 1):
        graph.add_node(0, color=color)
        assert space.sample(avoid={graph}) == [([[0]], [1 - color])]
