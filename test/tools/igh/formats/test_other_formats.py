"""Node-link's dialects, adjacency, edge lists, DIMACS, sparse6, and the refusals."""

import json
import random
import re
from pathlib import Path

import networkx
import pytest
from conftest import converted, hashes, igh, refusal, run, warnings_of


def exact(*arguments, **options):
    return hashes("--invariant=exact", *arguments, **options)


def as_jsonl(graph, color=None):
    place = {v: i for i, v in enumerate(graph)}
    edges = [[place[u], place[v]] for u, v in graph.to_directed().edges()]
    colors = [data.get(color, 0) for _, data in graph.nodes(data=True)]
    return json.dumps({"colors": colors, "edges": edges}) + "\n"


def labeled(directed):
    graph = networkx.gnm_random_graph(9, 14, seed=3, directed=directed)
    graph = networkx.relabel_nodes(graph, lambda v: f"v{v}")
    networkx.set_node_attributes(graph, {v: "abc"[i % 3] for i, v in enumerate(graph)}, "label")
    return graph


def gephi(graph):
    return {
        "options": {"type": "directed" if graph.is_directed() else "undirected"},
        "nodes": [
            {"key": v, "attributes": {**d, "x": 1, "y": 3, "size": 2}}
            for v, d in graph.nodes.items()
        ],
        "edges": [{"key": f"e{u}{v}", "source": u, "target": v} for u, v in graph.edges],
    }


def d3(graph, end):
    return {
        "directed": graph.is_directed(),
        "nodes": [{"id": v, **data} for v, data in graph.nodes.items()],
        "links": [{"source": end(u), "target": end(v)} for u, v in graph.edges],
    }


def flat_cytoscape(graph):
    data = networkx.cytoscape_data(graph)
    return {**data, "elements": data["elements"]["edges"] + data["elements"]["nodes"]}


def jgf(graph):
    edges = [{"source": u, "target": v, "directed": graph.is_directed()} for u, v in graph.edges]
    return {"graphs": [{"nodes": dict(graph.nodes.items()), "edges": edges}]}


@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize(
    "write",
    [
        gephi,
        jgf,
        networkx.cytoscape_data,
        flat_cytoscape,
        networkx.adjacency_data,
        lambda graph: d3(graph, list(graph).index),
        lambda graph: d3(graph, lambda v: {"id": v, "x": 1}),
    ],
)
def test_each_dialect_of_node_link_gives_the_graph_and_no_warning(write, directed):
    graph = labeled(directed)
    text = json.dumps(write(graph))
    assert exact("--strict", stdin=text) == exact(stdin=as_jsonl(graph, "label"))


def test_cytoscapes_data_can_be_chosen_under_either_name():
    text = json.dumps({"nodes": [{"data": {"id": "a", "type": "t"}}], "edges": []})
    for name in ("type", "data.type"):
        assert converted("--strict", "--color-by", name, stdin=text)[0]["colors"] == ["t"]


def vertex(graph, v, name=str, **keys):
    lists = {"in": graph.predecessors(v), "out": graph.successors(v)}
    return {
        "label": graph.nodes[v]["label"],
        **{k: [*map(name, lists[d])] for k, d in keys.items()},
    }


@pytest.mark.parametrize(
    "write",
    [
        lambda g: {v: vertex(g, v, inputs="in") for v in g},
        lambda g: {
            "v": 1,
            "model": {"seeds": [7], "ops2": {v: vertex(g, v, next="out") for v in g}},
        },
        lambda g: [{"name": v, **vertex(g, v, parents="in", children="out")} for v in g],
        lambda g: {
            "nodes": [vertex(g, v, lambda u: [list(g).index(u), 0, 0], inputs="in") for v in g]
        },
        lambda g: {"jobs": [{"id": v, **vertex(g, v, lambda u: {"id": u}, needs="in")} for v in g]},
        lambda g: [{"name": v, "output": [v], **vertex(g, v, input="in")} for v in g],
        lambda g: {f"key {v}": {"name": v, **vertex(g, v, deps="in")} for v in g},
    ],
)
def test_vertices_that_list_their_neighbors_give_the_graph(write):
    graph = labeled(True)
    expected = exact(stdin=as_jsonl(graph, "label"))
    text = json.dumps(write(graph))
    unordered = ["--edge-color-by=none"] * ("input" in text)
    assert exact(*unordered, stdin=text) == expected
    assert exact(*unordered, "--from=adjacency", stdin=text) == expected
    records = json.dumps([{"n": n, "graph": write(graph)} for n in range(3)])
    assert exact(*unordered, stdin=records) == 3 * expected


