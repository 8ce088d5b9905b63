"""Search spaces. The defaults are NAS-Bench-101's.

`space` is "cell", "computational" or "dag", and `max_edges` may be None or "all"; above 7 vertices
it has no default. A graph comes as a pair (matrix, labels) of lists, in topological order.
"""

from __future__ import annotations

from typing import Iterator

from . import _igh
from ._arguments import whole

BOUNDED_KINDS = ("cell", "computational", "dag")


class Usual(int):
    """A bound that the caller has not given, and so is NAS-Bench-101's."""


def bounded_space(
    kind: str, least: int, most: int, edges: int | str | None, colors: int
) -> _igh.Space:
    if not isinstance(kind, str):
        raise TypeError(f"space should be 'cell', 'computational' or 'dag', not {kind!r}")
    if kind == "graph":
        raise ValueError("the space graph has other defaults; use igh.Space('graph', ...)")
    if isinstance(edges, Usual) and whole("max_vertices", most) > 7:
        raise ValueError(
            "above 7 vertices, give max_edges a number or 'all'; its default of 9 is "
            "NAS-Bench-101's, and would leave out most graphs"
        )
    return _igh.Space(kind, *_sizes(least, most, edges), whole("colors", colors))


def graph_space(least: int, most: int, edges: int | str | None, connected: bool) -> _igh.Space:
    return _igh.Space.of_simple_graphs(*_sizes(least, most, edges), bool(connected))


def _sizes(least: int, most: int, edges: int | str | None) -> tuple[int, int, int | None]:
    return (
        whole("min_vertices", least),
        whole("max_vertices", most),
        None if edges in (None, "all") else whole("max_edges", edges),
    )


def count(
    max_vertices: int = 7,
    max_edges: int | str | None = Usual(9),
    colors: int = 3,
    *,
    space: str = "cell",
    min_vertices: int = 1,
) -> int:
    """The exact number of isomorphism classes in a space, without listing them."""
    return int(bounded_space(space, min_vertices, max_vertices, max_edges, colors).count(), 16)


def enumerate(
    max_vertices: int = 7,
    max_edges: int | str | None = Usual(9),
    colors: int = 3,
    *,
    space: str = "cell",
    min_vertices: int = 1,
) -> Iterator[tuple[list[list[int]], list[int]]]:
    """Yields one (matrix, labels) of each class, lazily and in constant memory."""
    return bounded_space(space, min_vertices, max_vertices, max_edges, colors).cursor()


def sample(
    n: int,
    max_vertices: int = 7,
    max_edges: int | str | None = Usual(9),
    colors: int = 3,
    *,
    space: str = "cell",
    min_vertices: int = 1,
    seed: int = 0,
    unique: bool = False,
) -> list[tuple[list[list[int]], list[int]]]:
    """`n` pairs (matrix, labels), each class with the same probability.

    A seed gives the graphs that `igh sample` gives. `unique` draws without replacement.
    """
    bounds = bounded_space(space, min_vertices, max_vertices, max_edges, colors)
    return bounds.sample(whole("n", n, 64), whole("seed", seed, 64), bool(unique))
