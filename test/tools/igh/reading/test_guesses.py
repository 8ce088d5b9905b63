"""A reader that guesses either gives the right graph, or refuses with an option that works."""

import copy
import json
import random
import re
import shutil
from pathlib import Path

import networkx
import pytest
from conftest import CASES, advice_in, converted, hashes, igh, refusal, warnings_of

EXACT = "--invariant=exact"


@pytest.fixture(autouse=True)
def with_the_cases():
    for folder in ("misread", "refused", "keras"):
        shutil.copytree(CASES / folder, ".", dirs_exist_ok=True)


def shapes(*arguments, **options):
    return [(len(g["colors"]), len(g["edges"])) for g in converted(*arguments, **options)]


@pytest.mark.parametrize(
    "file, expected",
    [
        ("dbt-chain.json", [(3, 2)]),
        ("dbt-fork.json", [(3, 2)]),
        ("dbt-rootless.json", [(3, 2)]),
        ("named-inputs.jsonl", [(3, 2), (3, 2)]),
        ("tree-plain.json", [(4, 3)]),
        ("two-headers.csv", [(3, 2)]),
        ("floats.csv", [(4, 3)]),
        ("keras2-keyword-input.jsonl", [(4, 4), (4, 4)]),
        ("parent-ids.json", [(3, 3)]),
        ("padded.s6", [(10, 20)]),
        ("row-with-null.json", [(5, 5), (5, 5)]),
        ("pandas-agg.csv", [(5, 5), (5, 5)]),
        ("empty-row.csv", [(3, 2)]),
        ("nb201-log.txt", [(5, 5)]),
        ("nb201-printed-model.txt", [(5, 5)]),
        ("dag.gml", [(3, 3)]),
        ("dag.gexf", [(2, 1)]),
        ("dag.mmd", [(3, 2)]),
        ("matrix.txt", [(4, 4)]),
        ("edge-index.jsonl", [(4, 4), (4, 4)]),
        ("TOY_A.txt", [(2, 2), (2, 2)]),
    ],
)
def test_a_file_has_the_vertices_and_edges_that_a_person_sees_in_it(file, expected):
    assert shapes(file) == expected


@pytest.mark.parametrize(
    "arguments, status",
    [
        ("--color-by resource_type dbt-chain.json dbt-fork.json", 1),
        ("--color-by class_type named-inputs.jsonl", 0),
        ("keras2-keyword-input.jsonl", 1),
        ("gephi-lite.jsonl", 1),
        ("--strict edge-index.jsonl", 0),
        ("--strict TOY_A.txt", 0),
        ("--strict --identity Dropout weights.dot", 1),
    ],
)
def test_a_pair_gets_its_verdict(arguments, status):
    assert igh("compare", *arguments.split(), status=status).stdout.startswith("not" * status)


