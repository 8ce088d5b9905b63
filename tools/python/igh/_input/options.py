"""The reading options, which are those of the command, and the library's rules for them."""

from __future__ import annotations

import functools
import re
from typing import Any, Callable, Iterable, NamedTuple, Sequence, Union

from .. import _igh

Names = Union[str, Sequence[Any], None]
Pattern = Union[str, "re.Pattern[str]", None]

_FLAGS = {"color": "color-by", "edge_color": "edge-color-by", "format": "from"}


def _joined(names: Any) -> str:
    if isinstance(names, (list, tuple)):
        return ",".join(map(str, names)) or "none"
    return "" if names is None else str(names)


def _listed(names: Any) -> tuple[str, ...]:
    if isinstance(names, str):
        return tuple(name.strip() for name in names.split(","))
    return tuple(str(name) for name in ([names] if isinstance(names, int) else names or ()))


class Options(NamedTuple):
    """`igh.hash` describes them. Pickles hold these fields."""

    color: Names = None
    edge_color: Names = None
    color_strip: Pattern = None
    zero: Names = None
    identity: Names = None
    strict: bool = False
    keep_dead: bool = False
    detail: str | None = None
    others: tuple[tuple[str, str | bool], ...] = ()  # Sorted, and as the command takes them.

    @staticmethod
    def of(color: Names = None, **given: Any) -> Options:
        if hasattr(given.get("space"), "_as_options"):  # An igh.Space.
            given = {**given.pop("space")._as_options(), **given}
        own = {name: given.pop(name) for name in Options._fields[:-1] if name in given}
        if isinstance(given.get("comments"), bool):
            given["comments"] = "yes" if given["comments"] else "no"
        others: Iterable[tuple[str, Any]] = (
            (name, value if value is True else _joined(value))
            for name, value in given.items()
            if value is not None and value is not False and value != [] and name != "quiet"
        )
        return Options(color, **own, others=tuple(sorted(others)))

    def attributes(self) -> list[str]:
        """Those that `color` names."""
        return _joined(self.color).split(",")

    def leaves_the_graph(self) -> bool:
        """Whether a graph that has its colors is read as it is."""
        return not (self.color_strip or self.others) and self.zero is None and self.identity is None

    def recorded(self) -> dict[str, Any]:
        """Those that are set and affect the graph, each in one spelling. Stores record this."""
        strip: Any = self.color_strip
        if isinstance(strip, re.Pattern):
            flags = int(strip.flags)
            strip = strip.pattern if flags == re.ASCII else [strip.pattern, flags]
        found = {
            "color": _joined(self.color),
            "edge_color": _joined(self.edge_color),
            "color_strip": strip,
            "zero": sorted(set(_listed(self.zero))),
            "identity": sorted(set(_listed(self.identity))),
            "keep_dead": bool(self.keep_dead),
            "detail": self.detail != "architecture" and self.detail,
            **dict(self.others),
        }
        return {name: value for name, value in found.items() if value}

    def rules(self, **overrides: str) -> _igh.Rules:
        """Raises TypeError for an unknown option, and ValueError for a bad value."""
        given = {
            "color": _joined(self.color),
            "edge_color": _joined(self.edge_color),
            "strict": bool(self.strict),
            "keep_dead": bool(self.keep_dead),
            "detail": self.detail,
            **dict(self.others),
            **overrides,
        }
        flags = tuple(_flag(name, value) for name, value in given.items() if value)
        parts = flags, _listed(self.zero), _listed(self.identity), self.color_strip or None
        return _rules(*parts) if "space" in given else _cached_rules(*parts)  # Its file may change.


def _flag(name: str, value: Any) -> str:
    if name in ("help", "help_all", "version"):
        raise TypeError(f"there is no reading option {name!r}")
    flag = "--" + _FLAGS.get(name, name.replace("_", "-"))
    return flag if value is True else f"{flag}={value}"


def _keyword(flag: re.Match[str]) -> str:
    return next((k for k, v in _FLAGS.items() if v == flag[1]), flag[1].replace("-", "_"))


def _rules(
    flags: tuple[str, ...], zero: tuple[str, ...], identity: tuple[str, ...], strip: Pattern
) -> _igh.Rules:
    try:  # As in the command, \d and \w are ASCII.
        pattern = re.compile(strip, re.ASCII) if isinstance(strip, str) else strip
        return _igh.Rules(flags, zero, identity, pattern.sub if pattern else None)
    except re.error as cause:
        raise ValueError(f"color_strip is no regular expression: {cause}") from None
    except ValueError as cause:
        message = re.sub(r"--([a-z-]+)", _keyword, str(cause).removesuffix("; see --help"))
        if unknown := re.match(r"unrecognised option '(\w+)", message):
            raise TypeError(f"there is no reading option {unknown[1]!r}") from None
        raise ValueError(message) from None


_cached_rules: Callable[..., _igh.Rules] = functools.lru_cache(maxsize=32)(_rules)
