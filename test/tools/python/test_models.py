"""Paths and ModelProtos as graphs."""

import json
import pickle
from pathlib import Path

import onnx
import onnx.helper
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


def test_the_parts_of_a_model_and_a_keras_config_are_graphs():
    model = onnx.load(str(CONV))
    assert igh.is_isomorphic(model.graph, model)
    relu = [onnx.helper.make_node("Relu", ["a"], ["b"])]
    function = onnx.helper.make_function("own", "F", ["a"], ["b"], relu, model.opset_import)
    assert sorted(igh.canonical_form(function).colors) == ["Relu", "input 0", "output 0"]
    path = ROOT / "test/data/cases/keras/keras-shared-layer.jsonl"
    config = json.loads(path.read_text())
    assert igh.is_isomorphic(config, path) and igh.is_isomorphic(config["config"], path)
    with pytest.raises(TypeError, match="as ONNX"):
        igh.hash(object())


def test_a_diff_pairs_the_parameters():
    renamed = retrained()
    old = renamed.graph.initializer[0].name
    renamed.graph.initializer[0].name = renamed.graph.node[0].input[1] = "kernel"
    assert igh.diff(CONV, renamed).parameters[0] == (old, "kernel")


def test_the_same_inputs_in_other_places_need_a_level():
    def subtraction(a, b):
        ends = [[*map(onnx.helper.make_empty_tensor_value_info, names)] for names in (a + b, "y")]
        return onnx.helper.make_graph([onnx.helper.make_node("Sub", a + b, "y")], "g", *ends)

    pair = subtraction("a", "b"), subtraction("b", "a")
    with pytest.raises(ValueError, match="detail=.architecture"):
        igh.is_isomorphic(*pair)
    assert igh.is_isomorphic(*pair, detail="architecture") and igh.diff(*pair, detail="all").edits


def test_a_folder_is_read_as_its_files():
    with pytest.warns(igh.ReadingWarning, match="make.py"):
        assert len(list(igh.read(ROOT / "examples/models"))) == 3
