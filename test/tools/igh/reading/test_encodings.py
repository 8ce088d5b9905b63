"""Text is UTF-8, unless a byte-order mark, a declaration or --encoding says otherwise."""

import json
import struct
from pathlib import Path

import pytest
from conftest import advice_in, converted, igh, refusal

GRAPHML = '<graphml><graph>\n<node id="a"><data key="op">größe</data></node></graph></graphml>\n'
DOT = 'digraph { %s\n0 [op="größe"] }\n'
TEXTS = {
    "jsonl": '\n{"colors": ["größe"], "edges": []}\n',
    "dot": DOT % "",
    "graphml": GRAPHML,
    "gml": 'graph [\nnode [ id 0 op "größe" ] ]\n',
    "mermaid": "flowchart TD\n a[größe]\n",
    "table": 'graph,acc\n"{""colors"": [""größe""], ""edges"": []}",1\n',
}


def colors(*arguments, **options):
    return [c for record in converted(*arguments, **options) for c in record["colors"]]


@pytest.mark.parametrize("text", TEXTS.values(), ids=TEXTS)
def test_every_format_follows_the_one_rule(text):
    assert colors(stdin=text) == ["größe"]
    for marked in map(text.encode, ("utf-8-sig", "utf-16", "utf-32")):
        assert colors(stdin=marked) == colors("--encoding=big5", stdin=marked) == ["größe"]
    for encoding, place in (("cp1252", "-:2: "), ("utf-16-le", "-: ")):
        line = refusal("igh", "convert", stdin=text.encode(encoding))
        assert line.startswith(f"igh: {place}")
        assert colors(*advice_in(line, "--encoding"), stdin=text.encode(encoding)) == ["größe"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_fault_far_into_a_file_has_its_line_and_the_records_before_it_are_read(encoding):
    line = '{"colors": ["€𝄞"], "edges": []}\n'
    text = (line * 30_000).encode(encoding) + b"\xff\xdc" + line.encode(encoding)
    done = igh("hash", stdin=text, status=2)
    assert done.stderr.startswith("igh: -:30001: the text is not valid")
    assert len(done.stdout.splitlines()) == 30_000


@pytest.mark.parametrize(
    "declared, plain",
    [
        ('<?xml version="1.0" encoding="ISO-8859-1"?>' + GRAPHML, GRAPHML),
        (DOT % "charset=latin1", DOT % ""),
    ],
)
def test_a_declaration_counts_whatever_follows_it(declared, plain):
    assert colors(stdin=2 * declared.encode("latin-1")) == 2 * ["größe"]
    assert colors(stdin=declared.encode()) == ["größe".encode().decode("latin-1")]
    assert colors("--encoding=utf-8", stdin=declared.encode()) == ["größe"]
    mixed = igh("hash", stdin=declared.encode("latin-1") + plain.encode(), status=2)
    assert "split the file" in mixed.stderr


def test_a_table_comes_back_in_its_encoding():
    rows = ["sep=;\r\n", "name;arch\r\n", "Größe;|a~0|\r\n", "€;|a~0|\r\n", "Ça;|b~0|\r\n"]
    Path("a.csv").write_bytes("".join(rows).encode("cp1252"))
    igh("dedupe", "--encoding=cp1252", "a.csv", "-o", "b.csv")
    assert Path("b.csv").read_bytes() == "".join(rows[:3] + rows[4:]).encode("cp1252")
    assert "iconv -l" in refusal("igh", "hash", "--encoding=nonsense", "a.csv")


HEADER = json.dumps({"w": {"dtype": "F32", "shape": [1], "data_offsets": [0, 4]}}).encode()
NODE = b"\x0a\x01x\x12\x0bPlaceholder"


@pytest.mark.parametrize(
    "start, kind",
    [
        (b"\x1c\0\0\0TFL3\x14\0", "TFLite"),
        (b"\x08\0\0\0TFL3\x14\0", "TFLite"),
        (struct.pack("<Q", len(HEADER)) + HEADER, "safetensors"),
        (struct.pack("<Q", 0x108) + HEADER, "safetensors"),
        (struct.pack("<Q", 0x180) + HEADER, "safetensors"),
        (b"GGUF\3\0\0\0", "GGUF"),
        (b"PAR1\x15\x04", "Parquet"),
        (b"\x0a" + bytes([len(NODE)]) + NODE, "TensorFlow"),
        (b"\x08\x01\x12\xa3\x07\x0a\x55", "TensorFlow"),
        (b"\x89HDF\r\n\x1a\n", "HDF5"),
    ],
)
def test_a_binary_file_is_named_as_what_it_is(start, kind):
    line = refusal("igh", "hash", stdin=start + bytes(40))
    assert kind in line and "UTF" not in line