def test_an_input_listed_twice_is_two_edges_and_the_order_counts():
    twice = {"x": {"op": "x", "outputs": ["s"]}, "s": {"op": "add", "inputs": ["x", "x"]}}
    assert converted("--strict", stdin=json.dumps(twice))[0]["edges"] == [[0, 1], [0, 1]]
    pair = "\n".join(json.dumps({"s": {"op": "sub", "inputs": [*both]}}) for both in ("xy", "yx"))
    igh("compare", stdin=pair, status=1)
    igh("compare", "--edge-color-by=port", stdin=pair, status=1)
    igh("compare", "--edge-color-by=none", stdin=pair)


def test_the_two_directions_must_agree_on_the_vertices_that_are_defined():
    tasks = {
        "a": {"parents": ["file"], "children": ["b"]},
        "b": {"parents": ["a"], "children": ["z"]},
    }
    (record,) = converted(stdin=json.dumps(tasks))
    assert record == {"colors": [0, 0, 0, 0], "edges": [[2, 0], [0, 1], [1, 3]]}
    tasks["b"]["parents"] = []
    cause = "'a' lists 'b' under 'children', but 'b' does not list 'a' under 'parents'"
    assert cause in refusal("igh", "hash", stdin=json.dumps(tasks))
    repeated = [{"name": "a", "inputs": []}, {"name": "a", "inputs": ["a"]}]
    assert "'a' is repeated" in refusal("igh", "hash", stdin=json.dumps(repeated))


def test_bare_lists_need_their_direction_said():
    lists = {"0": ["1"], "1": []}
    assert "--from adjacency" in refusal("igh", "hash", stdin=json.dumps(lists))
    assert converted("--from=adjacency", stdin=json.dumps(lists))[0]["edges"] == [[0, 1]]
    assert converted("--column=deps", stdin=json.dumps({"deps": lists}))[0]["edges"] == [[1, 0]]


@pytest.mark.parametrize("delimiter", [" ", "\t", ","])
@pytest.mark.parametrize("data", [False, True, ["weight"]])
def test_an_edge_list_from_networkx_gives_its_graph(delimiter, data):
    graph = networkx.MultiDiGraph(networkx.gnm_random_graph(12, 30, seed=1, directed=True))
    graph.add_edges_from([(3, 3), (0, 1), (0, 1)])
    for i, (_, _, attributes) in enumerate(graph.edges(data=True)):
        attributes["weight"] = i % 3 + 0.5
    networkx.write_edgelist(graph, "edges", delimiter=delimiter, data=data)
    assert exact("--edge-color-by=none", "edges") == exact(stdin=as_jsonl(graph))
    if data:
        node_link = json.dumps(networkx.node_link_data(graph))
        assert exact("edges") == exact(stdin=node_link) != exact(stdin=as_jsonl(graph))
        counted = "--edge-color-by=weight"
        assert exact(counted, "edges") == exact(counted, stdin=node_link)


def test_an_edge_list_may_have_names_a_header_and_comments():
    text = '# by hand\nSource,Target,Type\n"load, then clean",fit,data\nfit,save,model\n'
    (record,) = converted("--color-by=id", "--edge-color-by=none", stdin=text)
    assert record == {"colors": ["load, then clean", "fit", "save"], "edges": [[0, 1], [1, 2]]}
    assert "-:2: expected two names" in refusal(
        "igh", "hash", "--from=edge-list", stdin="a b\na b c"
    )


@pytest.mark.parametrize("counts", ["4 2", "4 4 2"])
def test_a_first_line_that_may_be_the_counts_is_no_edge_in_silence(counts):
    text = counts + "\n0 1\n1 2\n"
    assert "--first-line" in refusal("igh", "hash", stdin=text)
    assert "--first-line" in refusal("igh", "hash", "--from=edge-list", stdin=text)
    assert len(converted("--first-line=edge", stdin=text)[0]["edges"]) == 3
    path = {"colors": [0, 0, 0, 0], "edges": [[0, 1], [1, 2]]}
    assert converted("--first-line=counts", stdin=text) == [path]


