"""The inputs of test/data/cases, each of which stands for a fault seen with real files."""

import json
import xml.etree.ElementTree as xml

import pytest
from conftest import CASES, converted, hashes, igh, refusal, run, warnings_of

FORK = [[0, 1], [0, 2], [1, 2]]


@pytest.fixture(autouse=True)
def among_the_cases(in_scratch_directory, monkeypatch):
    monkeypatch.chdir(CASES)


@pytest.mark.parametrize(
    "file", ["type.dot", "nested.jsonl", "xlabel.dot", "versions.dot", "ports.dot", "dir-back.dot"]
)
def test_a_pair_that_differs_in_an_attribute_is_told_apart_with_no_option(file):
    igh("compare", "--strict", f"attributes/{file}", status=1)


def test_names_count_only_if_they_are_chosen():
    igh("compare", "--strict", "attributes/names.dot")
    igh("compare", "--color-by=id", "attributes/names.dot", status=1)


def test_gray_edges_are_drawing_and_their_labels_are_not():
    assert igh("dedupe", "--to=none", "attributes/gray-edges.dot").stdout == "3\n"


def test_counters_can_be_stripped():
    igh("compare", "attributes/counters.dot", status=1)
    igh("compare", "--color-strip", "_[0-9]+", "attributes/counters.dot")


@pytest.mark.parametrize(
    "file, codes", [("pad-minus-one", "input,a,b,c,output"), ("pad-zero", "pad,input,a,b,c,output")]
)
def test_unknown_padding_is_refused_until_the_codes_are_named(file, codes):
    command = ["dedupe", "--prune", "--to=none", f"cells/{file}.jsonl"]
    line = refusal("igh", *command)
    assert "padding" in line and "--op-codes" in line
    assert igh(*command, "--op-codes", codes).stdout == "2\n"


def test_a_matrix_without_its_zeros_and_identities_has_the_hash_of_its_string():
    found = hashes("--zero", "none", "--identity", "skip_connect", "cells/nb201-matrix.jsonl")
    assert found == 2 * hashes("records/strings.txt")[:1]


def test_none_in_upper_case_is_refused_until_it_is_named():
    assert "--zero NONE" in refusal("igh", "hash", "cells/upper-case.txt")
    named = ["--zero", "NONE", "cells/upper-case.txt"]
    assert "--identity SKIP_CONNECT" in refusal("igh", "hash", *named)
    assert hashes("--identity", "SKIP_CONNECT", *named) == hashes("records/strings.txt")[:1]


def test_a_name_that_starts_with_percent_is_kept():
    done = igh("compare", "--color-by", "id", "dot/percent.dot", "dot/percent.dot")
    assert done.stdout == "isomorphic\n%x -> %x\n%y -> %y\n"


def test_a_long_number_that_runs_into_a_name_is_refused():
    assert "needs quotes" in refusal("igh", "hash", "dot/long-number.dot")
    assert converted("--from=dot", "--color-by=id", "dot/long-number.dot")[0]["colors"][0] == "a"


@pytest.mark.parametrize("file", ["dot/html-order.dot", "json/nan.jsonl"])
def test_a_color_does_not_depend_on_the_rest_of_the_file(file):
    igh("compare", file)


def test_a_long_chain_and_the_graph_after_it_are_read():
    chain, after = converted("dot/long-chain.dot")
    assert chain["edges"] == [[v, v + 1] for v in range(len(chain["colors"]) - 1)]
    assert len(chain["colors"]) > 2000 and after["colors"]


@pytest.mark.bounds_memory
def test_a_product_past_the_limit_is_refused_within_little_memory():
    command = "ulimit -v 200000; igh hash --threads 1 dot/reopened.dot"
    assert "more edges than the limit" in refusal("sh", "-c", command)


def test_many_attributes_all_count_and_the_summary_names_the_first():
    count = (CASES / "dot/many-attributes.dot").read_text().count("=")
    done = igh("convert", "dot/many-attributes.dot")
    assert done.stdout.count("=") >= count and f"and {count - 20} more" in done.stderr


def test_a_dense_picture_ends_at_its_time_limit():
    assert "time limit" in refusal("igh", "draw", "--time-limit", "0.2", "dot/draw-dense.jsonl")


def test_a_character_that_xml_lacks_is_spelled_out_in_a_picture():
    picture = xml.fromstring(igh("draw", "dot/draw-ffff.jsonl").stdout)
    assert "'a\\uffffb'" in [text.text for text in picture.findall(".//{*}text")]


