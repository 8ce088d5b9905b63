"""Exact answers, by canonical form."""

from __future__ import annotations

import copy
from typing import Any, Iterable, Iterator

from . import _igh
from ._classes import Classes
from ._reading import CanonicalForm, Names, Pattern, Reading

# A set is written in the first format that can hold its arguments, for earlier releases to open.
_PICKLE_VERSIONS = (1, 2, 3)


def canonical_form(
    graph: Any,
    color: Names = None,
    *,
    edge_color: Names = None,
    color_strip: Pattern = None,
    zero: Names = None,
    identity: Names = None,
    keep_dead: bool = False,
    detail: str | None = None,
    strict: bool = False,
    time_limit: float | None = None,
) -> CanonicalForm:
    """A renumbering that is equal for two graphs if and only if they are isomorphic.

    The other arguments are as for `igh.hash`.
    """
    reading = Reading(color, edge_color, color_strip, zero, identity, strict, keep_dead, detail)
    form = _igh.canonical_form(reading.graph(graph), time_limit)
    return CanonicalForm(tuple(form.labels()), form.edges())


def is_isomorphic(
    graph1: Any,
    graph2: Any,
    color: Names = None,
    *,
    edge_color: Names = None,
    color_strip: Pattern = None,
    zero: Names = None,
    identity: Names = None,
    keep_dead: bool = False,
    detail: str | None = None,
    strict: bool = False,
    time_limit: float | None = None,
) -> bool:
    """Exact, in place of nasbench's `graph_util.is_isomorphic`.

    The other arguments are as for `igh.hash`.
    """
    reading = Reading(color, edge_color, color_strip, zero, identity, strict, keep_dead, detail)
    first, second = reading.graphs([graph1, graph2])
    return _igh.is_isomorphic(first, second, time_limit)


class GraphSet(Classes):
    """Isomorphism classes, for asking "seen before?" exactly.

    It holds each whole canonical form, not a digest. A pickle opens in every later release.
    The set remembers how to read its graphs, by the arguments of `igh.hash`. `time_limit` is for
    each graph. Iteration gives the canonical forms, in an order that depends on them alone.
    """

    _codes: set[bytes]

    def __init__(
        self,
        graphs: Iterable[Any] = (),
        color: Names = None,
        *,
        edge_color: Names = None,
        color_strip: Pattern = None,
        zero: Names = None,
        identity: Names = None,
        keep_dead: bool = False,
        detail: str | None = None,
        strict: bool = False,
        time_limit: float | None = None,
    ) -> None:
        self._time_limit = time_limit
        self._reading = Reading(
            color, edge_color, color_strip, zero, identity, strict, keep_dead, detail
        )
        self._codes = set()
        for graph in graphs:
            self.add(graph)

    def add(self, graph: Any) -> bool:
        """Adds the graph's class, and returns whether it was new."""
        code = self._code(graph)
        is_new = code not in self._codes
        self._codes.add(code)
        return is_new

    def discard(self, graph: Any) -> None:
        """Removes the graph's class, if it is there."""
        self._codes.discard(self._code(graph))

    def remove(self, graph: Any) -> None:
        """Removes the graph's class, or raises KeyError."""
        code = self._code(graph)
        if code not in self._codes:
            raise KeyError(graph)
        self._codes.remove(code)

    def update(self, graphs: Iterable[Any]) -> None:
        """Adds all. Raises ValueError for a GraphSet or a GraphStore with other reading options."""
        if isinstance(graphs, Classes):
            ours, theirs = self._reading.options(), graphs._reading.options()
            if ours != theirs:
                raise ValueError(f"classes read with {theirs} cannot join those read with {ours}")
        if isinstance(graphs, GraphSet):
            self._codes |= graphs._codes
        else:
            self._codes.update(map(self._code, graphs))

    def __ior__(self, graphs: Iterable[Any]) -> GraphSet:
        self.update(graphs)
        return self

    def __or__(self, graphs: Iterable[Any]) -> GraphSet:
        return copy.copy(self).__ior__(graphs)

    def __iter__(self) -> Iterator[CanonicalForm]:
        return self._forms(sorted(self._codes))

    def __contains__(self, graph: Any) -> bool:
        return self._covers(graph)

    def __len__(self) -> int:
        return len(self._codes)

    def __repr__(self) -> str:
        return f"<igh.GraphSet of {len(self)} classes>"

    def __getstate__(self) -> dict[str, Any]:
        state: dict[str, Any] = {"version": 1, "color": self._reading.color}
        state["codes"] = sorted(self._codes)
        if self._reading != Reading(self._reading.color):
            is_newer = self._reading.keep_dead or self._reading.detail is not None
            state.update(self._reading._asdict(), version=3 if is_newer else 2)
        if self._time_limit is not None:
            state["time_limit"] = self._time_limit
        return state

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state.get("version") not in _PICKLE_VERSIONS:
            raise ValueError(f"this GraphSet has format {state.get('version')}; upgrade igh")
        self._reading = Reading(**{name: state[name] for name in Reading._fields if name in state})
        self._codes = set(state["codes"])
        self._time_limit = state.get("time_limit")


# Pickles name the public place, which stays when this file moves.
CanonicalForm.__module__ = GraphSet.__module__ = "igh"
