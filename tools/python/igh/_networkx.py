"""What a networkx graph holds, in the shape that the library colors, and the way back."""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING, Any

from . import _igh

if TYPE_CHECKING:
    from ._reading import Record

_USUAL = ("op", "label", "color")

_Nodes = list[tuple[Any, dict[Any, Any]]]


def is_networkx(graph: Any) -> bool:
    return all(hasattr(graph, name) for name in ("nodes", "edges", "is_directed"))


def from_networkx(graph: Any, rules: _igh.Rules, color: str) -> _igh.Colored:
    """The graph with its remarks and its missing attributes."""
    about = getattr(graph, "graph", {})
    nodes: _Nodes = [(node, dict(data)) for node, data in graph.nodes(data=True)]
    remarks = _differences_from_a_file(nodes, about, color)
    withheld = _withheld_defaults(nodes, color)
    defaults = {k: v for k, v in _mapping(about, "node_default").items() if k not in withheld}
    if defaults:
        nodes = [(node, {**defaults, **data}) for node, data in nodes]

    place = {node: i for i, (node, _) in enumerate(nodes)}
    defaults = _mapping(about, "edge_default")
    # read_graphml makes keys of the edges' ids, which say nothing.
    if getattr(graph, "is_multigraph", bool)() and "edge_default" not in about:
        listed = graph.edges(keys=True, data=True)
        edges = [(place[u], place[v], {"key": key, **data}) for u, v, key, data in listed]
    else:
        edges = [
            (place[u], place[v], {**defaults, **data}) for u, v, data in graph.edges(data=True)
        ]
    colored, more, missing, kept = rules.color(nodes, edges, graph.is_directed())
    return colored, remarks + more, missing, kept


def to_networkx(record: Record) -> Any:
    import networkx

    colors = record.colors
    entering = Counter(target for _, target in record.edges)
    leaving = Counter(source for source, _ in record.edges)
    on_edges = {v: c[1] for v, c in enumerate(colors) if isinstance(c, tuple)}
    if any(entering[v] != 1 or leaving[v] != 1 for v in on_edges) or any(
        u in on_edges and v in on_edges for u, v in record.edges
    ):
        raise ValueError("a vertex with an edge's color does not lie on one edge of its own")
    heads = {u: v for u, v in record.edges if u in on_edges}
    edges = [(u, heads.get(v, v), on_edges.get(v)) for u, v in record.edges if u not in on_edges]
    directed = not record.undirected or Counter(edges) != Counter((v, u, c) for u, v, c in edges)
    edges = [(u, v, c) for u, v, c in edges if directed or u <= v]

    own = [v for v in range(len(colors)) if v not in on_edges]
    names = record.vertex_names
    node: dict[int, Any] = {v: names[v] for v in own if v < len(names) and names[v]}
    if len(set(node.values())) < len(own):
        node = {v: v for v in own}
    multi = "Multi" if len({(u, v) for u, v, _ in edges}) < len(edges) else ""
    graph = getattr(networkx, multi + ("DiGraph" if directed else "Graph"))()
    graph.graph.update(record.fields, **({"name": record.name} if record.name else {}))
    graph.add_nodes_from((node[v], {"color": colors[v]}) for v in own)
    graph.add_edges_from((node[u], node[v], {} if c is None else {"color": c}) for u, v, c in edges)
    return graph


def _mapping(about: Any, name: str) -> dict[Any, Any]:
    found = about.get(name)
    return found if isinstance(found, dict) else {}


def _is_used(nodes: _Nodes, name: str) -> bool:
    values = (data.get(name) for _, data in nodes)
    return any(value is not None and (not isinstance(value, str) or value) for value in values)


def _withheld_defaults(nodes: _Nodes, color: str) -> tuple[str, ...]:
    """The attributes whose defaults would change a released hash, which did not apply them."""
    if color:
        return (color,) if _is_used(nodes, color) else ()
    for i, name in enumerate(_USUAL):
        if _is_used(nodes, name):
            return _USUAL[: i + 1]
    return _USUAL


def _differences_from_a_file(nodes: _Nodes, about: Any, color: str) -> list[tuple[str, bool]]:
    """Where networkx's readers leave traces that igh, reading the file, would see another graph."""
    remarks = []
    counted = _withheld_defaults(nodes, color)
    for source in ("node_default", "node"):
        for name, default in _mapping(about, source).items():
            lacking = any(name not in data for _, data in nodes)
            if name in counted and lacking and default not in ("", "\\N", '"\\N"'):
                remarks.append(
                    f"the default {default!r} of {name!r} in graph.graph[{source!r}] is ignored, "
                    "though it counts in a file; set it on the nodes that lack the attribute"
                )
    is_from_dot = any(_mapping(about, name) for name in ("graph", "node", "edge"))
    if color == "id":
        texts = [node for node, _ in nodes] if is_from_dot or "node_default" in about else []
    else:
        unmarked = (data for _, data in nodes if "igh_kind" not in data)
        texts = [data.get(name) for data in unmarked for name in counted[-1:]]
    for text in texts:
        if isinstance(text, str) and (
            (len(text) > 1 and text[0] == text[-1] == '"')
            or ((is_from_dot or color == "id") and _igh.is_numeral(text))
        ):
            remarks.append(
                f"the color {text!r} is that text here, but igh reads a numeral in a file as a "
                "number, and a DOT string without its quotes; convert it to get the file's hash"
            )
            break
    return [(remark, True) for remark in remarks]