def test_sparse6_is_read_as_networkx_and_nauty_write_it():
    chance = random.Random(2)
    graphs = []
    for order in [*range(2, 20), 63, 64, 65] * 5:
        graph = networkx.empty_graph(order, networkx.MultiGraph)
        ends = range(order - chance.randrange(2))
        graph.add_edges_from(chance.choices(ends, k=2) for _ in range(chance.randrange(2 * order)))
        graphs.append(graph)
    text = b"".join(networkx.to_sparse6_bytes(g, header=len(g) % 2 == 1) for g in graphs)
    expected = [json.loads(as_jsonl(graph)) for graph in graphs]
    for found, graph in zip(converted(stdin=text), expected, strict=True):
        assert (found["colors"], sorted(found["edges"])) == (
            graph["colors"],
            sorted(graph["edges"]),
        )
    dense = run("nauty-geng", "-q", 6).stdout
    assert exact(stdin=run("nauty-copyg", "-sq", stdin=dense).stdout) == exact(stdin=dense)


def test_dimacs_goes_to_bliss_and_back():
    graph = networkx.petersen_graph()
    networkx.set_node_attributes(graph, {0: 7}, "c")
    igh("convert", "-o", "g.dimacs", stdin=as_jsonl(graph, "c"))
    report = run("bliss", "-can", "-ocan=form.dimacs", "g.dimacs").stdout
    assert re.search(r"\|Aut\|:\s+12\n", report)
    assert exact("g.dimacs", "form.dimacs") == 2 * exact(stdin=as_jsonl(graph, "c"))
    assert "directed edge" in refusal("igh", "convert", "--to=dimacs", stdin="digraph { 0 -> 1 }")


@pytest.mark.parametrize("declared", [2, 4])
def test_dimacs_that_lists_each_edge_both_ways_has_each_once(declared):
    text = f"c a path\np edge 3 {declared}\ne 1 2\ne 2 1\nc\ne 3 2\ne 2 3\n"
    path = {"colors": [0, 0, 0], "edges": [[0, 1], [1, 0], [1, 2], [2, 1]]}
    assert converted("--strict", stdin=2 * text) == 2 * [{**path, "undirected": True}]


@pytest.mark.parametrize(
    "body, cause",
    [
        ("e 1 2", "-:1: the heading says 3 edges, but 1"),
        ("e 1 2\ne 0 1", "-:3: there is no vertex 0"),
        ("n 1 1\nn 1 2", "two colors"),
        ("x", "-:2: a DIMACS line starts"),
    ],
)
def test_broken_dimacs_costs_its_graph_alone(body, cause):
    done = igh("hash", "--keep-going", stdin=f"p edge 3 3\n{body}\np edge 1 0\n", status=2)
    assert cause in done.stderr and len(done.stdout.splitlines()) == 1


@pytest.mark.parametrize(
    "log",
    [
        "['a', 'b']",
        '{"lr": 0.1}',
        "{'matrix': [[0]], 'ops': ['a']}",
        "[INFO] it's \"open {",
        "Graph has 2 nodes\n1 2\n\nconfig = {'a': 1}",
        "/usr/lib/x.py:1: a -> b",
        "<Model object>",
    ],
)
def test_log_lines_above_a_dot_graph_are_passed_over(log):
    text = f'{log}\ndigraph\n"g" {{\n 0 -> 1\n}}\n'
    assert converted(stdin=text) == [{"name": "g", "colors": [0, 0], "edges": [[0, 1]]}]
    (warning,) = warnings_of("hash", stdin=text)
    assert "-:1: " in warning


@pytest.mark.parametrize(
    "first, cause",
    [
        ("digrph { 0 -> 1 }", "does not start with digraph or graph"),
        ("digraph a b { 0 }", "expected '{', not 'b'"),
        ('{"colors": [1], "edges": []}', "the first line is a graph"),
        ("|a~0|", "the first line is a graph"),
    ],
)
def test_a_graph_above_a_dot_graph_is_no_log_line(first, cause):
    line = refusal("igh", "hash", stdin=first + "\ndigraph { 0 }\n")
    assert line.startswith("igh: -:1: ") and cause in line


@pytest.mark.parametrize("line", ["|a~0|", "Bw", "&BP?", ":Bc", "1 0 5", "0 1", "p edge 1 0"])
def test_comment_lines_are_passed_over_with_a_warning(line):
    text = f"# one, two\n% three\n{line}\n// four\n"
    assert hashes(stdin=text) == hashes(stdin=line)
    (warning,) = warnings_of("hash", stdin=text)
    assert "-:1: " in warning and "comment" in warning


