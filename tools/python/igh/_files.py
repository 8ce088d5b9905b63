"""Files, which the program `igh` reads, so that this package needs none of its libraries."""

from __future__ import annotations

import contextlib
import fcntl
import itertools
import json
import os
import re
import subprocess
import tempfile
from pathlib import Path
from typing import IO, Any, Iterator

from . import _command
from ._reading import Names, Record, colors_in_json, warn

_WARNING = "igh: warning: "
_SUMMARY = re.compile(r"igh: \d+ graphs? written as jsonl($|[, ])")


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
    status = os.stat(path)
    options.pop("quiet", None)
    options.update({"color_by": color, "edge_color_by": edge_color, "from": format})
    flags = [_flag(name, value) for name, value in options.items() if _is_given(value)]
    name = os.fspath(path)
    command = [program, "convert", *flags, "--to=jsonl", "--", _as_operand(name)]
    return _records(command, _descriptors_of(status))


def only_record(source: Any, **options: Any) -> Record:
    """The one graph at a path or in an onnx.ModelProto."""
    if not isinstance(source, (str, os.PathLike)):
        # In a folder of its own, so that no other file can pass for its external data.
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "ModelProto")
            path.write_bytes(source.SerializeToString())
            try:
                return only_record(path, format="onnx", **options)
            except ValueError as fault:
                raise ValueError(str(fault).replace(folder + os.sep, "")) from None
    found = list(itertools.islice(read(source, **options), 2))
    if len(found) != 1:
        amount = "several graphs; igh.read yields each" if found else "no graph"
        raise ValueError(f"{os.fspath(source)} has {amount}")
    return found[0]


def _descriptors_of(file: os.stat_result) -> list[int]:
    """Those that the program has to inherit, if it is to open a path such as /dev/fd/3."""
    found = []
    for number in map(int, os.listdir("/dev/fd") if os.path.isdir("/dev/fd") else ()):
        with contextlib.suppress(OSError):
            # With a pipe's other end open in the program, its input would never end.
            is_for_writing = fcntl.fcntl(number, fcntl.F_GETFL) & os.O_ACCMODE == os.O_WRONLY
            if os.path.samestat(os.fstat(number), file) and not is_for_writing:
                found.append(number)
    return found


def _for_re2(pattern: re.Pattern[str]) -> str:
    """With its flags inside it. Python's \\d and \\w go beyond ASCII, and RE2's do not."""
    wide = {} if pattern.flags & re.ASCII else {r"\d": r"\p{Nd}", r"\w": r"\pL\pN_"}

    def translated(token: re.Match[str]) -> str:
        text = token[0]
        if text[0] == "[":
            return re.sub(r"\\.", lambda escape: wide.get(escape[0], escape[0]), text)
        if text[0] != "\\":
            return ""
        return f"[{wide[text]}]" if text in wide else text

    tokens = r"\\.|\[\^?\]?(?:\\.|[^]])*\]" + (r"|\s|#.*" if pattern.flags & re.VERBOSE else "")
    named = {"i": re.IGNORECASE, "m": re.MULTILINE, "s": re.DOTALL}
    flags = "".join(letter for letter, flag in named.items() if pattern.flags & flag)
    body = re.sub(tokens, translated, re.sub(r"^\(\?[aimsux]+\)", "", pattern.pattern))
    return f"(?{flags}){body}" if flags else body


def _is_given(value: Any) -> bool:
    return value is not None and value is not False and value != []


def _flag(name: str, value: Any) -> str:
    flag = "--" + name.replace("_", "-")
    if isinstance(value, (list, tuple)):
        value = ",".join(map(str, value))
    if isinstance(value, re.Pattern):
        value = _for_re2(value)
    return flag if value is True else f"{flag}={value}"


def _as_operand(name: str) -> str:
    return "./-" if name == "-" else name


def _records(command: list[str], descriptors: list[int]) -> Iterator[Record]:
    # A file, because a second pipe could fill up while this process waits on the first.
    with tempfile.TemporaryFile() as log:
        with subprocess.Popen(
            command,
            stdin=None if 0 in descriptors else subprocess.DEVNULL,
            pass_fds=[number for number in descriptors if number > 2],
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
        # Where SIGCHLD is ignored the status is lost, so only the summary shows success.
        if messages.errors or child.returncode != 0 or not messages.has_summary:
            raise ValueError("; ".join(messages.errors) or "igh ended before the file did")


class _Messages:
    """What the program has written to its standard error."""

    def __init__(self, log: IO[bytes]) -> None:
        self._log = log
        self._taken = 0
        self.errors: list[str] = []
        self.has_summary = False

    def pass_on(self) -> None:
        size = os.fstat(self._log.fileno()).st_size
        lines, end, _ = os.pread(self._log.fileno(), size, self._taken).rpartition(b"\n")
        self._taken += len(lines + end)
        for line in lines.decode(errors="replace").split("\n") if end else ():
            if line.startswith(_WARNING):
                warn(line.removeprefix(_WARNING))
            elif _SUMMARY.match(line):
                self.has_summary = True
            else:
                self.errors.append(line.removeprefix("igh: "))


def _record(members: dict[str, Any]) -> Record:
    colors = colors_in_json(members.pop("colors"))
    edges = tuple((source, target) for source, target in members.pop("edges"))
    name = members.pop("name") if isinstance(members.get("name"), str) else ""
    names = tuple(members.pop("igh names", ()))
    return Record(colors, edges, name, members, names, members.pop("igh undirected", False))
