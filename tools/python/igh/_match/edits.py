"""How far apart graphs are. An edit inserts, deletes or recolors one vertex or one edge."""

from __future__ import annotations

import itertools
import json
from array import array
from typing import Any, Iterable, NamedTuple

from .. import _igh
from .._arguments import whole
from .._input.models import is_a_file
from .._input.networkx import is_networkx
from .._input.options import Names, Options
from .._input.reading import Read, read_graphs, read_pair, vertices_of
from .shown import Pictured, named


class Diff(Pictured):
    """Edits that turn one graph into another. It prints as `igh diff` does.

    `distance` is the cost of the `edits`, and is minimal where it equals `lower_bound`. `mapping`
    pairs each vertex that stays with the one that it becomes. A vertex is a networkx node, a name
    from a file, or else a number. Of two models, `parameters` pairs the weights' names, with a
    third item "ambiguous" where a symmetry allows another choice.
    """

    __module__ = "igh"

    def __init__(self, found: _igh.Difference, before: list[Any], after: list[Any]) -> None:
        self._found = found
        result = json.loads(found.json())
        self.distance: int = result["distance"]
        self.lower_bound: int = result["lower_bound"]
        self.mapping: list[tuple[Any, Any]] = [(before[u], after[v]) for u, v in result["mapping"]]
        self.edits: list[dict[str, Any]] = result["edits"]
        self.parameters: list[tuple[str, ...]] = [tuple(p) for p in result.get("parameters", ())]
        for edit in self.edits:
            vertices = after if edit["edit"].startswith("insert") else before
            for key in edit.keys() & {"vertex", "source", "target"}:
                edit[key] = vertices[edit[key]]

    def __repr__(self) -> str:
        return str(self) or "<igh.Diff of isomorphic graphs>"


class Match(NamedTuple):
    """The place of a graph among those searched, and its distance, or None if not proved."""

    match: int
    distance: int | None


Match.__module__ = "igh"


def diff(
    a: Any, b: Any, color: Names = None, *, time_limit: float | None = None, **reading: Any
) -> Diff:
    """Where two graphs differ. There are no edits if and only if they are isomorphic.

    `time_limit` is the seconds to search longer, where the distance is not proved. `color` and the
    other keywords say how to read the graphs, as for `igh.hash`.
    """
    how = Options.of(color, **reading)
    pair = read_pair(a, b, how)
    vertices = [vertices_of(read) for read in pair]
    first, second = map(named, pair, (a, b), "ab", vertices)
    found = _igh.Difference(first, second, _are_undirected(pair), time_limit, how.attributes())
    return Diff(found, *vertices)


def distances(
    graphs: Iterable[Any],
    others: Iterable[Any] | None = None,
    color: Names = None,
    *,
    time_limit: float | None = None,
    threads: int | None = None,
    **reading: Any,
) -> Any:
    """The exact distance from each of `graphs` to each of `others`, which default to `graphs`.

    The result is a NumPy array, or nested lists where NumPy is not installed. It is computed on all
    cores. Raises TimeoutError, with both bounds, for a distance that cannot be proved. The other
    arguments are as for `igh.diff`.
    """
    rows = _listed(graphs)
    columns = [] if others is None else _listed(others)
    width = len(rows if others is None else columns)
    matrix = array("q", [0]) * (len(rows) * width)
    if matrix:
        how = Options.of(color, **reading)
        _collect(rows, columns, how, time_limit, threads).distances(matrix)
    try:
        import numpy
    except ImportError:
        entries = iter(matrix)
        return [list(itertools.islice(entries, width)) for _ in rows]
    return numpy.asarray(matrix).reshape(len(rows), width)


def nearest(
    query: Any,
    graphs: Iterable[Any],
    k: int | None = None,
    color: Names = None,
    *,
    within: int | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
    **reading: Any,
) -> list[Match]:
    """The `k` graphs that the fewest edits reach from `query`, with ties in their order.

    `within` keeps those at that distance or less. By default `k` is 1, or with `within` all. A
    distance that cannot be proved is None, and its upper bound decides the order. Raises
    TimeoutError if a graph that is left out may be nearer. The other
    arguments are as for `igh.distances`.
    """
    candidates = _listed(graphs)
    count = whole("k", k) if k is not None else 1 if within is None else len(candidates)
    limit = None if within is None else whole("within", within)
    if count == 0:
        return []
    collection = _collect([query], candidates, Options.of(color, **reading), time_limit, threads)
    found, rivals = collection.nearest(count, limit)
    if rivals:
        raise TimeoutError(
            f"undecided, since {rivals} of the other graphs may be nearer than was proved; "
            "time_limit buys more search"
        )
    return [Match(i, high if low == high else None) for i, low, high in found]


def _listed(graphs: Iterable[Any]) -> list[Any]:
    if is_a_file(graphs) or is_networkx(graphs):
        raise TypeError("expected several graphs, such as a list or igh.read(path), not one")
    return list(graphs)


def _collect(
    queries: list[Any], others: list[Any], how: Options, seconds: float | None, threads: int | None
) -> _igh.Collection:
    found = read_graphs(queries + others, how)
    graphs = [read.graph for read in found]
    split, count = len(queries), whole("threads", threads or 0, 10)
    return _igh.Collection(graphs[:split], graphs[split:], _are_undirected(found), seconds, count)


def _are_undirected(graphs: list[Read]) -> bool:
    return all(
        not source.is_directed() if is_networkx(source) else getattr(source, "undirected", False)
        for _, source, _ in graphs
    )
