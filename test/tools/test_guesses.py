"""A reader that guesses either gives the right graph, or says that it is in doubt."""

import copy
import json
import random
import re
import shlex
import shutil
from pathlib import Path

import networkx
import pytest
from conftest import CASES, converted, hashes, igh, refusal, run, warnings_of

EXACT = "--invariant=exact"


@pytest.fixture(autouse=True)
def with_the_cases():
    for folder in ("misread", "refused", "keras"):
        shutil.copytree(CASES / folder, ".", dirs_exist_ok=True)


def shapes(*arguments, **options):
    return [(len(g["colors"]), len(g["edges"])) for g in converted(*arguments, **options)]


def advice_in(warning, flag):
    return shlex.split(re.search(rf"{flag} ('[^']*'|\S+)", warning)[0])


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
        ("--color-by class_name keras2-keyword-input.jsonl", 1),
        ("--color-by class_name --from adjacency keras2-keyword-input.jsonl", 1),
        ("gephi-lite.jsonl", 1),
        ("--strict edge-index.jsonl", 0),
        ("--strict TOY_A.txt", 0),
        ("--strict --identity Dropout --keep-dead weights.dot", 1),
    ],
)
def test_a_pair_gets_its_verdict(arguments, status):
    assert igh("compare", *arguments.split(), status=status).stdout.startswith("not" * status)


@pytest.mark.parametrize(
    "arguments, parts",
    [
        ("--identity Dropout weights.dot", ["'W[10]'", "--keep-dead"]),
        ("--color-by op_type tensors.json", ["'x'", "--inputs-by input"]),
        ("--color-by id pandas-edges-named.csv", ["'u,v'", "--first-line header"]),
        ("--color-by id --edge-color-by none gephi-lite.jsonl", ["'label' is ignored"]),
        ("no-edgedefault.graphml", ["edgedefault", "networkx"]),
    ],
)
def test_a_doubt_is_one_warning_and_an_error_under_strict(arguments, parts):
    (warning,) = warnings_of("hash", *arguments.split())
    error = refusal("igh", "hash", "--strict", *arguments.split())
    assert all(part in warning and part in error for part in parts)


def test_the_advice_on_a_doubt_settles_it():
    strict = ["--strict", "--color-by=id"]
    assert shapes(*strict, "--first-line=header", "pandas-edges-named.csv") == [(3, 2)]
    assert shapes(*strict, "--first-line=edge", "pandas-edges-named.csv") == [(5, 3)]
    meant = ["--inputs-by=input", "--successors-by=output"]
    assert shapes("--strict", "--color-by=op_type", *meant, "tensors.json") == [(5, 4)]


def test_what_a_zero_cuts_off_is_no_loss():
    text = "digraph { i [op=input]; z [op=none]; w [op=W]; m [op=M]; o [op=output]; %s }"
    assert shapes("--strict", "--zero=none", stdin=text % "i -> o; i -> m -> z -> o; w -> m") == [
        (2, 1)
    ]
    assert "'W'" in refusal(
        "igh", "hash", "--strict", "--zero=none", stdin=text % "i->z->m->o; w->o"
    )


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


@pytest.mark.parametrize("command", ["convert", "dedupe", "dedupe --groups", "enumerate"])
def test_a_file_called_csv_does_not_get_json_lines_in_silence(command):
    arguments = [*command.split(), *(["--max-vertices=3"] if command == "enumerate" else [])]
    (warning,) = warnings_of(*arguments, "-o", "out.csv", stdin="|a~0|")
    assert "out.csv gets JSON lines" in warning
    assert not warnings_of(*arguments, "--to=jsonl", "-o", "out.csv", stdin="|a~0|")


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


def test_warnings_of_a_kind_are_gathered_with_the_likeliest_option_first():
    node = {"id": 0, **{f"a{i}": i for i in range(128)}, "op_type": "Relu"}
    (warning,) = warnings_of("hash", stdin=json.dumps({"nodes": [node], "links": []}))
    assert advice_in(warning, "--color-by") == ["--color-by", "op_type"] and "109 more" in warning

    graphs = "".join(f"digraph {{ 0 [a{i}=1] }}\n" for i in range(10))
    first, rest = warnings_of("hash", stdin=graphs)
    assert "'a0'" in first and all(f"'a{i}'" in rest for i in range(1, 10))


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


def keras_2(g):
    def call(names):
        return [[names[0], 0, 0, {u: [u, 0, 0] for u in names[1:]}]] if names else []

    return {"config": {"layers": vertex_list("inbound_nodes", call)(g)}}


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
    "keras 2": keras_2,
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


