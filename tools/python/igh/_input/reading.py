"""How a caller's graph, of any kind, becomes the library's."""

from __future__ import annotations

import json
from collections import Counter
from typing import Any, Iterable, Mapping, NamedTuple

from .. import _igh
from .._architecture import Architecture
from .._arguments import whole
from .files import record_in
from .models import file_record, how_to_convert, is_a_file
from .networkx import from_networkx, is_networkx
from .options import Options
from .._records import CanonicalForm, Record

PLAIN = Options()


class Read(NamedTuple):
    graph: _igh.Graph
    source: Any  # The caller's graph, or the Record of a file.
    kept: list[int] | None  # The number in the source of each vertex, if they may differ.

    def parameters(self) -> _igh._Parameters | None:
        """None unless the graph is a model."""
        return self.source.parameters if isinstance(self.source, Record) else None


def read_graph(given: Any, options: Options = PLAIN) -> _igh.Graph:
    if options == PLAIN and is_pair(given):
        return _igh.cell(given[0], given[1])
    if options == PLAIN and isinstance(given, Architecture):
        return given._encoding.graph()
    return read_graphs([given], options)[0].graph


def read_graphs(given: Iterable[Any], options: Options, may_lack: bool = False) -> list[Read]:
    """A chosen attribute that no graph has is taken for a misspelling, and refused.

    Graphs with some of the chosen attributes may lack the others if they have nothing else. With
    `may_lack`, earlier graphs have shown the names to be right.
    """
    found = [_colored(graph, options) for graph in given]
    chosen = [choice for _, choices in found for choice in choices]
    present = {name for name, complaint in chosen if not complaint}
    for name, complaint in chosen:
        is_of_edges = name[0]
        has_others = any(other[0] == is_of_edges for other in present)
        if name in present or (may_lack and (is_of_edges or has_others)):
            continue
        if not has_others or _have_more(found, is_of_edges, {each for _, each in present}):
            raise ValueError(complaint)
    return [read for read, _ in found]


def read_pair(a: Any, b: Any, options: Options) -> list[Read]:
    """Two graphs to compare. Models with the same inputs in other places are refused."""
    pair = read_graphs([a, b], options)
    if options.detail is None and is_a_file(a) and is_a_file(b):
        labels = ("the first model", "the second")
        models = [(r, label) for r, label in zip(pair, labels) if r.source.parameters is not None]
        _igh.check_ends([(r.graph, label, list(r.source.vertex_names)) for r, label in models])
    return pair


def _have_more(found: list[tuple[Read, Any]], of_edges: bool, names: set[str]) -> bool:
    graphs = [read.source for read, _ in found if is_networkx(read.source)]
    items = (item for g in graphs for item in (g.edges if of_edges else g.nodes)(data=True))
    return any(str(key) not in names for item in items for key in item[-1])


def _colored(graph: Any, options: Options) -> tuple[Read, list[_igh.Choice]]:
    if is_a_file(graph):
        return _as_it_is(file_record(graph, options))
    if options.detail is not None:
        raise ValueError("detail is for a path or a model; this graph has its colors")
    if has_its_colors(graph):
        if options.color is not None or options.edge_color not in (None, "all", "none"):
            raise ValueError("color names a networkx attribute; a pair has its labels")
        if _is_a_jsonl_record(graph) and not _is_plain_jsonl(graph):
            colors = [{"edge": c[1]} if isinstance(c, tuple) else c for c in graph["colors"]]
            return _from_json({**graph, "colors": colors}, options, "jsonl")
        colored, choices, kept = options.rules().adjust(_with_its_colors(graph), is_pair(graph))
    elif _has_an_edge_index(graph):
        return _from_json(_members_of(graph), options, "edge-index")
    elif is_networkx(graph):
        colored, choices, kept = from_networkx(graph, options.rules())
    else:
        raise TypeError(
            'expected a networkx graph or a pair (matrix, labels), or "colors" and "edges", '
            f"or an edge_index, or a path, not {type(graph).__name__}; {how_to_convert(graph)}"
        )
    return Read(colored, graph, kept), choices


