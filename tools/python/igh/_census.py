"""The census of a function over a preset or a space file, whose graphs have texts as labels."""

from __future__ import annotations

import random
from typing import Any, Callable, Hashable, Iterable, Optional, Sequence

from ._picture import Lists

_Pair = Optional[tuple[Lists, Lists]]
_Edges = Sequence[tuple[int, int]]


def _as_lists(colors: Sequence[Any], edges: _Edges, row: Iterable[int]) -> Lists:
    """With the vertices in the order of `row`. An entry of the matrix is the number of edges."""
    place = {v: i for i, v in enumerate(row)}
    matrix = [[0] * len(colors) for _ in colors]
    for u, v in edges:
        matrix[place[u]][place[v]] += 1
    return matrix, [colors[v] for v in place]


def _random_row(order: int, edges: _Edges, topological: bool, draws: random.Random) -> list[int]:
    ranks = [draws.random() for _ in range(order)]
    for u, v in sorted(edges) if topological else ():
        ranks[v] = max(ranks[v], ranks[u] + 0.01 + draws.random())
    return sorted(range(order), key=ranks.__getitem__)


def take_census(
    f: Callable[..., Hashable], members: Iterable[Any], topological: bool
) -> tuple[int, int, _Pair, _Pair, bool]:
    """The classes, the values, the smallest pair, a split, and whether that is topological."""
    smallest: dict[Hashable, tuple[tuple[int, int], Any]] = {}  # The size and the member.
    pair: list[tuple[tuple[int, int], Any]] = []  # The larger first.
    split = None
    split_is_topological = False
    draws = random.Random(0)
    classes = 0
    for classes, member in enumerate(members, 1):
        colors, edges = member.colors, member.edges
        row = range(len(colors))
        value = f(*_as_lists(colors, edges, row))
        entry = (len(colors), len(edges)), member
        first = smallest.setdefault(value, entry)
        if first is not entry:
            both = sorted([entry, first], key=lambda each: each[0], reverse=True)
            smallest[value] = both[1]
            if not pair or [size for size, _ in both] < [size for size, _ in pair]:
                pair = both
        if not split_is_topological and (classes < 2**16 or classes % 16 == 0):
            keeps_order = topological or split is not None
            other = _random_row(len(colors), edges, keeps_order, draws)
            if {f(*_as_lists(colors, edges, other))} != {value}:
                split = _as_lists(colors, edges, row), _as_lists(colors, edges, other)
                split_is_topological = keeps_order
    found = [_as_lists(each.colors, each.edges, range(size[0])) for size, each in pair]
    return (
        classes,
        len(smallest),
        (found[1], found[0]) if found else None,
        split,
        split_is_topological,
    )
