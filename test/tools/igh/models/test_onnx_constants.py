"""Which tensors of a model count by value. Each case says whether a person would train it."""

import gzip
from pathlib import Path

import numpy
import pytest
from conftest import refusal
from onnx import TensorProto, helper
from onnx.helper import make_node as node
from test_onnx import exact, floats, model, one, saved


def using(text, shape, kind=numpy.float32, **more):
    """Two models whose `w` differs in its last item. "Mul xw a" is a node with its output."""
    nodes = [node(*each.split()) for each in text.split(";")]
    first = numpy.zeros(shape, kind)
    second = first.copy()
    second.flat[-1] = -1000 if "Softmax" in text else 1
    return [model(*nodes, inputs="x z", w=w, **more) for w in (first, second)]


LAYER = {"k": floats(3, 1)}
FIXED = {
    "indices": using("Gather xw y", (300, 2), numpy.int64),
    "Boolean mask": using("And xw y", (40, 40), bool),
    "choice": using("Where zxw y", (40, 40)),
    "mask of bytes": using("Slice w a; Cast a b; Where bxz y", (40, 40), numpy.uint8),
    "exponents": using("Pow xw y", (3,)),
    "thresholds": using("Greater xw y", (3,)),
    "one number": using("Mul xw y", (1, 1)),
    "one number added": using("Relu x a; Add aw y", (1,)),
    "angles": using("Sin w a; Mul ax y", (3,)),
    "frequencies": using("Expand wz a; MatMul ax b; Sin b c; Cos b d; Sub cd y", (1, 8, 1)),
    "RoPE's table": using("Mul xw y", (1, 1, 40, 8)),
    "its lookup": using("Gather wz a; Unsqueeze a b; Mul xb c; Mul zb d; Sub cd y", (40, 8)),
    "mask": using("Add xw a; Softmax a y", (40, 40)),
    "mask after a layer": using("MatMul xk a; Add aw b; Softmax b y", (4, 4), **LAYER),
    "mask of halves": using("Add xw a; Softmax a y", (40, 40), numpy.float16),
    "mask of keys": using("Add xw a; Softmax a y", (7,), numpy.float64),
    "mask far away": using("Slice w a; Add xa b; Add bz c; Reshape cz d; Softmax d y", (40, 40)),
}
TRAINED = {
    "matrix": using("MatMul xw y", (40, 40)),
    "one bias": using("MatMul xk a; Add aw y", (1,), **LAYER),
    "a bias before Softmax": using("MatMul xk a; Add aw b; Softmax b y", (3,), **LAYER),
    "one slope": using("PRelu xw y", (1,)),
    "one norm": using("BatchNormalization xwwww y", (1,)),
    "scale of channels": using("Mul xw y", (8, 1, 1)),
    "positions": using("Add xw y", (40, 8)),
    "embedding": using("Gather wx a; Pow az y", (40, 8)),
    "masked embedding": using("Gather wx a; Mul az y", (40, 8)),
    "snake": using("Mul xw a; Sin a y", (1, 8, 1)),
    "normed weight": using("ReduceL2 w a; Mul wa b; MatMul xb y", (8, 8)),
    "table of bytes": using("Gather wx y", (40, 8), numpy.int8),
    "quantized bias": using("DequantizeLinear wz a; Add ax y", (300,), numpy.int32),
    "low scores": [
        model(node("Add", "xw", "a"), node("Softmax", "a", "y"), w=floats(4, 4, fill=k))
        for k in (-99, 5)
    ],
}


def differing(pairs, *options):
    found = exact(*options, *saved(*(m for pair in pairs.values() for m in pair)))
    return {name for name, a, b in zip(pairs, found[::2], found[1::2]) if a != b}


def test_fixed_tensors_count_and_trained_ones_do_not():
    both = {**FIXED, **TRAINED}
    assert differing(both) == FIXED.keys()
    assert differing(both, "--detail=ops") == set()
    assert differing(both, "--detail=weights") == both.keys()


def test_a_stream_has_the_hash_of_its_file():
    paths = saved(*(m for pair in FIXED.values() for m in pair))
    for path in paths:
        Path(path + ".gz").write_bytes(gzip.compress(Path(path).read_bytes()))
    assert exact(*(path + ".gz" for path in paths)) == exact(*paths)


def test_a_fixed_tensor_in_a_missing_file_is_named():
    table = TensorProto(name="w", dims=(40, 8), data_type=1, data_location=TensorProto.EXTERNAL)
    table.external_data.add(key="location", value="m.data")
    fixed, trained = saved(*(one(op, "xw", given={"w": table}) for op in ("Mul", "MatMul")))
    assert "'m.data'" in refusal("igh", "hash", fixed) and exact(trained)


@pytest.mark.parametrize("op, shape, counts", [("MatMul", (3, 3), True), ("Add", (3,), False)])
def test_a_shared_weight_counts_unless_exporters_merge_its_like(op, shape, counts):
    weights = {"v": floats(*shape), "w": floats(*shape)}
    pair = [model(node(op, "xw", "a"), node(op, "a" + n, "y"), **weights) for n in "vw"]
    assert bool(differing({op: pair})) == counts


def classical(op, **attributes):
    made = one(op, domain="ai.onnx.ml", **attributes)
    made.opset_import.append(helper.make_opsetid("ai.onnx.ml", 1))
    return made


def test_what_a_classical_model_has_fitted_does_not_count():
    pairs = {
        "line": [classical("LinearRegressor", coefficients=[k, 2.0]) for k in (0.5, 1.5)],
        "features": [classical("LinearRegressor", coefficients=[1.0] * n) for n in (2, 3)],
        "tree": [classical("TreeEnsembleRegressor", nodes_values=[1.0] * n) for n in (2, 3)],
        "link": [classical("TreeEnsembleRegressor", post_transform=t) for t in ("NONE", "PROBIT")],
        "scale": [
            one(
                "Quant",
                "xszb",
                domain="onnx.brevitas",
                given=dict(s=floats(fill=s), z=floats(), b=floats(fill=8)),
            )
            for s in (1, 2)
        ],
        "bits": [
            one("Quant", "xssb", domain="onnx.brevitas", given=dict(s=floats(), b=floats(fill=b)))
            for b in (4, 8)
        ],
    }
    assert differing(pairs) == {"features", "link", "bits"}
    assert differing(pairs, "--detail=weights") == pairs.keys()