@pytest.mark.parametrize(
    "text, place, option, expected",
    [
        ("source,target\n#ai,#ml\n#ml,#py\n", 2, "--comments no", (3, 2)),
        ("a,b\n#old,b\nb,c\n", 2, "--comments yes", (3, 2)),
        ("#ai #ml\n#ml #py\n", 1, "--comments no", (3, 2)),
        ("a b\nb #c\n", 2, "--comments no", (3, 2)),
        ("u,v\na,b\nb,c\n", 1, "--first-line header", (3, 2)),
        ("u,v\na,b\nb,c\n", 1, "--first-line edge", (5, 3)),
        ("p edge 5 4\ne 1 2\ne 2 3\n", 1, "--from dimacs", (5, 4)),
        ("p edge 2 2\ne 1 2\ne 1 2\n", 1, "--from dimacs", (2, 2)),
        ("0 2 0\n0 0 3\n0 0 0\n", 1, "--from matrix", (3, 2)),
        ("0 2 0\n0 0 3\n0 0 0\n", 1, "--from edge-list", (2, 3)),
        ("[[0, 1], [0, 0]]", 1, "--from matrix", (2, 1)),
        (",a,b,c\nC,0,0,0\nB,0,0,1\nA,0,1,0\n", 2, "--links-by place", (3, 2)),
        ("|NONE~0|+|a~0|b~1|", 1, "--zero NONE", (3, 2)),
        ("|NONE~0|+|a~0|b~1|", 1, "--ops NONE", (5, 5)),
        ("digraph {\n1a -> b }", 2, "--from dot", (3, 1)),
        ((CASES / "misread/no-edgedefault.graphml").read_text(), 1, "--from graphml", (2, 1)),
        ('{"nodes": [{}], "links": [], "hyperedges": [[0]]}', 1, "--ignore hyperedges", (1, 0)),
        ('{"nodes": [{}], "links": [], "node_ops": ["a"]}', 1, "--ignore node_ops", (1, 0)),
        ('{"colors": [1], "edges": [[0, 0]], "edge_ops": [2]}', 1, "--ignore edge_ops", (1, 1)),
        ('{"matrix": [[0]], "ops": [1], "b": {"matrix": [[0]]}}', 1, "--ignore b", (1, 0)),
        ('{"id": 1, "children": [{"id": 2}, {"id": 2}]}', 1, "--from adjacency", (3, 2)),
        (
            '{"multigraph": false, "nodes": [{}], "links": [%s]}'
            % ", ".join(2 * ['{"source": 0, "target": 0}']),
            1,
            "--from node-link",
            (1, 2),
        ),
    ],
)
def test_a_doubt_ends_the_run_with_its_place_and_an_option_that_works(
    text, place, option, expected
):
    line = refusal("igh", "convert", stdin=text)
    assert line.startswith(f"igh: -:{place}: ") and option in line
    assert shapes(*option.split(), stdin=text) == [expected]


@pytest.mark.parametrize("broken", ["c~0|", "|c0|", "|nor_conv_3", "nor_conv~0|+|a~0|b~1|"])
@pytest.mark.parametrize("wrap", [lambda text: text, lambda text: {"arch": text, "acc": 1}])
def test_a_broken_string_among_whole_ones_is_not_passed_over(wrap, broken):
    text = json.dumps({"r1": wrap("|a~0|"), "r2": wrap("|b~0|"), "r3": wrap(broken)})
    assert "'r3'" in igh("hash", stdin=text, status=2).stderr


@pytest.mark.parametrize(
    "text, same",
    [
        ("0 1 1\n1 0 1\n1 1 0\n", "graph { 0 -- 1 -- 2 -- 0 }"),
        (",0,1\n0,4,0\n1,0,2\n", "digraph { 4 -> 0 -> 2 }"),
        (",0,1\n0,a,b\n1,b,c\n2,c,d\n", "digraph { 0 -> 1 -> 2 -> 3 }"),
        ("p edge 3 2\ne 1 2 5\ne 2 3\n", "graph { node [op=0]; 0 -- 1 [weight=5]; 1 -- 2 }"),
        ('graph [ node [ id 0 label "Caf&eacute;" ] ]', 'digraph { 0 [label="Café"] }'),
        (
            "```mermaid\nflowchart TD\n a[x] --> b[y]\n```\n"
            "```mermaid\nstateDiagram-v2\n A --> B\n```",
            "digraph { 0 [label=x]; 1 [label=y]; 0 -> 1 }",
        ),
        (
            '{"layers": [{"name": "a", "inputs": []}, {"name": "b", "inputs": ["a"]}],'
            ' "kinds": {"a": "conv", "b": "relu"}, "outputs": ["b", "a"]}',
            "digraph { 0 [kinds=conv, outputs=1]; 1 [kinds=relu, outputs=0]; 0 -> 1 }",
        ),
        (
            '[{"id": "conv", "type": "conv", "needs": []},'
            ' {"id": "conv_1", "type": "conv", "needs": ["conv"]}]',
            "digraph { node [type=conv]; 0 -> 1 }",
        ),
    ],
)
def test_what_every_user_would_mean_is_read_without_a_word(text, same):
    assert hashes(EXACT, "--strict", stdin=text) == hashes(EXACT, stdin=same)


def test_a_returned_genotype_is_read_unless_it_is_made_of_variables():
    call = "Genotype([('%s', 0), ('b', 1)], [2], [('a', 0), ('b', 1)], [2])"
    text = f"A = {call % 'a'}\ndef f():\n    return {call % 'c'}\n"
    assert len(set(hashes("--strict", stdin=text))) == 2
    assert len(hashes(stdin=text + "    return Genotype(normal=n, normal_concat=c)\n")) == 2


