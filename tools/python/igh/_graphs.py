"""Exact answers, by canonical form."""

from __future__ import annotations

import copy
from typing import Any, Iterable, Iterator

from . import _igh
from ._architecture import Architecture
from ._sets.classes import Classes
from ._input.options import Names, Options
from ._input.reading import read_graph, read_pair
from ._records import CanonicalForm

_PICKLE_VERSION = 4


def canonical_form(
    graph: Any, color: Names = None, *, time_limit: float | None = None, **reading: Any
) -> CanonicalForm:
    """A renumbering that is equal for two graphs if and only if they are isomorphic.

    The other arguments are as for `igh.hash`.
    """
    form = _igh.canonical_form(read_graph(graph, Options.of(color, **reading)), time_limit)
    return CanonicalForm(tuple(form.labels()), form.edges())


def is_isomorphic(
    graph1: Any,
    graph2: Any,
    color: Names = None,
    *,
    time_limit: float | None = None,
    **reading: Any,
) -> bool:
    """Exact, in place of nasbench's `graph_util.is_isomorphic`.

    The other arguments are as for `igh.hash`.
    """
    first, second = read_pair(graph1, graph2, Options.of(color, **reading))
    return _igh.is_isomorphic(first.graph, second.graph, time_limit)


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
        time_limit: float | None = None,
        **reading: Any,
    ) -> None:
        self._time_limit = time_limit
        self._options = Options.of(color, **reading)
        self._options.rules()  # A bad option is reported now.
        self._codes = set()
        for graph in graphs:
            self.add(graph)

    def add(self, graph: Any) -> bool:
        """Adds the graph's class, and returns whether it was new."""
        code = self._code_to_add(graph)
        is_new = code not in self._codes
        space = graph.space if isinstance(graph, Architecture) else None
        self._only_space = space if not self._codes or space is self._only_space else None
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
            ours, theirs = self._options.recorded(), graphs._options.recorded()
            if ours != theirs:
                raise ValueError(f"classes read with {theirs} cannot join those read with {ours}")
        if isinstance(graphs, GraphSet):
            self._codes |= graphs._codes
            self._only_space = None
            if graphs._old is not None:
                self._become_old()
        else:
            for graph in graphs:
                self.add(graph)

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
        return {
            "version": _PICKLE_VERSION,
            **self._options._asdict(),
            "codes": sorted(self._codes),
            "time_limit": self._time_limit,
            "is_old": self._old is not None,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state.get("version") not in range(1, _PICKLE_VERSION + 1):
            raise ValueError(f"this GraphSet has format {state.get('version')}; upgrade igh")
        self._options = Options(**{name: state[name] for name in Options._fields if name in state})
        self._codes = set(state["codes"])
        self._time_limit = state.get("time_limit")
        if state.get("is_old", True):
            self._become_old()


GraphSet.__module__ = "igh"  # Pickles name the public place, which stays when this file moves.
