"""What GraphSet and GraphStore share: from a graph to the code of its class, and back."""

from __future__ import annotations

import io
from typing import Any, Iterable, Iterator, Protocol

from . import _igh
from ._architecture import Architecture
from ._reading import CanonicalForm, Reading, has_its_colors


class Codes(Protocol):
    """Canonical forms as bytes. It is false if it has none."""

    def __contains__(self, code: object, /) -> bool:
        ...


class _HeldForm(CanonicalForm):
    """It knows the options that made it, since `color_strip` must not be applied twice."""

    options: dict[str, Any] | None = None

    def __repr__(self) -> str:
        return repr(CanonicalForm(*self))

    def __reduce__(self) -> tuple[Any, ...]:
        return CanonicalForm, tuple(self)


def _decoded(code: bytes) -> _HeldForm:
    """The inverse of encode_graph in igh/graph/encoding.hpp."""
    stream = io.BytesIO(code)

    def number() -> int:
        (byte,) = stream.read(1)
        return byte if byte < 128 else byte - 128 + (number() << 7)

    def color() -> Any:
        tag = number()
        if tag == 0:
            return (number() + 2**63) % 2**64 - 2**63
        if tag == 1:
            return stream.read(number()).decode()
        return ("edge", color()) if tag == 2 else tag - 5

    colors = tuple(color() for _ in range(number()))
    edges = []
    while stream.tell() < len(code):
        edges.append((number(), number()))
    return _HeldForm(colors, tuple(edges))


class Classes:
    """Isomorphism classes of graphs that are all read in one way."""

    _reading: Reading
    _time_limit: float | None
    _codes: Codes

    def _code(self, graph: Any) -> bytes:
        reading = self._reading
        if isinstance(graph, Architecture) and reading == Reading() and self._time_limit is None:
            return graph._code()
        if isinstance(graph, _HeldForm) and graph.options == reading.options():
            reading = Reading()
        elif isinstance(graph, CanonicalForm):
            reading = reading._replace(detail=None)
        is_colored = has_its_colors(graph)
        if is_colored and (reading.color is not None or reading.edge_color is not None):
            reading = reading._replace(color=None, edge_color=None)
        # A graph without labeled edges may join those that have shown the name to be right.
        read = reading.graph(graph, may_lack=not is_colored and bool(self._codes))
        return _igh.canonical_code(read, self._time_limit)

    def _forms(self, codes: Iterable[bytes]) -> Iterator[CanonicalForm]:
        options = self._reading.options()
        for form in map(_decoded, codes):
            form.options = options
            yield form

    def _covers(self, graph: Any) -> bool:
        return self._code(graph) in self._codes
