"""What GraphSet and GraphStore share: from a graph to the code of its class, and back."""

from __future__ import annotations

from typing import Any, Iterable, Iterator, Mapping

from .. import _igh
from .._architecture import Architecture
from .codes import Codes, decoded
from .old_classes import OldClasses
from .._input.options import Options
from .._input.reading import PLAIN, has_its_colors, is_pair, read_graph, read_graphs
from .._records import CanonicalForm


class _HeldForm(CanonicalForm):
    """It knows the options that made it, since `color_strip` must not be applied twice."""

    options: dict[str, Any] | None = None
    is_old = False  # It comes from classes that release 0.3 or an earlier one has stored.
    spelling: str | None = None  # That a store has for it.

    def __repr__(self) -> str:
        return repr(CanonicalForm(*self))

    def __reduce__(self) -> tuple[Any, ...]:
        return CanonicalForm, tuple(self)


class Classes:
    """Isomorphism classes of graphs that are all read in one way."""

    _options: Options
    _time_limit: float | None
    _codes: Codes
    _old: OldClasses | None = None
    _only_space: object = None  # A Space, if all classes are known to have come as its members.

    def _code(self, graph: Any) -> bytes:
        options = self._options
        if isinstance(graph, Architecture) and options == PLAIN and self._time_limit is None:
            return graph._code()
        if isinstance(graph, _HeldForm) and graph.options == options.recorded():
            if graph.is_old or self._old is None:
                held = _igh.Graph.from_edges(graph.colors, list(graph.edges))
                return _igh.canonical_code(held, self._time_limit)
            options = PLAIN
        elif isinstance(graph, CanonicalForm):
            options = options._replace(detail=None)
        is_colored = has_its_colors(graph)
        if is_colored and (options.color is not None or options.edge_color is not None):
            options = options._replace(color=None, edge_color=None)
        if self._old is not None:
            return self._old.code(graph, options, self._codes, self._time_limit)
        if is_pair(graph):
            return _igh.canonical_code(read_graph(graph, options), self._time_limit)
        (read,) = read_graphs([graph], options, may_lack=not is_colored and bool(self._codes))
        return _igh.canonical_code(read.graph, self._time_limit)

    def _code_to_add(self, graph: Any) -> bytes:
        if isinstance(graph, _HeldForm) and graph.is_old:
            self._become_old()
            options = self._options._replace(color=None, edge_color=None, detail=None)
            if graph.options != self._options.recorded():
                return _igh.canonical_code(read_graph(graph, options), self._time_limit)
        return self._code(graph)

    def _become_old(self) -> None:
        self._old = OldClasses()

    def _forms(
        self, codes: Iterable[bytes], spellings: Mapping[bytes, str | None] | None = None
    ) -> Iterator[CanonicalForm]:
        options = self._options.recorded()
        for code in codes:
            form = _HeldForm(*decoded(code))
            form.options, form.is_old = options, self._old is not None
            form.spelling = spellings[code] if spellings else None
            yield form

    def _covers(self, graph: Any) -> bool:
        return self._code(graph) in self._codes
