"""Calls on a space that look right, and so have to be right or refused."""

import pickle
import random
from pathlib import Path

import pytest
from conftest import igh as command
from conftest import known_graphs, refusal
from support import encodings

import igh

BOTH = [{"from": [0, 1]}]


def with_joins(*joins, output="concat", same="wiring"):
    return {
        "version": 1,
        "inputs": ["a", "b"],
        "ops": {"all": ["conv", "pool"]},
        "nodes": [
            *({"op": "all", "join": join, "in": BOTH} for join in joins),
            {"join": output, "in": [{"from": "inner"}]},
        ],
        "same": same,
    }


def test_a_node_with_an_operation_keeps_its_join_where_joins_differ():
    assert igh.Space(with_joins("sum", "concat")).count() == 4
    for join in ("sum", "concat"):
        members = list(igh.Space(with_joins(join, join)))
        assert len(members) == 3 and all(len(each.colors) == 5 for each in members)


@pytest.mark.parametrize("seed", range(40))
def test_the_encodings_of_a_class_have_one_formula(seed):
    draws = random.Random(seed)
    joins = draws.choices(["sum", "concat"], k=draws.randint(2, 4))
    file = with_joins(*joins[1:], output=joins[0], same=draws.choice(["wiring"] * 3 + ["dataflow"]))
    file.update(ops={"all": ["conv", "skip", "zero"]}, identity=["skip"], zero=["zero"])
    groups = [BOTH[0], {"pick": 2}, {"from": [0, 1], "pick": "any"}, {"from": [0], "ops": "all"}]
    for node in file["nodes"][:-1]:
        node["in"] = draws.choices(groups, [3, 3, 1, 1], k=draws.choice([1, 1, 2]))
    space, formulas = igh.Space(file), {}
    for cell, _ in zip(encodings.cell_encodings(file), range(700)):
        formula = encodings.formula_of(file, cell)
        assert formulas.setdefault(space.parse(encodings.as_json(file, [cell])), formula) == formula


@pytest.mark.parametrize("same", ["wiring", "dataflow"])
def test_members_of_spaces_that_join_differently_are_not_equal(same):
    def members(*joins, **rest):
        return set(igh.Space(with_joins(*joins, same=same, **rest)))

    assert members("sum", "sum") == members("sum", "sum")
    assert members("sum", "sum").isdisjoint(members("sum", "sum", output="sum"))
    assert members("sum", "sum").isdisjoint(members("concat", "concat"))
    assert members("sum") == members("sum", output="sum")  # To join one tensor changes nothing.


def test_above_seven_vertices_the_edges_have_no_default():
    for call in (igh.count, igh.enumerate, igh.Space, lambda **n: igh.sample(1, **n)):
        with pytest.raises(ValueError, match="max_edges"):
            call(max_vertices=8)
    with pytest.raises(ValueError, match="max_edges"):
        igh.verify("igh-fast", 8)
    assert igh.verify("igh-fast", 8, 9, 1).classes == igh.count(8, 9, 1)
    assert b"Usual" not in pickle.dumps(igh.Space())
    for program in (["igh", "count"], ["igh", "sample", "--space=dag"], ["igh-verify"]):
        assert "--max-edges" in refusal(*program, "--max-vertices=50")
    assert command("enumerate", "--max_vertices=8", "--to=none").stdout == "871692\n"


def chain(layers, most, **more):
    return {
        "version": 2,
        "inputs": ["input"],
        "ops": {"all": ["a", "b", "c"]},
        "nodes": [{"times": layers, "op": "all", "in": [{"from": "previous"}]}],
        "same": "dataflow",
        "limits": [{"cost": {"a": 1009, "b": 2003, "c": 1511}, "max": most}],
        **more,
    }


@pytest.mark.parametrize(
    "file", [chain(1000, 1500000), chain(12, 3000000, cells=[f"c{i}" for i in range(200)])]
)
def test_long_counts_by_cost_are_refused(file):
    with pytest.raises(ValueError, match="too many different sums"):
        igh.Space(file).count()


def test_a_space_that_can_only_be_counted_says_so():
    cells = [f"c{i}" for i in range(1000)]
    limits = [{"cost": {"a": 1}, "max": 0, "cell": cell} for cell in cells[:60]]
    space = igh.Space(chain(200, 0, cells=cells, limits=limits))
    assert space.count() == 2 ** (200 * 60) * 3 ** (200 * 940)
    with pytest.raises(ValueError, match="can be counted, but not listed or sampled"):
        space.sample()


@pytest.mark.parametrize("kind", ["list", "set", "store"])
def test_avoid_matches_each_graph_or_refuses_it(kind):
    def holding(graph, name):
        if kind == "store":
            store = igh.GraphStore(name)
            store.claim(graph)
            return store
        return [graph] if kind == "list" else igh.GraphSet([graph])

    space = igh.Space(min_vertices=3, max_vertices=3, max_edges=2, colors=2)
    named = {"colors": ["input", "conv3x3-bn-relu", "output"], "edges": [[0, 1], [1, 2]]}
    dead_end = {"colors": [-1, 0, 1, -2], "edges": [[0, 1], [1, 3], [0, 2]]}
    for i, graph in enumerate([named, dead_end]):
        left = space.sample(20, avoid=holding(graph, f"{i}.db"))
        assert {tuple(labels) for _, labels in left} == {(-1, 1, -2)}
    with pytest.raises(ValueError, match="space"):
        space.sample(avoid=holding({**named, "colors": ["input", "conv", "output"]}, "other.db"))
    nb201, (foreign,) = igh.Space("nb201"), igh.Space("darts-cell").sample()
    with pytest.raises(ValueError, match="nb201"):
        nb201.mutate(nb201.sample()[0], avoid=holding(foreign, "foreign.db"))


def test_a_space_object_is_a_reading_option():
    space = igh.Space(with_joins("sum", "concat"))
    Path("members.jsonl").write_text("".join(f"{member}\n" for member in space))
    assert list(map(igh.hash, igh.read("members.jsonl", space=space))) == list(map(igh.hash, space))
    Path("skips.jsonl").write_text(known_graphs("crossed skips"))
    assert list(igh.read("skips.jsonl", space=igh.Space(max_vertices=8, max_edges="all")))
    for other in (space, igh.Space(), igh.Space("nb201", same="wiring")):
        with pytest.raises(ValueError, match="space"):
            list(igh.read("skips.jsonl", space=other))
