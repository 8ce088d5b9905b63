"""All that a file says of a vertex or an edge counts, but for names and drawing."""

import copy
import itertools
import json
import random
import re
import shlex
from pathlib import Path

import networkx
import pytest
from conftest import converted, hashes, igh, refusal

EXACT = ["--strict", "--invariant=exact"]


def as_dot(graph):
    def listed(data):
        return ", ".join(f'"{name}"="{value}"' for name, value in data.items())

    nodes = [f"{v} [{listed(data)}]" for v, data in graph.nodes(data=True)]
    edges = [f"{u} -> {v} [{listed(data)}]" for u, v, data in graph.edges(data=True)]
    return "digraph { " + "; ".join(nodes + edges) + " }\n"


def numbered(graph):
    """networkx writes the names into GML as labels, which count unless they only number."""
    return networkx.convert_node_labels_to_integers(graph)


WRITERS = {
    "dot": as_dot,
    "graphml": lambda graph: "\n".join(networkx.generate_graphml(graph)) + "\n",
    "gml": lambda graph: "\n".join(networkx.generate_gml(numbered(graph))) + "\n",
    "node-link": lambda graph: json.dumps(networkx.node_link_data(graph)) + "\n",
}


def fork(on_a=None, on_b=None, on_edge=None):
    """Two vertices of one color, fed by a third."""
    graph = networkx.DiGraph()
    graph.add_node("s", op="source")
    graph.add_nodes_from([("a", {"op": "x", **(on_a or {})}), ("b", {"op": "x", **(on_b or {})})])
    graph.add_edges_from([("s", "a", on_edge or {}), ("s", "b", {})])
    return graph


OF_VERTICES = ["op", "type", "kernel", "width", "size", "x", "color", "shape", "pos", "group"]
OF_EDGES = ["op", "type", "weight", "arrowhead", "dir", "targetport", "color", "length"]


def random_graph(draw):
    """No two vertices are alike, so that each change makes another class."""
    graph = networkx.gnm_random_graph(6, 8, seed=draw.randrange(10**6), directed=True)
    for v, data in graph.nodes(data=True):
        data.update(op=f"op{v}", **{name: draw.randrange(20, 30) for name in OF_VERTICES[1:]})
    for _, _, data in graph.edges(data=True):
        data.update({name: draw.randrange(20, 30) for name in draw.sample(OF_EDGES, 3)})
    return graph


def changes_of(graph, draw):
    for name in OF_VERTICES:
        changed = copy.deepcopy(graph)
        changed.nodes[draw.randrange(6)][name] = "other" if name == "op" else 31
        yield changed
    for name in [*OF_EDGES, "turn", "remove"]:
        changed = copy.deepcopy(graph)
        u, v = draw.choice([(u, v) for u, v in graph.edges if not graph.has_edge(v, u)])
        if name in OF_EDGES:
            changed.edges[u, v][name] = 31
        else:
            changed.remove_edge(u, v)
            changed.add_edges_from([(v, u, graph.edges[u, v])] * (name == "turn"))
        yield changed


def renamed_reordered_and_redrawn(graph, draw):
    def shuffled(items):
        return draw.sample(list(items), len(items))

    name = dict(zip(graph, shuffled([f"v{draw.randrange(99)}_{v}" for v in graph])))
    ink = draw.choice(["red", "SteelBlue2", "#00ff00"])
    other = networkx.DiGraph()
    for v, data in shuffled(graph.nodes(data=True)):
        drawing = {"fontsize": draw.randrange(9), "tooltip": name[v], "fillcolor": ink}
        other.add_node(name[v], **dict(shuffled({**data, **drawing, "name": f"n{v}"}.items())))
    for u, v, data in shuffled(graph.edges(data=True)):
        other.add_edge(name[u], name[v], **dict(shuffled(data.items())), penwidth=draw.random())
    return other


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("write", WRITERS.values(), ids=WRITERS)
def test_each_change_gives_another_hash(write, seed):
    draw = random.Random(seed)
    graph = random_graph(draw)
    graphs = [graph, *changes_of(graph, draw)]
    assert len(set(hashes(*EXACT, stdin="".join(map(write, graphs))))) == len(graphs)


