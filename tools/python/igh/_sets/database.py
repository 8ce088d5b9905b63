"""The SQLite file under a GraphStore: sharing it safely, and noticing when it is damaged."""

from __future__ import annotations

import json
import os
import re
import threading
import time
import weakref
import zlib
from pathlib import Path
from typing import TYPE_CHECKING, Any, Callable, Iterator, TypeVar

from .codes import decoded

if TYPE_CHECKING:
    from sqlite3 import Connection

Result = TypeVar("Result")

_FORMAT = 2  # Format 1 lacks the checksums and `is_old`, and has graphs as release 0.3 read them.
_FORM = "exact"
_COLUMNS = ["code BLOB", "value TEXT", "spelling TEXT", "time REAL", "checksum INTEGER"]
_CHECKSUM = "checksum(code, value, spelling, time)"
_HEADER_CHECKSUM = "checksum(format, form, reading, is_old)"

# What SQLite says when the fault is with the machine or the path. Any other error is the file's.
_NOT_DAMAGE = re.compile("unable to open|readonly|disk I/O|disk is full|permission|locking proto")

_databases: weakref.WeakValueDictionary[int, Database] = weakref.WeakValueDictionary()
_forking = threading.RLock()
_held_for_the_fork: list[Database] = []


def _close_before_a_fork() -> None:
    """SQLite allows a child neither to use nor to close a connection of its parent's."""
    _forking.acquire()
    for database in list(_databases.values()):
        database.lock.acquire()
        _held_for_the_fork.append(database)
        database.close()


def _release_after_a_fork() -> None:
    while _held_for_the_fork:
        _held_for_the_fork.pop().lock.release()
    _forking.release()


os.register_at_fork(
    before=_close_before_a_fork,
    after_in_parent=_release_after_a_fork,
    after_in_child=_release_after_a_fork,
)


def _checksum(*row: Any) -> int:
    return zlib.crc32(ascii(row).encode())


