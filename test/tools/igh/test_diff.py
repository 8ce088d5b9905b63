"""igh diff and igh nearest."""

import collections
import itertools
import json
import os
import pty
import random
import subprocess
import xml.etree.ElementTree
from pathlib import Path

import numpy
import onnx
import pytest
import scipy.optimize
import scipy.sparse
from conftest import igh, refusal
from onnx.helper import make_node as node
from test_onnx import conv, model, one


def diff(*arguments, status=1, **options):
    return igh("diff", *arguments, status=status, **options).stdout


def lines_of(*graphs):
    return "".join(json.dumps(graph) + "\n" for graph in graphs)


def dots(*bodies):
    return "".join(f"digraph {{ {body} }}\n" for body in bodies)


def saved(*models):
    names = [f"{name}.onnx" for name, _ in zip("ab", models)]
    for name, each in zip(names, models):
        onnx.save(each, name)
    return names


def random_graph(seeded, order, size):
    pairs = seeded.sample(list(itertools.product(range(order), repeat=2)), size)
    return {"colors": [seeded.randrange(3) for _ in range(order)], "edges": list(map(list, pairs))}


def by_integer_program(g, h):
    """For graphs without parallel edges: a variable for each pair of vertices and of edges."""
    n, m = len(g["colors"]), len(h["colors"])
    gains = [1 + (a == b) for a in g["colors"] for b in h["colors"]]
    rows = collections.defaultdict(dict)
    for u, v in itertools.product(range(n), range(m)):
        rows["g", u][u * m + v] = rows["h", v][u * m + v] = 1
    for (i, e), (j, f) in itertools.product(enumerate(g["edges"]), enumerate(h["edges"])):
        for end in (0, 1):
            for key in (("e", i, end, f[end]), ("f", j, end, e[end])):
                rows[key].update({len(gains): 1, e[end] * m + f[end]: -1})
        gains.append(2)
    matrix = scipy.sparse.lil_array((len(rows), len(gains)))
    for i, row in enumerate(rows.values()):
        matrix[[i], list(row)] = list(row.values())
    limits = scipy.optimize.LinearConstraint(matrix, ub=[key[0] in "gh" for key in rows])
    whole = numpy.arange(len(gains)) < n * m
    best = scipy.optimize.milp(-numpy.array(gains), constraints=limits, integrality=whole)
    return n + m + len(g["edges"]) + len(h["edges"]) + round(best.fun)


def applied(found, g):
    """The colors and edges after the edits, in the numbers of the second graph."""
    image = dict(found["mapping"])
    colors = dict(enumerate(g["colors"]))
    edges = list(map(tuple, g["edges"]))
    edits = collections.defaultdict(list)
    for edit in found["edits"]:
        edits[edit["edit"]].append(edit)
    for edit in edits["delete edge"]:
        edges.remove((edit["source"], edit["target"]))
    for edit in edits["delete vertex"]:
        assert colors.pop(edit["vertex"]) == edit["color"]
    for edit in edits["recolor vertex"]:
        assert colors[edit["vertex"]] == edit["from"]
        colors[edit["vertex"]] = edit["to"]
    colors = {image[v]: color for v, color in colors.items()}
    colors.update({edit["vertex"]: edit["color"] for edit in edits["insert vertex"]})
    edges = [[image[u], image[v]] for u, v in edges]
    edges += [[edit["source"], edit["target"]] for edit in edits["insert edge"]]
    return [color for _, color in sorted(colors.items())], sorted(edges)


def test_the_distance_is_that_of_an_integer_program():
    seeded = random.Random(1)
    pairs = [(random_graph(seeded, n, 15), random_graph(seeded, 12, 14)) for n in (10, 12, 18)]
    cells = igh("sample", "--space=darts-cell", "-n6", "--to=jsonl").stdout.splitlines()
    pairs += zip(map(json.loads, cells[:3]), map(json.loads, cells[3:]))
    for g, h in pairs:
        found = json.loads(diff("--json", stdin=lines_of(g, h)))
        assert found["distance"] == found["lower_bound"] == by_integer_program(g, h)


@pytest.mark.parametrize("orders", [(0, 4), (5, 0), (7, 9), (90, 80)])
def test_the_edits_in_json_turn_the_first_graph_into_the_second(orders):
    seeded = random.Random(2)
    g, h = (random_graph(seeded, n, 2 * n) for n in orders)
    g["edges"] += g["edges"][:2]
    found = json.loads(diff("--json", stdin=lines_of(g, h)))
    assert applied(found, g) == (h["colors"], sorted(h["edges"]))
    assert found["lower_bound"] <= found["distance"] == len(found["edits"])
    is_minimal = found["lower_bound"] == found["distance"]
    assert ("minimal" in diff(stdin=lines_of(g, h))) == is_minimal == (orders[0] < 10)


