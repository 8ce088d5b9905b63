"""A torch module as a graph, by way of torch.export."""

from __future__ import annotations

import hashlib
import importlib
import operator
from typing import Any, Mapping

from . import _hashing
from ._records import Record

_LEVELS = ("ops", "architecture", "shapes", "weights")
_COMMUTATIVE = {"add", "mul", "maximum", "minimum", "eq", "ne"} | {
    f"{kind}_{name}" for kind in ("logical", "bitwise") for name in ("and", "or", "xor")
}
_PLACEMENT = ("device", "pin_memory")
_VIEWS = {f"aten.{name}" for name in ("view", "t", "transpose", "permute", "squeeze", "unsqueeze")}


def from_torch(
    module: Any,
    example_inputs: Any = (),
    *,
    kwargs: Mapping[str, Any] | None = None,
    detail: str = "architecture",
) -> Record:
    """The graph of what a module computes on such inputs, or that of an ExportedProgram.

    `kwargs` are inputs by keyword, and `detail` is as for `igh.hash`. The colors follow torch's
    version, and never equal those of an ONNX file.
    """
    if detail not in _LEVELS:
        raise ValueError(f"detail should be one of {', '.join(_LEVELS)}, not {detail!r}")
    torch = importlib.import_module("torch")
    program = module
    if not isinstance(program, torch.export.ExportedProgram):
        is_several = isinstance(example_inputs, (tuple, list))
        inputs = tuple(example_inputs) if is_several else (example_inputs,)
        program = torch.export.export(module, inputs, dict(kwargs or {}))
    program = program.run_decompositions({})  # This only replaces the in-place operators.
    painter = _Painter(torch, _LEVELS.index(detail))
    stored = {**program.state_dict, **program.constants}
    constants = {
        spec.arg.name: painter.tensor(stored[spec.target], spec.kind.name == "CONSTANT_TENSOR")
        for spec in program.graph_signature.input_specs
        if spec.target in stored
    }
    return _Tracer(painter, program.graph_module, constants).record()


class _Painter:
    """Spells what counts at one level of detail."""

    def __init__(self, torch: Any, level: int) -> None:
        self.torch = torch
        self.has_settings, self.has_types, self.has_values = (level >= i for i in (1, 2, 3))

    def tensor(self, tensor: Any, is_literal: bool) -> str:
        if not self.has_settings:
            return "constant"
        kind = f"{tensor.dtype}:" if self.has_types else ""
        most_axes = 0 if tensor.is_floating_point() or tensor.is_complex() else 1
        is_small = is_literal and tensor.dim() <= most_axes and tensor.numel() <= 64
        if tensor.is_meta and (is_small or self.has_values):
            raise ValueError("a tensor whose values count is on the meta device, which has none")
        if is_small:
            return f"{kind}{tensor.tolist()}"
        text = f"{kind}weight{list(tensor.shape)}"
        if self.has_values:
            data = tensor.detach().cpu().contiguous().reshape(-1).view(self.torch.uint8).numpy()
            text += "#" + hashlib.sha256(data).hexdigest()[:32]
        return text

    def input(self, position: int, example: Any) -> str:
        if not self.has_types or not isinstance(example, self.torch.Tensor):
            return f"input {position}"
        extents = [extent if isinstance(extent, int) else "?" for extent in example.shape]
        return f"input {position}(type={example.dtype}{extents})"


