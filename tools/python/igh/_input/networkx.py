"""What a networkx graph holds, in the shape that the library colors."""

from __future__ import annotations

from typing import Any

from .. import _igh


def is_networkx(graph: Any) -> bool:
    return all(hasattr(graph, name) for name in ("nodes", "edges", "is_directed"))


def from_networkx(graph: Any, rules: _igh.Rules) -> _igh.Colored:
    """networkx's readers leave a file's defaults in `graph.graph`. They count as in the file."""
    about = getattr(graph, "graph", {})
    is_from_graphml = "node_default" in about
    is_from_dot = any(isinstance(about.get(name), dict) for name in ("graph", "node", "edge"))

    def attributes(kind: str, own: dict[Any, Any]) -> dict[Any, Any]:
        defaults = about.get(kind if is_from_dot else f"{kind}_default")
        found = {**defaults, **own} if isinstance(defaults, dict) else dict(own)
        return {key: _unquoted(value) for key, value in found.items()} if is_from_dot else found

    def name(node: Any) -> Any:
        return _igh.untyped(node) if is_from_graphml and isinstance(node, str) else node

    nodes = [(name(node), attributes("node", data)) for node, data in graph.nodes(data=True)]
    place = {node: i for i, node in enumerate(graph.nodes)}
    # read_graphml makes keys of the edges' ids, which are names.
    if getattr(graph, "is_multigraph", bool)() and not is_from_graphml:
        listed = [(u, v, {"key": k, **data}) for u, v, k, data in graph.edges(keys=True, data=True)]
    else:
        listed = graph.edges(data=True)
    edges = [(place[u], place[v], attributes("edge", data)) for u, v, data in listed]
    return rules.color(nodes, edges, graph.is_directed(), is_from_dot)


def _unquoted(value: Any) -> Any:
    """pydot keeps a string's quotes. The label \\N is Graphviz's default, and says nothing."""
    if isinstance(value, str) and len(value) > 1 and value[0] == value[-1] == '"':
        value = value[1:-1].replace('\\"', '"')
    return None if isinstance(value, str) and value == "\\N" else value
