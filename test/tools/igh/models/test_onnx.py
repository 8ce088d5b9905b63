"""ONNX files. The verdicts follow from the operators' specification."""

import copy
import random
import struct
from pathlib import Path

import numpy
import onnx
import pytest
from conftest import ROOT, converted, hashes, igh, peak_megabytes, refusal
from onnx import TensorProto, helper, numpy_helper
from onnx.helper import make_node as node

LEVELS = ["ops", "architecture", "shapes", "weights", "all"]
SHIPPED = [Path("/usr/share/libonnx-testdata"), Path(onnx.__file__).parent / "backend/test/data"]
COMMUTATIVE = "Add Mul Sum Mean Max Min And Or Xor BitwiseAnd BitwiseOr BitwiseXor Equal".split()


def graph(nodes, inputs="x", outputs="y", shape=(1, 3), kind=TensorProto.FLOAT, **constants):
    ends = [
        [helper.make_tensor_value_info(name, kind, shape) for name in names.split()]
        for names in (inputs, outputs)
    ]
    stored = [
        value if isinstance(value, TensorProto) else numpy_helper.from_array(value, name)
        for name, value in constants.items()
    ]
    return helper.make_graph(nodes, "g", *ends, stored)


def model(*nodes, opset=13, functions=(), **rest):
    imports = [helper.make_opsetid("", opset), helper.make_opsetid("local", 1)]
    made = helper.make_model(graph(nodes, **rest), opset_imports=imports)
    made.functions.extend(functions)
    return made


def one(op, inputs="x", opset=13, given=None, **attributes):
    return model(node(op, inputs, "y", **attributes), opset=opset, **given or {})


def function(name, *nodes):
    imports = [helper.make_opsetid("", 13), helper.make_opsetid("local", 1)]
    return helper.make_function("local", name, ["a"], ["b"], nodes, imports)


def floats(*shape, fill=1):
    return numpy.full(shape, fill, numpy.float32)


def ints(*items):
    return numpy.array(items, numpy.int64)


def conv(weights=None, **attributes):
    return one("Conv", "xw", given={"w": floats(4, 3, 3, 3) * (weights or 1)}, **attributes)


def branches(then, otherwise="Abs"):
    bodies = [graph([node(op, "x", "r")], "", "r") for op in (then, otherwise)]
    return model(node("If", "c", "y", then_branch=bodies[0], else_branch=bodies[1]), inputs="x c")


def quantized(scale):
    return one("QuantizeLinear", "xs", given={"s": floats(fill=scale)})


def split(order):
    return model(node("Split", "x", "ab"), node("Sub", order, "y"))


def saved(*models, stem="m"):
    paths = [f"{stem}{i}.onnx" for i in range(len(models))]
    for path, each in zip(paths, models):
        Path(path).write_bytes(each.SerializeToString())
    return paths


def exact(*arguments, **options):
    return hashes("--invariant", "exact-fast", *arguments, **options)


RELU = one("Relu")
BICUBIC = (16, "bicubic"), (20, "cubic")
TWO = {"inputs": "x z"}
BY_ITEMS = helper.make_tensor("w", TensorProto.FLOAT, (4, 3, 3, 3), [1.0] * 108)
LEAKY = node("LeakyRelu", "a", "b")
LEAKY.attribute.add(name="alpha", ref_attr_name="slope", type=onnx.AttributeProto.FLOAT)

