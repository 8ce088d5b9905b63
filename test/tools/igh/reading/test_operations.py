"""What all formats share: NAS-Bench-101's names, pruning, zeros and identities."""

import itertools
import json
import random
from pathlib import Path

import networkx
import pytest
from conftest import converted, hashes, igh, refusal


def test_stripping_applies_to_every_format_before_names_are_numbered():
    cell = '{"matrix": [[0, 1], [0, 0]], "ops": ["input_1", "output_22"]}'
    assert hashes("--color-strip", r"_\d+", stdin=cell) == ["043721b9c7fe8c5fad811d47d83132ec"]
    assert "no regular expression" in refusal("igh", "hash", "--color-strip", "(", stdin=cell)


def without_trivial_operations(colors, edges):
    """What only zeros feed, or feeds only zeros, goes. An identity is each path through it."""
    gone = {v for v, color in enumerate(colors) if color == "zero"}
    for _ in colors * ("input" in colors):
        for v in range(len(colors)):
            feeding, fed = {u for u, w in edges if w == v}, {w for u, w in edges if u == v}
            if (feeding and feeding <= gone) or (fed and fed <= gone):
                gone.add(v)
    edges = [(u, v) for u, v in edges if not {u, v} & gone]

    def ends(v):
        return [v] if colors[v] != "skip" else [w for u, x in edges if u == v for w in ends(x)]

    graph = networkx.MultiDiGraph((u, w) for u, v in edges if colors[u] != "skip" for w in ends(v))
    kept = [v for v, color in enumerate(colors) if color != "skip" and v not in gone]
    edges = sorted([kept.index(u), kept.index(v)] for u, v in graph.edges())
    return {"colors": [colors[v] for v in kept], "edges": edges}


def test_zeros_and_identities_dissolve_as_their_definitions_say():
    chance = random.Random(5)
    graphs = []
    for i in range(400):
        colors = chance.choices(["zero", "skip", "skip", "skip", "a", "b"], k=2 + i % 8)
        if i % 2:
            colors = ["input", "a", *colors, "output"]  # With an `a` it is no cell.
        pairs = list(itertools.combinations(range(len(colors)), 2))
        graphs.append({"colors": colors, "edges": chance.choices(pairs, k=2 * len(colors))})
        graphs[-1]["edges"] = [e for e in graphs[-1]["edges"] if 1 not in e or i % 2 == 0]
    text = "\n".join(map(json.dumps, graphs))
    found = converted("--zero=zero", "--identity=skip", stdin=text)
    assert [{**record, "edges": sorted(record["edges"])} for record in found] == [
        without_trivial_operations(**graph) for graph in graphs
    ]


def test_endless_or_too_many_ways_through_identities_are_refused():
    loop = "digraph { node [label=i]; a [label=x]; a -> b -> c -> b -> a }"
    assert "cycle" in refusal("igh", "hash", "--identity=i", stdin=loop)
    doubling = {"colors": [0, *[1] * 70, 0], "edges": 2 * [[v, v + 1] for v in range(71)]}
    assert "limit" in refusal("igh", "hash", "--identity=1", stdin=json.dumps(doubling))
    assert "both" in refusal("igh", "hash", "--identity=i", "--zero=i", stdin=loop)


def test_a_zero_may_be_on_an_edge():
    text = "digraph { node [label=x]; a -> b [op=none]; a -> b [op=skip] }"
    options = ["--edge-color-by=op", "--zero=none", "--identity=skip"]
    assert converted(*options, stdin=text) == [{"colors": ["x", "x"], "edges": [[0, 1]]}]


def test_a_weight_stays_unless_a_zero_has_cut_it_off():
    text = "digraph { i [op=input]; z [op=%s]; w [op=W]; m [op=M]; o [op=output]; w -> m; %s }"
    dropout = converted("--identity=drop", stdin=text % ("drop, p=0.5", "i -> z -> m -> o"))
    assert dropout[0]["colors"] == ["input", "W", "M", "output"]
    cut_off = converted("--zero=none", stdin=text % ("none", "i -> o; i -> m -> z -> o"))
    assert cut_off == [{"colors": [-1, -2], "edges": [[0, 1]]}]


def chain(ops, edges):
    matrix = [[int((u, v) in edges) for v in range(len(ops))] for u in range(len(ops))]
    return json.dumps({"matrix": matrix, "ops": ops})


@pytest.mark.parametrize(
    "cell",
    [
        chain([0, 1, 4, 9], {(0, 1), (1, 2)}),
        chain([9, 0, 1, 4], {(1, 2), (2, 3)}),
        chain([0, 1, -2, -1], {(0, 1), (1, 2)}),
        chain([1, 2, 5, 0], {(0, 1), (1, 2), (3, 3)}),
        chain(["in", "conv", "out", "empty"], {(0, 1), (1, 2)}),
    ],
)
def test_padding_of_any_shape_is_not_taken_for_an_end(cell):
    assert "padding" in refusal("igh", "hash", "--prune", stdin=cell)


NAMES = ["input", "conv3x3-bn-relu", "conv1x1-bn-relu", "maxpool3x3", "output"]


def test_a_spec_has_its_key_in_every_format_and_the_check_for_leaks_finds_it():
    listed = json.loads(igh("enumerate", "--max-vertices=5", "--to=nasbench").stdout)
    draw = random.Random(3)
    keys = draw.sample(sorted(listed), 50)
    texts = {"cells.jsonl": "", "graphs.jsonl": "", "graphs.dot": ""}
    for matrix, codes in map(listed.get, keys):
        # A vertex that leads nowhere comes before the output.
        ops = [NAMES[code + 1] for code in codes[:-1]] + [draw.choice(NAMES[1:4]), "output"]
        n = len(codes)
        edges = [(u, v + (v == n - 1)) for u in range(n) for v in range(n) if matrix[u][v]]
        edges.append((0, n - 1))
        texts["cells.jsonl"] += chain(ops, edges) + "\n"
        texts["graphs.jsonl"] += json.dumps({"colors": ops, "edges": edges}) + "\n"
        statements = [f'{v} [op="{op}"]' for v, op in enumerate(ops)]
        statements += [f"{u} -> {v}" for u, v in edges]
        texts["graphs.dot"] += "digraph { %s }\n" % "; ".join(statements)
    for name, text in texts.items():
        Path(name).write_text(text)
        assert hashes("--strict", name) == keys
        assert not set(hashes("--keep-dead", name)) & set(keys)
    check = ["dedupe", "--check", "--to=none", "--against", "cells.jsonl"]
    assert igh(*check, "graphs.dot", status=1).stdout == "0\n"
    assert igh(*check, stdin="digraph { a } digraph { b }").stdout == "1\n"
    igh("dedupe", "--check", "cells.jsonl")
    igh("dedupe", "--check", "cells.jsonl", "graphs.dot", status=1)