@pytest.mark.parametrize("seed", range(5))
def test_renaming_reordering_redrawing_and_the_format_change_nothing(seed):
    draw = random.Random(seed)
    graph = random_graph(draw)
    graphs = [graph, *(renamed_reordered_and_redrawn(graph, draw) for _ in range(5))]
    found = [hashes(*EXACT, stdin="".join(map(write, graphs))) for write in WRITERS.values()]
    assert len({value for each in found for value in each}) == 1


@pytest.mark.parametrize("to", ["jsonl", "dot", "graphml", "node-link"])
@pytest.mark.parametrize("directed", [True, False])
def test_a_colored_edge_is_written_as_an_edge_and_keeps_its_color(to, directed):
    graph = networkx.MultiDiGraph() if directed else networkx.MultiGraph()
    graph.add_edges_from((0, 1, {"op": op}) for op in ("conv", 3, "3", "red", None))
    graph.add_edge(1, 1, op="loop", k=2)
    text = WRITERS["node-link"](graph)
    written = igh("convert", "--to", to, stdin=text).stdout
    assert hashes(*EXACT, stdin=written) == hashes(*EXACT, stdin=text)
    assert converted("--edge-color-by=none", stdin=written)[0]["colors"] == [0, 0]
    assert '"edge":' not in written and "conv" in written


def test_a_picture_shows_a_colored_edge_as_an_edge():
    picture = igh("draw", stdin="digraph { a -> b [op=conv] }").stdout
    assert picture.count('class="node"') == 2 and picture.count('class="edge"') == 1
    assert ">conv<" in picture


def test_a_color_is_its_head_and_then_the_other_attributes_by_name():
    nodes = [{"op": "conv", "pad": "same", "k": [3.0, {"b": 1, "a": 2}]}, {"op": "1", "k": 1}, {}]
    (record,) = converted(stdin=json.dumps({"nodes": nodes, "links": []}))
    assert record["colors"] == ["""conv(k='[3,{"a":2,"b":1}]', pad='same')""", "'1'(k=1)", ""]


def test_different_attributes_are_different_colors():
    values = [None, 1, "1", "a", "'1'", "a(k=1)", "1, q=1", "(", "it's"]
    nodes = [{"op": a, "k": b, "q": 1} for a, b in itertools.product(values, repeat=2)]
    nodes += [{"k": 1, "q": 2}, {"k=1, q": 2}]
    (record,) = converted(stdin=json.dumps({"nodes": nodes, "links": []}))
    assert len(set(record["colors"])) == len(nodes)


@pytest.mark.parametrize("write", WRITERS.values(), ids=WRITERS)
@pytest.mark.parametrize("place", ["on_a", "on_edge"])
def test_compare_names_what_differs_and_an_option_that_leaves_just_that_out(write, place):
    text = "".join(write(fork(**{place: {"k": 1, "type": value}})) for value in ("one", "two"))
    last = igh("compare", stdin=text, status=1).stdout.splitlines()[-1]
    names, option = re.fullmatch("they differ only in (.*); (.*) leaves that out", last).groups()
    assert "'type'" in names and "'k'" not in names and option.endswith("k")
    igh("compare", *shlex.split(option), stdin=text)
    igh("compare", "--ignore=type", stdin=text)


def test_compare_offers_no_option_where_more_than_attributes_differs():
    text = "digraph { 0 [op=a, k=1] } digraph { 0 [op=b, k=2] }"
    assert "differ only" not in igh("compare", stdin=text, status=1).stdout


def test_the_summary_names_what_counted():
    text = "digraph { 0 [op=a, k=1, fontsize=9]; 0 -> 0 [weight=2] }"
    assert "(dot; colored by op,k; edges by weight)" in igh("dedupe", stdin=text).stderr


def graphml(body, keys='<key id="g" for="all" yfiles.type="nodegraphics"/><key id="op"/>'):
    return f"<graphml>{keys}<graph edgedefault='directed'>{body}</graph></graphml>\n"


