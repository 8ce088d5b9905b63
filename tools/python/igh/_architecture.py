"""The members of a search space."""

from __future__ import annotations

import contextlib
import functools
import json
from typing import Any

from . import _igh


class Architecture:
    """One choice for everything in a preset or a space file. `str` gives the space's spelling.

    It is a graph to every function that takes one. Two are equal if they are of the same class,
    even if they are spelled differently, so a set of them holds each class once. Members of two
    spaces also have to join alike where the graph does not show the join, as at the output.
    """

    __module__ = "igh"
    __slots__ = ("space", "_encoding", "_known_code")

    def __init__(self, space: Any, encoding: _igh.Encoding) -> None:
        self.space = space  # An igh.Space, whose module imports this one.
        self._encoding = encoding
        self._known_code: bytes | None = None

    def spelled(self, spelling: str) -> str:
        """As "nb201", "nb201-index", "naslib201", "nni201", "genotype" or "json"."""
        return self._encoding.spelled(spelling)

    def nb201_indices(self) -> list[int]:
        """The indices that NAS-Bench-201 has for the space's members of this class, ascending."""
        self.spelled("nb201-index")  # Raises ValueError if the benchmark has no such cell.
        return list(_nb201_classes(self.space)[self])

    @property
    def colors(self) -> tuple[Any, ...]:
        """Of the graph's vertices, which are in topological order."""
        return tuple(self._encoding.graph().labels())

    @property
    def edges(self) -> tuple[tuple[int, int], ...]:
        """A dataflow may have an edge several times."""
        return self._encoding.graph().edges()

    def _code(self) -> bytes:
        if self._known_code is None:
            self._known_code = self._encoding.code()
        return self._known_code

    def __str__(self) -> str:
        return self._encoding.spelled(None)

    def __repr__(self) -> str:
        return f"<igh.Architecture {self}>"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Architecture):
            return NotImplemented
        return self._code() == other._code() and (
            self.space is other.space
            or self._encoding.hidden_concats() == other._encoding.hidden_concats()
        )

    def __hash__(self) -> int:
        return hash(self._code())

    def __reduce__(self) -> tuple[Any, ...]:
        return self.space.parse, (self.spelled("json"), "json")


@functools.lru_cache(maxsize=4)
def _nb201_classes(space: Any) -> dict[object, list[int]]:
    classes: dict[object, list[int]] = {}
    for index in range(15625):
        with contextlib.suppress(ValueError):
            classes.setdefault(space.parse(index, "nb201-index"), []).append(index)
    return classes


class Cell(tuple[list[list[int]], list[int]]):
    """A pair (matrix, labels) from a space of bounds. `str` gives JSON in the format `cell`.

    Two Cells are equal if they are of the same class, so a set of them holds each class once. With
    a plain tuple, a Cell compares as a tuple does.
    """

    __module__ = "igh"
    __slots__ = ()

    def __str__(self) -> str:
        return json.dumps({"matrix": self[0], "ops": self[1]})

    def _code(self) -> bytes:
        return _igh.canonical_code(_igh.Graph.from_matrix(*self), None)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Cell):
            return self._code() == other._code()
        return super().__eq__(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self._code())
