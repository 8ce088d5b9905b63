"""Writes the three models of this folder: one convolution, with other weights or another stride."""

import importlib
from pathlib import Path

onnx = importlib.import_module("onnx")  # mypy runs without it.
helper, FLOAT = onnx.helper, onnx.TensorProto.FLOAT

for name, weight, stride in [("base", 0.5, 1), ("tuned", 0.6, 1), ("strided", 0.5, 2)]:
    x, y = (helper.make_tensor_value_info(end, FLOAT, [1, 1, None, None]) for end in "xy")
    w = helper.make_tensor("w", FLOAT, [1, 1, 3, 3], [weight] * 9)
    conv = helper.make_node("Conv", ["x", "w"], ["y"], "conv", strides=[stride, stride])
    model = helper.make_model(helper.make_graph([conv], "net", [x], [y], [w]))
    Path(__file__).with_name(f"{name}.onnx").write_bytes(model.SerializeToString())