def _as_it_is(record: Record) -> tuple[Read, list[_igh.Choice]]:
    return Read(_with_its_colors(record), record, None), []


def _with_its_colors(graph: Any) -> _igh.Graph:
    if is_pair(graph):
        return _igh.Graph.from_matrix(graph[0], graph[1])
    if not _is_a_jsonl_record(graph):
        return _igh.Graph.from_edges(graph.colors, list(graph.edges))
    colors = [("edge", c["edge"]) if isinstance(c, dict) and "edge" in c else c
              for c in graph["colors"]]
    edges = [(whole("a vertex", u), whole("a vertex", v)) for u, v in graph["edges"]]
    return _igh.Graph.from_edges(colors, edges)


def _from_json(
    members: dict[Any, Any], options: Options, kind: str
) -> tuple[Read, list[_igh.Choice]]:
    """It is read as its file would be. What JSON cannot hold is no part of the graph."""
    text = json.dumps(members, skipkeys=True, default=_as_lists)
    try:
        record = record_in(text.encode(), kind, options.rules(format=kind))
    except ValueError as fault:
        raise ValueError(str(fault).removeprefix(f"{kind}:1: ")) from None
    kept = [int(name) if name.isdigit() else v for v, name in enumerate(record.vertex_names)]
    source = Record(record.colors, record.edges, "", {}, (), record.undirected)
    return Read(_with_its_colors(record), source, kept or None), []


def _as_lists(value: Any) -> Any:
    if hasattr(value, "tolist"):
        return value.tolist()
    return list(value) if isinstance(value, (range, set, frozenset)) else None


def _members_of(data: Any) -> dict[str, Any]:
    """Of PyTorch Geometric's Data, or any object or dict with `edge_index`."""
    if isinstance(data, Mapping):
        return dict(data)
    names = data.to_dict() if hasattr(data, "to_dict") else getattr(data, "__dict__", ())
    wanted = ["edge_index", "x", "num_nodes", "edge_attr", "edge_weight", *names]
    return {name: getattr(data, name, None) for name in wanted if not name.startswith("_")}


def has_its_colors(graph: Any) -> bool:
    is_ours = isinstance(graph, (Record, Architecture, CanonicalForm))
    return is_ours or is_pair(graph) or _is_a_jsonl_record(graph)


def is_graph(graph: Any) -> bool:
    """Not a str, which to a space is an architecture's spelling."""
    kinds = (has_its_colors, _has_an_edge_index, is_networkx, is_a_file)
    return not isinstance(graph, str) and any(is_of(graph) for is_of in kinds)


def _is_a_jsonl_record(graph: Any) -> bool:
    return isinstance(graph, Mapping) and "colors" in graph and "edges" in graph


def _is_plain_jsonl(record: Mapping[str, Any]) -> bool:
    """Whether it has nothing that the library's reader of JSON would have to judge."""
    has_only_pairs = all(len(edge) == 2 for edge in record["edges"])
    return has_only_pairs and record.keys() <= {"colors", "edges", "name", "hash"}


def _has_an_edge_index(graph: Any) -> bool:
    if isinstance(graph, Mapping):
        return "edge_index" in graph
    return getattr(graph, "edge_index", None) is not None


def is_pair(graph: Any) -> bool:
    is_two = isinstance(graph, (tuple, list)) and len(graph) == 2
    return is_two and not isinstance(graph, CanonicalForm)


def vertices_of(read: Read) -> list[Any]:
    """Those that stand for labeled edges come out as numbers."""
    named: dict[int, Any] = {}
    if is_networkx(read.source):
        named = dict(enumerate(read.source.nodes))
    elif isinstance(read.source, Record):
        names = read.source.vertex_names
        counts = Counter(names)
        named = {v: name for v, name in enumerate(names) if name and counts[name] == 1}
    numbers = range(len(read.graph.labels())) if read.kept is None else read.kept
    return [named.get(v, v) for v in numbers]