class _Tracer:
    """Turns one fx graph into a Record."""

    def __init__(self, painter: _Painter, module: Any, constants: Mapping[str, str]) -> None:
        self._painter = painter
        self._module = module
        self._colors: list[Any] = []
        self._edges: list[tuple[int, int]] = []
        self._names: list[str] = []
        # By a node's name: a constant's text, or a vertex and which of its outputs.
        self._values: dict[str, str | tuple[int, str]] = dict(constants)

    def record(self) -> Record:
        *nodes, last = self._module.graph.nodes
        for node in nodes:
            _bypass_if_it_undoes_views(node)
        needed = {last}
        for node in reversed([*nodes, last]):
            if node in needed:
                needed.update(node.all_input_nodes)
        inputs = [n for n in nodes if n.op == "placeholder" and n.name not in self._values]
        for position, node in enumerate(inputs):
            self._values[node.name] = len(self._colors), ""
            self._colors.append(self._painter.input(position, node.meta.get("val")))
            self._names.append(node.name)
        for node in nodes:
            if node in needed and node.op != "placeholder":
                self._values[node.name] = self._value_of(node)
                modules = [path for path, _ in node.meta.get("nn_module_stack", {}).values()]
                self._name_the_new("/".join(filter(None, [*modules[-1:], node.name])))
        results = last.args[0] if isinstance(last.args[0], (tuple, list)) else last.args
        for position, result in enumerate(results):
            self._add(f"output {position}", {"in": result}, False)
            self._name_the_new(f"output {position}")
        return Record(tuple(self._colors), tuple(self._edges), "", {}, tuple(self._names))

    def _name_the_new(self, name: str) -> None:
        known = len(self._names)
        self._names += [name if isinstance(c, str) else "" for c in self._colors[known:]]

    def _value_of(self, node: Any) -> str | tuple[int, str]:
        if node.op == "get_attr":  # The body of a condition or a loop, or a constant of one.
            found = operator.attrgetter(node.target)(self._module)
            if isinstance(found, self._painter.torch.Tensor):
                return self._painter.tensor(found, True)
            return "body#" + _hashing.hash(_Tracer(self._painter, found, {}).record(), "exact-fast")
        source = self._values[node.args[0].name] if node.target is operator.getitem else None
        if isinstance(source, tuple):
            return source[0], f"{source[1]}out{node.args[1]} "
        schema = getattr(node.target, "_schema", None)
        if schema is None:
            numbered = {f"in{i}": argument for i, argument in enumerate(node.args)}
            return self._add(node.target.__name__, {**numbered, **node.kwargs}, False)
        given = {**dict(zip((a.name for a in schema.arguments), node.args)), **node.kwargs}
        for formal in schema.arguments:
            if formal.name in _PLACEMENT or _is_default(formal, given.get(formal.name)):
                given.pop(formal.name, None)
        name = schema.name.removeprefix("aten::")
        if name in ("alias", "clone") or ("dropout" in name and given.get("train") is False):
            if name != "native_dropout":  # That one has two outputs.
                return self._values[node.args[0].name]
        # Which of the two a reshape becomes depends on strides, and so on the device.
        target = "aten.view.default" if name == "_unsafe_view" else str(node.target)
        return self._add(target, given, name in _COMMUTATIVE and len(given) == 2)

    def _add(self, name: str, given: Mapping[str, Any], is_commutative: bool) -> tuple[int, str]:
        wires: list[tuple[int, str]] = []

        def spelled(path: str, argument: Any) -> str:
            if isinstance(argument, (list, tuple)):
                items = [spelled(f"{path}.{i}", item) for i, item in enumerate(argument)]
                return f"[{','.join(items)}]" if any(items) else ""
            if not isinstance(argument, self._painter.torch.fx.Node):
                return repr(argument) if self._painter.has_settings else ""
            value = self._values[argument.name]
            if isinstance(value, str):
                return value
            wires.append((value[0], (value[1] + path).strip()))
            return ""

        settings = []
        for position, (key, argument) in enumerate(given.items()):
            if text := spelled("" if is_commutative or position == 0 else key, argument):
                settings.append(f"{'in' if is_commutative else key}={text}")
        vertex = len(self._colors)
        self._colors.append(f"{name}({', '.join(sorted(settings))})" if settings else name)
        for source, label in wires:
            if label:
                self._edges.append((source, len(self._colors)))
                source = len(self._colors)
                self._colors.append(("edge", label))
            self._edges.append((source, vertex))
        return vertex, ""


def _bypass_if_it_undoes_views(node: Any) -> None:
    """After an in-place operator on a view, torch.export undoes the view and takes it again."""

    def layout(of: Any) -> str:
        tensor = of.meta["val"]
        return str((tensor.dtype, tensor.shape, tensor.stride()))

    source, steps = node, 0
    while str(getattr(source.target, "overloadpacket", "")) in _VIEWS:
        source, steps = source.args[0], steps + 1
        if steps > 1 and "val" in source.meta and layout(source) == layout(node):
            node.replace_all_uses_with(source)
            return


def _is_default(formal: Any, value: Any) -> bool:
    return bool(formal.has_default_value() and repr(value) == repr(formal.default_value))
