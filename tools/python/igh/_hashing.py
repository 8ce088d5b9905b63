"""Hashes: equal for isomorphic graphs."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Sequence

from . import _igh
from ._arguments import whole
from ._input.options import Names, Options
from ._input.reading import read_graph
from ._records import Record

NASBENCH_101_OPS = ("conv3x3-bn-relu", "conv1x1-bn-relu", "maxpool3x3")


def invariants() -> list[str]:
    """The names that `invariant=` accepts."""
    return _igh.invariants()


def hash_module(matrix: Any, labeling: Any) -> str:
    """Algorithm 1 with MD5, in place of nasbench's `graph_util.hash_module`.

    Unlike that, it gives a matrix of floats or bools the key of the same matrix of ints.
    """
    return _igh.hash_module(matrix, labeling)


def hash_spec(
    matrix: Any, ops: Sequence[str], canonical_ops: Sequence[str] = NASBENCH_101_OPS
) -> str:
    """The key under which NAS-Bench-101 files a cell: that of the cell once it is pruned.

    `ops` has "input", "output" and names from `canonical_ops`. Raises ValueError if a vertex that
    pruning keeps has another name, or if no path leads from input to output.
    """
    named = _igh.Graph.from_matrix(matrix, ops)
    if named.labels().count("input") != 1 or named.labels().count("output") != 1:
        raise ValueError("ops should have 'input' once and 'output' once")
    cell = _igh.prune(named)
    codes: dict[Any, int] = {name: i for i, name in enumerate(canonical_ops)}
    codes.update(input=-1, output=-2)
    try:
        labels = [codes[name] for name in cell.labels()]
    except KeyError as unknown:
        raise ValueError(f"the operation {unknown} is not among {list(canonical_ops)}") from None
    if not labels:
        raise ValueError("the cell has no path from input to output")
    return _igh.hash(_igh.Graph.from_edges(labels, list(cell.edges())), "igh-md5", True, None)


def hash(
    graph: Any,
    invariant: str = "key",
    color: Names = None,
    *,
    size_limit: bool = True,
    time_limit: float | None = None,
    **reading: Any,
) -> str:
    """The value of an invariant. With "key", the default, only isomorphic graphs share one.

    By default all attributes of a graph's vertices and edges count, but for names and drawing.
    `color` narrows those of the vertices: "op", "op,kernel" or a list, "data.op" for a nested one,
    "id" for the node itself, or "none". `edge_color` does the same for edges, and `ignore` names
    attributes to leave out.

    `color_strip` is a pattern whose matches are removed from text colors. Vertices whose colors are
    among `zero` are deleted with what they cut off, and those among `identity` are replaced by
    edges. A cell is pruned to the paths from its input to its output, unless `keep_dead` is set.
    `detail` says how much of a model counts: "ops", "architecture" (the default), "shapes",
    "weights" or "all". Any other reading option of the command is a keyword too, such as
    `column="arch"`; `format` is its --from.

    `size_limit=False` lets a slow invariant take a large graph. After `time_limit` seconds a search
    raises TimeoutError.
    """
    options = Options.of(color, **reading) if reading else Options(color)
    read = read_graph(graph, options)
    if options.edge_color is None:
        _igh.refuse_edge_colors(invariant, read)
    return _igh.hash(read, invariant, size_limit, time_limit)


def hash_many(
    matrices: Any,
    labels: Any,
    invariant: str = "key",
    *,
    threads: int | None = None,
    keep_dead: bool = False,
) -> list[str]:
    """`igh.hash` of each (matrices[i], labels[i]), on the vector path and all cores.

    Other Python threads run meanwhile. Arrays of shape (k, n, n) and (k, n) are the fastest input;
    lists may mix sizes.
    """
    count = whole("threads", threads or 0, 10)
    return _igh.hash_many(matrices, labels, invariant, count, keep_dead)


@dataclass(frozen=True)
class Identification:
    """Whether the paper's hash is safe for a graph. It is true if the graph is amenable."""

    __module__ = "igh"

    amenable: bool
    condition: int | None  # The first of the five that the graph fails.
    lookalike: Record | None  # A different graph with the same "igh-md5".

    def __bool__(self) -> bool:
        return self.amenable


def identify(
    graph: Any, color: Names = None, *, time_limit: float | None = None, **reading: Any
) -> Identification:
    """Tests whether a graph is amenable, and builds a lookalike if it is not.

    No two amenable graphs share a value of "igh-md5". The arguments are as for `igh.hash`.
    """
    condition, found = _igh.identify(read_graph(graph, Options.of(color, **reading)), time_limit)
    if found is None:
        return Identification(True, None, None)
    edges = found.edges()
    undirected = sorted(edges) == sorted((v, u) for u, v in edges)
    lookalike = Record(tuple(found.labels()), edges, "", {}, undirected=undirected)
    return Identification(False, condition, lookalike)
