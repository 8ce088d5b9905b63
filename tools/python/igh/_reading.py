"""How a caller's graph becomes the library's: its colors, and warnings of what is left out."""

from __future__ import annotations

import os
import re
import sys
import warnings
from dataclasses import dataclass, field
from types import FrameType
from typing import Any, Iterable, Mapping, NamedTuple, Sequence, Union

from . import _igh
from ._architecture import Architecture
from ._arguments import whole
from ._edge_index import attributes_of, from_edge_index, has_an_edge_index
from ._networkx import from_networkx, is_networkx, to_networkx

Names = Union[str, Sequence[Any], None]
Pattern = Union[str, "re.Pattern[str]", None]


class ReadingWarning(UserWarning):
    """igh left something of a graph out, or may have read it otherwise than was meant."""

    __module__ = "igh"


@dataclass(frozen=True)
class Record:
    """A graph from a file, which every function that takes a graph takes too."""

    colors: tuple[int | str | tuple[str, int | str], ...]
    edges: tuple[tuple[int, int], ...]
    name: str  # Empty if the file gives none.
    fields: dict[str, Any]  # The rest of the row or the JSON record.
    vertex_names: tuple[str, ...] = field(default=(), compare=False, repr=False)  # Or none.
    undirected: bool = field(default=False, compare=False, repr=False)  # Each edge is here twice.

    def to_networkx(self) -> Any:
        """A Graph or a DiGraph, or their Multi kind if there are parallel edges.

        The nodes are the vertices' names if all have one of their own, and else their numbers.
        Each has the attribute "color", and so has each edge that was read with a color. `fields`
        and the name become the graph's attributes.
        """
        return to_networkx(self)


class CanonicalForm(NamedTuple):
    """A graph with numbered vertices. It can be compared and hashed.

    The color of a vertex that stands for an edge is the pair ("edge", label).
    """

    colors: tuple[int | str | tuple[str, int | str], ...]
    edges: tuple[tuple[int, int], ...]

    def matrix(self) -> list[list[int]]:
        """The number of edges from each vertex to each; upper triangular for a DAG."""
        rows = [[0] * len(self.colors) for _ in self.colors]
        for source, target in self.edges:
            rows[source][target] += 1
        return rows


