"""The function that a user wants tested, and the shape in which it takes graphs."""

from __future__ import annotations

import importlib
import itertools
import math
import warnings
from typing import Any, Callable, Hashable, Union

from .. import _igh
from .._arguments import whole
from .picture import Lists, edges_of
from .reports import GraphPair

Function = Union[Callable[..., Any], str]


def _has_a_fraction(value: Any) -> bool:
    if isinstance(value, (tuple, frozenset)):
        return any(map(_has_a_fraction, value))
    return hasattr(value, "is_integer") and value != value // 1


class _Candidate:
    """A function, or the name of one of igh's invariants."""

    def __init__(self, f: Function, networkx: bool, color: str, undirected: bool = False) -> None:
        if not callable(f) and not isinstance(f, str):
            raise TypeError(f"f should be a function or the name of an invariant, not {f!r}")
        self.name: str = f if isinstance(f, str) else getattr(f, "__name__", "f")
        self.name = self.name.replace("<lambda>", "f")
        self._f: Any = f
        self._color = color
        self._undirected = undirected
        self._networkx = importlib.import_module("networkx") if networkx else None
        self._numbers: dict[Hashable, int] = {}
        self._on_lists: Callable[..., Any] = self._f
        if networkx:
            self._on_lists = lambda *lists: self._f(self._as_networkx(*lists))

    def core(self, tolerance: float | None, batch: int | None) -> _igh.Candidate:
        if tolerance is not None and not 0 <= tolerance < math.inf:
            raise ValueError(f"tolerance should be a number from 0 on, not {tolerance!r}")
        if batch is not None and whole("batch", batch) == 0:
            raise ValueError("batch should be at least 1")
        if isinstance(self._f, str):
            return _igh.Candidate(self._f)
        numbers = self._numbers if tolerance is None else None
        f: Any = self._on_lists if batch is None else self._on_a_batch()
        return _igh.Candidate(self.name, f, numbers, tolerance, batch or 0)

    def advise_of_floats(self) -> None:
        """After a census without a tolerance."""
        if any(map(_has_a_fraction, itertools.islice(self._numbers, 200))):
            warnings.warn(
                f"{self.name} returns floats, which were compared exactly, though rounding makes "
                "equal ones differ; give a tolerance, as in tolerance=1e-8",
                RuntimeWarning,
                stacklevel=3,
            )

    def pair(self, found: tuple[Lists, Lists] | None) -> GraphPair | None:
        if found is None:
            return None
        if self._networkx:
            return GraphPair([self._as_networkx(*lists) for lists in found], found)
        return GraphPair(found)

    def _on_a_batch(self) -> Callable[[bytearray, list[Any], int], list[Any]]:
        numpy = importlib.import_module("numpy")

        def values_of(entries: bytearray, labels: list[Any], count: int) -> list[Any]:
            order = len(labels) // count
            matrices = numpy.frombuffer(entries, numpy.int64).reshape(count, order, order)
            kind = numpy.int64 if set(map(type, labels)) <= {int} else object
            rows = numpy.fromiter(labels, kind, len(labels)).reshape(count, order)
            if self._networkx:
                given = self._f(list(map(self._as_networkx, matrices.tolist(), rows.tolist())))
            else:
                given = self._f(matrices, rows)
            values = given.tolist() if hasattr(given, "tolist") else given
            if not isinstance(values, (list, tuple)) or len(values) != count:
                raise ValueError(f"with batch, f should return a value for each of {count} graphs")
            return list(values)

        return values_of

    def _as_networkx(self, matrix: list[list[int]], labels: list[int]) -> Any:
        assert self._networkx
        edges = [(u, v) for u, v in edges_of(matrix) if u <= v or not self._undirected]
        kind = "Graph" if self._undirected else "DiGraph"
        graph = getattr(self._networkx, kind if len(set(edges)) == len(edges) else "Multi" + kind)()
        graph.add_nodes_from((v, {self._color: label}) for v, label in enumerate(labels))
        graph.add_edges_from(edges)
        return graph
