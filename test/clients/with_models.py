"""Models from torch, Keras and public repositories. Only `./dev clients models` runs these."""

import json
import sys
from pathlib import Path

import huggingface_hub
import keras
import onnx
import pytest
import torch
from conftest import ROOT, hashes, run, warnings_of
from torch import nn

import igh

IMAGE = torch.zeros(1, 3, 8, 8)


class Block(nn.Module):
    def __init__(self, activation=torch.relu, join=lambda x, y: x + y, stride=1, classes=10):
        super().__init__()
        self.first, self.norm = nn.Conv2d(3, 3, 3, padding=1), nn.BatchNorm2d(3)
        self.last = nn.Conv2d(3, classes, 1, stride)
        self.activation, self.join = activation, join
        self.eval()

    def forward(self, x):
        return self.last(self.join(x, self.activation(self.norm(self.first(x)))))


SAME = [
    {},
    {"activation": nn.ReLU()},
    {"activation": nn.ReLU(inplace=True)},
    {"activation": nn.Sequential(nn.Dropout(), nn.ReLU())},
    {"join": lambda x, y: y + x},
    {"join": lambda x, y: y.add_(x)},
]
DIFFERENT = [
    {},
    {"activation": nn.GELU()},
    {"stride": 2},
    {"classes": 5},
    {"join": lambda x, y: y},
    {"join": lambda x, y: x - y},
    {"join": lambda x, y: y - x},
    {"join": lambda x, y: x + 0.1 * y},
    {"join": lambda x, y: x + 0.2 * y},
    {"join": lambda x, y: torch.cat(y.split([1, 2], 1), 1)},
    {"join": lambda x, y: torch.cat(y.split([1, 2], 1)[::-1], 1)},
]


def traced(module, **options):
    return igh.from_torch(module, (IMAGE,), **options)


def exported(module, opset=17):
    torch.onnx.export(module, (IMAGE,), "m.onnx", opset_version=opset, dynamo=False)
    return onnx.load("m.onnx")


@pytest.mark.parametrize("as_graph", [traced, exported])
def test_the_verdicts_on_a_residual_block(as_graph):
    assert len(igh.GraphSet(as_graph(Block(**options)) for options in SAME)) == 1
    assert len(igh.GraphSet(as_graph(Block(**options)) for options in DIFFERENT)) == len(DIFFERENT)


def test_opsets_agree():
    assert len(igh.GraphSet(exported(Block(), opset) for opset in (11, 13, 17, 20))) == 1


def test_torch_on_the_meta_device_and_at_each_level():
    block = Block()
    with torch.device("meta"):
        empty = igh.from_torch(Block(), torch.zeros(IMAGE.shape))
    assert igh.is_isomorphic(empty, igh.from_torch(torch.export.export(block, (IMAGE,))))
    assert igh.is_isomorphic(traced(block, detail="ops"), traced(Block(stride=2), detail="ops"))
    batches = [igh.from_torch(block, torch.zeros(n, 3, 8, 8), detail="shapes") for n in (1, 2)]
    assert not igh.is_isomorphic(*batches)
    assert len(igh.GraphSet(traced(m, detail="weights") for m in (block, block, Block()))) == 2


@pytest.mark.parametrize("view", [lambda y: y.flatten(2), lambda y: y.transpose(2, 3)])
def test_an_in_place_operator_on_a_view_equals_its_plain_twin(view):
    def graph(f):
        return traced(Block(join=lambda x, y: f(view(y + x)).reshape(y.shape)))

    assert igh.is_isomorphic(graph(torch.relu), graph(torch.relu_))


def test_views_that_keep_the_shape_but_move_the_items_count():
    twice = Block(join=lambda x, y: y.transpose(2, 3).unsqueeze(0).squeeze(0))
    assert not igh.is_isomorphic(traced(twice), traced(Block(join=lambda x, y: y)))


def test_attention_is_the_same_on_the_meta_device():
    graphs = igh.GraphSet()
    for device in ("cpu", "meta"):
        with torch.device(device):
            layer = nn.TransformerEncoderLayer(8, 2, 16, batch_first=True).eval()
            x = torch.zeros(2, 3, 8)
        graphs.add(igh.from_torch(layer, x))
    assert len(graphs) == 1