@pytest.mark.parametrize(
    "file, colors, edges, warning",
    [
        ("dot/newline.dot", ["x\\\ny", "x\\y", 'say "a"\n"b"'], [], None),
        ("graphml/entity.graphml", ["conv", ""], [], None),
        ("graphml/key-twice.graphml", ["x"], [], None),
        ("graphml/directed.graphml", [0, 0], [[0, 1]], None),
        ("graphml/undeclared-key.graphml", ["load(labels=':Job')", "fit"], [[0, 1]], None),
        ("json/surrogate.json", [-1, -2], [[0, 1]], None),
        ("json/zero-padded.jsonl.gz", [1], [], None),
        ("json/comment.jsonl", [-1, -2], [[0, 1]], "comment"),
    ],
)
def test_a_file_gives_its_graph(file, colors, edges, warning):
    (record,) = converted(file)
    assert (record["colors"], record["edges"]) == (colors, edges)
    assert [warning in line for line in warnings_of("convert", file)] == [True] * bool(warning)


def test_links_that_may_be_by_place_are_read_as_the_user_says():
    assert "networkx 1.x" in refusal("igh", "convert", "json/links-by-place.json")
    assert converted("--links-by=id", "json/links-by-place.json")[0]["edges"] == [[1, 2], [2, 0]]
    (record,) = converted("--links-by=place", "--strict", "json/links-by-place.json")
    assert record["edges"] == [[0, 1], [1, 2]]


def test_graphs_are_found_beside_other_arrays_and_under_many_wrappers():
    assert hashes("json/side-arrays.json") == hashes("records/strings.txt")[:2]
    assert [record["colors"] for record in converted("json/nested-wrappers.json")] == [[1]]


@pytest.mark.parametrize(
    "file, cause",
    [
        ("graphml/surrogates.graphml", "surrogates"),
        ("graphml/numbers.graphml", "a value is '+'"),
        ("json/member-twice.json", "'colors' is given twice"),
    ],
)
def test_a_file_is_refused_with_its_cause(file, cause):
    line = refusal("igh", "convert", file)
    assert line.startswith(f"igh: {file}:1: ") and cause in line.split(":1: ")[1]


def test_a_number_in_graphml_has_the_color_that_it_has_in_json():
    text = (CASES / "graphml/numbers.graphml").read_text()
    for written, in_json in [("1e-999", "1e-999"), ("+09007199254740993", "9007199254740993")]:
        same = f'{{"colors": [1e999, {in_json}, 0], "edges": []}}'
        assert converted(stdin=text.replace(">+<", f">{written}<")) == converted(stdin=same)
    assert json.loads(run("igh", "convert", stdin=same).stdout)["colors"][0] == "1e999"


def test_strings_can_be_had_back():
    lines = (CASES / "records/strings.txt").read_text().splitlines(keepends=True)
    assert igh("dedupe", "--to", "same", "records/strings.txt").stdout == "".join(lines[:2])


def test_a_nested_record_keeps_its_members_and_is_found_by_its_name():
    given = [json.loads(line) for line in (CASES / "records/nested.jsonl").open()]
    kept = [json.loads(line) for line in igh("dedupe", "records/nested.jsonl").stdout.splitlines()]
    assert [{key: record[key] for key in given[0]} for record in kept] == given[:2]
    groups = igh("dedupe", "--groups", "nested.jsonl", cwd="records").stdout.splitlines()
    members = [json.loads(line)["members"] for line in groups]
    assert members == [["nested.jsonl:1", "nested.jsonl:3"], ["nested.jsonl:2"]]


@pytest.mark.parametrize("file", ["records/keys.json", "records/table.csv"])
def test_keys_and_rows_have_the_hashes_of_their_strings(file):
    assert hashes(file) == hashes("records/strings.txt")[:2]


def test_a_log_line_is_passed_over_with_a_warning():
    assert converted("formats/log-line.dot") == [{"colors": ["all", "map"], "edges": [[1, 0]]}]
    (warning,) = warnings_of("hash", "formats/log-line.dot")
    assert "log-line.dot:1: " in warning


@pytest.mark.parametrize(
    "file, colors, edges",
    [
        ("gephi.json", [0, 0], [[0, 1]]),
        ("d3.json", [0, 0], [[0, 1]]),
        ("cytoscape.json", [0, 0], [[0, 1]]),
        ("jgf.json", ["read", "write"], [[0, 1]]),
        ("tasks.json", [0, 0], [[0, 1]]),
        ("adj.json", [-1, -2], [[0, 1]]),
        ("inputs.json", [f"(attr.type='{op}')" for op in ("Input", "Conv", "Add")], FORK),
        ("successors.json", [f"(type='{op}')" for op in ("seed", "model", "test")], FORK),
        ("recipe.json", ["linear", "tanh", "x", "h"], [[0, 1], [2, 0], [3, 0]]),
        ("edges.txt", [0, 0, 0], [[0, 1], [1, 2]]),
    ],
)
def test_another_tools_file_gives_its_graph(file, colors, edges):
    (record,) = converted("--edge-color-by=none", f"formats/{file}")
    assert (record["colors"], sorted(record["edges"])) == (colors, edges)
