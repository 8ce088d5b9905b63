"""Tests of an invariant: a function that should give isomorphic graphs one value."""

from __future__ import annotations

import os
import warnings
from typing import Any, Iterable, Mapping, Union

from .. import _igh
from .candidate import Function, _Candidate
from .._input.files import records_at
from .._input.networkx import is_networkx
from .._input.options import Options
from .._input.reading import read_graphs
from .reports import Comparison, Report
from .._search_space import Space
from .._spaces import BOUNDED_KINDS, Usual

AnySpace = Union[str, Space, "os.PathLike[str]", Mapping[str, Any]]
Graphs = Union[str, "os.PathLike[str]", Iterable[Any], None]

_DEFAULT_BOUNDS = {"min_vertices": 1, "max_vertices": 7, "max_edges": 9, "colors": 3}


def _source(
    space: AnySpace, graphs: Graphs, options: Options, tested: Iterable[Function], **bounds: Any
) -> _igh.Source:
    bounds = {name: value for name, value in bounds.items() if not isinstance(value, Usual)}
    if (graphs is not None or space not in (*BOUNDED_KINDS, "graph")) and (
        bounds.items() <= _DEFAULT_BOUNDS.items()
    ):
        bounds = {}
    if graphs is None:
        if options._replace(color=None) != Options():
            raise TypeError(f"{', '.join(options.recorded())}: reading options need graphs=")
        if isinstance(space, Space) and bounds:
            raise ValueError(f"bounds are for the spaces {', '.join(BOUNDED_KINDS)}, given by name")
        return _igh.Source((space if isinstance(space, Space) else Space(space, **bounds))._core)
    if bounds or space != "cell":
        raise ValueError("give either graphs or a space, not both")
    is_one_file = isinstance(graphs, (str, os.PathLike))
    held = _igh.GraphList()

    def add(graph: _igh.Graph, undirected: bool) -> None:
        for name in tested:
            if isinstance(name, str) and options.edge_color is None:
                _igh.refuse_edge_colors(name, graph)
        held.add(graph, undirected)

    given: Any = [graphs] if is_one_file else graphs
    for item in given:
        if isinstance(item, (str, os.PathLike)):
            for each in records_at(item, options):
                add(_igh.Graph.from_edges(each.colors, list(each.edges)), each.undirected)
        elif is_networkx(item):
            add(read_graphs([item], options)[0].graph, not item.is_directed())
        else:
            (read,) = read_graphs([item], options._replace(color=None))
            add(read.graph, getattr(read.source, "undirected", False))
    if held.given() == 0:
        raise ValueError(f"there is no graph in {graphs!r}")
    return held.source(os.fspath(given[0]) if is_one_file else f"{held.given():,} given graphs")


def _options(color: str, reading: dict[str, Any]) -> Options:
    return Options.of(None if color == "color" else color, **reading)


def take_census(
    candidate: _Candidate, source: _igh.Source, core: _igh.Candidate, copies: str
) -> Report:
    found = _igh.take_census(source, core, copies)
    if warning := found.pop("warning"):
        warnings.warn(f"on {source.name}, {warning}", RuntimeWarning, stacklevel=3)
    for name in ("smallest_pair", "split"):
        found[name] = candidate.pair(found[name])
    return Report(candidate.name, source.name, undirected=source.is_undirected, **found)


def verify(
    f: Function,
    max_vertices: int = Usual(7),
    max_edges: int | str | None = Usual(9),
    colors: int = Usual(3),
    *,
    space: AnySpace = "cell",
    min_vertices: int = 1,
    networkx: bool = False,
    color: str = "color",
    topological: bool = False,
    graphs: Graphs = None,
    tolerance: float | None = None,
    batch: int | None = None,
    **reading: Any,
) -> Report:
    """Calls `f` on one graph of each class of a space, and reports which classes it confuses.

    `f(matrix, labels)` gets new lists and returns any hashable value. With `networkx`, `f(graph)`
    gets a networkx graph whose nodes have their label in the attribute that `color` names. `f` may
    also be the name of an invariant. In a dataflow, an entry of the matrix may be above 1.

    The space is as for `igh.enumerate`, by default NAS-Bench-101's, or anything that `igh.Space`
    takes. `graphs` takes its place: a file's path, or any graphs and paths. Further keywords say
    how to read those, as for `igh.hash`.

    With `tolerance`, `f` returns floats, and confuses two graphs if no entry differs by more. With
    `batch`, `f(matrices, labels)` gets up to so many graphs of one order n, as NumPy arrays of
    shape (k, n, n) and (k, n), and returns k values.

    `f` is also called on renumbered copies, where an invariant must keep its value. With
    `topological`, every edge of those leads to a higher number, so a cell's input stays first and
    its output last. An exception in `f` ends the census and reaches the caller.
    """
    bounds = dict(zip(_DEFAULT_BOUNDS, (min_vertices, max_vertices, max_edges, colors)))
    source = _source(space, graphs, _options(color, reading), [f], **bounds)
    candidate = _Candidate(f, networkx, color, source.is_undirected)
    copies = "topological" if topological else "any"
    report = take_census(candidate, source, candidate.core(tolerance, batch), copies)
    candidate.advise_of_floats()
    return report


def compare_invariants(
    first: Function,
    second: Function,
    *,
    space: AnySpace = "cell",
    graphs: Graphs = None,
    networkx: bool = False,
    color: str = "color",
    topological: bool = False,
    tolerance: float | None = None,
    batch: int | None = None,
    **reading: Any,
) -> Comparison:
    """Whether `first` is "equal" to `second`, "stronger", "weaker" or "incomparable".

    Each is a function or the name of an invariant, and the other arguments are as for `verify`.
    Raises ValueError if one gives isomorphic graphs different values.
    """
    source = _source(space, graphs, _options(color, reading), [first, second])
    both = [_Candidate(f, networkx, color, source.is_undirected) for f in (first, second)]
    cores = [each.core(tolerance, batch) for each in both]
    copies = "topological" if topological else "any"
    verdict, classes, sides = _igh.compare_candidates(source, cores, copies)
    for candidate, (*_, split) in zip(both, sides):
        candidate.advise_of_floats()
        if split:
            raise ValueError(
                f"{candidate.name} is not an invariant. These are isomorphic and have different "
                f"values:\n{candidate.pair(split)}"
            )
    pairs, alone, witnesses, _ = zip(*sides)
    names = both[0].name, both[1].name
    shown = both[0].pair(witnesses[0]), both[1].pair(witnesses[1])
    return Comparison(verdict, names, source.name, classes, pairs, alone, shown)
