"""Checks and converts what callers pass."""

from __future__ import annotations

import operator
from typing import Any

from . import _igh


def whole(name: str, value: Any, bits: int = 32) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} should be an int, not {value!r}") from None
    if not 0 <= number < 2**bits:
        raise ValueError(f"{name} should be from 0 to 2**{bits} - 1, not {number}")
    return number


def to_graph(graph: Any, color: str | None = None) -> _igh.Graph:
    if isinstance(graph, (tuple, list)) and len(graph) == 2:
        if color is not None:
            raise ValueError("color names a networkx attribute; a pair has its labels")
        return _igh.Graph.from_matrix(graph[0], graph[1])
    if not all(hasattr(graph, name) for name in ("nodes", "edges", "is_directed")):
        raise TypeError(
            f"expected a networkx graph or a pair (matrix, labels), not {type(graph).__name__}"
        )
    place = {node: i for i, node in enumerate(graph.nodes)}
    edges = [(place[u], place[v]) for u, v in graph.edges()]
    if not graph.is_directed():
        edges += [(v, u) for u, v in edges if u != v]
    return _igh.Graph.from_edges(_colors(graph, color), edges)


def _colors(graph: Any, color: str | None) -> list[Any]:
    """Follows the rules of the file formats, so that a graph and its file have one hash."""
    if color == "id":
        return list(graph.nodes)
    for name in ("op", "label", "color") if color is None else (color,):
        values = (data.get(name) for _, data in graph.nodes(data=True))
        labels = ["" if value is None else value for value in values]
        if any(not isinstance(label, str) or label for label in labels):
            return labels
    if color is not None and len(graph.nodes) > 0:
        names = sorted({repr(name) for _, data in graph.nodes(data=True) for name in data})
        raise ValueError(
            f"no node has the attribute {color!r}; there are {', '.join(names) or 'none'}"
        )
    return [0] * len(graph.nodes)