# Each pair differs from the level that is named on, or at none.
PAIRS = {
    "operator": ("ops", RELU, one("Tanh")),
    "domain": ("ops", RELU, one("Relu", domain="local")),
    "operands": ("ops", one("Sub", "xz", given=TWO), one("Sub", "zx", given=TWO)),
    "a constant's slot": ("ops", *(one("Sub", o, given={"w": floats(3)}) for o in ("xw", "wx"))),
    "empty slot": ("ops", *(one("Clip", o, given=TWO) for o in ("xz", ["x", "", "z"]))),
    "outputs": ("ops", split("ab"), split("ba")),
    "body": ("ops", branches("Relu"), branches("Tanh")),
    "branches": ("ops", branches("Relu", "Abs"), branches("Abs", "Relu")),
    "training": ("ops", model(node("Identity", "x", "y")), one("Dropout", opset=6)),
    "stride": ("architecture", conv(), conv(strides=[2, 2])),
    "classes": ("architecture", *(one("MatMul", "xw", given={"w": floats(3, n)}) for n in (2, 5))),
    "factor": ("architecture", *(one("Mul", "xw", given={"w": floats(fill=k)}) for k in (1, 2))),
    "heads": ("architecture", *(one("Reshape", "xs", given={"s": ints(k, -1)}) for k in (4, 8))),
    "older default": ("architecture", one("Softmax", opset=11), one("Softmax", opset=13)),
    "window": ("architecture", *(one("HammingWindow", opset=n) for n in (17, 29))),
    "weights as inputs": (
        "architecture",
        *(one("MatMul", "xz", given={**TWO, "shape": (n, n)}) for n in (2, 3)),
    ),
    "two batches": (
        "shapes",
        *(one("MatMul", "xz", given={**TWO, "shape": (n, 3, 3)}) for n in (2, 3)),
    ),
    "batch": ("shapes", RELU, one("Relu", given={"shape": (2, 3)})),
    "type": ("shapes", RELU, one("Relu", given={"kind": TensorProto.DOUBLE})),
    "flattened axes": ("architecture", one("Softmax", opset=11), one("Softmax", axis=1)),
    "scale by group": ("architecture", *(one("GroupNormalization", opset=n) for n in (18, 21))),
    "type of a one-hot": (
        "shapes",
        *(one("OneHot", "xxv", given={"v": v}) for v in (ints(1, 1), floats(2))),
    ),
    "values": ("weights", conv(), conv(2)),
    "scale": ("weights", quantized(0.1), quantized(0.2)),
    "names": ("all", RELU, one("Relu", "z", given={"inputs": "z"})),
    "renamed mode": ("all", *(one("GridSample", opset=n, mode=m) for n, m in BICUBIC)),
    "valid": (None, conv(), conv(auto_pad="VALID")),
    "unused output": (None, one("MaxPool"), model(node("MaxPool", "x", "yi"))),
    "ai.onnx": (None, RELU, one("Relu", domain="ai.onnx")),
    "sum": (None, one("Add", "xz", given=TWO), one("Add", "zx", given=TWO)),
    "trailing slot": (None, one("Clip"), one("Clip", ["x", "", ""])),
    "identity": (None, RELU, model(node("Identity", "x", "a"), node("Relu", "a", "y"))),
    "dropout": (None, RELU, model(node("Dropout", "x", "a"), node("Relu", "a", "y"))),
    "dead": (None, RELU, model(node("Tanh", "x", "a"), node("Relu", "x", "y"))),
    "default": ("all", one("Softmax", opset=11), one("Softmax", opset=12, axis=1)),
    "last axis": ("all", one("Softmax", opset=11, axis=-1), one("Softmax")),
    "small default": (None, one("LRN", size=3), one("LRN", size=3, alpha=1e-4)),
    "prose": (None, conv(), conv(strides=[1, 1], pads=[0] * 4, kernel_shape=[3, 3])),
    "axes": ("all", one("Squeeze", opset=11, axes=[0]), one("Squeeze", "xa", given={"a": ints(0)})),
    "storage": (None, conv(), one("Conv", "xw", given={"w": BY_ITEMS})),
    "listed": (None, conv(), one("Conv", "xw", given={"w": floats(4, 3, 3, 3), "inputs": "w x"})),
    "constant": (
        None,
        conv(),
        model(node("Constant", "", "w", value=BY_ITEMS), node("Conv", "xw", "y")),
    ),
    "function": (
        None,
        one("LeakyRelu", alpha=0.5),
        model(node("F", "x", "y", domain="local", slope=0.5), functions=[function("F", LEAKY)]),
    ),
}


@pytest.mark.parametrize("level", LEVELS)
def test_each_pair_differs_from_its_level_on(level):
    found = exact("--detail", level, *saved(*(m for pair in PAIRS.values() for m in pair[1:])))
    counted = LEVELS[: LEVELS.index(level) + 1]
    assert {name: a != b for name, a, b in zip(PAIRS, found[::2], found[1::2])} == {
        name: pair[0] in counted for name, pair in PAIRS.items()
    }


