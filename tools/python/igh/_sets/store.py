"""Classes with their results, in one SQLite file that processes share."""

from __future__ import annotations

import json
import os
import time
from pathlib import Path
from typing import Any, Iterator, MutableMapping

from .._architecture import Architecture, Cell
from .classes import Classes
from .database import Database
from .._input.options import Names, Options
from .._records import CanonicalForm


def _plain(value: Any) -> Any:
    if not hasattr(value, "tolist"):  # NumPy's scalars and arrays have it, as torch's tensors do.
        raise TypeError(f"a GraphStore holds JSON values, and a {type(value).__name__} is none")
    return value.tolist()


def _spelling(graph: Any) -> str | None:
    if isinstance(graph, CanonicalForm):  # One that a store has given keeps its spelling.
        return getattr(graph, "spelling", None)
    return str(graph) if isinstance(graph, (Architecture, Cell)) else None


def _without_old_defaults(given: dict[str, Any], recorded: dict[str, Any]) -> dict[str, Any]:
    """Release 0.3 did without being told what these options now ask for."""
    defaults = {"color": ("op", "label", "color", "x", "none"), "edge_color": ("none",)}
    return {k: v for k, v in given.items() if k in recorded or v not in defaults.get(k, ())}


class GraphStore(Classes, MutableMapping[Any, Any]):
    """A mapping from isomorphism classes to JSON values, in a file that is created if need be.

    Any threads and processes may share it, by its path, a pickle or a fork. A value is on the disk
    once its assignment returns. A class that is only claimed is no key, but `avoid` avoids it.
    Iteration gives canonical forms.

    The file records the reading options, which are those of `igh.hash`, and refuses others. After
    `timeout` seconds of waiting for another process's lock, a call raises TimeoutError. A damaged
    file raises ValueError.
    """

    __module__ = "igh"
    _codes: Database

    def __init__(
        self,
        path: str | os.PathLike[str],
        color: Names = None,
        *,
        time_limit: float | None = None,
        timeout: float = 600,
        **reading: Any,
    ) -> None:
        self._time_limit = time_limit
        self._options = Options.of(color, **reading)
        self._options.rules()  # A bad option must not get into a new file.
        options = self._options.recorded()
        self._codes = Database(Path(path).absolute(), timeout)
        recorded, is_old = self._codes.open(options)
        if is_old:
            super()._become_old()
            options = _without_old_defaults(options, recorded)
        if recorded != options:
            raise ValueError(f"{path} reads its graphs with the options {recorded}, not {options}")
        self._codes.upgrade()

    def _become_old(self) -> None:
        if self._old is None:
            self._codes.mark_as_old()
        super()._become_old()

    def _held(self, where: str, *values: Any) -> Iterator[CanonicalForm]:
        """In the order of their last change."""
        rows = self._codes.classes(f"WHERE {where} ORDER BY time", *values)
        return self._forms((row[0] for row in rows), {row[0]: row[2] for row in rows})

    def claim(self, graph: Any) -> bool:
        """True for exactly one caller, and for none if the class has a value."""
        return self._codes.put(self._code_to_add(graph), None, _spelling(graph))

    def claims(self, older_than: float | None = None) -> list[CanonicalForm]:
        """The claimed classes that have no value, oldest first. `older_than` is in seconds."""
        latest = float("inf") if older_than is None else time.time() - older_than
        return list(self._held("value IS NULL AND time < ?", latest))

    def release(self, graph: Any) -> bool:
        """Withdraws anyone's claim, and returns whether there was one. A value stays."""
        statement = "DELETE FROM classes WHERE code = ? AND value IS NULL"
        return self._codes.changes(statement, self._code(graph))

    def spelling(self, graph: Any) -> str | None:
        """The text, for `Space.parse`, of the member that was last claimed or stored for the class.

        It is None if only other graphs were. Raises KeyError without a claim or a value.
        """
        rows = self._codes.classes("WHERE code = ?", self._code(graph))
        if not rows:
            raise KeyError(graph)
        text: str | None = rows[0][2]
        return text

    def __setitem__(self, graph: Any, value: Any) -> None:
        text = json.dumps(value, default=_plain)
        self._codes.put(self._code_to_add(graph), text, _spelling(graph))

    def __getitem__(self, graph: Any) -> Any:
        rows = self._codes.classes("WHERE code = ?", self._code(graph))
        if not rows or rows[0][1] is None:
            raise KeyError(graph)
        return json.loads(rows[0][1])

    def __delitem__(self, graph: Any) -> None:
        statement = "DELETE FROM classes WHERE code = ? AND value NOT NULL"
        if not self._codes.changes(statement, self._code(graph)):
            raise KeyError(graph)

    def __iter__(self) -> Iterator[CanonicalForm]:
        """The classes that have a value now, in the order in which they last got one."""
        return self._held("value NOT NULL")

    def __len__(self) -> int:
        return int(self._codes.rows("SELECT count(value) FROM classes")[0][0])

    def clear(self) -> None:
        """Deletes all values and claims."""
        self._codes.changes("DELETE FROM classes")

    def close(self) -> None:
        """Lets go of the file until the next use. Nothing is lost without this."""
        self._codes.close()

    def __enter__(self) -> GraphStore:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<igh.GraphStore {str(self._codes.path)!r}>"
