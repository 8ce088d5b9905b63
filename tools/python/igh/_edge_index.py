"""PyTorch Geometric's Data, or any object or dict with `edge_index` and perhaps `x`."""

from __future__ import annotations

from typing import Any, Mapping

from . import _igh
from ._arguments import whole


def has_an_edge_index(graph: Any) -> bool:
    if isinstance(graph, Mapping):
        return "edge_index" in graph
    return getattr(graph, "edge_index", None) is not None


def attributes_of(graph: Any) -> dict[str, Any]:
    if isinstance(graph, Mapping):
        return dict(graph)
    names = graph.to_dict() if hasattr(graph, "to_dict") else getattr(graph, "__dict__", ())
    wanted = ["edge_index", "x", "num_nodes", "edge_attr", "edge_weight", *names]
    return {name: getattr(graph, name, None) for name in wanted if not name.startswith("_")}


def _as_lists(value: Any) -> Any:
    return value.tolist() if hasattr(value, "tolist") else value


def _row(value: Any) -> Any:
    """The same for any type of number, as in a file: [1.0] is 1, and [1.0, 0.5] is [1, 0.5]."""
    value = _as_lists(value)
    if isinstance(value, (list, tuple)):
        return _row(value[0]) if len(value) == 1 else [_row(item) for item in value]
    is_whole = isinstance(value, bool) or (isinstance(value, float) and value.is_integer())
    return int(value) if is_whole else value


def from_edge_index(graph: Any, rules: _igh.Rules) -> _igh.Colored:
    given = {name: _as_lists(value) for name, value in attributes_of(graph).items()}
    rows = [[whole("a vertex", _row(v)) for v in row] for row in given.pop("edge_index")]
    if len(rows) not in (0, 2) or len(set(map(len, rows))) > 1:
        raise ValueError("edge_index should be two rows of one length: the sources and the targets")
    sources, targets = rows or ([], [])
    count = given.pop("num_nodes", None)
    if given.get("x") is not None:
        if count is not None and count != len(given["x"]):
            raise ValueError(f"num_nodes is {count}, but x has {len(given['x'])} rows")
        count = len(given["x"])
    order = max(sources + targets, default=-1) + 1 if count is None else whole("num_nodes", count)

    nodes: list[tuple[int, dict[str, Any]]] = [(v, {}) for v in range(order)]
    edges: list[tuple[int, int, dict[str, Any]]] = [(u, v, {}) for u, v in zip(sources, targets)]
    for name, values in given.items():
        of_edges = name.startswith("edge_")
        items = [edge[2] for edge in edges] if of_edges else [node[1] for node in nodes]
        is_of_the_graph = name == "y" and order == 1
        if isinstance(values, (list, tuple)) and len(values) == len(items) and not is_of_the_graph:
            for attributes, value in zip(items, values):
                attributes["weight" if name == "edge_weight" else name] = _row(value)
    colored, remarks, choices, kept = rules.color(nodes, edges, True)
    # Beside an x, the library takes these two for coordinates.
    for name in ("y", "z"):
        if nodes and name in nodes[0][1] and ((False, name), "") not in choices and choices:
            remarks.append((f"the vertices' {name!r} is ignored; color='x,{name}' counts it", True))
    return colored, remarks, choices, kept