def test_a_vertex_of_mermaid_is_in_the_innermost_subgraph():
    text = "flowchart TD\n subgraph %s\n a --> b\n subgraph inner\n b\n end\n end\n"
    assert converted("--color-by=@cluster", stdin=text % "outer")[0]["colors"] == ["outer", "inner"]


def test_airflows_tasks_are_found_by_the_ids_beside_their_lists():
    pair = ["airflow-diamond.json", "airflow-chain.json"]
    pair += ["--successors-by", "__var.downstream_task_ids"]
    options = advice_in(refusal("igh", "compare", *pair), "--ignore")
    assert shapes(*options, *pair) == [(4, 4), (4, 3)]


def test_the_names_of_tensors_are_no_colors():
    text = Path("tensors.json").read_text()
    assert shapes(stdin=text) == [(5, 4)]
    assert hashes(stdin=text) == hashes(stdin=text.replace('"x"', '"pixels"'))


def test_white_space_counts_between_texts_and_not_around_the_names_of_operations():
    assert converted("cdata.graphml")[0]["colors"] == ["max pool"]
    assert igh("dedupe", "--strict", "--to=none", "spaces.txt").stdout == "1\n"


@pytest.mark.parametrize("above", ["sep=,\n", "Edges of run 3\n", "My edges,\n,\n", "Edges\n\n"])
def test_what_a_spreadsheet_puts_above_an_edge_list_is_passed_over(above):
    assert hashes(stdin=above + Path("empty-row.csv").read_text()) == hashes(stdin="0 1\n1 2\n")


def test_a_header_of_several_rows_names_the_columns_and_is_given_back():
    assert converted("pandas-agg.csv")[0]["acc.max"] == 5
    assert igh("dedupe", "--to=same", "pandas-agg.csv").stdout == Path("pandas-agg.csv").read_text()


@pytest.mark.parametrize("cut", ["|a~0|+", "|a~0|+|no", "|a~0|+|b~0|c~", "|a~0|..."])
def test_a_string_that_a_log_cuts_short_is_refused(cut):
    assert "-:2: " in refusal("igh", "hash", "-o", "out", stdin=f"start\nbest is {cut}\n")


@pytest.mark.parametrize("note", ["},|a~0|,", "};|a~0|;", '\\"},|a~0|,', "it's},|a~0|,"])
def test_a_bracket_in_a_string_does_not_make_json_a_table(note):
    graph = {"note": note, "colors": [1, 2], "edges": [[0, 1]]}
    assert json.loads(igh("convert", stdin=json.dumps(graph)).stdout) == graph


def test_a_bracket_in_a_string_does_not_make_a_table_json():
    row = '{"colors":["[","b"],"edges":[[0,1]]}\t0.5\n'
    assert json.loads(igh("convert", stdin=row).stdout)["colors"] == ["[", "b"]


def test_igh_recognizes_its_own_output_whatever_the_names():
    listed = igh("enumerate", "--space", "backslash.json").stdout
    count = igh("count", "--space", "backslash.json").stdout
    assert igh("dedupe", "--to=none", stdin=listed).stdout == count


@pytest.mark.parametrize(
    "text, place",
    [
        ((CASES / "refused/comma.json").read_text(), r"-:5: .*\(column 3\)"),
        ('{"colors": [1],\n "edges": [[0, 0],]}', r"-:2: .*\(column 18\)"),
        ('{"colors": [1],\n "é": tru, "edges": []}', r"-:2: .*\(column 7\)"),
        ('{"colors": [1]\n "edges": []}', r"-:1: .*\(column 15\)"),
        (
            '[{"colors": [], "edges": []},\n  {"colors": [01], "edges": []}]',
            r"-:2: .*\(column 15\)",
        ),
        ('{"a": {"colors": [],\n"edges": []},\n"b": "\\x"}', r"-:3: .*\(column 7\)"),
    ],
)
def test_a_syntax_error_in_json_has_its_own_line_and_column(text, place):
    assert re.search(place, refusal("igh", "hash", "-o", "out", stdin=text))


