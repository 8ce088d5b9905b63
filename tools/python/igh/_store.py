"""Classes with their results, in one SQLite file that processes share."""

from __future__ import annotations

import json
import os
import threading
import time
from pathlib import Path
from typing import TYPE_CHECKING, Any, Iterator, MutableMapping

from ._architecture import Architecture, Cell
from ._classes import Classes
from ._options import Names, Options
from ._records import CanonicalForm

if TYPE_CHECKING:
    import sqlite3

_FORMAT = 2
_OLD_FORMAT = 1  # The same tables, with graphs as release 0.3 read them.
_FORM = "exact"

# A fork waits for this lock. A child that was forked in the middle of a statement would believe
# forever that one of its threads has locked the file.
_in_statement = threading.RLock()
os.register_at_fork(
    before=_in_statement.acquire,
    after_in_parent=_in_statement.release,
    after_in_child=_in_statement.release,
)


class _File:
    """Each statement is a transaction, so no lock is held between two.

    The journal is SQLite's default one. A write-ahead log would be faster, but it relies on shared
    memory, and corrupts a file that two machines use.
    """

    _connection: sqlite3.Connection | None = None

    def __init__(self, path: Path, timeout: float) -> None:
        self.path = path
        self.timeout = timeout
        self._process = os.getpid()

    def __reduce__(self) -> tuple[Any, ...]:
        return _File, (self.path, self.timeout)

    def close(self) -> None:
        with _in_statement:
            if self._connection is not None:
                self._connection.close()
            self._connection = None

    def __del__(self) -> None:
        if self._connection is not None:  # Without the lock, which a daemon thread may die with.
            self._connection.close()

    def run(self, statement: str, *values: Any, mode: str = "rw") -> tuple[list[Any], int]:
        """The rows found, and the number of rows changed. Only the mode "rwc" creates the file."""
        import sqlite3  # Python can be built without it, and the rest of igh still works then.

        deadline = time.monotonic() + self.timeout
        while True:
            try:
                with _in_statement:
                    if self._connection is None or self._process != os.getpid():
                        self.close()
                        self._process = os.getpid()
                        self._connection = sqlite3.connect(
                            f"{self.path.as_uri()}?mode={mode}",
                            timeout=min(self.timeout, 1),  # Ctrl-C is heard between two tries.
                            isolation_level=None,
                            check_same_thread=False,
                            uri=True,
                        )
                    cursor = self._connection.execute(statement, values)
                    return cursor.fetchall(), cursor.rowcount
            except sqlite3.OperationalError as cause:
                if "database is locked" not in str(cause):
                    raise OSError(f"{self.path}: {cause}") from None
                if time.monotonic() >= deadline:
                    raise TimeoutError(f"{self.path} stayed locked for {self.timeout} s") from None
            except sqlite3.DatabaseError as cause:
                raise ValueError(f"{self.path} is no GraphStore, or is damaged: {cause}") from None

    def rows(self, query: str, *values: Any) -> list[Any]:
        return self.run(query, *values)[0]

    def changes(self, statement: str, *values: Any) -> bool:
        return self.run(statement, *values)[1] > 0

    def __contains__(self, code: object) -> bool:
        """Whether the class is claimed or has a value."""
        return bool(self.rows("SELECT 1 FROM classes WHERE code = ?", code))

    def __iter__(self) -> Iterator[bytes]:
        return (code for (code,) in self.rows("SELECT code FROM classes"))

    def __bool__(self) -> bool:
        return bool(self.rows("SELECT 1 FROM classes LIMIT 1"))


def _plain(value: Any) -> Any:
    if not hasattr(value, "tolist"):  # NumPy's scalars and arrays have it, as torch's tensors do.
        raise TypeError(f"a GraphStore holds JSON values, and a {type(value).__name__} is none")
    return value.tolist()


