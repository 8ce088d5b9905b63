"""GML, GEXF, Mermaid, matrices, edge_index and TU data sets, as other programs write them."""

import gzip
import json
import random
from pathlib import Path

import igraph
import networkx
import numpy
import pandas
import pytest
from conftest import ROOT, converted, hashes, igh, refusal

EXACT = "--invariant=exact"
KINDS = [networkx.DiGraph, networkx.Graph, networkx.MultiDiGraph]


def random_graph(seed, kind=networkx.DiGraph, order=7):
    draw = random.Random(seed)
    g = kind()
    g.add_nodes_from((v, {"op": draw.choice(["a b", 'q"&<é', "3"])}) for v in range(order))
    for _ in range(2 * order):
        g.add_edge(draw.randrange(order), draw.randrange(order), kind=draw.choice([1, 2.5e-7]))
    return g


def hash_of(g, *options):
    return hashes(EXACT, *options, stdin=json.dumps(networkx.node_link_data(g)))


def edges_by_label(text):
    (g,) = converted("--color-by=label", "--edge-color-by=none", stdin=text)
    return sorted(f"{g['colors'][u]}>{g['colors'][v]}" for u, v in g["edges"])


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("write", [networkx.write_gml, networkx.write_gexf])
def test_what_networkx_writes_keeps_its_hash(write, kind):
    for seed in range(4):
        g = random_graph(seed, kind)
        for _, _, data in g.edges(data=True):
            data["sort"] = float(data.pop("kind"))
        write(g, "file")
        options = ["--strict", "--edge-color-by=sort"]
        assert hashes(EXACT, *options, "file") == hash_of(g, *options)


@pytest.mark.parametrize("kind", KINDS)
def test_what_igraph_writes_as_gml_keeps_its_hash(kind):
    g = random_graph(1, kind)
    copy = igraph.Graph(len(g), list(g.edges()), directed=g.is_directed())
    copy.vs["op"] = [op for _, op in g.nodes(data="op")]
    copy.write_gml("file")
    assert hashes(EXACT, "--strict", "file") == hash_of(g, "--edge-color-by=none")


def test_gephis_files_are_read_without_a_word_on_their_layout():
    gml = """graph\n[\n  Creator "Gephi"\n  directed 1\n  node\n  [\n id "a"\n label "fit"
      graphics\n[\n x 1.5\n y -2.0\n w 10.0\n fill "#999999"\n]\n]\n node [ id "b" label "save" ]
      edge [ id "0" source "a" target "b" ]\n]"""
    gexf = """<?xml version='1.0' encoding='UTF-8'?>
    <gexf xmlns="http://gexf.net/1.3" version="1.3" xmlns:viz="http://gexf.net/1.3/viz">
    <meta><creator>Gephi</creator></meta><graph defaultedgetype="directed" mode="static"><nodes>
    <node id="a" label="fit"><viz:size value="10.0"/><viz:position x="1" y="2"/>
    <viz:color r="1" g="2" b="3"/></node><node id="b" label="save"/></nodes>
    <edges><edge id="0" source="a" target="b" weight="1.0"/></edges></graph></gexf>"""
    for text in (gml, gexf):
        (g,) = converted("--strict", stdin=text)
        assert (g["colors"], g["edges"]) == (["fit", "save"], [[0, 1]])


def test_gexf_has_defaults_mixed_edges_times_and_a_hierarchy():
    text = """<gexf><graph><attributes class="node"><attribute id="0" title="op" type="integer">
    <default>7</default></attribute></attributes><nodes><node id="0"><nodes><node id="1" end="5">
    <attvalues><attvalue for="0" value="2"/></attvalues></node></nodes></node></nodes><edges>
    <edge source="0" target="1"/><edge source="1" target="1" type="directed"/>
    </edges></graph></gexf>"""
    edges = [[0, 1], [1, 0], [1, 1]]
    assert converted("--color-by=op", stdin=text) == [{"colors": [7, 2], "edges": edges}]
    member = [0, 1, "(@cluster='member')"]
    assert converted(stdin=text) == [{"colors": [7, "2(end=5)"], "edges": [*edges, member]}]


DVC = '```mermaid\nflowchart TD\n\tnode1["a"]\n\tnode2["b"]\n\tnode1-->node2\n```\n'
SNAKEMAKE = """---\ntitle: DAG\n---\nflowchart TB\n\tid0[a]\n\tid1[b]
\tstyle id0 fill:#D95757,stroke-width:2px,color:#333333\n\tid0 --> id1\n"""
NEXTFLOW = """%%{\n  init: {\n    'theme': 'base'\n  }\n}%%\nflowchart TB
    subgraph " "\n    v0["a"]\n    end\n    v1([b])\n    v2(( ))\n    v0 -->|reads| v1\n"""


