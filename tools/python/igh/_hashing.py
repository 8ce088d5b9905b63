"""Hashes: equal for isomorphic graphs."""

from __future__ import annotations

from typing import Any, Sequence

from . import _igh
from ._arguments import whole
from ._reading import Names, Pattern, Reading, is_pair, warn

NASBENCH_101_OPS = ("conv3x3-bn-relu", "conv1x1-bn-relu", "maxpool3x3")
_ENDS = {"input", "output"}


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
    invariant: str = "igh-md5",
    color: Names = None,
    *,
    edge_color: Names = None,
    color_strip: Pattern = None,
    zero: Names = None,
    identity: Names = None,
    keep_dead: bool = False,
    detail: str | None = None,
    strict: bool = False,
    size_limit: bool = True,
    time_limit: float | None = None,
) -> str:
    """The value of an invariant. With "exact", only isomorphic graphs share one.

    `color` names the node attributes of a networkx graph that make a color: "op", "op,kernel" or
    a list, "data.op" for a nested one, "id" for the node itself, or "none". By default it is the
    first of "op", "label" and "color" that the graph uses. `edge_color` does the same for edges.
    `color_strip` is a pattern whose matches are removed from text colors. Vertices whose colors are
    among `zero` are deleted, and those among `identity` are replaced by edges. The graph is then
    pruned to the paths from its input to its output, unless `keep_dead` is set. `detail` says
    how much of a model counts: "ops", "architecture" (the default), "shapes" or "weights".

    What is left out and could tell two graphs apart gets a ReadingWarning, or with `strict` raises
    ValueError. `size_limit=False` lets a slow invariant take a large graph. After `time_limit`
    seconds a search raises TimeoutError.
    """
    reading = Reading(color, edge_color, color_strip, zero, identity, strict, keep_dead, detail)
    read = reading.graph(graph)
    texts = read.texts()
    if texts and (texts.intersection(NASBENCH_101_OPS) or is_pair(graph) and _ENDS <= texts):
        warn(
            "NAS-Bench-101's names are text colors here, so this is not the key that `igh hash` "
            "gives a cell; igh.hash_spec(matrix, ops) gives that key"
        )
    return _igh.hash(read, invariant, size_limit, time_limit)


def hash_many(
    matrices: Any, labels: Any, invariant: str = "igh-md5", *, threads: int | None = None
) -> list[str]:
    """The hash of each (matrices[i], labels[i]), on the vector path and by default on all cores.

    Other Python threads run meanwhile. Arrays of shape (k, n, n) and (k, n) are the fastest input;
    lists may mix sizes.
    """
    return _igh.hash_many(matrices, labels, invariant, whole("threads", threads or 0, 10))
