"""Paths and ModelProtos as graphs."""

import pickle
from pathlib import Path

import onnx
import pytest
from conftest import ROOT, hashes

import igh

CONV = ROOT / "test/fuzz/seeds/onnx/conv.onnx"


def retrained():
    model = onnx.load(str(CONV))
    model.graph.initializer[0].raw_data = bytes(len(model.graph.initializer[0].raw_data))
    return model


@pytest.mark.parametrize("detail", [None, "ops", "weights"])
def test_a_path_and_a_model_proto_give_the_hash_of_the_command(detail):
    (expected,) = hashes("--invariant=exact-fast", f"--detail={detail or 'architecture'}", CONV)
    for graph in (CONV, str(CONV), onnx.load(str(CONV))):
        assert igh.hash(graph, "exact-fast", detail=detail) == expected


def test_a_pickled_set_remembers_its_detail():
    assert igh.is_isomorphic(CONV, retrained())
    seen = pickle.loads(pickle.dumps(igh.GraphSet([CONV], detail="weights")))
    assert CONV in seen and retrained() not in seen


def test_what_is_not_one_model_is_refused():
    Path("two.jsonl").write_text('{"colors": [1], "edges": []}\n' * 2)
    with pytest.raises(ValueError, match="several graphs"):
        igh.hash("two.jsonl")
    with pytest.raises(ValueError, match="^ModelProto"):
        igh.hash(onnx.ModelProto(ir_version=8))
    with pytest.raises(ValueError, match="detail is for"):
        igh.hash(next(igh.read(CONV)), detail="weights")