@pytest.mark.parametrize("dialect", [*READ, *UNREAD])
def test_a_change_of_the_graph_gives_another_hash_or_a_warning(dialect):
    write = {**READ, **UNREAD}[dialect]
    draw = random.Random(dialect)
    for _ in range(10):
        g = random_graph(draw)
        before, after = (
            igh(
                "hash",
                EXACT,
                "--color-by=op",
                "--edge-color-by=none",
                stdin=json.dumps(write(each)),
            )
            for each in (g, changed(g, draw))
        )
        if dialect in READ:
            assert before.stdout[:32] == hashes(EXACT, stdin=json.dumps(node_link(g)))[0]
            assert before.stdout != after.stdout and "not read" not in before.stderr
        else:
            assert before.stdout != after.stdout or "not read" in after.stderr


@pytest.mark.parametrize("dialect", UNREAD)
def test_the_option_that_the_warning_names_reads_the_edges(dialect):
    g = random_graph(random.Random(1))
    text = json.dumps(UNREAD[dialect](g))
    (warning,) = warnings_of("hash", "--color-by=none", "--edge-color-by=none", stdin=text)
    whole = ["--strict", "--edge-color-by=none", *advice_in(warning, "--inputs-by")]
    assert hashes(EXACT, *whole, stdin=text) == hashes(EXACT, stdin=json.dumps(node_link(g)))


def test_vertices_that_list_each_other_under_a_new_name_are_read_by_the_option():
    text = '[{"id": 1, "boss": null}, {"id": 2, "boss": 1}, {"id": 3, "boss": 1}]'
    assert "--inputs-by" in refusal("igh", "hash", stdin=text)
    assert converted("--strict", "--inputs-by=boss", stdin=text)[0]["edges"] == [[0, 1], [0, 2]]


def test_pairs_of_numbers_beside_a_numbered_graph_are_in_doubt():
    text = '{"colors": [1, 2, 3], "edges": [[0, 1]], "skips": [[0, 2]], "sizes": [[9, 1]]}'
    (warning,) = warnings_of("hash", stdin=text)
    assert "'skips'" in warning and "'sizes'" not in warning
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


def test_a_literal_argument_of_a_keras_layer_is_an_attribute():
    def model(factor):
        call = [["x", 0, 0, {"y": factor, "name": None}]]
        return json.dumps(
            [{"name": "x", "inbound_nodes": []}, {"name": "m", "inbound_nodes": call}]
        )

    assert "'arguments'" in warnings_of("hash", stdin=model(2))[0]
    run("igh", "compare", "--color-by=arguments", stdin=model(2) + model(3), status=1)


def test_a_keras_layer_that_is_called_twice_is_in_doubt_as_one_vertex():
    assert "'a' is called more than once" in refusal(
        "igh", "hash", "--strict", "keras-shared-layer.jsonl"
    )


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
def test_an_edge_beside_the_links_gets_a_warning_whose_option_reads_it(ids, member):
    nodes = [{"id": each, "op": 1} for each in ids]
    links = [{"source": ids[0], "target": ids[1]}]
    text = json.dumps({"nodes": nodes, "links": links, "control": member})
    (warning,) = warnings_of("hash", stdin=text)
    (record,) = converted("--strict", *advice_in(warning, "--successors-by"), stdin=text)
    assert record["edges"] == [[0, 1], [1, 2]]


def steps(**more):
    return json.dumps({"steps": [{"id": "a", "needs": []}, {"id": "b", "needs": ["a"]}], **more})


def test_a_text_may_have_several_edges():
    text = '{"colors": [1, 2, 3, 4], "edges": [], "flow": "0 -> 1 -> 2; 0 -> 3"}'
    assert "--successors-by flow" in warnings_of("hash", stdin=text)[0]
    assert converted("--successors-by=flow", stdin=text)[0]["edges"] == [[0, 1], [1, 2], [0, 3]]


@pytest.mark.parametrize("member", ["a -> b", ["a -> b"], "<b>a</b>", ["run --all", "x -> y"]])
def test_a_text_without_a_new_edge_gets_no_warning(member):
    assert not warnings_of("hash", "--color-by=none", stdin=steps(note=member))


@pytest.mark.parametrize("key", ["needs", "after"])
@pytest.mark.parametrize("names", [["b"], ["a", "b"]])
def test_one_more_vertex_in_a_list_of_its_own_is_in_doubt(key, names):
    text = steps(**{"finally": [{"id": "c", key: names}]})
    (warning,) = warnings_of("hash", "--color-by=none", "--edge-color-by=none", stdin=text)
    assert "'finally'" in warning


def test_an_attribute_is_searched_for_names_at_any_depth():
    deep = {"p": {"q": {"r": {"s": {"t": {"after": ["a"]}}}}}}
    text = json.dumps([{"id": "a", "needs": []}, {"id": "b", "needs": [], **deep}])
    assert "--inputs-by p.q.r.s.t.after" in warnings_of("hash", "--color-by=none", stdin=text)[0]