def test_the_colors_stay_as_released():
    (record,) = converted(*saved(conv(strides=[2, 2])))
    assert record["colors"] == ["input 0", "Conv(in1=weight[4,3,3,3], strides=[2,2])", "output 0"]
    seeds = sorted((ROOT / "test/fuzz/seeds/onnx").iterdir())
    pinned = (ROOT / "test/data/pinned_models.txt").read_text().split()
    assert [v for level in LEVELS[:4] for v in exact("--detail", level, *seeds)] == pinned


def test_a_verdict_has_the_names_of_the_nodes_and_says_what_it_did_not_cover():
    done = igh("compare", *saved(one("Relu", name="first"), one("Relu", name="second")))
    assert "first -> second" in done.stdout and "weights" in done.stderr


def graphs_in(g):
    yield g
    for attribute in (a for n in g.node for a in n.attribute if a.HasField("g")):
        yield from graphs_in(attribute.g)


def disguised(original, draws):
    """With other names, another order, and the defaults written out."""
    m = copy.deepcopy(original)
    versions = {each.domain: each.version for each in m.opset_import}
    for g in graphs_in(m.graph):
        for item in (*g.input, *g.output, *g.initializer):
            item.name = item.name[::-1] + "_"
        nodes = draws.sample([copy.deepcopy(n) for n in g.node], len(g.node))
        g.ClearField("node")
        g.node.extend(nodes)
        for n in g.node:
            n.name = f"n{draws.random()}"
            for names in (n.input, n.output):
                names[:] = [name and name[::-1] + "_" for name in names]
            if onnx.defs.has(n.op_type, n.domain):
                schema = onnx.defs.get_schema(n.op_type, versions[n.domain], n.domain)
                for name in schema.attributes.keys() - {a.name for a in n.attribute}:
                    if schema.attributes[name].default_value.type:
                        n.attribute.append(schema.attributes[name].default_value)
    return m


def mutants(original):
    """Changes to the node that gives the first output."""
    wanted = original.graph.output[0].name
    place = next((i for i, n in enumerate(original.graph.node) if wanted in n.output), None)
    if place is None or original.graph.node[place].op_type in ("Constant", "Identity", "Dropout"):
        return
    for change in ("operator", "attribute", "order", "wire"):
        m = copy.deepcopy(original)
        n = m.graph.node[place]
        free = {v.name for v in m.graph.input} - {t.name for t in m.graph.initializer}
        integer = next((a for a in n.attribute if a.type == a.INT), None)
        if change == "operator":
            n.op_type = "Other"
        elif change == "attribute" and integer:
            integer.i += 7
        elif change == "order" and len(free & set(n.input[:2])) == 2:
            n.input[:2] = n.input[1::-1]
        elif change == "wire" and len(free & set(n.input[:2])) == 2:
            n.input[1] = n.input[0]
        # As bytes, since a model with a NaN is unequal to its own copy.
        is_changed = m.SerializeToString() != original.SerializeToString()
        if is_changed and not (change == "order" and n.op_type in COMMUTATIVE):
            yield m


def test_every_shipped_model_keeps_its_hash_in_disguise_and_loses_it_by_a_change():
    paths = sorted(path for folder in SHIPPED for path in folder.rglob("*.onnx"))
    assert len(paths) > 1000
    models, draws = [onnx.load(str(path)) for path in paths], random.Random(0)
    copies = saved(*(disguised(m, draws) for m in models))
    for level in ("weights", "architecture"):
        found = dict(zip(paths, exact("--detail", level, *paths)))
        assert dict(zip(paths, exact("--detail", level, *copies))) == found
    changed = [(path, other) for path, m in zip(paths, models) for other in mutants(m)]
    values = exact(*saved(*(other for _, other in changed)))
    assert len(values) == len(changed) > 2000
    assert [path for (path, _), value in zip(changed, values) if value == found[path]] == []


def external(location, data=floats(4, 3, 3, 3)):
    tensor = TensorProto(name="w", dims=data.shape, data_type=1, data_location=TensorProto.EXTERNAL)
    tensor.external_data.add(key="location", value=location)
    return one("Conv", "xw", given={"w": tensor})


