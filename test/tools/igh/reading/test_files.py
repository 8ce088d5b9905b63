"""hash, dedupe, compare, convert and draw, on files from the formats' own tools."""

import gzip
import json
import random
import xml.etree.ElementTree as xml
from pathlib import Path

import networkx
import pytest
from conftest import SKIPS, hashes, igh, known_graphs, refusal, run

CELL = {
    "matrix": [[0, 1, 0], [0, 0, 1], [0, 0, 0]],
    "ops": ["input", "conv1x1-bn-relu", "output"],
}
NASTY = 'say "hi" \\ \\n <b>&amp;</b> $(touch x)\ngröße'


def labeled_graph():
    graph = networkx.MultiDiGraph([("a", "b"), ("a", "b"), ("b", "c"), ("c", "c")])
    networkx.set_node_attributes(graph, {"a": NASTY, "b": "conv", "c": "pool"}, "label")
    return graph


LABELED = json.dumps(
    {"colors": [NASTY, "conv", "pool"], "edges": [[0, 1], [0, 1], [1, 2], [2, 2]]}
)


def test_a_matrix_of_floats_has_the_key_of_its_integers():
    cell = '{"matrix": [[0.0, 1.0], [0.0, 0.0]], "ops": ["input", "output"]}'
    assert hashes(stdin=cell) == ["043721b9c7fe8c5fad811d47d83132ec"]


def test_what_networkx_writes_has_the_hash_of_the_same_graph_in_jsonl():
    networkx.write_graphml(labeled_graph(), "g.graphml")
    Path("g.json").write_text(json.dumps(networkx.node_link_data(labeled_graph())))
    assert hashes("g.graphml", "g.json") == 2 * hashes(stdin=LABELED)
    networkx.write_graph6(networkx.petersen_graph(), "p.g6")
    networkx.write_graphml(networkx.petersen_graph(), "p.graphml")
    assert igh("compare", "p.g6", "p.graphml").stdout.startswith("isomorphic")


def test_networkx_reads_what_is_written():
    igh("convert", "-o", "g.GRAPHML", stdin=LABELED)
    node_link = json.loads(igh("convert", "--to", "node-link", stdin=LABELED).stdout)
    for graph in (networkx.read_graphml("g.GRAPHML"), networkx.node_link_graph(node_link)):
        assert networkx.is_isomorphic(graph, labeled_graph(), node_match=lambda a, b: a == b)


def test_graphviz_shows_a_written_label_as_its_text_and_its_own_output_reads_back():
    dot = igh("convert", "--to", "dot", stdin=LABELED).stdout
    picture = xml.fromstring(run("dot", "-Tsvg", stdin=dot).stdout)
    assert NASTY in "\n".join(text.text for text in picture.findall(".//{*}text"))
    assert hashes(stdin=run("dot", "-Tdot", stdin=dot).stdout) == hashes(stdin=LABELED)


def test_nauty_reads_what_is_written():
    ours = igh("convert", "--to", "digraph6", stdin=known_graphs("star 130")).stdout
    relabeled = run("nauty-ranlabg", stdin=ours).stdout
    assert hashes(stdin=relabeled) == [json.loads(known_graphs("star 130"))["hash"]]


SAVED = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n", "\n \n")).encode(),
    "no final newline": lambda text: text.rstrip().encode(),
    "gzip in two members": lambda text: b"".join(
        gzip.compress(part.encode("utf-16-le")) for part in ("\ufeff" + text[:9], text[9:])
    ),
}


@pytest.mark.parametrize(
    "name", ["jsonl", "nasbench", "node-link", "dot", "graphml", "digraph6", "vcolg"]
)
def test_a_file_as_people_save_it_gives_the_clean_files_result(name):
    clean = igh("enumerate", "--space=dag", "--max-vertices=3", "--colors=1", "--to", name).stdout
    expected = hashes(stdin=clean)
    assert len(set(expected)) == 1 + 2 + 6
    for save in SAVED.values():
        Path("FILE.TXT").write_bytes(save(clean))
        assert hashes("FILE.TXT") == hashes("--from", name, "FILE.TXT") == expected


def test_a_broken_record_ends_the_run_unless_it_is_to_keep_going():
    line = json.dumps(CELL) + "\n"
    Path("cells.jsonl").write_text(line + line[:20] + "\n" + line)
    done = igh("hash", "cells.jsonl", status=2)
    assert len(done.stdout.splitlines()) == 1 and done.stderr.startswith("igh: cells.jsonl:2: ")
    done = igh("hash", "--keep-going", "missing", "cells.jsonl", status=2)
    assert len(done.stdout.splitlines()) == 2
    for part in ("missing: No such file", "cells.jsonl:2: ", "2 skipped"):
        assert part in done.stderr
    Path("out").write_text("old")
    assert "cells.jsonl:2: " in refusal("igh", "dedupe", "cells.jsonl", "-o", "out")
    assert Path("out").read_text() == "old"


