"""The readers of DOT, GraphML and JSON on awkward and on large input."""

import json
from pathlib import Path

import pytest
from conftest import ROOT, converted, hashes, igh, peak_megabytes, refusal, run

KEY = '<key id="k" for="node" attr.name="op" attr.type="string"/>'
CELL = '{"matrix": [[0, 1], [0, 0]], "ops": ["input", "output"]}'


def graph(label):
    return f'<graph><node id="a"><data key="k">{label}</data></node></graph>'


def document(label, prolog=""):
    return f"{prolog}<graphml>{KEY}\n{graph(label)}</graphml>\n"


def colors(text):
    return [color for record in converted(stdin=text) for color in record["colors"]]


# What release 1f8d703 gives.
@pytest.mark.parametrize(
    "label, color",
    [
        (
            "x<b  k='&quot;>&#10;'>y &gt; \"z\"</b><br></br>",
            'x<b k="&quot;>&#10;">y &gt; "z"</b><br/>',
        ),
        ("<b> </b> <i/><!-- c --><![CDATA[<]]>", "<b> </b><i/><![CDATA[<]]>"),
        ("\n  <![CDATA[x]]>\n", "x"),
        ("&#32;<![CDATA[x]]>", " x"),
        (" ", " "),
    ],
)
def test_markup_and_white_space_in_a_graphml_color_keep_their_released_spelling(label, color):
    assert colors(document(label)) == [color]


@pytest.mark.parametrize("label", ["R&D", "a & b", "a&alef;b", "&#;", "&"])
@pytest.mark.parametrize("prolog", ["", '<!DOCTYPE graphml SYSTEM "graphml.dtd">'])
def test_a_bare_ampersand_or_an_unknown_entity_is_refused_with_its_remedy(label, prolog):
    in_an_attribute = document("x", prolog).replace('<node id="', f'<node id="{label}')
    assert in_an_attribute != document("x", prolog)
    for text in (document(label, prolog), in_an_attribute):
        line = refusal("igh", "hash", stdin=text)
        assert "-:2: " in line and "&amp;" in line


def test_documents_in_a_row_are_read_each_with_its_own_declaration():
    first = document("x", '<?xml version="1.0"?>\n<!DOCTYPE graphml [<!ENTITY e "]>">]>')
    second = document("&amp;e;", '<!-- c -->\ufeff<?xml version="1.0"?>')
    assert colors(first + second + "<!-- end -->") == ["x", "&e;"]
    assert "-:5: " in igh("hash", stdin=first + document("&e;"), status=2).stderr


def test_documents_of_any_length_follow_each_other_also_after_a_broken_one():
    labels = ["x" * size for size in (1, 16000, 16300, 2, 70000, 300000, 3)]
    assert colors("".join(map(document, labels))) == labels
    for broken in (document("<b>"), document("R&D" + "." * 50000), "junk<?xml version='1.0'?>"):
        text = document("a") + broken + document("b")
        assert len(hashes("--keep-going", stdin=text, status=2)) == 2


def test_the_entities_of_latin_1_are_their_characters():
    assert colors(document("Caf&eacute;&nbsp;&yuml;")) == ["Café\xa0ÿ"]


def test_a_key_may_come_after_its_graph():
    late = f"<graphml>{graph('1')}<!-- {'.' * 300000} -->{KEY}</graphml>"
    assert colors(late) == ["1"]


@pytest.mark.parametrize("label", ["<b>", "<b k='1' k='2'/>", "<b k='<'/>", "&#1;", "\x01", "]]>"])
def test_malformed_xml_is_refused_with_its_line_after_the_graphs_before_it(label):
    done = igh("hash", stdin=document("x") + document(label), status=2)
    assert len(done.stdout.splitlines()) == 1 and done.stderr.startswith("igh: -:4: ")


def test_an_external_entity_is_not_loaded_and_internal_ones_are_bounded():
    Path("secret").write_text("hidden")
    external = '<!DOCTYPE graphml [<!ENTITY e SYSTEM "secret">]>'
    assert "external entity" in refusal("igh", "convert", stdin=document("&e;", external))
    Path("outer.dtd").write_text('<!ENTITY e "hidden">')
    outer = document("&e;", '<!DOCTYPE graphml SYSTEM "outer.dtd">')
    assert "no entity that the file declares" in refusal("igh", "convert", stdin=outer)
    for count, copies in [(12, 10), (100000, 1)]:
        steps = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * copies}">' for i in range(count))
        prolog = f'<!DOCTYPE graphml [<!ENTITY e0 "ha">{steps}]>'
        assert "limit" in refusal("igh", "hash", stdin=document(f"&e{count};", prolog))


