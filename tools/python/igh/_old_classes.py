"""Finding a graph among the classes that release 0.3, or an earlier one, has stored.

Those releases did not prune a cell or number its names, and left out all attributes but one. The
stored codes stay as they are. A cell is found by reading the stored graphs as cells. What was left
out is gone, so a graph that may be among the stored ones without its attributes is refused.
"""

from __future__ import annotations

import contextlib
from typing import Any, Iterator

from . import _igh
from ._codes import Codes, decoded
from ._networkx import is_networkx
from ._options import Options
from ._reading import Read, has_its_colors, is_pair, read_graphs
from ._records import Record

_UPGRADE = (
    "these classes were stored by igh 0.3 or earlier, which left out some of what this graph says, "
    "and one of them may or may not be this graph. To compare as it did, give color='op' (or the "
    "attribute that it took, or 'none') and edge_color='none' to GraphStore(path, ...) or "
    "GraphSet(old_set, ...), and to igh.read. To count everything, add the graphs to a new one"
)


class OldClasses:
    def __init__(self) -> None:
        self._cells: dict[bytes, list[bytes]] | None = None  # By their codes as they are read now.

    def code(self, graph: Any, options: Options, codes: Codes, seconds: float | None) -> bytes:
        """The stored code of the graph's class if there is one, and else the code that it gets."""
        if is_pair(graph) and options.leaves_the_graph():
            as_given = _igh.canonical_code(_igh.Graph.from_matrix(*graph), seconds)
            if as_given in codes:
                return as_given
        (read,) = read_graphs([graph], options, may_lack=not has_its_colors(graph) and bool(codes))
        code = _igh.canonical_code(read.graph, seconds)
        if code in codes:
            return code
        if not (labels := read.graph.labels()) or -1 in labels or is_pair(graph):
            for stored in self._cells_in(codes, options.keep_dead).get(code, ()):
                if stored in codes:
                    return stored
        if any(_igh.canonical_code(less, seconds) in codes for less in _with_less(read, options)):
            raise ValueError(_UPGRADE)
        return code

    def _cells_in(self, codes: Codes, keep_dead: bool) -> dict[bytes, list[bytes]]:
        if self._cells is None:
            cells: dict[bytes, list[bytes]] = {}
            rules = Options(keep_dead=keep_dead).rules()
            for stored in sorted(codes):
                colors, edges = decoded(stored)
                with contextlib.suppress(ValueError):  # Such a cell is found only as it was given.
                    cell, _, _ = rules.adjust(_igh.Graph.from_edges(colors, list(edges)), True)
                    if tuple(cell.labels()) != colors:
                        cells.setdefault(_igh.canonical_code(cell, None), []).append(stored)
            self._cells = cells
        return self._cells


def _with_less(read: Read, options: Options) -> Iterator[_igh.Graph]:
    """The graphs that an earlier release may have made of the same source."""
    graphs = [read.graph]
    if is_networkx(read.source) and read.source.graph.get("node_default"):
        bare = read.source.copy()
        bare.graph["node_default"] = {}
        graphs.append(read_graphs([bare], options, may_lack=True)[0].graph)
    graphs += [_igh.without_edge_colors(each) for each in graphs]
    graphs += [_igh.with_heads_alone(each) for each in graphs]
    names = list(map(str, read.source.nodes)) if is_networkx(read.source) else []
    if isinstance(read.source, Record):
        names = list(read.source.vertex_names)
    heads, edges = graphs[-1].labels(), list(graphs[-1].edges())
    if set(heads) <= {"", 0}:  # It had no colors, or labels that repeated the names.
        graphs.append(_igh.Graph.from_edges([0] * len(heads), edges))
        if len(names) >= len(heads):
            graphs.append(_igh.Graph.from_edges(names[: len(heads)], edges))
    for each in graphs:
        yield each
        labels = set(each.labels())
        has_ends = labels & {"input", -1} and labels & {"output", -2}
        if (options.zero or options.identity) and not options.keep_dead and has_ends:
            yield _igh.prune(each)