def yed(name, *labels, shape="box", inner=""):
    texts = "".join(f"<y:NodeLabel>{label}</y:NodeLabel>" for label in labels)
    graphics = f'<y:Geometry x="{len(name)}"/>{texts}<y:Shape type="{shape}"/>'
    return f'<node id="{name}"><data key="g">{graphics}</data>{inner}</node>'


def node_link(node, *links):
    ends = [{"source": 0, "target": 0, **link} for link in links]
    return json.dumps({"nodes": [{"op": 1, **node}], "links": ends})


@pytest.mark.parametrize(
    "write",
    [
        lambda v: f'digraph {{ a [label=x]; subgraph cluster_0 {{ label="{v}"; b [label=y] }} }}',
        lambda v: f"digraph {{ node [label=x]; a -> b [key={v}] }}",
        lambda v: f"digraph {{ node [label=x]; a:{v}:n -> b }}",
        lambda v: f"graph {{ a [label=x]; b [label=y]; a -- b [headport={v}] }}",
        lambda v: f"digraph {{ node [type={v}, label=x]; a }}",
        lambda v: f'digraph {{ a [label=x]; b [label="<n>|<e>"]; a -> b:{"ne"[v == "two"]} }}',
        lambda v: "graph { a [op=1]; %s [dir=forward] }" % ("a -- b", "b -- a")[v == "two"],
        lambda v: "digraph { a -> b [key=%d] }" % (v == "two"),
        lambda v: 'digraph { a [op=x, version="%s"] }' % ("3.10", "3.1")[v == "two"],
        lambda v: f'digraph {{ 0 [image="{v}.png"] }}',
        lambda v: node_link({"shape": v}),
        lambda v: node_link({"shape": [1, len(v) + (v == "two")], "x": 1, "y": 1}),
        lambda v: node_link({"pos": v}),
        lambda v: node_link({"color": v}),
        lambda v: node_link({"z": int(v == "two")}),
        lambda v: node_link({"size": int(v == "two"), "pos": [0, 0]}),
        lambda v: node_link({}, {"color": v}),
        lambda v: json.dumps({"s": {"op": "f", "inputs": {v: "x"}}}),
        lambda v: graphml(f'<node id="0" type="{v}"/>'),
        lambda v: graphml(f'<node id="0"><data key="op"><b>{v}</b></data></node>'),
        lambda v: graphml(f'<node id="0"/><edge source="0" target="0" targetport="{v}"/>'),
        lambda v: graphml(yed("a", "x", v)),
        lambda v: graphml(yed("a", "x") + yed("bb", "x", shape=v)),
        lambda v: graphml(
            "".join(
                yed(group, group.upper(), inner=f"<graph>{yed('a', 'x') * (group == v)}</graph>")
                for group in ("one", "two")
            )
        ),
        lambda v: json.dumps({"nodes": [{"op": 1, "a": {"b": {"c": [v]}}}], "links": []}),
        lambda v: json.dumps({"nodes": [{}], "links": [{"source": 0, "target": 0, "d": {"k": v}}]}),
    ],
)
def test_what_stands_outside_plain_attributes_or_looks_like_drawing_counts_too(write):
    igh("compare", "--strict", stdin=write("one") + "\n" + write("two"), status=1)


PAIR = "digraph { 0 [op=x]; 1 [op=y]; 0 -> 1 }"
BARE = "digraph { 0 -> 1 }"