@pytest.mark.parametrize(
    "text, kind",
    [
        ((CASES / "refused/argo.yaml").read_text(), "YAML"),
        ("---\nstages:\n  fit:\n    deps: [a, b]\n", "YAML"),
        ('[stages.fit]\ncmd = "x"\ndeps = ["a"]\n', "TOML"),
        ('node {\n  name: "a"\n  op: "Relu"\n}\n', "protobuf"),
        ('*Vertices 2\n1 "a"\n2 "b"\n*Arcs\n1 2\n', "Pajek"),
    ],
)
def test_a_format_without_a_reader_is_named(text, kind):
    error = refusal("igh", "hash", stdin=text)
    assert kind in error and "--from" not in error


def test_a_format_is_suggested_only_if_it_then_reads_the_file_without_doubt():
    texts = ["a b\nc b\n", "one two\nthree four\n", "a,b\n1,2\n", "(2, 1, 0, 3, 1, 2)", "e 1 2\n"]
    texts += ["digrph { 0 -> 1 }", "|a|b|\n", "Bww\n", "0 1 1 0\n0 0 0 1\n", "a b\nb c\nc d e f\n"]
    suggested = [
        (t, f) for t in texts for f in re.findall(r"--from (\S+)", refusal("igh", "hash", stdin=t))
    ]
    assert {f for _, f in suggested} >= {"edge-list", "naslib201"}
    for text, name in suggested:
        igh("hash", "--strict", "--color-by=none", "--from", name, stdin=text)


# Each dialect writes a graph whose vertices are names with operations.


def inputs_of(g, v):
    return [u for u, w in g["edges"] if w == v]


def vertex_list(key, listed=lambda names: names):
    return lambda g: [
        {"name": v, "op": op, key: listed(inputs_of(g, v))} for v, op in g["ops"].items()
    ]


def node_link(g):
    links = [{"source": u, "target": v} for u, v in g["edges"]]
    return {"nodes": [{"id": v, "op": op} for v, op in g["ops"].items()], "links": links}


def dbt(g):
    nodes = {
        v: {"op": op, "depends_on": {"macros": [], "nodes": inputs_of(g, v)}}
        for v, op in g["ops"].items()
    }
    return {"nodes": nodes, "parent_map": {v: inputs_of(g, v) for v in nodes}}


def comfy(g):
    def inputs(v):
        return {"seed": 1, **{f"in{i}": [u, 0] for i, u in enumerate(inputs_of(g, v))}}

    return {v: {"op": op, "inputs": inputs(v)} for v, op in g["ops"].items()}


def gephi_lite(g):
    edges = [{"key": f"e{i}", "source": u, "target": v} for i, (u, v) in enumerate(g["edges"])]
    graph = {"options": {}, "nodes": [{"key": v} for v in g["ops"]], "edges": edges}
    return {"nodeData": {v: {"op": op} for v, op in g["ops"].items()}, "fullGraph": graph}


def with_a_part_apart(write, add):
    """The first edges are where the reader looks, and the others where no tool has put any yet."""

    def written(g):
        document = write({**g, "edges": g["edges"][:2]})
        add(document, {**g, "edges": g["edges"][2:]})
        return document

    return written


def on_the_vertices(member):
    def add(document, g):
        for vertex in document["nodes"] if isinstance(document, dict) else document:
            vertex.update(member(inputs_of(g, vertex.get("id", vertex.get("name")))))

    return add


def beside(member):
    return lambda document, g: document.update(extra=member(g))


UNREAD = {
    "list": with_a_part_apart(vertex_list("inputs"), on_the_vertices(lambda us: {"after": us})),
    "nested": with_a_part_apart(node_link, on_the_vertices(lambda us: {"when": {"done": us}})),
    "objects": with_a_part_apart(
        vertex_list("needs"), on_the_vertices(lambda us: {"waits": [{"task": u} for u in us]})
    ),
    "keys": with_a_part_apart(
        node_link, on_the_vertices(lambda us: {"gates": {u: {"if": True} for u in us}})
    ),
    "pairs": with_a_part_apart(node_link, beside(lambda g: [[v, u] for u, v in g["edges"]])),
    "map": with_a_part_apart(node_link, beside(lambda g: {v: inputs_of(g, v) for v in g["ops"]})),
    "wrapped": with_a_part_apart(
        lambda g: {"model": {"layers": vertex_list("inputs")(g)}},
        beside(lambda g: {"skips": [{"to": v, "from": u} for u, v in g["edges"]]}),
    ),
}
READ = {
    "inputs": vertex_list("inputs"),
    "d3-dag": vertex_list("parentIds"),
    "compose": vertex_list("depends_on", lambda names: {u: {"condition": "up"} for u in names}),
    "node-link": node_link,
    "dbt": dbt,
    "comfy": comfy,
    "gephi lite": gephi_lite,
}