@pytest.mark.parametrize(
    "text, edges",
    [
        (DVC, "a>b"),
        (f"# Stages\n\nSee below.\n\n{DVC}\nThat is all.\n", "a>b"),
        (SNAKEMAKE, "a>b"),
        (NEXTFLOW, "a>b"),
        ("graph LR; x[a]-->y(b)-.->z{c};x==>z", "a>b a>c b>c"),
        ('graph TD\n x["a]"] & y>b] -- to --> z[(c)]:::big & w[/d\\]', "a]>c a]>d b>c b>d"),
        ("flowchart\n x[a] --- y[b] <--> z[c]\n x ~~~ z %% apart\n", "a>b b>a b>c c>b"),
        ("flowchart RL\n my-x[a] --o end2[b]\n my-x -. no .-> my-x", "a>a a>b"),
    ],
)
def test_a_flowchart_has_the_links_that_mermaid_draws(text, edges):
    assert edges_by_label(text) == edges.split()


@pytest.mark.parametrize(
    "text, cause",
    [
        ("flowchart TD\n a --> b\n b@{ shape: rect }\n", "-:3: igh does not understand"),
        ("flowchart TD\n a -> b\n", "-:2: igh does not understand"),
        ("flowchart TD\n a[x\n", "-:2: igh does not understand"),
        ("flowchart TD\n subgraph s\n a\n end\n b --> s\n", "link to a subgraph"),
        ("flowchart TD\n subgraph s\n a\n", "has no end"),
        ("sequenceDiagram\n a->>b: hi\n", "only flowcharts"),
        ("graph [\n node [ id 0 ]\n edge [ source 0 target 1 ]\n]", "-:3: an edge names"),
        ("graph [\n node [ id 0 ]\n node [ id 0 ]\n]", "-:3: the vertex id '0' is repeated"),
        ("graph [\n node [ id 0 ]\n", "cut short"),
        ("graph [ " + "a [ " * 300, "limit of 256"),
        ('<gexf><graph><nodes>\n<node label="a"/></nodes></graph></gexf>', "-:2: <node> has no id"),
        ('{"edge_index": [[0, 1], [1, 2], [2, 0]]}', "transpose"),
        ('{"edge_index": [[0], [2]], "x": [1, 1]}', "an edge names vertex 2"),
        ('{"edge_index": [[0], [1e9]]}', "limit"),
        ("[[0, 1], [1, 2], [2, 3]]", "a list of pairs"),
    ],
)
def test_a_broken_file_is_refused_with_its_place_and_cause(text, cause):
    assert cause in refusal("igh", "hash", stdin=text)


@pytest.mark.parametrize("order", [4, 5, 30, 250])
def test_a_matrix_is_read_as_numpy_pandas_igraph_and_json_write_it(order):
    g = networkx.gnp_random_graph(order, 0.3, seed=order, directed=True)
    matrix = networkx.to_numpy_array(g, dtype=int)
    names = [f"v{i}" for i in range(order)]
    named = pandas.DataFrame(matrix, names, names)
    numpy.savetxt("floats", matrix)
    numpy.savetxt("commas", matrix, fmt="%d", delimiter=",")
    igraph.Graph.Adjacency(matrix.tolist()).write_adjacency("igraph")
    named.to_csv("both")
    named.iloc[::-1].to_csv("reversed", sep=";")
    named.to_csv("header", index=False)
    named.to_csv("rows", header=False, sep="\t")
    named.astype(bool).to_csv("booleans")
    pandas.DataFrame(matrix).to_csv("numbered")
    pandas.DataFrame(matrix).to_csv("numbered header", index=False)
    Path("json").write_text(json.dumps(matrix.tolist()))
    if order < 200:
        Path("title").write_text("Report of May\nMade by a script,,\n\n" + Path("both").read_text())
    files = list(Path().iterdir())
    assert hashes(EXACT, *files) == hash_of(g) * len(files)


def test_a_wide_matrix_is_not_taken_for_vcolg():
    order = 2100
    rows = ("0 " * v + "1 " * (v < order) + "0 " * (order - v - 1) for v in range(1, order + 1))
    (record,) = converted(stdin="\n".join(rows))
    assert record["edges"] == [[v, v + 1] for v in range(order - 1)]


