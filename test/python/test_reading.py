"""networkx graphs follow the rules of files."""

import itertools
import json
import pickle

import networkx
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


def test_operations_on_edges_are_warned_of_at_the_callers_line_and_can_be_counted():
    with pytest.warns(igh.ReadingWarning, match="edge_color='op'") as caught:
        assert len(igh.GraphSet(CELLS)) == 1
    assert caught[0].filename == __file__
    with pytest.raises(ValueError, match="edge_color='op'"):
        igh.is_isomorphic(CELLS[0], CELLS[1], strict=True)
    assert len(igh.GraphSet(CELLS, edge_color="op")) == 8
    assert igh.hash(CELLS[1], edge_color="op") == hash_of_its_file(CELLS[1], "--edge-color-by=op")
    form = igh.canonical_form(CELLS[1], edge_color="op")
    assert ("edge", "pool") in form.colors
    assert igh.canonical_form((form.matrix(), form.colors)) == form


def test_a_graph_set_remembers_how_it_reads():
    seen = pickle.loads(pickle.dumps(igh.GraphSet(CELLS[:1], edge_color="op", color_strip=r"_\d")))
    assert triangle(["conv_1", "conv_2", "conv"]) in seen and CELLS[1] not in seen
    assert igh.GraphSet(color="op").__getstate__()["version"] == 1


@pytest.mark.parametrize(
    "arguments, flags",
    [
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
    graph.add_node(0, op=value)
    assert igh.hash(graph) == hash_of_its_file(graph)


def test_a_value_that_is_no_color_matters_only_where_it_counts():
    graph = networkx.DiGraph()
    graph.add_node(0, op="conv", module=object())
    graph.nodes[0]["ring"] = ring = {}
    ring["ring"] = ring
    with pytest.warns(igh.ReadingWarning) as caught:
        assert igh.hash(graph) == igh.hash(([[0]], ["conv"]))
    (warning,) = caught
    assert "'module'" in str(warning.message) and "'ring" in str(warning.message)
    with pytest.raises(TypeError, match="object"):
        igh.hash(graph, color="module")


def test_what_igh_wrote_keeps_its_hash_through_networkx():
    text = json.dumps({"colors": [-1, "1", "", {"edge": 3}, {"edge": "x"}], "edges": [[0, 3]]})
    run("igh", "convert", "-o", "g.graphml", stdin=text)
    node_link = json.loads(run("igh", "convert", "--to=node-link", stdin=text).stdout)
    for graph in (networkx.read_graphml("g.graphml"), networkx.node_link_graph(node_link)):
        assert [igh.hash(graph)] == hashes(stdin=text)


def test_a_key_default_keeps_its_released_value_with_a_warning():
    graph = networkx.DiGraph([(0, 1)], node_default={"op": "conv"}, edge_default={})
    graph.nodes[0]["op"] = "pool"
    with pytest.warns(igh.ReadingWarning) as caught:
        assert igh.hash(graph) == igh.hash(([[0, 1], [0, 0]], ["pool", ""]))
    assert "default 'conv'" in str(caught[0].message)


def test_a_key_default_counts_where_no_value_was_released():
    graph = networkx.DiGraph([(0, 1)], node_default={"k": 3}, edge_default={"op": "conv"})
    form = igh.canonical_form(graph, color="k", edge_color="op")
    assert sorted(map(str, form.colors)) == ["('edge', 'conv')", "3", "3"]


def test_ids_that_a_file_reads_as_numbers_are_warned_of():
    networkx.write_graphml(networkx.path_graph(2), "g.graphml")
    with pytest.warns(igh.ReadingWarning, match="numeral"):
        igh.hash(networkx.read_graphml("g.graphml"), color="id")


def test_names_are_warned_of_unless_they_are_numbers_or_no_color_is_wanted():
    named = networkx.DiGraph([("load", "fit")])
    with pytest.warns(igh.ReadingWarning, match="color='id'"):
        assert igh.hash(named) == igh.hash(networkx.DiGraph([(0, 1)]))
    igh.hash(named, color="none")


def test_nasbench_101s_names_in_a_pair_are_warned_of():
    matrix = [[0, 1, 0], [0, 0, 1], [0, 0, 0]]
    ops = ["input", "maxpool3x3", "output"]
    with pytest.warns(igh.ReadingWarning, match="hash_spec"):
        assert igh.hash((matrix, ops)) == igh.hash_module(matrix, ops)
    assert igh.hash_spec(matrix, ops) == "53cee42601ad14d661bb6878031d6acb"


def test_a_file_is_read_with_its_fields_its_warnings_and_its_errors():
    rows = list(igh.read(CASES / "records/table.csv", column="arch"))
    assert [row.fields for row in rows] == [{"acc": 90.5}, {"acc": 88.1}]
    assert [igh.hash(row) for row in rows] == hashes(CASES / "records/strings.txt")[:2]
    assert pickle.loads(pickle.dumps(rows[0])) in igh.GraphSet(rows[:1], color="op")

    ports = CASES / "ignored/ports.dot"
    with pytest.warns(igh.ReadingWarning, match="ports"):
        assert igh.is_isomorphic(*igh.read(ports))
    assert not igh.is_isomorphic(*igh.read(ports, edge_color="port"))
    with pytest.raises(ValueError, match="ports.dot:1: the edges' ports"):
        list(igh.read(ports, strict=True))
    with pytest.raises(FileNotFoundError):
        igh.read("missing")


def test_a_long_file_can_be_left_after_its_first_record():
    run("igh", "enumerate", "--max-vertices=6", "-o", "./-cells")
    records = igh.read("-cells", format="jsonl")
    assert next(records).colors == (-1, -2)
    records.close()
