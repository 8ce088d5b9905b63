"""What release 0.3 (commit 41cf2ed) has stored and written. See test/data/release_0.3/README."""

import json
import pickle
import shutil
from pathlib import Path

import networkx
import pytest
from conftest import ROOT, hashes

import igh

OLD = ROOT / "test/data/release_0.3"
CHAIN = [[0, 1, 0], [0, 0, 1], [0, 0, 0]]
FORK = [[0, 1, 1, 0], [0, 0, 0, 1], [0, 0, 0, 0], [0, 0, 0, 0]]  # Vertex 2 leads nowhere.


def layer(op, edge=None, **more):
    graph = networkx.DiGraph([(0, 1, edge or {})])
    graph.add_nodes_from([(0, {"op": op, **more}), (1, {"op": "relu"})])
    return graph


def defaulted():
    graph = networkx.DiGraph([(0, 1)], node_default={"op": "relu"}, edge_default={})
    graph.nodes[0]["op"] = "norm"
    return graph


WHOLE = [
    (FORK, ["input", "maxpool3x3", "conv3x3-bn-relu", "output"]),
    (FORK, [-1, 1, 0, -2]),
    (CHAIN, ["input", "sep_conv", "output"]),
    ([list(row) for row in zip(*CHAIN)], [-1, 0, -2]),  # Transposed.
    layer("pool"),
]
WITH_MORE = [layer("conv", kernel=3), layer("dense", {"weight": 2}), defaulted()]


@pytest.fixture(params=["store", "set"])
def reopened(request):
    """Opens the old classes with some options. The store has each graph's place as its value."""
    shutil.copy(OLD / "store.db", ".")
    if request.param == "store":
        return lambda **options: igh.GraphStore("store.db", **options)
    held = pickle.loads((OLD / "set.pickle").read_bytes())
    return lambda **options: igh.GraphSet(held, **options) if options else held


def test_old_classes_open_whole_and_a_cell_is_found_however_it_is_given(reopened):
    old = reopened()
    assert len(old) == len(WHOLE + WITH_MORE) and all(form in old for form in old)
    assert all(graph in old for graph in WHOLE)
    for labels in ([-1, 2, -2], ["input", "conv1x1-bn-relu", "output"], [-1, "sep_conv", -2]):
        assert (CHAIN, labels) in old
    assert (CHAIN, [-1, 0, -2]) not in old and layer("gelu", kernel=3) not in old
    assert (CHAIN, [-1, 2, -2]) in pickle.loads(pickle.dumps(old))


def test_an_old_store_gives_a_cell_its_value_and_no_second_claim():
    shutil.copy(OLD / "store.db", ".")
    store, merged = igh.GraphStore("store.db"), igh.GraphStore("new.db")
    merged.update(store)
    for each in (store, igh.GraphStore("new.db")):
        assert [each[graph] for graph in WHOLE] == list(range(len(WHOLE)))
        assert each[CHAIN, [-1, 1, -2]] == 1 and not each.claim((CHAIN, [-1, 2, -2]))


@pytest.mark.parametrize("graph", WITH_MORE)
def test_what_the_old_classes_lack_fails_with_the_upgrade_step(reopened, graph):
    with pytest.raises(ValueError, match="color='op'.*edge_color='none'"):
        graph in reopened()


def test_the_upgrade_step_finds_them_and_a_file_is_checked_too(reopened):
    narrow = {"color": "op", "edge_color": "none"}
    assert all(graph in reopened(**narrow) for graph in WITH_MORE[:2] + WHOLE)
    Path("g.dot").write_text("digraph { 0 [op=conv, kernel=5]; 1 [op=relu]; 0 -> 1 }")
    for given in ("g.dot", *igh.read("g.dot")):
        with pytest.raises(ValueError, match="igh 0.3"):
            given in reopened()
    assert "g.dot" in reopened(**narrow) and next(igh.read("g.dot", **narrow)) in reopened()


def test_a_file_that_got_no_warning_keeps_its_hash():
    for line in (OLD / "files.jsonl").read_text().splitlines():
        old = json.loads(line)
        assert hashes(stdin=old["text"]) == old["hashes"], old["text"]


def masked(width, low=0.0):
    from onnx import helper

    nodes = [("MatMul", "xw", "a"), ("Add", "am", "b"), ("Softmax", "b", "y")]
    ends = [[helper.make_empty_tensor_value_info(name)] for name in "xy"]
    stored = [helper.make_tensor(n, 1, (k, k), [low] * k * k) for n, k in (("w", width), ("m", 2))]
    graph = helper.make_graph([helper.make_node(*each) for each in nodes], "g", *ends, stored)
    return helper.make_model(graph, opset_imports=[helper.make_opsetid("", 13)])


def test_a_model_whose_mask_the_old_set_lacks_is_refused():
    seen = pickle.loads((OLD / "models.pickle").read_bytes())  # It has masked(2, -1000).
    with pytest.raises(ValueError, match="fixed tensors"):
        masked(2, -1000.0) in seen
    assert masked(3, -1000.0) not in seen and ROOT / "examples/models/base.onnx" in seen
