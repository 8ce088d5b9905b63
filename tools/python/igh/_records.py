"""The graphs that igh returns, and its warning."""

from __future__ import annotations

import os
import sys
import warnings
from collections import Counter
from dataclasses import dataclass, field
from types import FrameType
from typing import Any, NamedTuple

from . import _igh

Parameters = tuple[tuple[int, str, str], ...]


class ReadingWarning(UserWarning):
    """igh passed over something that cannot change a graph, such as a title above a table."""

    __module__ = "igh"


@dataclass(frozen=True)
class Record:
    """A graph from a file, which every function that takes a graph takes too."""

    colors: tuple[int | str | tuple[str, int | str], ...]
    edges: tuple[tuple[int, int], ...]
    name: str  # Empty if the file gives none.
    fields: dict[str, Any]  # The rest of the row or the JSON record.
    vertex_names: tuple[str, ...] = field(default=(), compare=False, repr=False)  # Or none.
    undirected: bool = field(default=False, compare=False, repr=False)  # Each edge is here twice.
    # Of a model: a vertex, its operand and the name, for each use of a trained tensor. Else None.
    parameters: Parameters | None = field(default=None, compare=False, repr=False)

    def to_networkx(self) -> Any:
        """A Graph or a DiGraph, or their Multi kind if there are parallel edges.

        The nodes are the vertices' names if all have one of their own, and else their numbers.
        Each has the attribute "color", and so has each edge that was read with a color. `fields`
        and the name become the graph's attributes.
        """
        return _to_networkx(self)


class CanonicalForm(NamedTuple):
    """A graph with numbered vertices. It can be compared and hashed.

    The color of a vertex that stands for an edge is the pair ("edge", label).
    """

    colors: tuple[int | str | tuple[str, int | str], ...]
    edges: tuple[tuple[int, int], ...]

    def matrix(self) -> list[list[int]]:
        """The number of edges from each vertex to each; upper triangular for a DAG."""
        rows = [[0] * len(self.colors) for _ in self.colors]
        for source, target in self.edges:
            rows[source][target] += 1
        return rows


def warn(message: str) -> None:
    """Warns at the first line outside this package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_code.co_filename.startswith(os.path.dirname(__file__) + os.sep):
        frame = frame.f_back
        level += 1
    warnings.warn(message, ReadingWarning, stacklevel=level)


def _to_networkx(record: Record) -> Any:
    import networkx

    colors = record.colors
    entering = Counter(target for _, target in record.edges)
    leaving = Counter(source for source, _ in record.edges)
    on_edges = {v: c[1] for v, c in enumerate(colors) if isinstance(c, tuple)}
    if any(entering[v] != 1 or leaving[v] != 1 for v in on_edges) or any(
        u in on_edges and v in on_edges for u, v in record.edges
    ):
        raise ValueError("a vertex with an edge's color does not lie on one edge of its own")
    heads = {u: v for u, v in record.edges if u in on_edges}
    edges = [(u, heads.get(v, v), on_edges.get(v)) for u, v in record.edges if u not in on_edges]
    directed = not record.undirected or Counter(edges) != Counter((v, u, c) for u, v, c in edges)
    edges = [(u, v, c) for u, v, c in edges if directed or u <= v]

    own = [v for v in range(len(colors)) if v not in on_edges]
    names = record.vertex_names
    node: dict[int, Any] = {v: names[v] for v in own if v < len(names) and names[v]}
    if len(set(node.values())) < len(own):
        node = {v: v for v in own}
    multi = "Multi" if len({(u, v) for u, v, _ in edges}) < len(edges) else ""
    graph = getattr(networkx, multi + ("DiGraph" if directed else "Graph"))()
    graph.graph.update(record.fields, **({"name": record.name} if record.name else {}))
    graph.add_nodes_from((node[v], {"color": colors[v]}) for v in own)
    graph.add_edges_from((node[u], node[v], _edge_attributes(c)) for u, v, c in edges)
    return graph


def _edge_attributes(color: Any) -> dict[str, Any]:
    """A color such as "red" needs a mark, or it would be read as drawing."""
    if isinstance(color, str) and (not color or _igh.is_an_ink(color)):
        return {"color": color, "igh_kind": "text"}
    return {} if color is None else {"color": color}


# Pickles name the public place, which stays when this file moves.
Record.__module__ = CanonicalForm.__module__ = "igh"