@pytest.mark.parametrize(
    "text, plain",
    [
        ("digraph { a [op=x, label=x]; b [op=y, label=y]; a:s -> b:n [dir=forward] }", PAIR),
        ("digraph { a [op=x, label=a]; b [op=y, label=b]; a -> b [weight=1.0, key=0] }", PAIR),
        ("digraph { a [op=x, label=2]; b [op=y, label=1]; a -> b [arrowhead=normal] }", PAIR),
        ("digraph { node [shape=box, width=2]; a [op=x]; b [op=y]; a -> b [color=gray] }", PAIR),
        ('digraph { node [pos="1,2", width=27, height=1]; a [op=x]; b [op=y]; a -> b }', PAIR),
        ("digraph { a [op=x, color=red]; b [op=y, color=tan]; subgraph cluster { a -> b } }", PAIR),
        ("digraph { load [label=load]; fit [label=fit]; load -> fit [id=e1, name=first] }", BARE),
        ("digraph { 0 [name=load, label=load]; 1 [name=fit, label=fit]; 0 -> 1 }", BARE),
        (
            'graph [ directed 1 node [ id 0 label "1" ] node [ id 1 label "0" ]'
            " edge [ source 0 target 1 ] ]",
            BARE,
        ),
        (
            '{"nodes": [{"op": "x", "x": 1, "y": 2, "size": 3, "r": 0, "g": 0, "b": 9}, {"op": "y",'
            ' "position": {"x": 1}, "width": 80, "height": 9}],'
            ' "links": [{"source": 0, "target": 1, "width": 2}]}',
            PAIR,
        ),
        (
            '{"nodes": [{"id": "a", "op": "x", "users": ["b"]}, {"id": "b", "op": "y"}],'
            ' "links": [{"source": "a", "target": "b"}]}',
            PAIR,
        ),
    ],
)
def test_names_and_drawing_do_not_count(text, plain):
    assert hashes(*EXACT, stdin=text) == hashes(*EXACT, stdin=plain)


@pytest.mark.parametrize("to", ["dot", "graphml", "node-link"])
def test_a_color_that_repeats_a_name_or_numbers_the_vertices_survives_being_written(to):
    for text in ("digraph { a [op=a]; b [op=b]; a -> b }", "digraph { 0 [op=0]; 1 [op=1] }"):
        written = igh("convert", "--to", to, stdin=text).stdout
        assert hashes(*EXACT, stdin=written) == hashes(*EXACT, stdin=text)


def test_the_members_of_a_group_count_and_its_name_does_not():
    def groups(first, second, members):
        inner = [f"<graph>{''.join(yed(v, v.upper()) for v in each)}</graph>" for each in members]
        return graphml(yed(first, inner=inner[0]) + yed(second, inner=inner[1]))

    igh("compare", stdin=groups("g", "h", ["ab", "c"]) + groups("q", "p", ["c", "ab"]))
    igh("compare", stdin=groups("g", "h", ["ab", "c"]) + groups("g", "h", ["ac", "b"]), status=1)


@pytest.mark.parametrize("key", ["inputs", "bottom", "needs", "parents", "depends_on", "preds"])
def test_the_order_of_operands_counts_and_that_of_dependencies_does_not(key):
    jobs = [{"id": "a", "op": "x"}, {"id": "b", "op": "y"}]
    text = "".join(json.dumps([*jobs, {"id": "c", key: [*both]}]) for both in ("ab", "ba"))
    igh("compare", "--strict", stdin=text, status=int(key in ("inputs", "bottom")))


def test_named_inputs_go_by_their_names_and_not_by_their_order():
    inputs = [{"p": "a", "q": "b"}, {"q": "b", "p": "a"}, {"p": "b", "q": "a"}]
    jobs = [{"id": "a", "op": "x"}, {"id": "b", "op": "y"}]
    text = "".join(json.dumps([*jobs, {"id": "c", "inputs": each}]) for each in inputs)
    first, second, swapped = hashes(*EXACT, stdin=text)
    assert first == second != swapped


def test_none_leaves_the_colors_out_in_any_format():
    text = as_dot(fork({"type": 1}, on_edge={"type": 1}))
    both = ["--color-by=none", "--edge-color-by=none", "--strict"]
    for given in (text, igh("convert", stdin=text).stdout):
        (record,) = converted(*both, stdin=given)
        assert (record["colors"], sorted(record["edges"])) == ([0, 0, 0], [[0, 1], [0, 2]])


def test_too_many_attributes_are_refused_with_the_way_out():
    text = node_link({f"a{i}": 1 for i in range(10_001)})
    assert "--color-by" in refusal("igh", "hash", stdin=text)
    assert converted("--color-by=op", stdin=text)[0]["colors"] == [1]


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
