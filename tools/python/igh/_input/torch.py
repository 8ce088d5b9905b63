"""A torch module as a graph, by way of torch.export."""

from __future__ import annotations

import hashlib
import importlib
import inspect
import operator
import warnings
from collections import defaultdict
from dataclasses import dataclass
from typing import Any, Mapping, Union

from .. import _igh
from .._records import Record

_LEVELS = ("ops", "architecture", "shapes", "weights", "all")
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
        program = torch.export.export(module, inputs, _in_the_order_of(module, kwargs or {}))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        program = program.run_decompositions({})  # This only replaces the in-place operators.
    stored = {**program.state_dict, **program.constants}
    specs = program.graph_signature.output_specs
    updated = {spec.target for spec in specs if spec.kind.name == "BUFFER_MUTATION"}
    tensors = {}
    by_identity: dict[int, _Stored] = {}  # A tied parameter has several names.
    for spec in program.graph_signature.input_specs:
        if spec.target in stored:
            is_fixed = spec.kind.name != "PARAMETER" and spec.target not in updated
            own = _Stored(spec.target, stored[spec.target], is_fixed)
            tensors[spec.arg.name] = by_identity.setdefault(id(own.tensor), own)
    by_name = {each.name: each for each in tensors.values()}
    # What an in-place operator leaves in an input is no result.
    results = [
        by_name.get(spec.target) if spec.target in updated else spec.kind.name == "USER_OUTPUT"
        for spec in specs
    ]
    painter = _Painter(torch, _LEVELS.index(detail))
    return _Tracer(painter, program.graph_module, tensors).record(results)


def _in_the_order_of(module: Any, kwargs: Mapping[str, Any]) -> dict[str, Any]:
    """That of the signature, and then that of the alphabet."""
    names = [*inspect.signature(module.forward).parameters, *sorted(kwargs)]
    return {name: kwargs[name] for name in names if name in kwargs}


@dataclass(frozen=True, eq=False)
class _Stored:
    name: str
    tensor: Any
    is_fixed: bool  # A literal, or a buffer that the program leaves as it is.


_Value = Union[_Stored, str, tuple[int, str]]


class _Painter:
    """Spells what counts at one level of detail."""

    def __init__(self, torch: Any, level: int) -> None:
        self.torch = torch
        self.has_settings, self.has_types, self.has_values, self.has_names = (
            level >= i for i in (1, 2, 3, 4)
        )

    def tensor(self, tensor: Any, is_fixed: bool) -> str:
        if not self.has_settings:
            return "constant"
        kind = f"{tensor.dtype}:" if self.has_types else ""
        if tensor.is_meta and (is_fixed or self.has_values):
            raise ValueError(
                "a tensor whose values count is on the meta device, which has none; make the "
                "buffers on the CPU, or give detail='ops'"
            )
        most_axes = 0 if tensor.is_floating_point() or tensor.is_complex() else 1
        if is_fixed and tensor.dim() <= most_axes and tensor.numel() <= 64:
            return f"{kind}{tensor.tolist()}"
        text = f"{kind}weight{list(tensor.shape)}"
        if is_fixed or self.has_values:
            data = tensor.detach().cpu().contiguous().reshape(-1).view(self.torch.uint8).numpy()
            text += "#" + hashlib.sha256(data).hexdigest()[:32]
        return text

    def input(self, position: int, node: Any) -> str:
        example = node.meta.get("val")
        if not self.has_types or not isinstance(example, self.torch.Tensor):
            return f"input {position}"
        extents = [extent if isinstance(extent, int) else "?" for extent in example.shape]
        name = f"name={node.name!r}, " if self.has_names else ""
        return f"input {position}({name}type={example.dtype}{extents})"