def test_isomorphic_graphs_have_an_empty_diff_and_compare_points_here_otherwise():
    same = dots("a -> b -> c", "z -> y; x -> z")
    assert diff("--color-by=none", stdin=same, status=0) == ""
    found = json.loads(diff("--json", "--color-by=none", stdin=same, status=0))
    assert found["mapping"] == [["a", "x"], ["b", "z"], ["c", "y"]] and found["edits"] == []
    assert "igh diff" not in igh("compare", stdin=same).stderr
    assert "igh diff" in igh("compare", stdin=dots("a -> b", "a"), status=1).stderr


def test_a_recolored_vertex_shows_only_what_changed_with_its_default():
    text = diff(*saved(conv(pads=[1] * 4), conv(pads=[1] * 4, strides=[2, 2])))
    assert text.endswith(": strides [1,1] -> [2,2]\n") and "pads" not in text
    assert "axis -1 -> 0" in diff(*saved(one("Softmax"), one("Softmax", axis=0)))
    pair = dots("a [op=conv, k=3, s=1]", "b [op=conv, k=5, s=1]")
    assert diff("--color-by=op,k,s", stdin=pair).endswith("~ a (now b): k 3 -> 5\n")
    assert "f(a) -> f(b)" in diff(stdin=dots('a [op="f(a)"]', 'a [op="f(b)"]'))


def test_the_operand_that_an_edge_feeds_belongs_to_the_edge():
    def subtraction(operands):
        return model(node("Relu", "x", "r"), node("Sub", operands, "y", "minus"))

    found = json.loads(diff("--json", *saved(subtraction("xr"), subtraction("rx"))))
    assert found["distance"] == 2 and len(found["mapping"]) == 4
    assert {(e["edit"], e["source"], e["from"], e["to"]) for e in found["edits"]} == {
        ("recolor edge", "x", None, "in1"),
        ("recolor edge", "r", "in1", None),
    }


def row_of_blocks(count, expanded=(), into=("Abs", "Sqrt", "Exp", "Neg")):
    """Each norm has two readers, but the last."""
    nodes, x = [], "x"
    for i in range(count):
        nodes += [node("Relu", [x], [f"r{i}"]), node("Add", [x, f"r{i}"], [f"s{i}"])]
        x = f"s{i}"
        for op in into if i in expanded else ("Softsign",):
            nodes.append(node(op, [x], [x := f"{op}{i}"]))
    return model(*nodes, node("Identity", [x], "y"))


def test_equal_hunks_are_shown_once_with_their_places():
    text = diff(*saved(row_of_blocks(30), row_of_blocks(30, (0, 1, 2, 17, 29))))
    assert text.count("@@") == 1 and "@@ 5 times: Softsign -> Abs, Sqrt, Exp, Neg\n" in text
    assert "at Softsign0, Softsign1, Softsign2, Softsign17, Softsign29\n" in text


@pytest.mark.parametrize("seed", range(4))
def test_insertions_in_equal_blocks_are_found_in_their_own_blocks(seed):
    seeded = random.Random(seed)
    places = sorted(seeded.sample(range(0, 60, 3), 8))
    plain, longer = row_of_blocks(60), row_of_blocks(60, places, ("Softsign", "Neg"))
    for each in (plain, longer):
        nodes = seeded.sample(list(each.graph.node), len(each.graph.node))
        del each.graph.node[:]
        each.graph.node.extend(nodes)
    found = json.loads(diff("--json", *saved(plain, longer)))
    assert found["distance"] <= 6 * len(places)
    assert all(a == b for a, b in found["mapping"] if a.startswith("s"))


def test_an_edit_that_only_one_place_has_makes_a_hunk_of_its_own():
    chain = " ".join(f"v{i} [op={i}] v{i} -> v{i + 1}" for i in range(9))
    before, after = (f"{chain} v2 [op={op}] v6 [op={op}]" for op in "ab")
    assert diff(stdin=dots(before, after)).count("@@") == 1
    assert diff(stdin=dots(before, after + " v0 -> v6")).count("@@") == 2


