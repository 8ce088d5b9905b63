"""Neural networks as other libraries hold them. Each is told without importing its library."""

from __future__ import annotations

import importlib
import json
import os
from typing import Any, Mapping

from .files import only_record, record_in
from .options import Options
from .._records import Record
from .torch import from_torch

_PROTOS = ("onnx.ModelProto", "onnx.GraphProto", "onnx.FunctionProto")

# By the package and the name of a base class.
_ADVICE = {
    ("keras", "Layer"): "wrap it in a keras.Model",
    ("torch", "ScriptModule"): "export it as ONNX, or give the plain module to igh.from_torch",
    ("torch", "Module"): "give it to igh.from_torch(module, example_inputs)",
    ("sklearn", "BaseEstimator"): "convert it with skl2onnx",
    ("onnxruntime", "InferenceSession"): "give the path of its model",
}


def is_a_file(graph: Any) -> bool:
    """A path, or a model that is read as its file would be."""
    return isinstance(graph, (str, os.PathLike)) or _kind_of(graph) is not None


def file_record(source: Any, options: Options) -> Record:
    kind = _kind_of(source)
    if kind is None and os.fsdecode(source).endswith(".pt2"):
        kind, source = "torch", importlib.import_module("torch").export.load(source)
    if kind is None:
        return only_record(source, options)
    if kind == "torch":
        return from_torch(source, detail=options.detail or "architecture")
    if kind == "keras":
        text = json.dumps(source) if isinstance(source, Mapping) else source.to_json()
        if _kind_of(json.loads(text)) is None:
            raise ValueError("the config of a subclassed model lists no layers; export it as ONNX")
        return record_in(text.encode(), "Keras model", options.rules(format="keras"))
    data = _model_proto(source).SerializeToString()
    return record_in(data, type(source).__name__, options.rules(format="onnx"))


def how_to_convert(given: Any) -> str:
    """A sentence for an object that is no graph."""
    bases = _bases_of(given)
    found = (advice for base, advice in _ADVICE.items() if base in bases)
    return next(found, "export a neural network as ONNX, or give it to igh.from_torch")


def _bases_of(given: Any) -> set[tuple[str, str]]:
    packages = ((base.__module__.partition(".")[0], base.__name__) for base in type(given).__mro__)
    return {(package.removeprefix("tf_"), name) for package, name in packages}


def _proto_name(given: Any) -> Any:
    return getattr(getattr(given, "DESCRIPTOR", None), "full_name", None)


def _kind_of(given: Any) -> str | None:
    if isinstance(given, (tuple, list, Record, str)):
        return None
    if isinstance(given, Mapping):
        config = given.get("config", given)
        layers = config.get("layers") if isinstance(config, Mapping) else None
        first = layers[0] if isinstance(layers, list) and layers else None
        return "keras" if isinstance(first, Mapping) and "class_name" in first else None
    bases = _bases_of(given)
    if _proto_name(given) in _PROTOS or bases & {("onnx_ir", "Model"), ("torch", "ONNXProgram")}:
        return "onnx"
    if ("torch", "ExportedProgram") in bases:
        return "torch"
    return "keras" if ("keras", "Model") in bases else None


def _model_proto(given: Any) -> Any:
    """A GraphProto names no opset, and gets the newest that the package onnx knows."""
    name = _proto_name(given)
    if name is None:
        return importlib.import_module("onnx_ir").to_proto(getattr(given, "model", given))
    if name == "onnx.ModelProto":
        return given
    helper = importlib.import_module("onnx.helper")
    if name == "onnx.GraphProto":
        return helper.make_model(given)
    call = helper.make_node(given.name, given.input, given.output, domain=given.domain)
    if getattr(given, "overload", ""):
        call.overload = given.overload
    ends = ([*map(helper.make_empty_tensor_value_info, each)] for each in (call.input, call.output))
    model = helper.make_model(helper.make_graph([call], given.name, *ends))
    model.functions.append(given)
    return model