def test_external_data_is_opened_only_where_its_values_count():
    inside, outside, scalar = saved(conv(), external("w.bin"), external("w.bin", floats()))
    assert len(set(exact("--detail", "shapes", inside, outside))) == 1
    assert "w.bin" in refusal("igh", "hash", "--detail", "weights", outside)
    assert "w.bin" in refusal("igh", "hash", scalar)
    Path("w.bin").write_bytes(struct.pack("<108f", *[1] * 108))
    assert len(set(exact("--detail", "weights", inside, outside))) == 1


@pytest.mark.parametrize("location", ["../w.bin", "link.bin", "absolute"])
def test_external_data_outside_the_folder_is_refused(location):
    Path("w.bin").write_bytes(bytes(432))
    Path("folder").mkdir()
    Path("folder/link.bin").symlink_to("../w.bin")
    location = location.replace("absolute", str(Path("w.bin").resolve()))
    (path,) = saved(external(location), stem="folder/m")
    assert "outside" in refusal("igh", "hash", "--detail", "weights", path)


def test_a_sparse_tensor_counts_by_its_shape_and_its_values():
    models = [one("MatMul", "xw") for _ in range(3)]
    for m, (index, columns) in zip(models, [(0, 2), (1, 2), (0, 4)]):
        parts = numpy_helper.from_array(floats(1), "w"), numpy_helper.from_array(ints(index))
        m.graph.sparse_initializer.append(helper.make_sparse_tensor(*parts, [3, columns]))
    paths = saved(*models)
    assert [len(set(exact("--detail", level, *paths))) for level in LEVELS] == [1, 2, 2, 3, 3]


def calling(depth, calls, last="Relu"):
    def body(name, domain):
        names = ["a", *(f"t{i}" for i in range(1, calls)), "b"]
        return [node(name, [u], [v], domain=domain) for u, v in zip(names, names[1:])]

    functions = [function(f"F{i}", *body(f"F{i + 1}", "local")) for i in range(depth)]
    functions.append(function(f"F{depth}", *body(last, "" if last == "Relu" else "local")))
    return model(node("F0", "x", "y", domain="local"), functions=functions)


@pytest.mark.parametrize(
    "bad, cause",
    [
        (one("Add", "xq", name="sum"), "node 'sum' (Add): nothing defines the name 'q'"),
        (model(node("Relu", "x", "y"), node("Abs", "x", "y")), "'y' is defined twice"),
        (model(node("Relu", "a", "y"), node("Abs", "y", "a")), "cycle"),
        (calling(1, 1, "F0"), "cycle of functions"),
        (calling(100, 1), "deeper than the limit"),
        (calling(40, 2), "than the limit"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_broken_model_is_refused_with_the_cause(bad, cause):
    line = refusal("igh", "hash", *saved(bad))
    assert "m0.onnx" in line and cause in line


def test_no_start_of_a_file_passes_for_the_model():
    whole = conv(strides=[2, 2]).SerializeToString()
    cuts = range(1, whole.rindex(b"\x42\x04\x0a\x00") + 6, 5)  # Up to the end of the first opset.
    for size in cuts:
        Path(f"cut{size}").write_bytes(whole[:size])
    for size in cuts[::7]:
        assert f"cut{size}" in refusal("igh", "hash", f"cut{size}")
    done = igh("hash", "--keep-going", *(f"cut{size}" for size in cuts), status=2)
    assert done.stdout == ""


def test_onnx_as_json_or_text_is_named():
    from google.protobuf import json_format

    assert "ONNX model saved as text" in refusal("igh", "hash", stdin=str(RELU))
    for given in (one("Relu", name="relu"), split("ab")):
        text = json_format.MessageToJson(given)
        assert "ONNX model saved as JSON" in refusal("igh", "hash", stdin=text)


@pytest.mark.bounds_memory
def test_memory_follows_the_graph_and_not_the_weights():
    small, large = saved(conv(), one("MatMul", "xw", given={"w": floats(4096, 4096)}))
    for level in ("architecture", "weights"):
        piped = f"cat {{}} | igh hash --detail {level}"
        peaks = [peak_megabytes("sh", "-c", piped.format(path)) for path in (small, large)]
        assert peaks[1] - peaks[0] < 30
