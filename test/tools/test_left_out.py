"""What a reader ignores is warned of, and the options that count it."""

import itertools
import json
import random
import re
import shlex
from pathlib import Path

import networkx
import pytest
from conftest import converted, hashes, igh, refusal, warnings_of


def as_dot(graph):
    def listed(data):
        return ", ".join(f'"{name}"="{value}"' for name, value in data.items())

    nodes = [f"{v} [{listed(data)}]" for v, data in graph.nodes(data=True)]
    edges = [f"{u} -> {v} [{listed(data)}]" for u, v, data in graph.edges(data=True)]
    return "digraph { " + "; ".join(nodes + edges) + " }\n"


WRITERS = {
    "dot": as_dot,
    "graphml": lambda graph: "\n".join(networkx.generate_graphml(graph)) + "\n",
    "node-link": lambda graph: json.dumps(networkx.node_link_data(graph)) + "\n",
}


def fork(on_a=None, on_b=None, on_edge=None):
    """Two vertices of one color, fed by a third."""
    graph = networkx.DiGraph()
    graph.add_node("s", op="source")
    graph.add_nodes_from([("a", {"op": "x", **(on_a or {})}), ("b", {"op": "x", **(on_b or {})})])
    graph.add_edges_from([("s", "a", on_edge or {}), ("s", "b", {})])
    return graph


def follow_the_advice(text):
    """Adds what the first warning advises until there is none, and returns the options."""
    options = []
    while warnings := warnings_of("hash", *options, stdin=text):
        assert len(options) < 12
        options += shlex.split(re.search(r"; (--.*) counts", warnings[0])[1])
    return options


@pytest.mark.parametrize("write", WRITERS.values(), ids=WRITERS)
@pytest.mark.parametrize("place", ["on_a", "on_edge"])
@pytest.mark.parametrize(
    "name", ["type", "label", "op type", "weight", "x", "shape", "color", "name", "layer"]
)
def test_following_the_warnings_tells_any_difference_apart(write, place, name):
    text = "".join(write(fork(**{place: {name: value}})) for value in ("one", "two"))
    igh("compare", stdin=text)
    assert repr(name) in refusal("igh", "compare", "--strict", stdin=text)
    igh("compare", "--strict", *follow_the_advice(text), stdin=text, status=1)


@pytest.mark.parametrize("write", WRITERS.values(), ids=WRITERS)
def test_layout_is_quiet(write):
    picture = {"x": 1.5, "y": 2, "width": 3, "size": 4, "fontSize": 9, "tooltip": "t", "pos": "1,2"}
    style = {"shape": "box", "color": "red", "style": "filled", "fillcolor": "blue"}
    graph = fork({**picture, **style}, style, {"penwidth": 2, "weight": 1, "arrowsize": 3})
    graph.nodes["s"].update(shape="circle")
    assert warnings_of("hash", stdin=write(graph)) == []


def test_a_width_without_a_picture_is_no_layout():
    (warning,) = warnings_of("hash", stdin=WRITERS["node-link"](fork({"width": 64})))
    assert "--color-by op,width" in warning
    assert warnings_of("hash", stdin=as_dot(fork({"width": 64}))) == []


def graphml(body, keys='<key id="g" for="all" yfiles.type="nodegraphics"/><key id="op"/>'):
    return f"<graphml>{keys}<graph>{body}</graph></graphml>\n"


def yed(name, *labels, shape="box", inner=""):
    texts = "".join(f"<y:NodeLabel>{label}</y:NodeLabel>" for label in labels)
    graphics = f'<y:Geometry x="{len(name)}"/>{texts}<y:Shape type="{shape}"/>'
    return f'<node id="{name}"><data key="g">{graphics}</data>{inner}</node>'


@pytest.mark.parametrize(
    "write",
    [
        lambda v: f'digraph {{ a [label=x]; subgraph cluster_0 {{ label="{v}"; b [label=y] }} }}',
        lambda v: f"digraph {{ node [label=x]; a -> b [key={v}] }}",
        lambda v: f"digraph {{ node [label=x]; a:{v}:n -> b }}",
        lambda v: f"graph {{ a [label=x]; b [label=y]; a -- b [headport={v}] }}",
        lambda v: f"digraph {{ node [type={v}, label=x]; a }}",
        lambda v: f"digraph {{ a [label=x]; a -> {v} }}",
        lambda v: graphml(f'<node id="0" type="{v}"/>'),
        lambda v: graphml(f'<node id="0"><data key="op"><b>{v}</b></data></node>'),
        lambda v: graphml(f'<node id="0"/><edge source="0" target="0" targetport="{v}"/>'),
        lambda v: graphml(f'<node id="n0"><data key="id">{v}</data></node>', '<key id="id"/>'),
        lambda v: graphml(yed("a", "x", v)),
        lambda v: graphml(yed("a", "x") + yed("bb", "x", shape=v)),
        lambda v: graphml(
            "".join(
                yed(group, group, inner=f"<graph>{yed('a', 'x') * (group == v)}</graph>")
                for group in ("one", "two")
            )
        ),
        lambda v: json.dumps({"nodes": [{"op": 1, "a": {"b": {"c": [v]}}}], "links": []}),
        lambda v: json.dumps({"nodes": [{}], "links": [{"source": 0, "target": 0, "d": {"k": v}}]}),
    ],
)
def test_what_stands_outside_plain_attributes_is_warned_of_too(write):
    text = write("one") + "\n" + write("two")
    igh("compare", stdin=text)
    igh("compare", *follow_the_advice(text), stdin=text, status=1)


