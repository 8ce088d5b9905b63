"""Tests of an invariant: a function that should give isomorphic graphs one value."""

from __future__ import annotations

import importlib
import os
import warnings
from typing import Any, Callable, Hashable, Mapping

from . import _igh
from ._arguments import whole
from ._census import take_census
from ._picture import Lists, edges_of
from ._reports import GraphPair, Report
from ._search_space import Space
from ._spaces import BOUNDED_KINDS, bounded_space


class _Candidate:
    """The caller's function, and the shape in which it takes a graph."""

    def __init__(self, f: Callable[..., Hashable], networkx: bool, color: str) -> None:
        if not callable(f):
            raise TypeError(f"f should be a function, not {f!r}")
        self.name: str = getattr(f, "__name__", "f").replace("<lambda>", "f")
        self._color = color
        self._networkx = importlib.import_module("networkx") if networkx else None
        self.on_lists = f
        if networkx:
            self.on_lists = lambda *lists: f(self._as_networkx(*lists))

    def _as_networkx(self, matrix: list[list[int]], labels: list[int]) -> Any:
        assert self._networkx
        edges = edges_of(matrix)
        is_simple = len(set(edges)) == len(edges)
        graph = self._networkx.DiGraph() if is_simple else self._networkx.MultiDiGraph()
        graph.add_nodes_from((v, {self._color: label}) for v, label in enumerate(labels))
        graph.add_edges_from(edges)
        return graph

    def pair(self, found: tuple[Lists, Lists] | None) -> GraphPair | None:
        if found is None:
            return None
        if self._networkx:
            return GraphPair([self._as_networkx(*lists) for lists in found], found)
        return GraphPair(found)


def verify(
    f: Callable[..., Hashable],
    max_vertices: int = 7,
    max_edges: int | str | None = 9,
    colors: int = 3,
    *,
    space: str | Space | os.PathLike[str] | Mapping[str, Any] = "cell",
    min_vertices: int = 1,
    networkx: bool = False,
    color: str = "color",
    topological: bool = False,
) -> Report:
    """Calls `f` on one graph of each class of a space, and reports which classes it confuses.

    `f(matrix, labels)` gets new lists and returns any hashable value. With `networkx`, `f(graph)`
    gets a DiGraph whose nodes have their label in the attribute that `color` names. The space is
    as for `igh.enumerate`, by default NAS-Bench-101's, or anything that `igh.Space` takes. In a
    dataflow, an entry of the matrix may be above 1, and networkx then gets a MultiDiGraph.

    `f` is also called on renumbered copies, where an invariant must keep its value. With
    `topological`, every edge of those leads to a higher number, so a cell's input stays first and
    its output last. An exception in `f` ends the census and reaches the caller.
    """
    candidate = _Candidate(f, networkx, color)
    bounds = min_vertices, max_vertices, max_edges, colors
    if isinstance(space, str) and space in BOUNDED_KINDS:
        core = bounded_space(space, *bounds)
    elif bounds != (1, 7, 9, 3):
        raise ValueError(f"bounds are for the spaces {', '.join(BOUNDED_KINDS)}, given by name")
    else:
        members = space if isinstance(space, Space) else Space(space)
        core = members._core
    if core.has_bounds():
        census = _igh.take_census(candidate.on_lists, core, bool(topological))
    elif members.count() > 10**7:
        raise ValueError(f"the space {members} has more than 10**7 classes; use igh-verify")
    else:
        census = take_census(candidate.on_lists, members, bool(topological))
    classes, values, pair, split, is_topological = census
    return Report(
        name=candidate.name,
        space=core.description(),
        classes=classes,
        values=values,
        smallest_pair=candidate.pair(pair),
        split=candidate.pair(split),
        split_is_topological=is_topological,
    )


def find_counterexample(
    f: Callable[..., Hashable],
    *,
    max_vertices: int = 72,
    networkx: bool = False,
    color: str = "color",
) -> GraphPair | None:
    """Two cells that are not isomorphic and that `f` gives one value, or None if none is found.

    It tries about 160,000 cells of up to 8 vertices, and then families of hard cells of up to
    `max_vertices`. The pair is shrunk until no step makes it smaller. `f` is as for `verify`, and
    gets only cells in topological order. It gets a RuntimeWarning if it is no invariant.
    """
    candidate = _Candidate(f, networkx, color)
    most = whole("max_vertices", max_vertices)
    few = bounded_space("cell", 1, max(2, min(most, 5)), None, 2)
    if _igh.take_census(candidate.on_lists, few, True)[3]:
        warnings.warn(
            f"{candidate.name} is not an invariant: it gives isomorphic cells different values; "
            "igh.verify shows two",
            RuntimeWarning,
            stacklevel=2,
        )
    return candidate.pair(_igh.find_counterexample(candidate.on_lists, most))
