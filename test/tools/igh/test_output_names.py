"""An output holds what its name promises, and no input is replaced by something that holds less."""

import json
from pathlib import Path

import pytest
from conftest import hashes, igh, refusal, run
from support.packings import PACKINGS

TABLE = "arch;acc\n|a~0|;1\n|a~0|;2\n|b~0|;3\n"
GRAPH = 'digraph { 0 [op=%s, tooltip="mine"] }\n'
INPUTS = {
    "in.csv": TABLE,
    "in.dot": "// Three graphs.\n" + "".join(GRAPH % op for op in "aab"),
    "in.gml": "graph [ node [ id 0 op 1 ] ]\n",
    "in.graphml": '<graphml><graph><node id="a"/></graph></graphml>\n',
    "in.jsonl": 2 * '{"nodes": [{"op": 1, "x": 1, "y": 2}], "links": []}\n\n' + "not JSON\n",
}


@pytest.fixture(autouse=True)
def with_the_inputs(in_scratch_directory):
    for name, text in INPUTS.items():
        Path(name).write_text(text)


@pytest.mark.parametrize(
    "command",
    [
        "dedupe in.csv -o out.tsv",
        "dedupe --to same in.csv -o out.tsv",
        "dedupe --to same in.csv -o out.png",
        "dedupe in.dot -o out.csv.gz",
        "dedupe --groups in.csv -o out.csv",
        "dedupe --groups in.csv -o out.dot",
        "convert in.csv -o out.csv",
        "convert in.csv -o out.PNG",
        "convert in.csv -o out.jsonl.zip",
        "hash in.dot -o out.json",
        "hash -o out.csv",
        "enumerate -o out.parquet",
        "sample -n 1 -o out.xlsx",
        "dedupe in.gml -o in.gml",
        "dedupe in.graphml -o in.graphml",
        "dedupe --to dot in.dot -o ./in.dot",
        "dedupe --groups in.jsonl -o in.jsonl",
        "dedupe --keep-going in.jsonl -o in.jsonl",
        "dedupe in.csv --against in.dot -o in.dot",
        "convert in.dot -o in.dot",
        "convert -o in.dot < in.dot",
        "hash in.dot -o in.dot",
        "draw --to svg in.dot -o in.dot",
    ],
)
def test_a_wrong_name_is_refused_and_nothing_is_written(command):
    refusal("sh", "-c", "igh " + command)
    assert {path.name: path.read_text() for path in Path().iterdir()} == INPUTS


def test_dedupe_in_place_only_drops_records():
    for name in ("in.csv", "in.dot"):
        igh("dedupe", name, "-o", name)
    assert Path("in.csv").read_text() == TABLE.replace("|a~0|;2\n", "")
    assert Path("in.dot").read_text() == "// Three graphs.\n" + GRAPH % "a" + GRAPH % "b"


def test_comments_and_blank_lines_come_back():
    for record in ("|%s~0|\n", '{"colors":["%s"],"edges":[]}\n', ' {"arch": "|%s~0|"}\n'):
        lines = ["\n# Monday\n", record % "a", "\n  # Again:\n", record % "a", record % "b", "\n"]
        kept = igh("dedupe", "--to=same", stdin="".join(lines)).stdout
        assert kept == "".join(lines[:3] + lines[4:])


@pytest.mark.parametrize(
    "command, name",
    [
        ("dedupe in.csv", "out.csv"),
        ("hash in.csv", "out.txt"),
        ("convert in.csv", "out.graphml"),
        ("convert in.csv", "out.json"),
        ("draw in.dot", "out.svg"),
        ("enumerate --max-vertices 6", "out.jsonl"),
    ],
)
@pytest.mark.parametrize("ending", PACKINGS)
def test_an_output_is_packed_as_its_name_says(command, name, ending):
    for each in (name, name + ending):
        igh(*command.split(), "-o", each)
    assert PACKINGS[ending][1](Path(name + ending).read_bytes()) == Path(name).read_bytes()


@pytest.mark.parametrize("count", [0, 1, 3])
def test_a_file_called_json_is_json(count):
    text = "|a~0|\n" * count
    igh("convert", "-o", "out.json", stdin=text)
    lines = [json.loads(line) for line in igh("convert", stdin=text).stdout.splitlines()]
    assert json.loads(Path("out.json").read_text()) == (lines[0] if count == 1 else lines)
    assert hashes("out.json") == hashes(stdin=text)


@pytest.mark.parametrize("command", ["dedupe", "nearest"])
def test_a_second_file_after_against_is_not_taken_for_a_query_in_silence(command):
    for words in ("--against in.csv in.dot in.gml", "in.gml --against in.csv in.dot"):
        assert "repeat --against" in refusal("igh", command, *words.split())
    piped = run("sh", "-c", f"igh {command} --against in.csv in.dot < in.gml")
    assert "standard input is not read" in piped.stderr
    igh(command, "--against", "in.csv", "in.dot")
    igh(command, "--against", "in.csv", "--", "in.dot", "in.gml")


@pytest.mark.parametrize("name", ["\x1b[2J", "\x9b2J", "\x7f", "a\nb", "\u2028"])
def test_a_control_character_in_a_name_does_not_reach_the_terminal(name):
    Path(name).write_text(INPUTS["in.dot"])
    for words in (["compare", name], ["hash", f"--{name}"], ["hash", name, "-o", f"{name}/x"]):
        assert igh(*words, status=2).stderr.removesuffix("\n").isprintable()
