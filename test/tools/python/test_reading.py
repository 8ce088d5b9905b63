"""networkx graphs follow the rules of files."""

import itertools
import json
import pickle
import random
import re
import threading
import time
from pathlib import Path

import networkx
import numpy
import pytest
from conftest import CASES, hashes, run

import igh

pytestmark = pytest.mark.filterwarnings("error::igh.ReadingWarning")


def triangle(ops):
    graph = networkx.DiGraph()
    for (u, v), op in zip([(0, 1), (0, 2), (1, 2)], ops):
        graph.add_edge(u, v, op=op)
    return graph


CELLS = [triangle(ops) for ops in itertools.product(["conv", "pool"], repeat=3)]


def hash_of_its_file(graph, *flags):
    return hashes(*flags, stdin=json.dumps(networkx.node_link_data(graph)))[0]


def test_operations_on_edges_count():
    assert len(igh.GraphSet(CELLS)) == 8 and len(igh.GraphSet(CELLS, edge_color="none")) == 1
    with pytest.raises(ValueError, match="edge_color='none'"):
        igh.hash(CELLS[0], "spectrum")
    assert igh.hash(CELLS[0], "spectrum", edge_color="none") != igh.hash(
        CELLS[0], "spectrum", edge_color="all"
    )
    assert len(igh.GraphSet(CELLS, edge_color="op")) == 8
    assert igh.hash(CELLS[1], edge_color="op") == hash_of_its_file(CELLS[1], "--edge-color-by=op")
    form = igh.canonical_form(CELLS[1], edge_color="op")
    assert ("edge", "pool") in form.colors
    assert igh.canonical_form((form.matrix(), form.colors)) == form


def test_a_graph_set_remembers_how_it_reads():
    seen = pickle.loads(pickle.dumps(igh.GraphSet(CELLS[:1], edge_color="op", color_strip=r"_\d")))
    assert triangle(["conv_1", "conv_2", "conv"]) in seen and CELLS[1] not in seen


@pytest.mark.parametrize(
    "arguments, flags",
    [
        ({}, ""),
        ({"ignore": "data"}, "--ignore data"),
        ({"color": "op,data.k"}, "--color-by op,data.k"),
        ({"color": ["op", "data"]}, "--color-by op,data"),
        ({"color": "none"}, "--color-by none"),
        ({"color": "id,op,data"}, "--color-by id,op,data"),
        (
            {"color": "op,data", "color_strip": r"_\d+", "zero": "none", "identity": ["skip"]},
            r"--color-by op,data --color-strip _\d+ --zero none --identity skip",
        ),
    ],
)
def test_each_argument_means_what_its_option_does(arguments, flags):
    graph = networkx.DiGraph([(0, 1), (1, (2, 2)), (0, 3), (3, (2, 2)), (0, 4), (4, (2, 2))])
    ops = ["input", "skip_1", "output", "none_2", "conv_3"]
    networkx.set_node_attributes(graph, dict(zip(graph, ops)), "op")
    graph.nodes[4]["data"] = {"k": (3, 1e23)}
    assert igh.hash(graph, **arguments) == hash_of_its_file(graph, *flags.split())


@pytest.mark.parametrize(
    "value", [(1, "é\n"), [0.1, None, True, 2**63, 2**70, float("inf")], float("nan"), 2**70, {}]
)
def test_any_value_that_json_can_hold_has_the_color_of_the_file(value):
    graph = networkx.DiGraph()
    graph.add_node(0, op=value, more=[value, {"b": 2.0, "a": 1}])
    assert igh.hash(graph) == hash_of_its_file(graph)
    graph.nodes[0]["more"] = numpy.array([[1.0, 2.5]])
    with_an_array = igh.hash(graph)
    graph.nodes[0]["more"] = [[1, 2.5]]
    assert with_an_array == hash_of_its_file(graph)


def test_a_value_that_is_no_color_matters_only_where_it_counts():
    graph = networkx.DiGraph()
    graph.add_node(0, op="conv", module=object())
    graph.nodes[0]["ring"] = ring = {}
    ring["ring"] = ring
    with pytest.raises(TypeError, match="ignore='module'"):
        igh.hash(graph)
    for narrower in ({"ignore": ["module", "ring"]}, {"color": "op"}):
        assert igh.hash(graph, **narrower) == igh.hash(([[0]], ["conv"]))


def test_what_igh_wrote_keeps_its_hash_through_networkx():
    text = json.dumps({"colors": [-1, "1", "", {"edge": 3}, {"edge": "x"}], "edges": [[0, 3]]})
    run("igh", "convert", "-o", "g.graphml", stdin=text)
    node_link = json.loads(run("igh", "convert", "--to=node-link", stdin=text).stdout)
    for graph in (networkx.read_graphml("g.graphml"), networkx.node_link_graph(node_link)):
        assert [igh.hash(graph)] == hashes(stdin=text)


@pytest.mark.parametrize("color", [None, "id", "op"])
def test_a_graphml_file_has_one_hash_from_the_command_and_through_networkx(color):
    Path("g.graphml").write_text(
        """<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
        <key id="o" for="node" attr.name="op" attr.type="string"><default>conv</default></key>
        <key id="w" for="edge" attr.name="weight" attr.type="double"><default>2.5</default></key>
        <graph edgedefault="directed"><node id="0"><data key="o">pool</data></node><node id="1"/>
        <edge id="e" source="0" target="1"/><edge id="f" source="0" target="1">
        <data key="w">3</data></edge></graph></graphml>"""
    )
    (expected,) = hashes("g.graphml", *([f"--color-by={color}"] if color else []))
    assert igh.hash(networkx.read_graphml("g.graphml"), color=color) == expected
    assert igh.hash("g.graphml", color=color) == expected