@pytest.mark.parametrize(
    "text, closest, why",
    [
        ("id,acc\n1,0.5\n2,0.7\n", "table", "the columns are 'id', 'acc'"),
        ('m,acc\n"[[0, 1], [0, 0]]",1\n', "table", "no column holds their operations"),
        ("id,count\n1,2\n2,3\n", "edge-list", "--first-line header"),
        ("u v\n1 2\n2 3\n", "edge-list", "may be a header"),
        ("a b\nc d\n", "edge-list", "any two words"),
        ("0 1 1 0\n0 0 0 1\n", "matrix", "square"),
        ("3 2 0 0 0 0 1\n", "vcolg", "cut short"),
        ("e 1 2\ne 2 3\n", "dimacs", "p edge"),
        ("| a | b |\n", "nb201", "OPERATION~SOURCE"),
    ],
)
def test_a_refusal_says_what_was_seen_and_what_came_closest(text, closest, why):
    line = refusal("igh", "hash", stdin=text)
    assert repr(text.splitlines()[0]) in line and why in line
    assert f"The closest is {closest}" in line


@pytest.mark.parametrize(
    "text, kind",
    [
        ("0 0\n0 0\n", "vcolg"),
        ("1 0 5\n1 0 7\n", "vcolg"),
        ("|conv(3,3)~0|\n|a;b~0|\n", "nb201"),
        ('[\n"|a~0|",\n"|b~0|"\n]', "nb201"),
        ('"|a~0|"\n"|b~0|"\n', "nb201"),
        ('{"colors": [], "edges": []}\t{"colors": [], "edges": []}', "jsonl"),
        ("# 1,|a~0|\n# 2,|b~0|\ndigraph {}", "dot"),
        ("/* was:\ndigraph { 1 } */ digraph {}", "dot"),
        ("<graphml><graph><desc>\ndigraph { }\n1,|a~0|,2\n</desc></graph></graphml>", "graphml"),
        ("c" + "?" * 105, "graph6"),
    ],
)
def test_the_new_formats_take_no_file_from_the_released_ones(text, kind):
    Path("file").write_text(text)
    assert re.search(rf"\({kind}[;)]", igh("hash", "file").stderr)
    assert hashes("file") == hashes("--from", kind, "file")


@pytest.mark.parametrize(
    "inputs",
    [
        lambda output: {"input": [f"a:{output}"]},
        lambda output: {"inputs": [{"name": "a", "index": output}]},
        lambda output: {"inbound_nodes": [[["a", 0, output, {}]]]},
    ],
)
def test_an_input_may_say_which_output_it_takes(inputs):
    layers = [[{"name": "a", "op": "a"}, {"name": "b", "op": "b", **inputs(i)}] for i in (0, 1)]
    texts = [json.dumps({"config": {"layers": each}}) for each in layers]
    assert converted("--strict", stdin=texts[0]) == [{"colors": ["a", "b"], "edges": [[0, 1]]}]
    igh("compare", stdin="\n".join(texts), status=1)
    igh("compare", "--edge-color-by=output", stdin="\n".join(texts), status=1)


@pytest.mark.parametrize(
    "text, edges",
    [
        (",source,target\n0,a,b\n1,b,c\n", [[0, 1], [1, 2]]),
        ("child_id,parent_id\nb,a\n", [[0, 1]]),
        ("Source,Target,Type,Id,Weight\na,b,Undirected,0,1.0\n", [[0, 1], [1, 0]]),
    ],
)
def test_a_header_says_which_columns_have_the_ends(text, edges):
    (record,) = converted("--strict", "--color-by=id", stdin=text)
    assert record["colors"][:2] == ["a", "b"] and record["edges"] == edges


@pytest.mark.parametrize("text", ["4 3\n0 1\n1 2\n", "3 2\n0 1\n1 2\n3 2\n0 1\n0 2\n"])
def test_counts_that_do_not_fit_are_no_edge_in_silence_either(text):
    assert "--first-line" in refusal("igh", "hash", "--strict", stdin=text)


def test_cytoscapes_elements_may_stand_alone_and_a_log_may_follow_dot():
    elements = flat_cytoscape(labeled(True))["elements"]
    assert exact(stdin=json.dumps(elements)) == exact(stdin=as_jsonl(labeled(True), "label"))
    assert "-:2: " in warnings_of("hash", stdin="digraph { 0 }\nDone.\n")[0]