def random_graph(draw):
    names = [f"step {letter}" for letter in "abcdef"]
    pairs = [(u, v) for u in names for v in names if u < v]
    return {"ops": {v: f"op{i}" for i, v in enumerate(names)}, "edges": draw.sample(pairs, 7)}


def changed(g, draw):
    g = copy.deepcopy(g)
    kind = draw.choice(["operation", "remove", "turn"])
    if kind == "operation":
        g["ops"][draw.choice(list(g["ops"]))] = "other"
    else:
        u, v = g["edges"].pop(draw.randrange(2, len(g["edges"])))
        g["edges"] += [(v, u)] if kind == "turn" else []
    return g


@pytest.mark.parametrize("dialect", READ)
def test_a_change_of_the_graph_gives_another_hash(dialect):
    draw = random.Random(dialect)
    graphs = [each for g in map(random_graph, [draw] * 10) for each in (g, changed(g, draw))]
    text = "\n".join(json.dumps(READ[dialect](g)) for g in graphs)
    found = hashes(EXACT, "--strict", stdin=text)
    assert all(before != after for before, after in zip(found[::2], found[1::2]))
    plain = hashes(EXACT, stdin="\n".join(json.dumps(node_link(g)) for g in graphs))
    assert hashes(EXACT, "--color-by=op", "--edge-color-by=none", stdin=text) == plain


@pytest.mark.parametrize("dialect", UNREAD)
def test_edges_in_an_unknown_member_are_refused_with_the_option_that_reads_them(dialect):
    g = random_graph(random.Random(1))
    text = json.dumps(UNREAD[dialect](g))
    line = refusal("igh", "hash", stdin=text)
    assert shapes(*advice_in(line, "--ignore"), stdin=text) == [(6, 2)]
    whole = ["--strict", "--edge-color-by=none", *advice_in(line, "--inputs-by")]
    assert hashes(EXACT, *whole, stdin=text) == hashes(EXACT, stdin=json.dumps(node_link(g)))


def test_vertices_that_list_each_other_under_a_new_name_are_read_by_the_option():
    text = '[{"id": 1, "boss": null}, {"id": 2, "boss": 1}, {"id": 3, "boss": 1}]'
    assert "--inputs-by" in refusal("igh", "hash", stdin=text)
    assert converted("--strict", "--inputs-by=boss", stdin=text)[0]["edges"] == [[0, 1], [0, 2]]


def test_pairs_of_numbers_beside_a_numbered_graph_are_in_doubt():
    text = '{"colors": [1, 2, 3], "edges": [[0, 1]], "skips": [[0, 2]], "sizes": [[9, 1]]}'
    line = refusal("igh", "hash", stdin=text)
    assert "'skips'" in line and "'sizes'" not in line
    assert converted("--successors-by=skips", stdin=text)[0]["edges"] == [[0, 1], [0, 2]]


@pytest.mark.parametrize("seed", range(8))
def test_a_tree_of_any_depth_is_the_graph_that_networkx_wrote(seed):
    draw = random.Random(seed)
    tree = networkx.DiGraph((draw.randrange(v), v) for v in range(1, 2 + 3 * seed))
    networkx.set_node_attributes(tree, {v: draw.choice("ab") for v in tree}, "op")
    expected = hashes(EXACT, stdin=json.dumps(networkx.node_link_data(tree)))
    nested = networkx.tree_data(tree, 0)
    for document in (nested, [nested], {"tree": nested, "version": 1}):
        assert hashes(EXACT, "--strict", stdin=json.dumps(document)) == expected