def test_a_graph_from_pydot_has_the_hash_of_its_file():
    graph = networkx.MultiDiGraph(node={"op": '"a b"', "label": '"\\N"'})
    graph.add_edge("x", "y", weight="2")
    graph.nodes["y"].update(op="3", width="0.5")
    text = 'digraph { node [op="a b"]; y [op=3, width=0.5]; x -> y [weight=2] }'
    assert [igh.hash(graph)] == hashes(stdin=text)


def test_a_key_default_counts_where_it_is_chosen():
    graph = networkx.DiGraph([(0, 1)], node_default={"k": 3}, edge_default={"op": "conv"})
    form = igh.canonical_form(graph, color="k", edge_color="op")
    assert sorted(map(str, form.colors)) == ["('edge', 'conv')", "3", "3"]


def test_a_chosen_attribute_may_be_missing_only_where_nothing_else_could_be_meant():
    graph = networkx.DiGraph()
    graph.add_node(0, op="relu")
    assert igh.hash(graph, color="op,kernel") == igh.hash(graph)
    graph.add_node(1, op="conv", kernel=3)
    with pytest.raises(ValueError, match="no node has the attribute 'kernal'"):
        igh.hash(graph, color="op,kernal")


def test_random_specs_make_one_class_for_each_network():
    draw = random.Random(0)
    specs = []
    while len(specs) < 2000:
        matrix = numpy.triu([[draw.random() < 0.35 for _ in range(7)] for _ in range(7)], 1)
        if networkx.has_path(networkx.DiGraph(matrix), 0, 6):
            specs.append((matrix, ["input", *draw.choices(igh.NASBENCH_101_OPS, k=5), "output"]))
    keys = [igh.hash_spec(*spec) for spec in specs]
    assert list(map(igh.hash, specs)) == igh.hash_many(*zip(*specs)) == keys
    assert len(igh.GraphSet(specs)) == len(set(keys)) < len(igh.GraphSet(specs, keep_dead=True))
    for (matrix, ops), key in zip(specs[:50], keys):
        graph = networkx.DiGraph(matrix)
        networkx.set_node_attributes(graph, dict(enumerate(ops)), "op")
        assert igh.hash(graph) == key != igh.hash_module(matrix, ops)


def test_a_file_is_read_with_its_fields_its_warnings_and_its_errors():
    rows = list(igh.read(CASES / "records/table.csv", column="arch"))
    assert [row.fields for row in rows] == [{"acc": 90.5}, {"acc": 88.1}]
    assert [igh.hash(row) for row in rows] == hashes(CASES / "records/strings.txt")[:2]
    assert pickle.loads(pickle.dumps(rows[0])) in igh.GraphSet(rows[:1], color="op")

    commented = CASES / "json/comment.jsonl"
    with pytest.warns(igh.ReadingWarning, match="comment") as caught:
        assert len(list(igh.read(commented))) == 1
    assert caught[0].filename == __file__
    with pytest.raises(ValueError, match="comment.jsonl:1: .* strict=True"):
        list(igh.read(commented, strict=True))
    with pytest.raises(FileNotFoundError):
        igh.read("missing")


def test_a_long_file_can_be_left_after_its_first_record():
    run("igh", "enumerate", "--max-vertices=6", "-o", "./-cells")
    records = igh.read("-cells", format="jsonl")
    assert next(records).colors == (-1, -2)
    records.close()
    while any(thread.name == "igh.read" for thread in threading.enumerate()):
        time.sleep(0.01)


@pytest.mark.parametrize("keep_going, count", [(False, 1), (True, 2)])
def test_a_broken_record_is_raised_after_those_that_were_read(keep_going, count):
    Path("cells").write_text("|a~0|\n|b~7|\n|c~0|\n")
    records = []
    with pytest.raises(ValueError, match="cells:2: "):
        records.extend(igh.read("cells", keep_going=keep_going))
    assert len(records) == count


def test_every_function_that_takes_a_path_takes_all_reading_options(monkeypatch):
    monkeypatch.setenv("PATH", "")
    Path("t.csv").write_bytes("parent,child\n|a~0|,|é_1~0|\n".encode("cp1252"))
    # Only Python's patterns can look behind.
    how = {"column": "child", "encoding": "cp1252", "color_strip": re.compile(r"(?<=é)_\d")}
    child = {"colors": [-1, "é", -2], "edges": [(0, 1), (1, 2)]}
    assert [record.colors for record in igh.read("t.csv", **how)] == [(-1, "é", -2)]
    assert igh.hash("t.csv", **how) == igh.hash(child)
    assert igh.canonical_form("t.csv", **how) == igh.canonical_form(child)
    assert igh.is_isomorphic("t.csv", child, **how) and not igh.diff("t.csv", child, **how).edits
    assert igh.nearest("t.csv", [child], **how) == [(0, 0)]
    assert igh.distances(["t.csv"], [child], **how)[0][0] == 0
    assert igh.vertex_hashes("t.csv", **how) == igh.vertex_hashes(child)
    assert igh.automorphisms("t.csv", **how).order == 1
    assert igh.verify("exact", graphs=["t.csv", child], **how).classes == 1
    assert "t.csv" in pickle.loads(pickle.dumps(igh.GraphSet([child], **how)))
    assert [igh.GraphStore("s.db", **how).claim(each) for each in (child, "t.csv")] == [True, False]