def test_long_output_starts_with_a_summary():
    def chain(changed):
        colors = [f"new{v}" if v % 3 == 0 and v < changed else f"op{v}" for v in range(90)]
        return {"colors": colors, "edges": [[v, v + 1] for v in range(89)]}

    assert "(1 edit)" not in diff(stdin=lines_of(chain(0), chain(9)))
    top = diff(stdin=lines_of(chain(0), chain(90))).split("\n\n")[0].splitlines()
    assert top[2:4] == ["distance 30, minimal", "  op0 -> new0 (1 edit)"]
    assert top[-1] == "  and 15 smaller changes"


def test_an_undirected_edge_is_one_edit():
    for pair in ("graph { a -- b -- c } graph { a -- b -- c -- a }", "Bg\nBw\n"):
        assert json.loads(diff("--json", stdin=pair))["distance"] == 1
    assert json.loads(diff("--json", stdin=dots("a b", "a -> b -> a")))["distance"] == 2
    Path("triangle.g6").write_text("Bw\n")
    assert json.loads(igh("nearest", "--against=triangle.g6", stdin="Bg\n").stdout)["distance"] == 1


@pytest.mark.parametrize("no_color", ["", "1"])
def test_a_terminal_gets_color_unless_no_color_is_set(no_color):
    Path("pair.dot").write_text(dots('a [op="\x1b[2J"]', "a [op=b]"))
    ours, theirs = pty.openpty()
    environment = {**os.environ, "TERM": "xterm", "NO_COLOR": no_color}
    subprocess.run(["igh", "diff", "-q", "pair.dot"], stdout=theirs, env=environment)
    shown = os.read(ours, 4096)
    os.close(ours), os.close(theirs)
    assert (b"\x1b[33m~ a" in shown) == (b"\x1b" in shown) == (not no_color)
    assert b"\x1b[2J" not in shown and "\x1b" not in diff("pair.dot")


def texts_in(picture):
    return [t.text for t in xml.etree.ElementTree.parse(picture).iter() if t.tag.endswith("text")]


def test_the_picture_of_a_large_model_folds_what_is_unchanged():
    diff(*saved(row_of_blocks(1700), row_of_blocks(1700, [900])), "--picture=d.svg")
    texts = texts_in("d.svg")
    assert len(texts) < 40 and sum(text.startswith(("+ ", "~ ")) for text in texts) >= 4
    folded = sum(int(text.split()[0]) for text in texts if text.endswith(" unchanged"))
    assert folded == 3 * 1700 + 2 - 4  # All but the norm, its source and its two readers.


def test_a_picture_shows_any_name_as_text():
    diff("--picture=d.svg", stdin=dots('"<b>&amp;\\N" [op="x\\"y"]', "a [op=z] a -> a"))
    assert "<b>&amp;\\N" in texts_in("d.svg")
    assert "choose from svg" in refusal("igh", "diff", "--picture=d.gif", stdin=dots("a", "b"))
    assert "diff takes one from each" in refusal("igh", "diff", stdin="Bw\n")


def nearest(*arguments, **options):
    done = igh("nearest", "--against=known.jsonl", *arguments, **options)
    return [json.loads(line) for line in done.stdout.splitlines()], done.stderr


def rings(name, *sizes):
    starts = itertools.accumulate(sizes, initial=0)
    edges = [[s + v, s + (v + 1) % size] for s, size in zip(starts, sizes) for v in range(size)]
    return {"name": name, "colors": [0] * sum(sizes), "edges": edges}


def test_ties_come_in_the_order_of_the_file():
    known = [rings("far", 9), rings("two", 3, 3), rings("odd", 2, 4), rings("same", 6)]
    Path("known.jsonl").write_text(lines_of(*known))
    for flags, expected in [([], 1), (["-k2"], 2), (["--within=4"], 3), (["-k9"], 4)]:
        found, _ = nearest(*flags, stdin=lines_of(rings("q", 6)))
        ranked = [("same", 0), ("two", 4), ("odd", 4), ("far", 8)][:expected]
        assert found == [{"query": "q", "match": m, "distance": d} for m, d in ranked]
    assert "--against is missing" in refusal("igh", "nearest", "known.jsonl")


def test_a_bound_is_never_given_as_the_distance_nor_a_guess_as_the_nearest():
    Path("known.jsonl").write_text(lines_of(rings("two", 100, 100), rings("odd", 50, 150)))
    query = lines_of(rings("q", 200))
    (found, _), _ = nearest("-k2", stdin=query)
    assert (found["distance"], found["lower_bound"], found["upper_bound"]) == (None, 2, 4)
    undecided = igh("nearest", "--against=known.jsonl", stdin=query, status=2)
    assert "q: undecided, since 1 other graph may be nearer" in undecided.stderr
