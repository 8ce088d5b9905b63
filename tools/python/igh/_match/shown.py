"""What a diff and an outline of blocks share: a text and a picture in the caller's names."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

from .. import _igh
from .._input.reading import Read


class Pictured:
    _found: _igh.Difference | _igh.Outline

    def __str__(self) -> str:
        return self._found.text().removesuffix("\n")

    def save_picture(self, path: str | os.PathLike[str]) -> None:
        """Draws the result into a .svg, .png or .pdf file. That takes Graphviz."""
        Path(path).write_bytes(self._found.picture(Path(path).suffix[1:].lower()))

    def _repr_svg_(self) -> str | None:
        try:
            return self._found.picture("svg").decode()
        except ValueError:  # Without Graphviz, a notebook shows the text.
            return None


def named(read: Read, given: Any, fallback: str, vertices: list[Any]) -> _igh._Named:
    """The graph with its path, or else `fallback`, and with its vertices' names."""
    label = os.fspath(given) if isinstance(given, (str, os.PathLike)) else fallback
    return read.graph, _safe(label), [_safe(str(v)) for v in vertices], read.parameters()


def _safe(text: str) -> str:
    return text.encode(errors="backslashreplace").decode()
