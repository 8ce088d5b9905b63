"""Canonical forms as the bytes that sets and stores hold."""

from __future__ import annotations

import io
from typing import Any, Iterator, Protocol

from .._records import CanonicalForm


class Codes(Protocol):
    """Canonical forms as bytes. It is false if it has none."""

    def __contains__(self, code: object, /) -> bool:
        ...

    def __iter__(self) -> Iterator[bytes]:
        ...


def decoded(code: bytes) -> CanonicalForm:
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
    return CanonicalForm(colors, tuple(edges))
