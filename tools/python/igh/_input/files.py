"""Files, which the library reads in this process."""

from __future__ import annotations

import contextlib
import itertools
import json
import os
import queue
import threading
from typing import Any, Generator, Iterator

from .. import _igh
from .options import Names, Options
from .._records import Record, warn


def read(path: str | os.PathLike[str], color: Names = None, **options: Any) -> Iterator[Record]:
    """Yields the records of a file in any format, or of the graph files in a folder, lazily.

    The options are as for `igh.hash`. A broken file raises ValueError after the records before the
    fault, and with `keep_going=True` after all that can be read.
    """
    return records_at(path, Options.of(color, **options))


def records_at(path: str | os.PathLike[str], options: Options) -> Generator[Record, None, None]:
    os.stat(path)
    name = os.fsencode(path)
    return _records(b"./-" if name == b"-" else name, options.rules())


def only_record(source: str | os.PathLike[str], options: Options) -> Record:
    """The one graph at a path."""
    with contextlib.closing(records_at(source, options)) as records:
        return _only(list(itertools.islice(records, 2)), os.fspath(source))


def record_in(data: bytes, name: str, rules: _igh.Rules) -> Record:
    return _only([_record(*parts) for parts in rules.read_bytes(data, name)], name)


def _only(found: list[Record], name: str) -> Record:
    if len(found) != 1:
        amount = "several graphs; igh.read yields each" if found else "no graph"
        raise ValueError(f"{name} has {amount}")
    return found[0]


def _record(graph: _igh.Graph, name: str, fields: str, *rest: Any) -> Record:
    members = json.loads(f"{{{fields[1:]}}}") if fields else {}
    return Record(tuple(graph.labels()), graph.edges(), name, members, *rest)


def _records(path: bytes, rules: _igh.Rules) -> Generator[Record, None, None]:
    """The library calls back with each batch, so it runs on a thread, one batch ahead of us."""
    batches: queue.SimpleQueue[Any] = queue.SimpleQueue()
    is_wanted: queue.SimpleQueue[bool] = queue.SimpleQueue()

    def take(*batch: Any) -> None:
        batches.put(batch)
        if not is_wanted.get():
            raise GeneratorExit

    def work() -> None:
        try:
            rules.read_file(path, take)
            batches.put(None)
        except BaseException as cause:
            batches.put(cause)

    threading.Thread(target=work, name="igh.read", daemon=True).start()
    errors = []
    try:
        while (batch := batches.get()) is not None:
            if isinstance(batch, BaseException):
                raise batch
            is_wanted.put(True)
            records, kind, message = batch
            yield from itertools.starmap(_record, records)
            if kind == "warning":
                warn(message)
            elif kind == "error":
                errors.append(message)
    finally:
        is_wanted.put(False)
    if errors:
        raise ValueError("; ".join(errors))