class _Tracer:
    """Turns one fx graph into a Record."""

    def __init__(self, painter: _Painter, module: Any, tensors: Mapping[str, _Stored]) -> None:
        self._painter = painter
        self._module = module
        self._colors: list[Any] = []
        self._edges: list[tuple[int, int]] = []
        self._names: list[str] = []
        # By a node's name: a stored tensor, a body's text, or a vertex and which of its outputs.
        self._values: dict[str, _Value] = dict(tensors)
        self._trained: dict[str, list[tuple[int, str]]] = defaultdict(list)  # With their uses.

    def record(self, results: list[_Stored | bool | None] | None = None) -> Record:
        """`results` tells of each output whether it is a result, or which buffer it updates."""
        *nodes, last = self._module.graph.nodes
        for node in nodes:
            _bypass_if_it_undoes_views(node)
        given = last.args[0] if isinstance(last.args[0], (tuple, list)) else last.args
        outputs = [each for each in zip(given, results or [True] * len(given)) if each[1]]
        needed = {node for node, _ in outputs if isinstance(node, self._painter.torch.fx.Node)}
        for node in reversed(nodes):
            if node in needed:
                needed.update(node.all_input_nodes)
        inputs = [n for n in nodes if n.op == "placeholder" and n.name not in self._values]
        for position, node in enumerate(inputs):
            self._values[node.name] = len(self._colors), ""
            self._colors.append(self._painter.input(position, node))
            self._names.append(node.name)
        for node in nodes:
            if node in needed and node.op != "placeholder":
                self._values[node.name] = self._value_of(node)
                modules = [path for path, _ in node.meta.get("nn_module_stack", {}).values()]
                self._name_the_new("/".join(filter(None, [*modules[-1:], node.name])))
        for position, result in enumerate(node for node, role in outputs if role is True):
            self._add(f"output {position}", {"in": result}, False)
            self._name_the_new(f"output {position}")
        for result, buffer in outputs:
            if isinstance(buffer, _Stored):
                self._add("update", {"in": result, "of": buffer}, False)
                self._name_the_new(f"update of {buffer.name}")
        for name, uses in self._trained.items():
            if len(uses) > 1 and self._painter.has_settings:
                shared = len(self._colors)
                self._colors.append("shared weight")
                for vertex, operand in uses:
                    self._wire(shared, operand, vertex)
                self._name_the_new(name)
        parameters = tuple((*use, name) for name, uses in self._trained.items() for use in uses)
        colors, edges, names = tuple(self._colors), tuple(self._edges), tuple(self._names)
        return Record(colors, edges, "", {}, names, False, parameters)

    def _name_the_new(self, name: str) -> None:
        known = len(self._names)
        self._names += [name if isinstance(c, str) else "" for c in self._colors[known:]]

    def _value_of(self, node: Any) -> _Value:
        if node.op == "get_attr":  # The body of a condition or a loop, or a constant of one.
            found = operator.attrgetter(node.target)(self._module)
            if isinstance(found, self._painter.torch.Tensor):
                return _Stored(node.target, found, True)
            body = _Tracer(self._painter, found, {}).record()
            graph = _igh.Graph.from_edges(body.colors, list(body.edges))
            return "body#" + _igh.hash(graph, "exact-fast", True, None)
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
        if given.get("train") is False and "dropout" in given:  # As in a recurrent layer.
            given["dropout"] = 0.0
        is_made_here = not node.all_input_nodes or name.startswith("new_") or name.endswith("_like")
        if is_made_here and not self._painter.has_types:  # It follows the module's own type.
            if getattr(given.get("dtype"), "is_floating_point", False):
                del given["dtype"]
        # Which of the two a reshape becomes depends on strides, and so on the device.
        target = "aten.view.default" if name == "_unsafe_view" else str(node.target)
        return self._add(target, given, name in _COMMUTATIVE and len(given) == 2)

    def _add(self, name: str, given: Mapping[str, Any], is_commutative: bool) -> tuple[int, str]:
        wires: list[tuple[int, str]] = []
        vertex = len(self._colors)

        def spelled(path: str, argument: Any) -> str:
            if isinstance(argument, (list, tuple)):
                items = [spelled(f"{path}.{i}", item) for i, item in enumerate(argument)]
                return f"[{','.join(items)}]" if any(items) else ""
            if not isinstance(argument, (self._painter.torch.fx.Node, _Stored)):
                return repr(argument) if self._painter.has_settings else ""
            value = argument if isinstance(argument, _Stored) else self._values[argument.name]
            if isinstance(value, _Stored):
                # Buffers that are fitted: a norm's statistics, and the scales of quantization.
                is_fixed = value.is_fixed and "running_" not in path and "quant" not in name
                if not is_fixed:
                    self._trained[value.name].append((vertex, path))
                return self._painter.tensor(value.tensor, is_fixed)
            if isinstance(value, str):
                return value
            wires.append((value[0], (value[1] + path).strip()))
            return ""

        settings = []
        for position, (key, argument) in enumerate(given.items()):
            if text := spelled("" if is_commutative or position == 0 else key, argument):
                settings.append(f"{'in' if is_commutative else key}={text}")
        self._colors.append(f"{name}({', '.join(sorted(settings))})" if settings else name)
        for source, label in wires:
            self._wire(source, label, vertex)
        return vertex, ""

    def _wire(self, source: int, label: str, target: int) -> None:
        if label:
            self._edges.append((source, len(self._colors)))
            source = len(self._colors)
            self._colors.append(("edge", label))
        self._edges.append((source, target))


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
