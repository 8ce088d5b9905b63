"""The inputs of test/data/cases, each of which stands for a fault seen with real files."""

import json
import xml.etree.ElementTree as xml

import pytest
from conftest import CASES, converted, hashes, igh, refusal, run, warnings_of


@pytest.fixture(autouse=True)
def among_the_cases(in_scratch_directory, monkeypatch):
    monkeypatch.chdir(CASES)


@pytest.mark.parametrize(
    "file, named, remedy",
    [
        ("type.dot", "'type'", "--color-by type"),
        ("names.dot", "names", "--color-by id"),
        ("nested.jsonl", "'data.op'", "--color-by data.op"),
        ("xlabel.dot", "'xlabel'", "--color-by label,xlabel"),
        ("versions.dot", "'3.10'", "--keep-spelling"),
        ("ports.dot", "ports", "--edge-color-by port"),
        ("dir-back.dot", "'dir'", "--edge-color-by dir"),
    ],
)
def test_what_is_ignored_is_named_with_the_option_that_tells_the_pair_apart(file, named, remedy):
    path = f"ignored/{file}"
    (warning,) = [line for line in warnings_of("compare", path) if f"; {remedy} counts" in line]
    assert named in warning.split(path)[1]
    assert remedy in refusal("igh", "compare", "--strict", path)
    igh("compare", *remedy.split(), path, status=1)


def test_gray_edges_are_quiet_and_do_not_use_up_the_warning_for_edge_labels():
    (warning,) = warnings_of("dedupe", "ignored/second-warning.dot")
    assert ".dot:2: " in warning and "--edge-color-by label" in warning
    counted = igh("dedupe", "--to=none", "--edge-color-by=label", "ignored/second-warning.dot")
    assert counted.stdout == "3\n"


def test_counters_can_be_stripped():
    igh("compare", "ignored/counters.dot", status=1)
    igh("compare", "--color-strip", "_[0-9]+", "ignored/counters.dot")


@pytest.mark.parametrize(
    "file, codes", [("pad-minus-one", "input,a,b,c,output"), ("pad-zero", "pad,input,a,b,c,output")]
)
def test_unknown_padding_is_refused_until_the_codes_are_named(file, codes):
    command = ["dedupe", "--prune", "--to=none", f"cells/{file}.jsonl"]
    line = refusal("igh", *command)
    assert "padding" in line and "--op-codes" in line
    assert igh(*command, "--op-codes", codes).stdout == "2\n"


def test_a_pruned_cell_that_is_no_key_says_why():
    codes, loops = warnings_of("hash", "--prune", "cells/no-key.jsonl")
    assert ":1: " in codes and "--op-codes" in codes and ":2: " in loops and "loops" in loops
    assert hashes("--prune", "cells/no-key.jsonl")[2] == "53cee42601ad14d661bb6878031d6acb"


def test_a_matrix_without_its_zeros_and_identities_has_the_hash_of_its_string():
    found = hashes("--zero", "none", "--identity", "skip_connect", "cells/nb201-matrix.jsonl")
    assert found == 2 * hashes("records/strings.txt")[:1]


def test_none_in_upper_case_is_warned_of_and_can_be_named():
    zero, identity = warnings_of("hash", "cells/upper-case.txt")
    assert "--zero NONE" in zero and "--identity SKIP_CONNECT" in identity
    named = ["--zero", "NONE", "--identity", "SKIP_CONNECT", "cells/upper-case.txt"]
    assert hashes(*named) == hashes("records/strings.txt")[:1] and not warnings_of("hash", *named)


def test_a_name_that_starts_with_percent_is_kept():
    done = igh("compare", "--color-by", "id", "dot/percent.dot", "dot/percent.dot")
    assert done.stdout == "isomorphic\n%x -> %x\n%y -> %y\n"


def test_a_long_number_that_runs_into_a_name_is_warned_of():
    assert "whole name in quotes" in warnings_of("hash", "dot/long-number.dot")[0]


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


def test_many_attributes_share_a_warning_which_counts_them():
    count = (CASES / "dot/many-attributes.dot").read_text().count("=")
    (warning,) = warnings_of("hash", "--invariant=exact", "dot/many-attributes.dot")
    assert warning.count("'a") == 20 and f"and {count - 20} more" in warning


def test_a_dense_picture_ends_at_its_time_limit():
    assert "time limit" in refusal("igh", "draw", "--time-limit", "0.2", "dot/draw-dense.jsonl")


def test_a_character_that_xml_lacks_is_spelled_out_in_a_picture():
    picture = xml.fromstring(igh("draw", "dot/draw-ffff.jsonl").stdout)
    assert "'a\\uffffb'" in [text.text for text in picture.findall(".//{*}text")]


@pytest.mark.parametrize(
    "file, colors, edges, warning",
    [
        ("dot/newline.dot", ["x\\\ny", "x\\y", 'say "a"\n"b"'], [], None),
        ("graphml/entity.graphml", ["conv", ""], [], "no 'label'"),
        ("graphml/key-twice.graphml", ["x"], [], None),
        ("graphml/directed.graphml", [0, 0], [[0, 1]], "names"),
        ("graphml/undeclared-key.graphml", ["load", "fit"], [[0, 1]], "'labels'"),
        ("json/surrogate.json", [-1, -2], [[0, 1]], None),
        ("json/zero-padded.jsonl.gz", [1], [], None),
        ("json/comment.jsonl", [-1, -2], [[0, 1]], "comment"),
        ("json/links-by-place.json", ["input", "conv", "output"], [[1, 2], [2, 0]], "networkx 1.x"),
    ],
)
def test_a_file_gives_its_graph(file, colors, edges, warning):
    (record,) = converted(file)
    assert (record["colors"], record["edges"]) == (colors, edges)
    assert [warning in line for line in warnings_of("convert", file)] == [True] * bool(warning)


def test_links_can_be_read_by_place():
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
        ("inputs.json", [0, 0, 0], [[0, 1], [0, 2], [1, 2]]),
        ("successors.json", [0, 0, 0], [[0, 1], [0, 2], [1, 2]]),
        ("recipe.json", ["linear", "tanh", "x", "h"], [[0, 1], [2, 0], [3, 0]]),
        ("edges.txt", [0, 0, 0], [[0, 1], [1, 2]]),
    ],
)
def test_another_tools_file_gives_its_graph(file, colors, edges):
    (record,) = converted(f"formats/{file}")
    assert (record["colors"], sorted(record["edges"])) == (colors, edges)
