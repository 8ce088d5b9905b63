"""Finding a graph among the classes that release 0.3, or an earlier one, has stored.

Those releases did not prune a cell or number its names, and left out all attributes but one. The
stored codes stay as they are. A cell is found by reading the stored graphs as cells. What was left
out is gone, so a graph that may be among the stored ones without its attributes is refused.
"""

from __future__ import annotations

import contextlib
import re
from collections import Counter
from typing import Any, Iterator, Sequence

from .. import _igh
from .codes import Codes, decoded
from .._input.networkx import is_networkx
from .._input.options import Options
from .._input.reading import Read, has_its_colors, is_pair, read_graphs
from .._records import Record

_UPGRADE = (
    "these classes were stored by igh 0.3 or earlier, which left out some of what this graph says, "
    "and one of them may or may not be this graph. To compare as it did, give color='op' (or the "
    "attribute that it took, or 'none') and edge_color='none' to GraphStore(path, ...) or "
    "GraphSet(old_set, ...), and to igh.read. To count everything, add the graphs to a new one"
)
_UPGRADE_MODELS = (
    "these classes were stored by igh 0.3 or earlier, which left out a model's fixed tensors and "
    "shared weights, and one of them may or may not be this model. Add the models to a new one"
)


class OldClasses:
    def __init__(self) -> None:
        self._cells: dict[bytes, list[bytes]] | None = None  # By their codes as they are read now.
        self._models: dict[bytes, list[Counter[str]]] | None = None  # Their weights, by outline.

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
        if isinstance(read.source, Record) and read.source.parameters is not None:
            outline, weights = _outline(read.source.colors, read.source.edges)
            if any(not weights - stored for stored in self._models_in(codes).get(outline, ())):
                raise ValueError(_UPGRADE_MODELS)
        elif any(_igh.canonical_code(less, seconds) in codes for less in _with_less(read, options)):
            raise ValueError(_UPGRADE)
        return code

    def _models_in(self, codes: Codes) -> dict[bytes, list[Counter[str]]]:
        if self._models is None:
            models: dict[bytes, list[Counter[str]]] = {}
            for stored in codes:
                outline, weights = _outline(*decoded(stored))
                models.setdefault(outline, []).append(weights)
            self._models = models
        return self._models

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


def _outline(colors: Sequence[Any], edges: Sequence[tuple[int, int]]) -> tuple[bytes, Counter[str]]:
    """What every release has counted of a model: its wired operators, and its trained shapes."""
    dropped = {v for v, color in enumerate(colors) if color == "shared weight"}
    dropped |= {v for u, v in edges if u in dropped and isinstance(colors[v], tuple)}
    places = {v: i for i, v in enumerate(v for v in range(len(colors)) if v not in dropped)}
    texts = [str(colors[v]) for v in places]
    operators = [text.partition("(")[0] or text for text in texts]
    wires = [(places[u], places[v]) for u, v in edges if u in places]
    own = " ".join(text for text in texts if not text.startswith("ai.onnx.ml"))
    trained = re.findall(r"(?:weight|units=|filters=)(?:\[[\d, ]*\]|\d+)(?=[,)])", own)
    return _igh.canonical_code(_igh.Graph.from_edges(operators, wires), None), Counter(trained)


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