def _spelling(graph: Any) -> str | None:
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
    `timeout` seconds of waiting for another process's lock, a call raises TimeoutError.
    """

    __module__ = "igh"
    _codes: _File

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
        self._codes = file = _File(Path(path).absolute(), timeout)
        # Others may take the same steps at the same time, or may have been killed between two.
        if not file.run("SELECT 1 FROM sqlite_master", mode="rwc")[0]:
            file.run(
                "CREATE TABLE IF NOT EXISTS igh AS SELECT ? AS format, ? AS form, ? AS reading",
                *(_FORMAT, _FORM, json.dumps(options)),
            )
        if not file.rows("SELECT 1 FROM sqlite_master WHERE name = 'igh'"):
            raise ValueError(f"{path} is no GraphStore, but another SQLite database")
        ((version,),) = file.rows("SELECT format FROM igh")
        if version not in (_FORMAT, _OLD_FORMAT):
            raise ValueError(f"{path} is a GraphStore of format {version}; upgrade igh")
        ((form, recorded),) = file.rows("SELECT form, reading FROM igh")
        if form != _FORM:
            raise ValueError(f"{path} is keyed by the form {form!r}, not {_FORM!r}; upgrade igh")
        if version == _OLD_FORMAT:
            super()._become_old()
            options = _without_old_defaults(options, json.loads(recorded))
        if json.loads(recorded) != options:
            raise ValueError(
                f"{path} reads its graphs with the options {json.loads(recorded)}, not {options}"
            )
        file.run(
            "CREATE TABLE IF NOT EXISTS classes"
            " (code BLOB PRIMARY KEY, value TEXT, spelling TEXT, time REAL) WITHOUT ROWID"
        )

    def _become_old(self) -> None:
        if self._old is None:
            self._codes.run("UPDATE igh SET format = ?", _OLD_FORMAT)
        super()._become_old()

    def claim(self, graph: Any) -> bool:
        """True for exactly one caller, and for none if the class has a value."""
        row = self._code_to_add(graph), _spelling(graph), time.time()
        return self._codes.changes("INSERT OR IGNORE INTO classes VALUES (?, NULL, ?, ?)", *row)

    def claims(self, older_than: float | None = None) -> list[CanonicalForm]:
        """The claimed classes that have no value, oldest first. `older_than` is in seconds."""
        latest = float("inf") if older_than is None else time.time() - older_than
        query = "SELECT code FROM classes WHERE value IS NULL AND time < ? ORDER BY time"
        return list(self._forms(code for (code,) in self._codes.rows(query, latest)))

    def release(self, graph: Any) -> bool:
        """Withdraws anyone's claim, and returns whether there was one. A value stays."""
        statement = "DELETE FROM classes WHERE code = ? AND value IS NULL"
        return self._codes.changes(statement, self._code(graph))

    def spelling(self, graph: Any) -> str | None:
        """The text, for `Space.parse`, of the member that was last claimed or stored for the class.

        It is None if only other graphs were. Raises KeyError without a claim or a value.
        """
        rows = self._codes.rows("SELECT spelling FROM classes WHERE code = ?", self._code(graph))
        if not rows:
            raise KeyError(graph)
        text: str | None = rows[0][0]
        return text

    def __setitem__(self, graph: Any, value: Any) -> None:
        code = self._code_to_add(graph)
        self._codes.run(
            "INSERT INTO classes VALUES (?, ?, ?, ?) ON CONFLICT (code) DO UPDATE SET value ="
            " excluded.value, time = excluded.time, spelling = ifnull(excluded.spelling, spelling)",
            *(code, json.dumps(value, default=_plain), _spelling(graph), time.time()),
        )

    def __getitem__(self, graph: Any) -> Any:
        query = "SELECT value FROM classes WHERE code = ? AND value NOT NULL"
        rows = self._codes.rows(query, self._code(graph))
        if not rows:
            raise KeyError(graph)
        return json.loads(rows[0][0])

    def __delitem__(self, graph: Any) -> None:
        statement = "DELETE FROM classes WHERE code = ? AND value NOT NULL"
        if not self._codes.changes(statement, self._code(graph)):
            raise KeyError(graph)

    def __iter__(self) -> Iterator[CanonicalForm]:
        """The classes that have a value now, in the order in which they last got one."""
        query = "SELECT code FROM classes WHERE value NOT NULL ORDER BY time"
        return self._forms(code for (code,) in self._codes.rows(query))

    def __len__(self) -> int:
        return int(self._codes.rows("SELECT count(value) FROM classes")[0][0])

    def clear(self) -> None:
        """Deletes all values and claims."""
        self._codes.run("DELETE FROM classes")

    def close(self) -> None:
        """Lets go of the file until the next use. Nothing is lost without this."""
        self._codes.close()

    def __enter__(self) -> GraphStore:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<igh.GraphStore {str(self._codes.path)!r}>"