def test_the_body_of_a_torch_condition_counts():
    def block(f):
        return Block(join=lambda x, y: torch.cond(x.sum() > 0, lambda v: f(v), lambda v: -v, (y,)))

    assert len(igh.GraphSet(traced(block(f)) for f in (torch.sin, torch.sin, torch.cos))) == 2


def attending(heads=2, swapped=False, dropout=0.0):
    x = keras.Input((4, 8))
    shared = keras.layers.Dense(8)
    y = keras.Sequential([keras.layers.Dense(8), keras.layers.ReLU()])(shared(shared(x)))
    query, value = (y, x) if swapped else (x, y)
    z = keras.layers.MultiHeadAttention(heads, 4, dropout=dropout)(query, value=value)
    return keras.Model(x, z * 2 + x)


def test_configs_that_keras_writes():
    models = [attending(), attending(), attending(heads=4), attending(swapped=True)]
    models += [keras.applications.MobileNetV2(weights=None, alpha=a) for a in (1.0, 1.0, 0.5)]
    text = "\n".join(json.dumps(json.loads(m.to_json())) for m in models)
    found = hashes("--from", "keras", "--invariant", "exact-fast", stdin=text)
    assert [found.index(value) for value in found] == [0, 0, 2, 3, 4, 4, 6]
    assert warnings_of("hash", stdin=models[-1].to_json()) == []


def test_a_keras_model_is_one_graph_however_it_is_saved():
    x = keras.Input((4,)), keras.Input((4,))
    inner = keras.Input((4,))
    tower = keras.Model(inner, keras.layers.Dense(3)(keras.layers.Lambda(lambda v: v * 2)(inner)))
    a, b = map(tower, x)
    model = keras.Model(x, [a, keras.layers.Subtract()([a, b])])
    model.save("m.keras")
    assert len(igh.GraphSet([model, model.get_config(), "m.keras"])) == 1
    assert not igh.is_isomorphic(model, keras.Model(x, [b, keras.layers.Subtract()([a, b])]))
    plain = keras.Sequential([keras.Input((4,)), keras.layers.Dense(3)])
    plain.save("m.h5")
    assert igh.is_isomorphic(plain, "m.h5")


def test_programs_of_torch_are_graphs():
    program = torch.export.export(Block(), (IMAGE,))
    torch.export.save(program, "m.pt2")
    assert len(igh.GraphSet([program, "m.pt2", traced(Block())])) == 1
    converted = torch.onnx.export(program, verbose=False)
    assert len(igh.GraphSet([converted, converted.model, converted.model_proto])) == 1
    with pytest.raises(TypeError, match="from_torch.module"):
        igh.hash(Block())


class Masked(nn.Module):
    def __init__(self, diagonal=0, is_tied=False):
        super().__init__()
        self.first, self.second = nn.Linear(8, 8), nn.Linear(8, 8)
        self.second.weight = self.first.weight if is_tied else self.second.weight
        self.register_buffer("mask", torch.ones(8, 8).tril(diagonal))

    def forward(self, x, y=None):
        return self.second(self.first(x.relu_()) * self.mask) - y


def test_torch_says_what_is_fixed_and_what_is_shared(recwarn):
    def graph(order="xy", **options):
        return igh.from_torch(Masked(**options), kwargs={name: IMAGE.clone() for name in order})

    assert igh.is_isomorphic(graph(), graph("yx"))
    assert [c for c in graph().colors if str(c).startswith("output")] == ["output 0"]
    assert len(igh.GraphSet([graph(), graph(diagonal=1), graph(is_tied=True)])) == 3
    assert ("first.weight", "first.weight") in igh.diff(graph(), graph()).parameters
    assert [str(w.message) for w in recwarn if w.category is FutureWarning] == []


def test_two_public_voices_have_one_architecture():
    voices = [
        Path(huggingface_hub.hf_hub_download("rhasspy/piper-voices", f"en/en_US/{path}.onnx"))
        for path in ("ljspeech/medium/en_US-ljspeech-medium", "john/medium/en_US-john-medium")
    ]
    assert igh.is_isomorphic(*voices) and not igh.is_isomorphic(*voices, detail="weights")


def test_four_layers_confuse_the_pairs_of_four_rounds():
    settings = {"PYTHONPATH": str(ROOT / "build/python")}
    output = run(sys.executable, ROOT / "examples/network.py", env=settings).stdout
    assert ", 320 pairs confused" in output and ": equal" in output