@pytest.mark.parametrize(
    "text",
    [
        "digraph { 0 -> 1 -> 2 }",
        "digraph { node [label=x]; a:s -> b:n [dir=forward]; subgraph cluster_0 { a } }",
        "digraph { a [op=conv, label=conv]; b [op=1.5, label=1.5] }",
        graphml(yed("a", "x") + yed("bb", "x") + yed("ccc", "y", shape="ellipse")),
        json.dumps(networkx.node_link_data(networkx.MultiDiGraph([(0, 1), (0, 1)]))),
    ],
)
def test_what_tells_nothing_is_quiet(text):
    assert warnings_of("hash", stdin=text) == []


def test_a_compass_point_that_the_label_defines_is_a_port():
    text = 'digraph { a [label=x]; b [label="<n>|<e>"]; a -> b:n }'
    assert "ports" in warnings_of("hash", stdin=text)[0]


def test_each_thing_is_warned_of_once_and_strict_refuses_each_graph():
    text = 2 * as_dot(fork({"type": 1}, on_edge={"type": 1})) + as_dot(fork({"kernel": 3}))
    warnings = warnings_of("hash", stdin=text)
    assert [line.split("; ")[1].split(" counts")[0] for line in warnings] == [
        "--color-by op,type",
        "--edge-color-by type",
        "--color-by op,kernel",
    ]
    done = igh("hash", "--strict", "--keep-going", stdin=text + as_dot(fork()), status=2)
    assert len(done.stdout.splitlines()) == 1 and "3 skipped" in done.stderr


def test_none_silences_the_vertices_and_not_the_edges():
    text = as_dot(fork({"type": 1}, on_edge={"type": 1}))
    (warning,) = warnings_of("hash", "--color-by=none", stdin=text)
    assert "--edge-color-by type" in warning
    both = ["--color-by=none", "--edge-color-by=none", "--strict"]
    assert converted(*both, stdin=text) == [{"colors": [0, 0, 0], "edges": [[0, 1], [0, 2]]}]


@pytest.mark.parametrize("name", ["a,b", "d.op", "none"])
def test_an_attribute_of_exactly_the_chosen_name_wins(name):
    node = {"a": 1, "b": 2, "d": {"op": 3}, name: "exact"}
    text = json.dumps({"nodes": [node], "links": []})
    assert converted("--color-by", name, stdin=text)[0]["colors"] == ["exact"]


def test_different_lists_of_values_are_different_colors():
    values = [None, 1, "1", "a", "a,b", "('a', 1)", "('a', '')", "'a', 1"]
    nodes = [{"p": p, "q": q} for p, q in itertools.product(values, repeat=2)]
    (record,) = converted("--color-by=p,q", stdin=json.dumps({"nodes": nodes, "links": []}))
    assert len(set(record["colors"])) == len(nodes)


def test_a_chosen_attribute_may_be_missing_from_some_files_but_not_from_all():
    Path("plain.dot").write_text(as_dot(fork()))
    Path("typed.dot").write_text(as_dot(fork({"type": "t"})))
    igh("compare", "--color-by=op,type", "plain.dot", "typed.dot", status=1)
    done = igh("hash", "--color-by=op,tpye", "plain.dot", "typed.dot", status=2)
    assert done.stdout == "" and done.stderr.count("\n") == 1
    assert "plain.dot:1: no vertex has the attribute 'tpye'" in done.stderr


def test_the_ports_of_an_undirected_edge_stay_with_their_ends():
    pair = "graph { a [label=x]; b [label=y]; %s }"
    same = pair % "a:p -- b:q" + pair % "b:q -- a:p"
    igh("compare", "--edge-color-by=port", stdin=same)
    igh("compare", "--edge-color-by=port", stdin=pair % "a:p -- b" + pair % "a -- b:p", status=1)


def test_stripping_applies_to_every_format_before_names_are_numbered():
    cell = '{"matrix": [[0, 1], [0, 0]], "ops": ["input_1", "output_22"]}'
    assert hashes("--color-strip", r"_\d+", stdin=cell) == ["043721b9c7fe8c5fad811d47d83132ec"]
    assert "no regular expression" in refusal("igh", "hash", "--color-strip", "(", stdin=cell)