def warn(message: str) -> None:
    """Warns at the first line outside this package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        frame = frame.f_back
        level += 1
    warnings.warn(message, ReadingWarning, stacklevel=level)


def _joined(names: Any) -> str:
    if isinstance(names, (list, tuple)):
        return ",".join(map(str, names)) or "none"
    return "" if names is None else str(names)


def _listed(names: Any) -> list[str]:
    if isinstance(names, str):
        return [name.strip() for name in names.split(",")]
    return [str(name) for name in ([names] if isinstance(names, int) else names or ())]


class Read(NamedTuple):
    graph: _igh.Graph
    source: Any  # The caller's graph, or the Record of a file.
    kept: list[int] | None  # The number in the source of each vertex, if they may differ.


class Reading(NamedTuple):
    """The arguments that say how to read a graph. `igh.hash` describes them."""

    color: Names = None
    edge_color: Names = None
    color_strip: Pattern = None
    zero: Names = None
    identity: Names = None
    strict: bool = False
    keep_dead: bool = False
    detail: str | None = None

    def attributes(self) -> list[str]:
        """Those that `color` names."""
        return _joined(self.color).split(",")

    def leaves_the_graph(self) -> bool:
        """Whether a graph that has its colors is read as it is."""
        return not self.color_strip and self.zero is None and self.identity is None

    def options(self) -> dict[str, Any]:
        """Those that are set and affect the graph, each in one spelling. Stores record this."""
        strip: Any = self.color_strip
        if isinstance(strip, re.Pattern):
            flags = int(strip.flags)
            strip = strip.pattern if flags == re.ASCII else [strip.pattern, flags]
        found = {
            "color": _joined(self.color),
            "edge_color": _joined(self.edge_color),
            "color_strip": strip,
            "zero": sorted(set(_listed(self.zero))),
            "identity": sorted(set(_listed(self.identity))),
            "keep_dead": bool(self.keep_dead),
            "detail": self.detail != "architecture" and self.detail,
        }
        return {name: value for name, value in found.items() if value}

    def rules(self) -> _igh.Rules:
        strip = None
        if self.color_strip:
            pattern = self.color_strip
            try:  # As in the command, \d and \w are ASCII.
                compiled = re.compile(pattern, re.ASCII) if isinstance(pattern, str) else pattern
            except re.error as cause:
                raise ValueError(f"color_strip is no regular expression: {cause}") from None
            strip = compiled.sub
        colors = _joined(self.color), _joined(self.edge_color)
        trivial = _listed(self.zero), _listed(self.identity)
        return _igh.Rules(*colors, strip, *trivial, bool(self.keep_dead))

    def graphs(self, given: Iterable[Any], may_lack: bool = False) -> list[_igh.Graph]:
        return [read.graph for read in self.with_sources(given, may_lack)]

    def with_sources(self, given: Iterable[Any], may_lack: bool = False) -> list[Read]:
        """A graph may lack a chosen attribute that another has, or any of edges if `may_lack`."""
        opened = [self._opened(graph) for graph in given]
        found = [reading._colored(source) for reading, source in opened]
        chosen = [choice for _, _, choices, _ in found for choice in choices]
        present = {name for name, complaint in chosen if not complaint}
        for name, complaint in chosen:
            if name not in present and not (may_lack and name[0]):
                if not any(other[0] == name[0] for other in present):
                    raise ValueError(complaint)
                warn(complaint)
        remarks = dict(remark for _, some, _, _ in found for remark in some)
        losses = [text for text, is_loss in remarks.items() if is_loss]
        if self.strict and losses:
            raise ValueError(". Also, ".join(losses))
        for text in remarks:
            warn(text)
        return [Read(one[0], source, one[3]) for one, (_, source) in zip(found, opened)]

    def graph(self, given: Any, may_lack: bool = False) -> _igh.Graph:
        if self == _PLAIN and is_pair(given):
            return _igh.Graph.from_matrix(given[0], given[1])
        if isinstance(given, Architecture) and self == _PLAIN:
            return given._encoding.graph()
        return self.graphs([given], may_lack)[0]

    def _opened(self, graph: Any) -> tuple[Reading, Any]:
        """A file's Record, with what is left to do to it."""
        if not is_a_file(graph):
            return self, graph
        from ._files import only_record  # That module imports this one.

        names = ("color", "edge_color", "strict", "detail")
        record = only_record(graph, **{name: getattr(self, name) for name in names})
        return self._replace(color=None, edge_color=None, detail=None), record

    def _colored(self, graph: Any) -> _igh.Colored:
        if self == _PLAIN and (is_pair(graph) or isinstance(graph, Architecture)):
            return self.graph(graph), [], [], None
        if self.detail is not None:
            raise ValueError("detail is for a path or a ModelProto; this graph has its colors")
        if has_its_colors(graph):
            if self.color is not None or self.edge_color is not None:
                raise ValueError("color names a networkx attribute; a pair has its labels")
            if is_pair(graph):
                return self.rules().adjust(_igh.Graph.from_matrix(graph[0], graph[1]))
            if _is_a_jsonl_record(graph):
                return _from_jsonl_record(graph, self.rules())
            return self.rules().adjust(_igh.Graph.from_edges(graph.colors, list(graph.edges)))
        if has_an_edge_index(graph):
            has_x = attributes_of(graph).get("x") is not None
            reading = self._replace(color="x") if self.color is None and has_x else self
            return from_edge_index(graph, reading.rules())
        if not is_networkx(graph):
            raise TypeError(
                'expected a networkx graph or a pair (matrix, labels), or "colors" and "edges", '
                f"or an edge_index, or a path, not {type(graph).__name__}"
            )
        return from_networkx(graph, self.rules(), _joined(self.color))


Record.__module__ = "igh"
_PLAIN = Reading()


def has_its_colors(graph: Any) -> bool:
    is_ours = isinstance(graph, (Record, Architecture, CanonicalForm))
    return is_ours or is_pair(graph) or _is_a_jsonl_record(graph)


def is_a_file(graph: Any) -> bool:
    """A path, or an onnx.ModelProto, which is told without importing onnx."""
    described = getattr(getattr(graph, "DESCRIPTOR", None), "full_name", None)
    return isinstance(graph, (str, os.PathLike)) or described == "onnx.ModelProto"


def is_graph(graph: Any) -> bool:
    """Not a str, which to a space is an architecture's spelling."""
    kinds = (has_its_colors, has_an_edge_index, is_networkx, is_a_file)
    return not isinstance(graph, str) and any(is_of(graph) for is_of in kinds)


def _is_a_jsonl_record(graph: Any) -> bool:
    return isinstance(graph, Mapping) and "colors" in graph and "edges" in graph


def colors_in_json(colors: Iterable[Any]) -> tuple[Any, ...]:
    return tuple(("edge", c["edge"]) if isinstance(c, dict) and "edge" in c else c for c in colors)


def _from_jsonl_record(record: Mapping[str, Any], rules: _igh.Rules) -> _igh.Colored:
    if not record.get("directed", True):
        raise ValueError('"edges" are always directed; list each edge both ways')
    edges = [(whole("a vertex", u), whole("a vertex", v)) for u, v in record["edges"]]
    plain = _igh.Graph.from_edges(colors_in_json(record["colors"]), edges)
    graph, remarks, choices, kept = rules.adjust(plain)
    for key, value in record.items():
        if str(key).startswith(("edge_", "node_", "vertex_")) and isinstance(value, (list, tuple)):
            remarks.append(
                (f"the list {key!r} is ignored; use a networkx graph's attributes", True)
            )
    return graph, remarks, choices, kept


def is_pair(graph: Any) -> bool:
    is_two = isinstance(graph, (tuple, list)) and len(graph) == 2
    return is_two and not isinstance(graph, CanonicalForm)