def test_a_list_as_a_color_keeps_its_released_spelling():
    numbers = "[1e23, 1.0, 0.001, 1e-5, 1e15, 1e14, -0.0, 5e-324, 18446744073709551615]"
    rest = '["\\u0001\\n/\\u00e9", true, null, {"a": {}}]'
    text = f'{{"nodes": [{{"op": {numbers}}}, {{"op": {rest}}}], "links": []%s}}'
    expected = [
        "[9.999999999999999e+22,1.0,0.001,1e-05,1e+15,100000000000000.0,-0.0,5e-324,"
        "18446744073709551615]",
        '["\\u0001\\n/é",true,null,{"a":{}}]',
    ]
    assert colors(text % "") == colors(text % ', "loss": NaN') == expected


@pytest.mark.parametrize(
    "text, name",
    [
        (CELL[:-1] + ', "ops": [1, 2]}', "ops"),
        (CELL[:-1] + ', "name": "a", "name": "b"}', "name"),
        ('{"colors": 1, "colors": [1], "edges": []}', "colors"),
        ('{"nodes": [{"op": 1, "k": 1, "k": 2}], "links": []}', "k"),
        ('{"nodes": [{"id": 1, "id": 2}], "links": []}', "id"),
        ('{"nodes": [{"op": 1, "op": 2}], "links": []}', "op"),
        ('{"nodes": [{}], "links": [{"source": 0, "target": 0, "target": 0}]}', "target"),
        ('{"nodes": [], "links": [], "directed": true, "directed": false}', "directed"),
    ],
)
def test_a_member_that_igh_reads_may_not_be_given_twice(text, name):
    assert f"{name!r} is given twice" in refusal("igh", "hash", stdin=text)


def test_any_other_member_may():
    assert colors(CELL[:-1] + ', "acc": 1, "acc": 2}') == [-1, -2]
    assert colors('{"nodes": [{"op": 1, "font": 1, "font": 2}], "links": []}') == [1]


def test_half_a_surrogate_pair_is_refused_in_a_color_alone():
    text = '{"name": "run\\udcff", "colors": ["\\ud83d\\ude00%s"], "edges": []}'
    assert converted(stdin=text % "") == [{"name": "run\\udcff", "colors": ["😀"], "edges": []}]
    assert "surrogate" in refusal("igh", "hash", stdin=text % "\\ud83d")


def test_links_and_edges_must_be_equal():
    link = {"source": 0, "target": 0}
    text = json.dumps({"nodes": [{}], "links": [link], "edges": [link, link]})
    assert "differ" in refusal("igh", "hash", stdin=text)


def test_a_second_cell_in_a_record_is_warned_of():
    assert "'reduce'" in refusal(
        "igh", "hash", "--strict", stdin=f'{CELL[:-1]}, "reduce": {CELL}}}'
    )


def test_a_graph_that_shows_itself_only_after_a_long_collection_is_not_lost_in_silence():
    text = '{"history": [%s], ' + CELL[1:]
    assert len(hashes(stdin=text % ", ".join([CELL] * 100))) == 1
    assert "'matrix'" in igh("hash", stdin=text % ", ".join([CELL] * 30000), status=2).stderr


@pytest.mark.parametrize(
    "start, record, between, end",
    [
        ('{"v": 1, "cells": [', CELL, ",", '], "n": 2}'),
        ('{"run": {"v": 1, "cells": [[', CELL, ",", "]]}}"),
        ('{"v": 1, "cells": {', '"k": ' + CELL, ",", "}}"),
        ("", "digraph { 0 -> 1 /* a comment of some length, to fill the file */ }", "\n", ""),
        (f"<graphml>{KEY}", graph("x"), "\n", "</graphml>"),
    ],
)
@pytest.mark.bounds_memory
def test_a_collection_is_not_held_in_memory(start, record, between, end):
    Path("many").write_text(start + between.join([record] * 700000) + end)
    assert Path("many").stat().st_size > 39e6
    assert peak_megabytes("igh", "convert", "--to=none", "many", "-o", "count") < 30
    assert Path("count").read_text() == "700000\n"


@pytest.mark.bounds_memory
def test_many_products_that_pass_the_limit_together_are_refused_within_little_memory():
    names = " ".join(f"v{i}" for i in range(1000))
    text = f"digraph {{ subgraph s {{{names}}} {'subgraph s {} -> subgraph s {} ' * 70} }}"
    command = "ulimit -v 200000; igh hash --threads 1"
    assert "more edges than the limit" in refusal("sh", "-c", command, stdin=text)


def test_igh_does_not_load_graphviz():
    libraries = run("ldd", ROOT / "bin/igh").stdout
    assert "libexpat" in libraries and "cgraph" not in libraries and "gvc" not in libraries
