"""igh's files in other people's libraries, and theirs in igh. Only `./dev clients` runs these."""

import base64
import json
import struct
from pathlib import Path

import igraph
import networkx
import numpy
from conftest import converted, hashes, igh
from tensorboardX.record_writer import RecordWriter

CELL = (
    '{"colors": ["in", "conv", "pool", "out"], "edges": [[0, 1], [0, 2], [1, 3], [2, 3], [0, 3]]}'
)


def test_networkx_reads_our_files_and_we_read_what_it_writes_back():
    for name in ("graphml", "node-link"):
        igh("convert", "--to", name, "-o", name, stdin=CELL)
    for graph in (
        networkx.read_graphml("graphml"),
        networkx.node_link_graph(json.loads(Path("node-link").read_text())),
    ):
        networkx.write_graphml(graph, "back.graphml")
        Path("back.json").write_text(json.dumps(networkx.node_link_data(graph)))
        Path("cyto.json").write_text(json.dumps(networkx.cytoscape_data(graph)))
        assert hashes("back.graphml", "back.json", "cyto.json") == 3 * hashes(stdin=CELL)


def test_igraph_reads_our_graphml_and_we_read_its_files():
    igh("convert", "-o", "cell.graphml", stdin=CELL)
    graph = igraph.Graph.Read_GraphML("cell.graphml")
    assert graph.vs["label"] == json.loads(CELL)["colors"] and graph.ecount() == 5
    graph.write_graphml("back.graphml")
    graph.write_dot("back.dot")
    graph.write_edgelist("back.txt")
    assert hashes("back.graphml", "back.dot") == 2 * hashes(stdin=CELL)
    assert len(converted("back.txt")[0]["edges"]) == 5


def test_a_table_of_what_numpy_2_prints_is_read():
    matrix, codes = numpy.eye(3, k=1), list(numpy.array([-1, 2, -2]))
    Path("cells.csv").write_text(f'matrix,ops\n"{matrix!r}","{codes}"\n"{matrix}","{codes}"\n')
    assert [r["colors"] for r in converted("cells.csv")] == 2 * [[-1, 2, -2]]
    choices = tuple(numpy.array([2, 1, 0, 3, 1, 2]))
    assert hashes("--from", "naslib201", stdin=str(choices)) == hashes(
        "--from", "naslib201", stdin="2 1 0 3 1 2"
    )


def test_a_tfrecord_from_another_writer_is_read():
    key = "53cee42601ad14d661bb6878031d6acb"
    metrics = b"".join(b"\x0a\x09" + struct.pack("<Bd", 0x29, share) for share in (0, 0.5, 0.75))
    row = [key, 108, "010001000", "input,maxpool3x3,output", base64.encodebytes(metrics).decode()]
    writer = RecordWriter("data.tfrecord")
    for _ in range(3):
        writer.write(json.dumps(row).encode())
    writer.close()
    assert hashes("data.tfrecord") == 3 * [key]
    assert [r["final_test_accuracy"] for r in converted("data.tfrecord")] == 3 * [0.75]