def test_a_name_with_a_newline_stays_on_its_line():
    named = json.dumps({"name": "a\nb", **CELL})
    assert igh("hash", stdin=named).stdout.endswith("  'a\\nb'\n")


def test_dedupe_keeps_the_first_of_each_class_with_its_fields():
    flipped = {"matrix": [[0, 0, 0], [1, 0, 0], [0, 1, 0]], "ops": CELL["ops"][::-1]}
    cells = json.dumps({"a": {**CELL, "accuracy": float("nan"), "log": [1]}, "b": flipped})
    text = cells + "\n" + known_graphs("parallel skips", "crossed skips")
    kept = [json.loads(line) for line in igh("dedupe", stdin=text).stdout.splitlines()]
    assert [record["name"] for record in kept] == ["a", "parallel skips", "crossed skips"]
    assert kept[0]["log"] == [1] and kept[0]["ops"] == CELL["ops"] and "accuracy" in kept[0]
    groups = igh("dedupe", "--groups", stdin=text).stdout.splitlines()
    assert json.loads(groups[0]) == {"size": 2, "members": ["a", "b"]}


def test_compare_maps_the_files_own_names_or_says_what_differs():
    Path("a.dot").write_text("digraph { x -> y -> z }")
    Path("b.dot").write_text("digraph { r; q -> r; p -> q }")
    Path("c.dot").write_text("digraph { p -> {q r} }")
    assert igh("compare", "a.dot", "b.dot").stdout == "isomorphic\nx -> p\ny -> q\nz -> r\n"
    differing = igh("compare", "a.dot", "c.dot", status=1)
    assert "out-degree 1: 1 in a.dot (such as x)" in differing.stdout
    pair = known_graphs("parallel skips", "crossed skips")
    assert f"key (igh-md5 hash) {SKIPS}" in igh("compare", stdin=pair, status=1).stdout
    assert "has 2 graphs" in igh("compare", "a.dot", "-", stdin=pair, status=2).stderr


@pytest.mark.parametrize("order, shows_key", [(1000, True), (6000, False)])
def test_compare_claims_only_what_it_checked_of_one_cycle_and_two(order, shows_key):
    lines = []
    for length in (order, order // 2):
        edges = [[v, v - v % length + (v + 1) % length] for v in range(order)]
        lines.append(json.dumps({"colors": [0] * order, "edges": edges}))
    _, reason, remark = igh("compare", stdin="\n".join(lines), status=1).stdout.splitlines()
    assert ("paths to" if shows_key else "color refinement finds them alike") in reason
    first, second = hashes("--invariant=igh-md5", "--no-size-limit", stdin="\n".join(lines))
    assert first == second
    assert remark.endswith(f"(igh-md5 hash) {first}" if shows_key else "key (igh-md5 hash)")


@pytest.mark.parametrize(
    "command", ["compare", "dedupe", "convert --canonical", "hash --invariant exact"]
)
def test_a_time_limit_ends_a_search_as_undecided(command):
    pair = known_graphs("figure 2 left", "figure 2 right")
    if command == "dedupe":  # It decides graphs with few symmetries in a bounded number of steps.
        pair = networkx.to_graph6_bytes(networkx.petersen_graph())
    assert "undecided" in refusal("igh", *command.split(), "--time-limit", "1e-9", stdin=pair)


def test_canonical_output_is_equal_for_shuffled_graphs():
    graph = networkx.random_regular_graph(3, 40, seed=1)
    lines = []
    for seed in range(3):
        image = random.Random(seed).sample(range(40), 40)
        edges = [[image[u], image[v]] for u, v in graph.to_directed().edges]
        lines.append(json.dumps({"name": str(seed), "colors": [0] * 40, "edges": edges}))
    forms = igh("convert", "--canonical", stdin="\n".join(lines)).stdout.splitlines()
    assert len(forms) == 3 and len(set(forms)) == 1


def test_a_large_graph_is_refused_by_a_slow_invariant_until_the_limit_is_lifted():
    dust = json.dumps({"colors": [0] * 4097, "edges": []})
    assert "--invariant key" in refusal("igh", "hash", "--invariant=igh-md5", stdin=dust)
    assert len(hashes("--invariant=igh-md5", "--no-size-limit", stdin=dust)[0]) == 32


def test_a_keyed_file_does_not_lose_a_graph_in_conversion():
    pair = known_graphs("parallel skips", "crossed skips")
    assert "also that of parallel skips" in refusal("igh", "convert", "--to=nasbench", stdin=pair)


def test_pictures_come_in_three_kinds_with_labels_as_text():
    for name, magic in [("p.png", b"\x89PNG"), ("p.PDF", b"%PDF"), ("p.svg", b"<?xml")]:
        igh("draw", "-o", name, stdin=LABELED + json.dumps(CELL))
        assert Path(name).read_bytes().startswith(magic)
    texts = [text.text for text in xml.parse("p.svg").findall(".//{*}text")]
    assert NASTY in "\n".join(texts) and "input" in texts and not Path("x").exists()
    assert "choose from" in refusal("igh", "draw", "-o", "p.gif", stdin=LABELED)