def without_trivial_operations(colors, edges):
    """By following every path."""
    edges = [(u, v) for u, v in edges if "zero" not in (colors[u], colors[v])]

    def ends(v):
        return [v] if colors[v] != "skip" else [w for u, x in edges if u == v for w in ends(x)]

    graph = networkx.MultiDiGraph((u, w) for u, v in edges if colors[u] != "skip" for w in ends(v))
    kept = [v for v, color in enumerate(colors) if color not in ("zero", "skip")]
    graph.add_nodes_from(kept)
    if "input" in colors:
        last = len(colors) - 1
        reaches = networkx.has_path
        kept = [v for v in kept if reaches(graph, 0, v) and reaches(graph, v, last)]
    edges = sorted([kept.index(u), kept.index(v)] for u, v in graph.subgraph(kept).edges())
    return {"colors": [colors[v] for v in kept], "edges": edges}


def test_zeros_and_identities_dissolve_as_following_every_path_says():
    chance = random.Random(5)
    graphs = []
    for i in range(400):
        colors = chance.choices(["zero", "skip", "skip", "skip", "a", "b"], k=2 + i % 8)
        if i % 2:
            colors[0], colors[-1] = "input", "output"
        pairs = list(itertools.combinations(range(len(colors)), 2))
        graphs.append({"colors": colors, "edges": chance.choices(pairs, k=2 * len(colors))})
    text = "\n".join(map(json.dumps, graphs))
    found = converted("--zero=zero", "--identity=skip", stdin=text)
    assert [{**record, "edges": sorted(record["edges"])} for record in found] == [
        without_trivial_operations(**graph) for graph in graphs
    ]


def test_endless_or_too_many_ways_through_identities_are_refused():
    loop = "digraph { node [label=i]; a [label=x]; a -> b -> c -> b -> a }"
    assert "cycle" in refusal("igh", "hash", "--identity=i", stdin=loop)
    doubling = {"colors": [0, *[1] * 70, 0], "edges": 2 * [[v, v + 1] for v in range(71)]}
    assert "limit" in refusal("igh", "hash", "--identity=1", stdin=json.dumps(doubling))
    assert "both" in refusal("igh", "hash", "--identity=i", "--zero=i", stdin=loop)


def test_a_zero_may_be_on_an_edge():
    text = "digraph { node [label=x]; a -> b [op=none]; a -> b [op=skip] }"
    options = ["--edge-color-by=op", "--zero=none", "--identity=skip"]
    assert converted(*options, stdin=text) == [{"colors": ["x", "x"], "edges": [[0, 1]]}]


def chain(ops, edges):
    matrix = [[int((u, v) in edges) for v in range(len(ops))] for u in range(len(ops))]
    return json.dumps({"matrix": matrix, "ops": ops})


@pytest.mark.parametrize(
    "cell",
    [
        chain([0, 1, 4, 9], {(0, 1), (1, 2)}),
        chain([9, 0, 1, 4], {(1, 2), (2, 3)}),
        chain([0, 1, -2, -1], {(0, 1), (1, 2)}),
        chain([1, 2, 5, 0], {(0, 1), (1, 2), (3, 3)}),
        chain(["in", "conv", "out", "empty"], {(0, 1), (1, 2)}),
    ],
)
def test_padding_of_any_shape_is_not_taken_for_an_end(cell):
    assert "padding" in refusal("igh", "hash", "--prune", stdin=cell)


@pytest.mark.parametrize(
    "cell, reason",
    [
        (chain([-1, 3, -2], {(0, 1), (1, 2)}), "--op-codes"),
        (chain(["in", "conv", "out"], {(0, 1), (1, 2)}), "other names"),
        (chain([-1, 0, -2], {(0, 1), (1, 0), (1, 2)}), "cycle"),
        (chain([-1, *[0] * 6, -2], {(v, v + 1) for v in range(7)}), "at most 7"),
    ],
)
def test_each_reason_why_a_hash_is_no_key_is_given(cell, reason):
    (warning,) = warnings_of("hash", "--prune", stdin=cell)
    assert "no NAS-Bench-101 key" in warning and reason in warning


def test_the_cells_of_nasbench_101_get_no_warning():
    cells = igh("enumerate", "--max-vertices=5", "--to=nasbench").stdout
    assert warnings_of("hash", "--prune", stdin=cells) == []


@pytest.mark.parametrize(
    "text, named",
    [
        ('{"nodes": [{"op": 1, "shape": [1, 3]}], "links": []}', "'shape'"),
        ('{"nodes": [{"op": 1, "pos": "NOUN"}], "links": []}', "'pos'"),
        ('{"nodes": [{"op": 1, "z": 6}], "links": []}', "'z'"),
        ('{"nodes": [{}], "edges": [], "hyperedges": [{"nodes": [0]}]}', "hyperedges"),
        ('{"colors": [1], "edges": [[0, 0]], "edge_labels": ["x"]}', "'edge_labels'"),
        ('{"s": {"op": "split", "inputs": [], "outputs": ["p", "q"]}}', "outputs"),
        ('digraph { 0 [image="a.png"] }', "'image'"),
        (
            graphml(
                '<node id="0"/><edge source="0" target="0"><data key="g">'
                '<y:Arrows source="standard" target="none"/></data></edge>'
            ),
            "'dir'",
        ),
    ],
)
def test_data_that_looks_like_layout_or_stands_aside_is_no_less_a_loss(text, named):
    assert named in refusal("igh", "hash", "--strict", stdin=text)