class Database:
    """Each call is a transaction, so no lock is held between two.

    The journal is SQLite's default one. A write-ahead log would be faster, but it relies on shared
    memory, and corrupts a file that two machines use.
    """

    _connection: Connection | None = None

    def __init__(self, path: Path, timeout: float) -> None:
        self.path = path
        self.timeout = timeout
        self.lock = threading.RLock()
        self._is_checked = False
        with _forking:
            _databases[id(self)] = self

    def __reduce__(self) -> tuple[Any, ...]:
        return Database, (self.path, self.timeout)

    def close(self) -> None:
        with self.lock:
            if self._connection is not None:
                self._connection.close()
            self._connection = None

    def __del__(self) -> None:
        if self._connection is not None:  # Without the lock, which a daemon thread may die with.
            self._connection.close()

    def open(self, reading: dict[str, Any]) -> tuple[dict[str, Any], bool]:
        """Creates the file with these options, or checks it. Returns its options and `is_old`."""

        def create(db: Connection) -> None:
            if not _tables(db):  # Another process may have come first.
                header = "SELECT ? AS format, ? AS form, ? AS reading"
                db.execute(f"CREATE TABLE igh AS {header}", (_FORMAT, _FORM, json.dumps(reading)))
                _add_what_is_missing(db)

        self._is_checked = True  # There may be nothing to check yet.
        if not self._transact(_tables, mode="rwc"):
            self._transact(create, writes=True)
        header = self._transact(self._check)
        return json.loads(header[2]), header[0] == 1 or header[3:4] == (1,)

    def upgrade(self) -> None:
        """Migrates a file of format 1, unless it is read-only."""
        if len(self.rows("SELECT * FROM igh")[0]) == 3:
            try:
                self._transact(_add_what_is_missing, writes=True)
            except OSError as cause:
                if "readonly" not in str(cause):
                    raise

    def mark_as_old(self) -> None:
        checksum = _HEADER_CHECKSUM.replace("is_old", "1")
        self.changes(f"UPDATE igh SET is_old = 1, checksum = {checksum}")

    def rows(self, query: str, *values: Any) -> list[Any]:
        return self._transact(lambda db: db.execute(query, values).fetchall())

    def changes(self, statement: str, *values: Any) -> bool:
        def change(db: Connection) -> bool:
            _add_what_is_missing(db)  # A read-only file of format 1 says here that it is read-only.
            return db.execute(statement, values).rowcount > 0

        return self._transact(change, writes=True)

    def classes(self, where: str, *values: Any) -> list[Any]:
        """Checked rows of (code, value, spelling, time)."""
        return [self._sound(row) for row in self.rows(f"SELECT * FROM classes {where}", *values)]

    def put(self, code: bytes, value: str | None, spelling: str | None) -> bool:
        """Without a value this is a claim, which changes nothing if the class is there."""
        row = code, value, spelling, time.time()
        new_spelling = "ifnull(?3, spelling)"
        update = (
            f"UPDATE SET value = ?2, spelling = {new_spelling}, time = ?4,"
            f" checksum = checksum(?1, ?2, {new_spelling}, ?4)"
        )
        action = "NOTHING" if value is None else update
        insert = f"INSERT INTO classes VALUES (?1, ?2, ?3, ?4, ?5) ON CONFLICT (code) DO {action}"
        return self.changes(insert, *row, _checksum(*row))

    def __contains__(self, code: object) -> bool:
        """Whether the class is claimed or has a value."""
        return bool(self.classes("WHERE code = ?", code))

    def __iter__(self) -> Iterator[bytes]:
        return (code for (code,) in self.rows("SELECT code FROM classes"))

    def __bool__(self) -> bool:
        return bool(self.rows("SELECT 1 FROM classes LIMIT 1"))

    def _damaged(self, sign: object) -> ValueError:
        return ValueError(f"{self.path} is no GraphStore, or is damaged: {sign}")

    def _sound(self, row: tuple[Any, ...]) -> tuple[Any, ...]:
        if len(row) > 4 and row[4] != _checksum(*row[:4]):
            raise self._damaged("a row does not match its checksum")
        return row[:4]

    def _check(self, db: Connection) -> tuple[Any, ...]:
        """Reads the whole file, since a class whose key is damaged would just seem to be absent."""
        tables = _tables(db)
        if "igh" not in tables:
            raise self._damaged("it is another SQLite database")
        headers: list[tuple[Any, ...]] = db.execute("SELECT * FROM igh").fetchall()
        if len(headers) != 1 or len(header := headers[0]) < 3:
            raise self._damaged("its table igh is not whole")
        if header[0] not in (1, _FORMAT) or header[1] != _FORM:
            kind = f"form {header[1]!r}" if header[0] == _FORMAT else f"format {header[0]}"
            raise ValueError(f"{self.path} is damaged, or a GraphStore of {kind}; upgrade igh")
        is_summed = len(header) > 3
        columns = [f"{row[1]} {row[2]}" for row in db.execute("PRAGMA table_info(classes)")]
        is_unfinished = tables == {"igh"} and not is_summed  # Release 0.3 was killed just then.
        if columns != _COLUMNS[: 5 if is_summed else 4] and not is_unfinished:
            raise self._damaged("its table of classes has other columns")
        ((verdict,),) = db.execute("PRAGMA integrity_check(1)")
        if verdict != "ok":
            raise self._damaged(verdict.splitlines()[-1])
        try:
            dict(json.loads(self._sound(header)[2]))
            for row in db.execute("SELECT * FROM classes") if columns else ():
                code, value = self._sound(row)[:2]
                if not is_summed:
                    decoded(code), json.loads(value or "null")
        except (ValueError, TypeError, RecursionError, OverflowError):
            raise self._damaged("a row is not as it was written") from None
        return header

    def _transact(
        self, work: Callable[[Connection], Result], writes: bool = False, mode: str = "rw"
    ) -> Result:
        """Only the mode "rwc" creates the file."""
        import sqlite3  # Python can be built without it, and the rest of igh still works then.

        if not self._is_checked:  # It has come out of a pickle.
            self._is_checked = True
            try:
                self._transact(self._check)
            except BaseException:
                self._is_checked = False
                raise
        deadline = time.monotonic() + self.timeout
        while True:
            try:
                with self.lock:
                    if self._connection is None:
                        self._connection = self._connect(mode)
                    with self._connection as db:
                        db.execute("BEGIN IMMEDIATE" if writes else "BEGIN")
                        # The first read locks the file. SQLite would fill a cut page with zeros.
                        db.execute("PRAGMA schema_version").fetchall()
                        ((page_size,),) = db.execute("PRAGMA page_size")
                        if self.path.stat().st_size % page_size != 0:
                            raise self._damaged("the file is cut short")
                        return work(db)
            except (sqlite3.DatabaseError, UnicodeError) as cause:
                if _NOT_DAMAGE.search(str(cause)):
                    raise OSError(f"{self.path}: {cause}") from None
                if "database is locked" not in str(cause):
                    raise self._damaged(cause) from None
                if time.monotonic() >= deadline:
                    raise TimeoutError(f"{self.path} stayed locked for {self.timeout} s") from None
            time.sleep(0.001)  # A fork, another thread or Ctrl-C gets its turn between two tries.

    def _connect(self, mode: str) -> Connection:
        import sqlite3

        db = sqlite3.connect(
            f"{self.path.as_uri()}?mode={mode}",
            timeout=min(self.timeout, 0.25),
            isolation_level=None,
            check_same_thread=False,
            uri=True,
        )
        try:
            db.create_function("checksum", 4, _checksum)
            # A commit deletes the journal. Only this level syncs the folder after that.
            db.execute("PRAGMA synchronous = EXTRA")
        except BaseException:
            db.close()
            raise
        return db


def _tables(db: Connection) -> set[str]:
    return {name for (name,) in db.execute("SELECT name FROM sqlite_master")}


def _add_what_is_missing(db: Connection) -> None:
    """From a file of format 1, or from its first table, to the present format."""
    if len(db.execute("SELECT * FROM igh").fetchall()[0]) > 3:
        return
    columns = ", ".join(_COLUMNS[:4])
    for statement in (
        f"CREATE TABLE IF NOT EXISTS classes ({columns}, PRIMARY KEY (code)) WITHOUT ROWID",
        f"ALTER TABLE classes ADD {_COLUMNS[4]}",
        f"UPDATE classes SET checksum = {_CHECKSUM}",
        "ALTER TABLE igh ADD is_old",
        "ALTER TABLE igh ADD checksum",
        f"UPDATE igh SET is_old = (format = 1), format = {_FORMAT}",
        f"UPDATE igh SET checksum = {_HEADER_CHECKSUM}",
    ):
        db.execute(statement)
