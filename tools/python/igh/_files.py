"""Files, which the program `igh` reads, so that this package needs none of its libraries."""

from __future__ import annotations

import json
import os
import subprocess
import tempfile
from typing import IO, Any, Iterator

from . import _command
from ._reading import Names, Record, warn

_WARNING = "igh: warning: "


def read(
    path: str | os.PathLike[str],
    color: Names = None,
    *,
    edge_color: Names = None,
    format: str | None = None,
    **options: Any,
) -> Iterator[Record]:
    """Yields the records of a file in any format, lazily. It runs the program `igh`.

    `format` is the command's --from. Any other reading option of `igh convert` is a keyword, such
    as `column="arch"`, `prune=True` or `zero=["none"]`. The command's warnings come as
    ReadingWarning, and a broken file raises ValueError after the records before the fault.
    """
    program = _command.program()
    os.stat(path)
    options.update({"color_by": color, "edge_color_by": edge_color, "from": format})
    flags = [_flag(name, value) for name, value in options.items() if _is_given(value)]
    name = os.fspath(path)
    return _records([program, "convert", "-q", *flags, "--to=jsonl", "--", _as_operand(name)])


def _is_given(value: Any) -> bool:
    return value is not None and value is not False and value != []


def _flag(name: str, value: Any) -> str:
    flag = "--" + name.replace("_", "-")
    if isinstance(value, (list, tuple)):
        value = ",".join(map(str, value))
    return flag if value is True else f"{flag}={getattr(value, 'pattern', value)}"


def _as_operand(name: str) -> str:
    return "./-" if name == "-" else name


def _records(command: list[str]) -> Iterator[Record]:
    # A file, because a second pipe could fill up while this process waits on the first.
    with tempfile.TemporaryFile() as log:
        with subprocess.Popen(
            command,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=log,
            env={**os.environ, "IGH_FOR_PYTHON": "1"},
        ) as child:
            assert child.stdout is not None
            try:
                messages = _Messages(log)
                for count, line in enumerate(child.stdout):
                    if count % 1024 == 0:
                        messages.pass_on()
                    yield _record(json.loads(line))
            except BaseException:
                child.kill()
                raise
        messages.pass_on()
        if child.returncode != 0:
            raise ValueError("; ".join(messages.errors) or f"igh ended with {child.returncode}")


class _Messages:
    """What the program has written to its standard error."""

    def __init__(self, log: IO[bytes]) -> None:
        self._log = log
        self._taken = 0
        self.errors: list[str] = []

    def pass_on(self) -> None:
        size = os.fstat(self._log.fileno()).st_size
        lines, end, _ = os.pread(self._log.fileno(), size, self._taken).rpartition(b"\n")
        self._taken += len(lines + end)
        for line in lines.decode(errors="replace").split("\n") if end else ():
            if line.startswith(_WARNING):
                warn(line.removeprefix(_WARNING))
            else:
                self.errors.append(line.removeprefix("igh: "))


def _record(members: dict[str, Any]) -> Record:
    colors = (("edge", c["edge"]) if isinstance(c, dict) else c for c in members.pop("colors"))
    edges = tuple((source, target) for source, target in members.pop("edges"))
    name = members.pop("name") if isinstance(members.get("name"), str) else ""
    return Record(tuple(colors), edges, name, members)
