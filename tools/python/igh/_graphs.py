"""Exact answers, by canonical form."""

from __future__ import annotations

from typing import Any, Iterable, NamedTuple

from . import _igh
from ._arguments import to_graph

_PICKLE_VERSION = 1


class CanonicalForm(NamedTuple):
    """A graph with numbered vertices. It can be compared and hashed."""

    colors: tuple[int | str, ...]
    edges: tuple[tuple[int, int], ...]

    def matrix(self) -> list[list[int]]:
        """The number of edges from each vertex to each; upper triangular for a DAG."""
        rows = [[0] * len(self.colors) for _ in self.colors]
        for source, target in self.edges:
            rows[source][target] += 1
        return rows


def canonical_form(
    graph: Any, color: str | None = None, *, time_limit: float | None = None
) -> CanonicalForm:
    """A renumbering that is equal for two graphs if and only if they are isomorphic.

    `color` and `time_limit` are as for `igh.hash`.
    """
    form = _igh.canonical_form(to_graph(graph, color), time_limit)
    return CanonicalForm(tuple(form.labels()), form.edges())


def is_isomorphic(
    graph1: Any, graph2: Any, color: str | None = None, *, time_limit: float | None = None
) -> bool:
    """Exact, in place of nasbench's `graph_util.is_isomorphic`."""
    first, second = (to_graph(graph, color) for graph in (graph1, graph2))
    return _igh.canonical_code(first, time_limit) == _igh.canonical_code(second, time_limit)


class GraphSet:
    """Isomorphism classes, for asking "seen before?" exactly.

    It holds each whole canonical form, not a digest. A pickle opens in every later release.
    """

    def __init__(self, graphs: Iterable[Any] = (), color: str | None = None) -> None:
        self._color = color
        self._codes: set[bytes] = set()
        for graph in graphs:
            self.add(graph)

    def add(self, graph: Any) -> bool:
        """Adds the graph's class, and returns whether it was new."""
        code = self._code(graph)
        is_new = code not in self._codes
        self._codes.add(code)
        return is_new

    def __contains__(self, graph: Any) -> bool:
        return self._code(graph) in self._codes

    def __len__(self) -> int:
        return len(self._codes)

    def __repr__(self) -> str:
        return f"<igh.GraphSet of {len(self)} classes>"

    def __getstate__(self) -> dict[str, Any]:
        return {"version": _PICKLE_VERSION, "color": self._color, "codes": sorted(self._codes)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state.get("version") != _PICKLE_VERSION:
            raise ValueError(f"this GraphSet has format {state.get('version')}; upgrade igh")
        self._color = state["color"]
        self._codes = set(state["codes"])

    def _code(self, graph: Any) -> bytes:
        color = None if isinstance(graph, (tuple, list)) else self._color
        return _igh.canonical_code(to_graph(graph, color), None)


# Pickles name the public place, which stays when this file moves.
CanonicalForm.__module__ = GraphSet.__module__ = "igh"
