"""The test of a right verdict, on tiny models of `transformers`. onnxruntime is the judge.

With the trained parameters held equal, a setting that changes the outputs must change the hash.
With the settings held equal, other parameters must not. Only `./dev clients models` runs these.
"""

import collections
import itertools

import numpy
import onnx
import onnxruntime
import pytest
import torch
import transformers

import igh

LAYERS = dict(hidden_size=16, num_hidden_layers=2, num_attention_heads=2, intermediate_size=24)
TEXT = dict(LAYERS, vocab_size=40, max_position_embeddings=20)
DECODER = dict(TEXT, num_key_value_heads=2, use_cache=False)
FAMILIES = {
    "bert": TEXT,
    "albert": dict(TEXT, embedding_size=8),
    "gpt2": dict(n_embd=16, n_layer=2, n_head=2, vocab_size=40, n_positions=20, use_cache=False),
    "llama": DECODER,
    "mistral": dict(DECODER, sliding_window=3),
    "gpt_neox": dict(TEXT, use_cache=False),
    "vit": dict(LAYERS, image_size=8, patch_size=4),
    "resnet": dict(embedding_size=4, hidden_sizes=[4, 8], depths=[1, 1], layer_type="basic"),
}


class Outputs(torch.nn.Module):
    def __init__(self, inner):
        super().__init__()
        self.inner = inner

    def forward(self, x):
        # Without a mask, a decoder looks for packed sequences, which the tracer cannot export.
        mask = {} if x.is_floating_point() else {"attention_mask": torch.ones_like(x)}
        return self.inner(x, **mask)[0]


def built(family, seed=0, **changes):
    config = transformers.AutoConfig.for_model(family, **{**FAMILIES[family], **changes})
    module = Outputs(transformers.AutoModel.from_config(config)).eval()
    torch.manual_seed(seed)
    for name, tensor in module.state_dict().items():
        if tensor.is_floating_point():
            tensor.uniform_(0.5, 1.5) if "running_var" in name else tensor.normal_(0, 0.5)
    return module


def example(family):
    torch.manual_seed(0)
    return (
        torch.randint(3, 40, (1, 7)) if "vocab_size" in FAMILIES[family] else torch.rand(1, 3, 8, 8)
    )


def other_values(value):
    if isinstance(value, dict):
        return [{**value, key: other} for key in value for other in other_values(value[key])]
    if isinstance(value, bool):
        return [not value]
    if isinstance(value, (int, float)):
        return [value * 2 if value >= 1e-3 else value + 0.1]
    return ["tanh"] if value in ("gelu", "gelu_new", "relu", "silu") else []


def variants(family, base, x):
    """Each setting that leaves the parameters' shapes, and changes what torch computes."""
    for name, value in base.inner.config.to_dict().items():
        for other in other_values(value):
            try:
                module = built(family, **{name: other})
                module.load_state_dict(base.state_dict())
                differs = not torch.equal(module(x), base(x))
            except Exception:  # The library refuses that setting, or the shapes have changed.
                continue
            if differs:
                yield f"{name}={other}", module


def exported(module, x, dynamo):
    torch.onnx.export(module, (x,), "m.onnx", dynamo=dynamo, opset_version=18, verbose=False)
    model = onnx.load("m.onnx")
    session = onnxruntime.InferenceSession(model.SerializeToString())
    return model, session.run(None, {session.get_inputs()[0].name: x.numpy()})[0]


ROUTES = {
    "dynamo": lambda module, x: exported(module, x, True),
    "tracer": lambda module, x: exported(module, x, False),
    "from_torch": lambda module, x: (igh.from_torch(module, x), module(x).detach().numpy()),
}


@pytest.mark.parametrize("family, route", itertools.product(FAMILIES, ROUTES))
def test_settings_count_and_parameters_do_not(family, route):
    base, x = built(family), example(family)
    graph, outputs = ROUTES[route](base, x)
    retrained, other_outputs = ROUTES[route](built(family, seed=1), x)
    assert not numpy.allclose(outputs, other_outputs)
    assert str(igh.diff(graph, retrained)) == ""
    is_missed = {}
    for setting, module in variants(family, base, x):
        changed, other_outputs = ROUTES[route](module, x)
        if not numpy.array_equal(outputs, other_outputs):
            is_missed[setting] = igh.is_isomorphic(graph, changed)
    assert is_missed and not any(is_missed.values()), is_missed


@pytest.mark.parametrize("route", ROUTES)
def test_groups_of_layers_differ_from_one_shared_layer(route):
    modules = [built("albert", num_hidden_groups=n) for n in (1, 2)]
    assert not igh.is_isomorphic(*(ROUTES[route](m, example("albert"))[0] for m in modules))


def test_an_optimized_model_keeps_its_nodes_paired_by_name():
    from huggingface_hub import hf_hub_download

    path = hf_hub_download("Xenova/all-MiniLM-L6-v2", "onnx/model.onnx")
    options = onnxruntime.SessionOptions()
    options.graph_optimization_level = onnxruntime.GraphOptimizationLevel.ORT_ENABLE_EXTENDED
    options.optimized_model_filepath = "optimized.onnx"
    onnxruntime.InferenceSession(path, options)
    nodes = collections.Counter(
        (node.name, node.op_type)
        for each in (path, "optimized.onnx")
        for node in onnx.load(each).graph.node
        if node.op_type != "Constant"
    )
    kept = [name for (name, _), count in nodes.items() if count == 2]
    images = dict(igh.diff(path, "optimized.onnx").mapping)
    assert len(kept) > 100 and sum(images.get(name) == name for name in kept) >= 0.98 * len(kept)
