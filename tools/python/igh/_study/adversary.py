"""The search for two different graphs that a function gives one value."""

from __future__ import annotations

import warnings
from typing import Iterable

from .. import _igh
from .._arguments import whole
from .candidate import Function, _Candidate
from .picture import Lists
from .reports import GraphPair


_DIRECTED_FAMILIES = {"cells", "biregular", "covers", "cfi", "multipede"}


def find_counterexample(
    f: Function,
    *,
    max_vertices: int = 72,
    networkx: bool = False,
    color: str = "color",
    families: str | Iterable[str] | None = None,
    tolerance: float | None = None,
) -> GraphPair | None:
    """Two graphs that are not isomorphic and that `f` gives one value, or None if none is found.

    By default it tries about 160,000 cells of up to 8 vertices, and then families of hard cells of
    up to `max_vertices`, all in topological order. The pair is shrunk until no step makes it
    smaller. `f` and `tolerance` are as for `verify`. If a renumbered copy gets another value, a
    RuntimeWarning shows both.

    `families` chooses among "cells", "biregular", "covers", "cfi" and "multipede", and the simple
    undirected "graphs", "graph8c", "regular", "csl", "strongly-regular" and "undirected-cfi", or
    "undirected" for all of those. These have a symmetric matrix, or are networkx Graphs if no
    directed family is tried.
    """
    names = [families] if isinstance(families, str) else list(families or ())
    if families is not None and not (names and all(isinstance(name, str) for name in names)):
        raise ValueError(f"families should be one name or several, not {families!r}")
    undirected = bool(names) and _DIRECTED_FAMILIES.isdisjoint(names)
    candidate = _Candidate(f, networkx, color, undirected)

    def warn(copies: tuple[Lists, Lists]) -> None:
        warnings.warn(
            f"{candidate.name} is not an invariant, so the search proves nothing; if its values "
            "are floats, give a tolerance. These are isomorphic and have different values:\n"
            f"{GraphPair(copies)}",
            RuntimeWarning,
            stacklevel=3,
        )

    core = candidate.core(tolerance, None)
    most = whole("max_vertices", max_vertices)
    return candidate.pair(_igh.search_counterexample(core, most, names, warn))
