"""Any search space behind one interface."""

from __future__ import annotations

import contextlib
import functools
import json
import operator
import os
import random
import re
import threading
from collections import Counter
from itertools import filterfalse
from pathlib import Path
from typing import Any, Callable, Iterable, Iterator, KeysView, Mapping, Union

from . import _igh
from ._architecture import Architecture, Cell
from ._arguments import whole
from ._sets.classes import Classes
from ._sets.codes import decoded
from ._input.files import record_in
from ._graphs import GraphSet
from ._hashing import NASBENCH_101_OPS
from ._input.options import Options
from ._input.reading import is_graph, is_pair, read_graph
from ._spaces import BOUNDED_KINDS, Usual, bounded_space, graph_space

Member = Union[Architecture, Cell]

_BOUNDS: dict[str, Any] = dict(min_vertices=1, max_vertices=7, max_edges=Usual(9), colors=3)
_GRAPH_BOUNDS = {"min_vertices": 1, "max_vertices": 7, "max_edges": None, "connected": False}
_CELL_COLORS = {"input": -1, "output": -2, **{op: i for i, op in enumerate(NASBENCH_101_OPS)}}


def spaces() -> list[str]:
    """The names of the presets."""
    return list(_igh.presets())


def _as_json(value: Any) -> str:
    def plain(other: Any) -> Any:
        return list(other) if isinstance(other, Iterable) else operator.index(other)

    return json.dumps(value, default=plain)


def _dict_as_lines(description: Mapping[str, Any]) -> list[tuple[str, str]]:
    """Lines of JSON, each with the name of the part that it holds."""
    lines = [("the space", "{")]
    for key, value in description.items():
        if key == "nodes" and isinstance(value, (list, tuple)):
            lines.append(("the space's 'nodes'", '"nodes": ['))
            lines += [(f"the space's nodes[{i}]", _as_json(v) + ",") for i, v in enumerate(value)]
            lines.append(("the space's 'nodes'", "],"))
        else:
            lines.append((f"the space's {key!r}", f"{_as_json(key)}: {_as_json(value)},"))
    return [*lines, ("the space", "}")]


class _LastSet(threading.local):
    """The codes of the set that was last avoided. The next one is mostly the same, and comparing
    two sets costs far less than reading one."""

    def __init__(self) -> None:
        self.members: set[Any] = set()
        self.codes: Counter[bytes] = Counter()

    def become(self, members: set[Any], code_of: Callable[[Any], bytes]) -> bool:
        """False if one is a graph that could change unnoticed, such as one of networkx."""
        new = members - self.members
        if not all(isinstance(each, (Architecture, Cell, str)) for each in new):
            return False
        added = list(map(code_of, new))
        if len(members) - len(new) < len(self.members):
            gone = self.members - members
            self.codes -= Counter(map(code_of, gone))
            self.members -= gone
        self.codes.update(added)
        self.members |= new
        return True