@pytest.mark.parametrize(
    "ids, member",
    [
        ("abc", [{"from": "b:0", "to": "c:1"}]),
        ("abc", {"source": "b", "target": "c"}),
        (range(3), {"src": [1], "dst": [2]}),
        (range(3), [{"u": 1, "v": 2}]),
        (range(3), [[1, 2, 0.5]]),
        (range(3), [[1, 2, {}]]),
        *(("abc", [text]) for text in ("b -> c", "b>>c", "b --> c;", "b → c", "b c", "b, c")),
        ("abc", "b -> c"),
        ("abc", {"e1": "b => c"}),
        ("abc", [{"edge": "b -> c"}]),
        ("abc", {"by": "me", "on": "Monday", "order": "b -> c"}),
        (["a", "build-b", "step c"], ["build-b -> step c"]),
        (range(3), ["1 -> 2"]),
        ("abc", {"p": {"q": {"r": {"s": {"t": {"w": [["b", "c"]]}}}}}}),
    ],
)
def test_an_edge_beside_the_links_is_refused_with_the_option_that_reads_it(ids, member):
    nodes = [{"id": each, "op": 1} for each in ids]
    links = [{"source": ids[0], "target": ids[1]}]
    text = json.dumps({"nodes": nodes, "links": links, "control": member})
    line = refusal("igh", "hash", stdin=text)
    (record,) = converted("--strict", *advice_in(line, "--successors-by"), stdin=text)
    assert record["edges"] == [[0, 1], [1, 2]]


def steps(**more):
    return json.dumps({"steps": [{"id": "a", "needs": []}, {"id": "b", "needs": ["a"]}], **more})


def test_a_text_may_have_several_edges():
    text = '{"colors": [1, 2, 3, 4], "edges": [], "flow": "0 -> 1 -> 2; 0 -> 3"}'
    assert "--successors-by flow" in refusal("igh", "hash", stdin=text)
    assert converted("--successors-by=flow", stdin=text)[0]["edges"] == [[0, 1], [1, 2], [0, 3]]


@pytest.mark.parametrize("member", ["a -> b", ["a -> b"], "<b>a</b>", ["run --all", "x -> y"]])
def test_a_text_without_a_new_edge_is_no_doubt(member):
    assert not warnings_of("hash", "--color-by=none", stdin=steps(note=member))


@pytest.mark.parametrize("key", ["needs", "after"])
@pytest.mark.parametrize("names", [["b"], ["a", "b"]])
def test_one_more_vertex_in_a_list_of_its_own_is_in_doubt(key, names):
    text = steps(**{"finally": [{"id": "c", key: names}]})
    assert "'finally'" in igh("hash", stdin=text, status=2).stderr


def test_an_attribute_is_searched_for_names_at_any_depth():
    deep = {"p": {"q": {"r": {"s": {"t": {"after": ["a"]}}}}}}
    text = json.dumps([{"id": "a", "needs": []}, {"id": "b", "needs": [], **deep}])
    assert "--inputs-by p.q.r.s.t.after" in refusal("igh", "hash", "--color-by=none", stdin=text)


@pytest.mark.parametrize(
    "text",
    [
        steps(kinds={"a": "conv", "b": "relu"}),
        (CASES / "misread/gephi-lite.jsonl").read_text(),
    ],
    ids=["an attribute beside the vertices", "Gephi Lite"],
)
def test_node_link_reads_back_though_its_fields_name_vertices(text):
    written = igh("convert", "--to=node-link", stdin=text).stdout
    assert '"a":' in written, "The field is kept."
    assert hashes(EXACT, stdin=written) == hashes(EXACT, stdin=text)


@pytest.mark.parametrize("attributes", [{}, {"op": "conv"}, {"label": "conv", "units": 8}])
def test_the_fields_of_networkx_are_searched_though_it_has_links_and_edges(attributes):
    links = [{"source": "a", "target": "b"}]
    data = {"directed": True, "multigraph": False, "graph": {"skips": [["a", "c"]]}}
    data.update(nodes=[{"id": v, **attributes} for v in "abc"], links=links, edges=links)
    assert "--successors-by graph.skips" in refusal("igh", "hash", stdin=json.dumps(data))
