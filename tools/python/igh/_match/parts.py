"""What a graph is made of: the occurrences of a pattern, and the blocks that it repeats."""

from __future__ import annotations

import os
from typing import Any, Iterator, NamedTuple

from .. import _igh
from .._input.files import record_in
from .._input.models import is_a_file
from .._input.options import Names, Options
from .._input.reading import Read, read_graphs, vertices_of
from .shown import Pictured, named


class Block(NamedTuple):
    """A connected part that stands twice or more in a graph."""

    size: int  # The vertices of one copy.
    inside: int | None  # The place of the block that holds this one.
    copies: list[list[Any]]  # The items at one place correspond.


Block.__module__ = "igh"


class Outline(Pictured):
    """The `blocks` of a graph. It prints as `igh blocks` does, and its picture has each once."""

    __module__ = "igh"

    def __init__(self, found: _igh.Outline, vertices: list[Any]) -> None:
        self._found = found
        self.blocks = [
            Block(len(copies[0]), inside, [[vertices[v] for v in copy] for copy in copies])
            for inside, copies in found.blocks()
        ]

    def __repr__(self) -> str:
        return str(self)


def blocks(graph: Any, color: Names = None, **reading: Any) -> Outline:
    """The parts that a graph repeats, such as the layers of a transformer.

    A vertex is a networkx node, a name from a file, or else a number. `color` and the other
    keywords say how to read the graph, as for `igh.hash`.
    """
    (read,) = read_graphs([graph], Options.of(color, **reading))
    vertices = vertices_of(read)
    return Outline(_igh.Outline(named(read, graph, "", vertices)), vertices)


def find(
    pattern: Any,
    graph: Any,
    induced: bool = False,
    color: Names = None,
    *,
    time_limit: float | None = None,
    **reading: Any,
) -> Iterator[dict[Any, Any]]:
    """Each occurrence of the pattern, as a dict from its vertices to those of the graph.

    The pattern is a graph, a model, or a line of DOT such as 'a [label=Conv]; a -> b'. Its color
    "*" fits any. With `induced`, the graph has no further edges among an occurrence's vertices.
    The search raises TimeoutError after `time_limit` seconds. The rest is as for `igh.blocks`.
    """
    how = Options.of(color, **reading)
    both = _read_pattern(pattern, how), read_graphs([graph], how)[0]
    first, second = ((read.graph, read.parameters() is not None) for read in both)
    search = _igh.PatternSearch(*first, *second, induced, time_limit)
    own, images = map(vertices_of, both)
    return ({own[p]: images[v] for p, v in found} for found in iter(search.next, None))


def _read_pattern(pattern: Any, how: Options) -> Read:
    """A pattern is a part of a graph, so none of its vertices is dead."""
    if isinstance(pattern, str) and (dot := _igh.typed_pattern(os.fsencode(pattern))):
        rules = Options(how.color, how.edge_color, keep_dead=True).rules(format="dot")
        return read_graphs([record_in(dot, "the pattern", rules)], Options())[0]
    detail = how.detail if is_a_file(pattern) else None
    return read_graphs([pattern], how._replace(keep_dead=True, detail=detail))[0]