class Space:
    """A search space, in which architectures that are the same network count once.

    `space` is a name from `igh.spaces()`, the path of a space file, or a dict with that file's
    content. `same` overrides its "wiring" or "dataflow". Its members are Architectures.

    It may also be "cell", "computational" or "dag", with the bounds of `igh.enumerate`. Its members
    are then pairs (matrix, labels).

    "graph" has the simple undirected graphs, as pairs with a symmetric matrix and labels of 0. It
    takes `min_vertices`, `max_vertices` (7, and 9 at most), `max_edges` (all) and `connected`.
    """

    __module__ = "igh"

    def __init__(
        self,
        space: str | os.PathLike[str] | Mapping[str, Any] = "cell",
        *,
        same: str | None = None,
        **bounds: Any,
    ) -> None:
        usual = _GRAPH_BOUNDS if space == "graph" else _BOUNDS
        for name in bounds.keys() - usual.keys():
            raise TypeError(f"Space has no argument {name!r}; the bounds are {', '.join(usual)}")
        self._state: dict[str, Any] = {"version": 1}
        if isinstance(space, str) and space in (*BOUNDED_KINDS, "graph"):
            if same is not None:
                raise ValueError(f"same is for a preset or a space file; {space} has plain graphs")
            self.__setstate__({**self._state, "kind": space, "bounds": {**usual, **bounds}})
            if isinstance(self._state["bounds"]["max_edges"], Usual):
                self._state["bounds"]["max_edges"] = 9  # A pickle holds plain numbers.
        elif bounds:
            raise ValueError(f"bounds are for the spaces {', '.join(BOUNDED_KINDS)}, graph")
        elif isinstance(space, Mapping):
            self._describe_by_dict(space, same)
        else:
            name = os.fspath(space)
            text = _igh.presets().get(name) if isinstance(space, str) else None
            if text is None and isinstance(space, str) and not re.search("[./]", name):
                _igh.check_space_name(name)
            text = text or Path(name).read_bytes()
            self.__setstate__({**self._state, "name": name, "text": text, "same": same})

    def _describe_by_dict(self, description: Mapping[str, Any], same: str | None) -> None:
        parts = _dict_as_lines(description)
        text = "\n".join(line for _, line in parts).encode()
        try:
            self.__setstate__({**self._state, "name": "<dict>", "text": text, "same": same})
        except ValueError as cause:
            message = re.sub(r"^<dict>:(\d+):\d+", lambda m: parts[int(m[1]) - 1][0], str(cause))
            raise ValueError(message) from None

    def __getstate__(self) -> dict[str, Any]:
        return self._state

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state.get("version") != 1:
            raise ValueError(f"this Space has format {state.get('version')}; upgrade igh")
        self._state = state
        self._last_set = _LastSet()
        self._held_codes: dict[bytes, bytes] = {}  # Of a graph in a set or a store: its member's.
        self._respelled: set[bytes] = set()  # Those of the keys that differ from their value.
        if state.get("kind") == "graph":
            self._core = graph_space(*(state["bounds"][key] for key in _GRAPH_BOUNDS))
        elif "kind" in state:
            self._core = bounded_space(state["kind"], *(state["bounds"][key] for key in _BOUNDS))
        else:
            self._core = _igh.Space(state["text"], state["name"], state["same"])

    def __str__(self) -> str:
        return self._core.description()

    def __repr__(self) -> str:
        return f"<igh.Space {self}>"

    def count(self) -> int:
        """The exact number of classes, without listing them."""
        return int(self._core.count(), 16)

    def encodings(self) -> int:
        """The ways to make all choices in a preset or a space file, as papers usually count."""
        if not self._core.has_rules():
            raise ValueError(f"the space {self} has plain graphs, and no encodings")
        return int(self._core.encodings(), 16)

    def __iter__(self) -> Iterator[Member]:
        """One member of each class, lazily and in constant memory."""
        return map(self._member, self._core.cursor())

    def sample(
        self, n: int = 1, seed: int = 0, unique: bool = False, avoid: Iterable[Any] = ()
    ) -> list[Member]:
        """`n` members, each class that is not in `avoid` with the same probability.

        Without `avoid`, a seed gives those that `igh sample` gives. `unique` draws without
        replacement. `avoid` is as for `mutate`. Raises ValueError if too few classes are left.
        """
        n, seed, unique = whole("n", n, 64), whole("seed", seed, 64), bool(unique)
        avoided = self._avoided(avoid)
        found: list[Member] = []
        seen, size = 0, n
        while True:  # A smaller sample is the start of a larger one.
            drawn = map(self._member, self._core.sample(size, seed, unique)[seen:])
            found += filterfalse(avoided._covers, drawn) if avoided._codes else drawn
            if len(found) >= n:
                return found[:n]
            seen, size = size, 4 * size
            if size >= self.count():
                break
        # Listing is now cheaper than drawing, and it ends even if nothing is left.
        rest = list(filterfalse(avoided._covers, self))
        if len(rest) < (n if unique else 1):
            raise ValueError(
                f"avoid leaves {len(rest)} classes of the space {self}, too few for {n}"
            )
        draws = random.Random(seed)
        return draws.sample(rest, n) if unique else [draws.choice(rest) for _ in range(n)]

    def parse(self, given: Any, spelling: str | None = None, **reading: Any) -> Member:
        """The member that a text spells, or raises ValueError with the rule that it breaks.

        It also takes the Python value that the text stands for, such as a Genotype or NNI's dict,
        and any graph. A spelling is recognized, but "naslib201", "nb201-index" and "nb101-bits"
        have to be named. Further keywords say how to read a graph, as for `igh.hash`.
        """
        if isinstance(given, Architecture) and given.space._core is self._core:
            return given
        return self._member(self._core.admit(self._read(given, spelling, **reading)))

    def __contains__(self, given: Any) -> bool:
        try:
            self.parse(given)
        except ValueError:
            return False
        return True

    def neighbors(self, architecture: Any) -> list[Member]:
        """The other classes that one changed choice reaches, each once."""
        return list(map(self._member, self._core.neighbors(self._read(architecture))))

    def mutate(
        self, architecture: Any, avoid: Iterable[Any] = (), seed: int | None = None
    ) -> Member | None:
        """A random neighbor whose class is not in `avoid`, or None if there is no such neighbor.

        `avoid` is a GraphSet, a GraphStore with its claims, or any members; a graph in it that is
        no member raises ValueError. Without a seed, the module `random` gives one.
        """
        seed = random.getrandbits(64) if seed is None else whole("seed", seed, 64)
        avoided = self._avoided(avoid)
        parent = self.parse(architecture)
        if isinstance(parent, Architecture) and avoided._options.leaves_the_graph():
            found = self._core.mutate(parent._encoding, seed, avoided._codes)
            return None if found is None else Architecture(self, found)
        candidates = self.neighbors(architecture)
        random.Random(seed).shuffle(candidates)
        return next(filterfalse(avoided._covers, candidates), None)

    def _avoided(self, avoid: Any) -> Classes:
        if isinstance(avoid, Classes):
            return self._as_members(avoid)

        def code_of(given: Any) -> bytes:
            return self.parse(given)._code()

        avoided: Classes = GraphSet()
        if isinstance(avoid, (frozenset, dict, KeysView)):
            avoid = set(avoid)
        if isinstance(avoid, set) and self._last_set.become(avoid, code_of):
            avoided._codes = self._last_set.codes
        else:
            avoided._codes = set(map(code_of, [avoid] if isinstance(avoid, str) else avoid or ()))
        return avoided

    def _as_members(self, held: Classes) -> Classes:
        """Raises ValueError for a class that is not in the space, which could match no member."""
        if held._only_space is self or not held._options.leaves_the_graph() or not self._is_counted:
            return held
        codes = set(held._codes)
        for code in codes - self._held_codes.keys():
            try:
                self._held_codes[code] = self.parse(decoded(code))._code()
            except ValueError as cause:
                raise ValueError(f"avoid has a graph that is no member: {cause}") from None
            if self._held_codes[code] != code:
                self._respelled.add(code)
        members: Classes = GraphSet()
        members._codes = codes.union(map(self._held_codes.__getitem__, codes & self._respelled))
        return members

    @functools.cached_property
    def _is_counted(self) -> bool:
        """In a space past the limits, a graph cannot be looked up."""
        with contextlib.suppress(ValueError):
            return not self._core.has_rules() or self.count() >= 0
        return False

    def _as_options(self) -> dict[str, Any]:
        """The reading options that name this space."""
        state = self._state
        if "kind" in state:
            bounds = {k: "all" if v is None else v for k, v in state["bounds"].items()}
            return {"space": state["kind"], **bounds}
        is_a_dict = state["name"] == "<dict>"
        same = {"same": state["same"]} if state["same"] else {}
        return {"space": state["text"].decode() if is_a_dict else state["name"], **same}

    def _member(self, found: Any) -> Member:
        return Cell(found) if isinstance(found, tuple) else Architecture(self, found)

    def _read(
        self, given: Any, spelling: str | None = None, **reading: Any
    ) -> _igh.Graph | _igh.Encoding:
        # The space itself prunes.
        reading.setdefault("keep_dead", not (reading.get("prune") or reading.get("zero")))
        options = Options.of(**reading)
        if not self._core.has_rules():
            return _cell_graph(given, spelling, options)
        if isinstance(given, Architecture):
            return given._encoding
        if is_graph(given) and not (is_pair(given) and _is_a_spelled_part(given[0])):
            return read_graph(given, options)
        if hasattr(given, "_asdict"):  # A Genotype, under any name.
            given = given._asdict()
        return self._core.parse(given if isinstance(given, str) else _as_json(given), spelling)


def _is_a_spelled_part(first: Any) -> bool:
    """A node of the JSON spelling, or one of NASLib's cells, where a graph has its matrix."""
    is_long = isinstance(first, (tuple, list)) and len(first) > 2
    return isinstance(first, Mapping) or (is_long and all(map(is_pair, first)))


def _cell_graph(given: Any, spelling: str | None, options: Options) -> _igh.Graph:
    if spelling is not None:
        if spelling != "nb101-bits":
            raise ValueError(f"a space of bounds has the spelling 'nb101-bits', not {spelling!r}")
        if not isinstance(given, str):
            raise ValueError(f"nb101-bits is a str, not {type(given).__name__}")
        given = record_in(given.encode(), "the text", Options().rules(format=spelling))
    given = json.loads(given) if isinstance(given, str) else given
    if isinstance(given, Mapping) and not is_graph(given):
        if not {"matrix", "ops"} <= given.keys():
            raise ValueError('a cell should have a "matrix" and "ops"')
        given = given["matrix"], given["ops"]
    graph = read_graph(given, options)
    colors = [_CELL_COLORS.get(c, c) if isinstance(c, str) else c for c in graph.labels()]
    return _igh.Graph.from_edges(colors, list(graph.edges()))