def test_a_matrix_has_weights_and_says_where_it_could_be_edges():
    assert converted(stdin="0 2 0 0\n" * 4)[0]["edges"][0] == [0, 1, "(weight=2)"]
    assert "--from matrix" in refusal("igh", "hash", stdin="0 2 1\n0 0 3\n0 0 0\n")
    assert converted(stdin="0 1 1\n0 0 1\n0 0 0\n")[0]["edges"] == [[0, 1], [0, 2], [1, 2]]
    assert "--from edge-list" in refusal("igh", "hash", stdin="0 1\n0 0\n")
    assert "-:2: " in refusal("igh", "hash", "--from=matrix", stdin="0 1 0\n0 x 1\n0 0 0\n")


@pytest.mark.parametrize(
    "rows, is_in_doubt",
    [
        ("0 2 0/0 3 4/0 0 0", True),
        ("1 2 3/0 4 5/0 0 6", True),
        ("0 2 3/2 0 4/3 4 5", True),
        ("0 2 3/0 2 4/1 0 5", True),
        ("0.5 2 3/0 1 4/1 0 5", True),
        ("0 1 5/1 2 3/0 2 7", False),
        ("1 2 0.5/2 3 1.5/1 3 2", False),
    ],
)
def test_three_rows_with_a_loop_are_in_doubt_if_they_are_odd_as_edges(rows, is_in_doubt):
    done = igh("hash", stdin=rows.replace("/", "\n"), status=2 * is_in_doubt)
    assert ("--from matrix" in done.stderr) == is_in_doubt


def test_an_edge_index_is_colored_by_x_whatever_its_type():
    def data(x, **more):
        return json.dumps({"x": x, "edge_index": [[0], [1]], **more})

    assert converted(stdin=data([[1.0, 0.5], [2.0, 0.0]]))[0]["colors"] == ["[1,0.5]", "[2,0]"]
    assert hashes(stdin=data([[1.0], [2.0]])) == hashes(stdin=data([1, 2]))
    assert converted(stdin=data([1, 2], edge_attr=[[3]]))[0]["edges"] == [[0, 1, "(edge_attr=3)"]]
    assert converted(stdin=data(None, num_nodes=3, y=[1])) == [
        {"colors": [0, 0, 0], "edges": [[0, 1]], "x": None, "y": [1]}
    ]


@pytest.mark.parametrize("pairs", [[[0, 2]], [[0, 2], [1, 3]], [[0, 2], [1, 2], [3, 0]]])
def test_a_second_index_of_edges_is_refused_with_the_option_that_reads_it(pairs):
    data = json.dumps({"x": [1] * 4, "edge_index": [[0], [1]], "skip_index": list(zip(*pairs))})
    assert "--successors-by skip_index" in refusal("igh", "hash", stdin=data)
    (record,) = converted("--strict", "--successors-by", "skip_index", stdin=data)
    assert record["edges"] == [[0, 1], *pairs]


def test_a_tu_data_set_is_read_with_its_labels():
    graphs = [random_graph(seed, order=3 + seed) for seed in range(4)]
    whole = networkx.disjoint_union_all(graphs)
    parts = {
        "A": [f"{u + 1}, {v + 1}" for u, v in whole.edges],
        "graph_indicator": [i + 1 for i, g in enumerate(graphs) for _ in g],
        "node_labels": [len(op) for _, op in whole.nodes(data="op")],
        "edge_labels": [kind for _, _, kind in whole.edges(data="kind")],
        "graph_labels": [1, -1, 1, 1],
    }
    for part, lines in parts.items():
        Path(f"D_{part}.txt").write_text("".join(f"{line}\r\n" for line in lines))
    for g in graphs:
        networkx.set_node_attributes(g, {v: len(op) for v, op in g.nodes(data="op")}, "op")
    expected = [hash_of(g, "--edge-color-by=kind")[0] for g in graphs]
    assert hashes(EXACT, "--strict", "--edge-color-by=label", *Path().glob("D_*")) == expected
    assert [g["graph_label"] for g in converted("D_A.txt")] == parts["graph_labels"]
    assert "name D_A.txt" in refusal("igh", "hash", "D_node_labels.txt")

    Path("D_node_labels.txt").unlink()
    Path("D_node_labels.txt.gz").write_bytes(gzip.compress(b"1\n"))
    assert "D_node_labels.txt.gz has 1 lines, and should have 18" in refusal(
        "igh", "hash", "D_A.txt"
    )


def test_each_reader_of_these_formats_has_seeds_for_the_fuzzer():
    for name in ("gml", "gexf", "mermaid", "matrix"):
        assert f"({name};" in igh("hash", *(ROOT / "test/fuzz/seeds" / name).iterdir()).stderr
