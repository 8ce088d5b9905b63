"""Results for each vertex, under the caller's own names for them."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

from . import _igh
from ._arguments import whole
from ._input.options import Names, Options
from ._input.reading import read_graphs, vertices_of


class Automorphisms(NamedTuple):
    """The symmetries of a graph, as permutations of its vertices."""

    order: int  # How many there are, with the identity.
    orbits: list[list[Any]]  # The vertices that they take to each other, in the graph's order.
    generators: list[dict[Any, Any]]  # Each has the vertices that it moves, with their images.


def _read(graph: Any, color: Names, options: dict[str, Any]) -> tuple[_igh.Graph, dict[int, Any]]:
    """With the caller's vertex for each number. Those that stand for labeled edges have none."""
    (read,) = read_graphs([graph], Options.of(color, **options))
    both = enumerate(zip(vertices_of(read), read.graph.labels()))
    return read.graph, {v: name for v, (name, label) in both if not isinstance(label, tuple)}


def automorphisms(
    graph: Any, color: Names = None, *, time_limit: float | None = None, **options: Any
) -> Automorphisms:
    """The order, the orbits and generators of the automorphism group.

    A vertex is a networkx node, a name in a file, or else a number. The other arguments say how to
    read the graph, as for `igh.hash`.
    """
    read, own = _read(graph, color, options)
    factors, least, generators = _igh.automorphisms(read, time_limit)
    orbits: dict[int, list[Any]] = {}
    for v, name in own.items():
        orbits.setdefault(least[v], []).append(name)
    moves = ({own[v]: own[image] for v, image in pairs if v in own} for pairs in generators)
    return Automorphisms(math.prod(factors), list(orbits.values()), list(filter(None, moves)))


def vertex_hashes(
    graph: Any, color: Names = None, *, rounds: int | None = None, **options: Any
) -> dict[Any, str]:
    """Each vertex's value in Algorithm 1 after so many rounds; by default, one for each vertex.

    Values compare between graphs only after equally many rounds. The vertices and the other
    arguments are as for `igh.automorphisms`.
    """
    read, own = _read(graph, color, options)
    values = _igh.vertex_hashes(read, None if rounds is None else whole("rounds", rounds))
    return {name: values[v] for v, name in own.items()}


Automorphisms.__module__ = "igh"
