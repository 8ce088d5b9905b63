"""igh find and igh blocks."""

import json
import xml.etree.ElementTree
from pathlib import Path

import onnx
import pytest
from conftest import igh, refusal
from onnx.helper import make_node as node
from test_onnx import conv, floats, model


def mappings(*arguments, **options):
    lines = igh("find", *arguments, **options).stdout.splitlines()
    return [dict(json.loads(line)["mapping"]) for line in lines]


def normalization(name, x, centered=None):
    """`centered` is what the mean is subtracted from, where that is not `x`."""
    steps = [
        ("ReduceMean", [x]),
        ("Sub", [centered or x, f"{name}/0"]),
        ("Mul", [f"{name}/1", f"{name}/1"]),
        ("ReduceMean", [f"{name}/2"]),
        ("Sqrt", [f"{name}/3"]),
        ("Div", [f"{name}/1", f"{name}/4"]),
    ]
    return [node(op, ins, [f"{name}/{i}"], f"{name}/{op}{i}") for i, (op, ins) in enumerate(steps)]


def network(layers):
    nodes, x = [], "x"
    for i in range(layers):
        at = f"/encoder/layer.{i}"
        nodes += normalization(f"{at}/norm", x)
        nodes += [node("MatMul", [f"{at}/norm/5", f"w{i}"], [f"{at}/m"], f"{at}/MatMul")]
        nodes += [node("Add", [x, f"{at}/m"], [x := f"{at}/a"], f"{at}/Add")]
    weights = {f"w{i}": floats(3, 3, fill=i + 2) for i in range(layers)}
    onnx.save(model(*nodes, outputs=x, **weights), "net.onnx")
    return "net.onnx"


def texts_in(picture):
    texts = xml.etree.ElementTree.parse(picture).iter("{http://www.w3.org/2000/svg}text")
    return [text.text for text in texts]


def test_a_typed_pattern_gives_each_occurrence_once_in_the_files_names():
    star = "digraph { node [label=x]; hub [label=y]; hub -> {p q r}; p -> q }"
    fork = 'node [label=x]; a [label="*"]; a -> b; a -> c'
    found = mappings(fork, stdin=star)
    assert sorted(m["b"] + m["c"] for m in found) == ["pq", "pr", "qr"]
    assert len(mappings("--induced", fork, stdin=star)) == 2
    assert "no vertex has the color" in igh("find", "a [label=z]", stdin=star, status=1).stderr


def test_a_small_model_is_a_pattern_with_open_ends():
    onnx.save(model(*normalization("n", "x"), outputs="n/5"), "norm.onnx")
    found = mappings("norm.onnx", network(3))
    assert [m["n/Div5"] for m in found] == [f"/encoder/layer.{i}/norm/Div5" for i in range(3)]

    split = node("Split", "x", "ab", axis=0)
    for x, centered, count in [("a", "a", 1), ("b", "b", 1), ("a", "b", 0), ("b", "a", 0)]:
        onnx.save(model(split, *normalization("n", x, centered), outputs="n/5"), "two.onnx")
        assert len(mappings("norm.onnx", "two.onnx", status=1 - count)) == count


def test_a_color_fits_one_with_further_settings():
    relus = node("LeakyRelu", "x", "a", alpha=0.5), node("LeakyRelu", "a", "y", alpha=0.25)
    onnx.save(model(*relus), "m.onnx")
    assert len(mappings("a [label=LeakyRelu]", "m.onnx")) == 2
    assert len(mappings('a [label="LeakyRelu(alpha=0.5)"]', "m.onnx")) == 1
    assert mappings("a [label=Leaky]", "m.onnx", status=1) == []


def test_a_typed_setting_fits_a_default_and_the_shape_of_the_weights():
    onnx.save(conv(strides=[1, 1], kernel_shape=[3, 3]), "m.onnx")
    for setting, count in [
        ("strides=[1,1]", 1),
        ("strides=[2,2]", 0),
        ("kernel_shape=[3,3]", 1),
        ("kernel_shape=[1,1]", 0),
    ]:
        assert len(mappings(f'a [label="Conv({setting})"]', "m.onnx", status=1 - count)) == count


def test_a_typed_pattern_may_be_undirected_or_have_braces():
    clique = "graph { a -- {b c d}; b -- {c d}; c -- d }"
    assert len(mappings("a -- b -- c -- a", stdin=clique)) == 4
    assert len(mappings("a -- {b c}", stdin=clique)) == 12
    assert igh("blocks", stdin=clique).stdout.startswith("2 x 2 vertices")


@pytest.mark.parametrize("threads", [1, 3])
def test_count_has_a_line_for_each_cell(threads):
    cells = igh("enumerate", "--max-vertices", 5).stdout
    pattern = 'node [label="conv3x3-bn-relu"]; a -> b'
    lines = igh("find", "--count", "--threads", threads, pattern, stdin=cells).stdout.splitlines()
    expected = [
        sum(cell["colors"][u] == cell["colors"][v] == 0 for u, v in cell["edges"])
        for cell in map(json.loads, cells.splitlines())
    ]
    assert [json.loads(line)["count"] for line in lines] == expected and max(expected) == 3


def test_a_search_past_its_time_limit_is_undecided():
    both_ways = [[u, v] for u in range(60) for v in range(60) if (u + v) % 2]
    graph = json.dumps({"colors": [0] * 60, "edges": both_ways})
    odd_cycle = 'node [label="*"]; ' + " -> ".join(f"v{i % 21}" for i in range(22))
    done = igh("find", "--time-limit", 0.05, odd_cycle, stdin=graph, status=2)
    assert "undecided" in done.stderr and done.stdout == ""


def test_a_bad_pattern_is_named():
    assert "the pattern" in refusal("igh", "find", "a -> ", network(1))
    assert "missing.dot" in refusal("igh", "find", "missing.dot", network(1))
    assert "a pattern is one" in refusal("igh", "find", "digraph {a} digraph {b}", network(1))


def test_blocks_outlines_a_model_in_its_own_names():
    lines = igh("blocks", network(6), "--picture", "net.svg").stdout.splitlines()
    assert lines[0].startswith("6 x 8 operators, at /encoder/layer.0 ... layer.5")
    assert "6 x 8 operators" in texts_in("net.svg") and texts_in("net.svg").count("Sqrt") == 1
    (block,) = json.loads(igh("blocks", "--json", "net.onnx").stdout)["blocks"]
    assert (block["size"], block["inside"]) == (8, None)
    for i, copy in enumerate(block["copies"]):
        assert copy == [name.replace("layer.0", f"layer.{i}") for name in block["copies"][0]]


def test_blocks_says_when_nothing_is_repeated():
    assert igh("blocks", network(1)).stdout == "nothing is repeated\n"
    assert json.loads(igh("blocks", "--json", "net.onnx").stdout) == {"blocks": []}


def test_draw_folds_a_large_graph():
    igh("draw", network(900), "-o", "net.svg")
    assert "900 x 8 operators" in texts_in("net.svg")


def test_names_stay_text_in_a_folded_picture():
    odd = '<b>&\\N "x"'
    graph = {"colors": [odd, "y"] * 3, "edges": [[0, 1], [2, 3], [4, 5]]}
    Path("g.json").write_text(json.dumps(graph))
    igh("blocks", "g.json", "--picture", "g.svg")
    assert odd in texts_in("g.svg")


def test_a_long_color_is_cut_between_characters():
    graph = {"colors": ["a" + "é" * 30, "y"] * 2, "edges": [[0, 1], [2, 3]]}
    assert f"(a{'é' * 19}, y)" in igh("blocks", stdin=json.dumps(graph)).stdout
