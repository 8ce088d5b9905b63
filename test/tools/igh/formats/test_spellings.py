"""Architectures in the spellings of their own libraries."""

import csv
import gzip
import io
import itertools
import json
from pathlib import Path

import pytest
from conftest import converted, hashes, igh, refusal, warnings_of

NB201 = "|nor_conv_3x3~0|+|none~0|nor_conv_1x1~1|+|skip_connect~0|none~1|nor_conv_3x3~2|"
NNI = {
    "0_1": "conv_3x3",
    "0_2": "none",
    "0_3": "skip_connect",
    "1_2": "conv_1x1",
    "1_3": "none",
    "2_3": "conv_3x3",
}
CELL = [("a", 0), ("b", 1), ("skip_connect", 0), ("c", 2)]
SWAPPED = [CELL[1], CELL[0], CELL[3], CELL[2]]
FIELDS = {"normal": CELL, "normal_concat": [2, 3], "reduce": CELL[:2], "reduce_concat": [2]}


def genotype(**changes):
    return (
        "Genotype("
        + ", ".join(f"{key}={value}" for key, value in {**FIELDS, **changes}.items())
        + ")"
    )


def as_table(value, delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(
        [["id", "arch", "acc"], [1, value, 0.5], [2, value, 0.6]]
    )
    return text.getvalue()


SPELLED = {
    "nb201": (NB201, NB201, []),
    "naslib201": ("(2, 1, 0, 3, 1, 2)", [2, 1, 0, 3, 1, 2], ["--from", "naslib201"]),
    "nni201": (json.dumps(NNI), NNI, []),
    "genotype": (genotype(), FIELDS, []),
}


def test_a_genotype_is_the_graph_that_its_definition_gives():
    drawn = """digraph {
        i [op="normal.c_k-2"]; j [op="normal.c_k-1"]; o [op="normal.output"]; s [op=sum]; t [op=sum]
        a [op=a]; b [op=b]; c [op=c]; k [op=skip_connect]
        i -> a -> s; j -> b -> s; i -> k -> t; s -> c -> t; s -> o; t -> o
        I [op="reduce.c_k-2"]; J [op="reduce.c_k-1"]; O [op="reduce.output"]; S [op=sum]
        A [op=a]; B [op=b]; I -> A -> S; J -> B -> S -> O }"""
    assert hashes(stdin=genotype()) == hashes(stdin=drawn) == hashes(stdin=genotype(normal=SWAPPED))
    others = [
        genotype(normal_concat=[3]),
        genotype(normal=[("a", 0), ("b", 0), *CELL[2:]]),
        genotype(normal=CELL[:2], normal_concat=[2], reduce=CELL, reduce_concat=[2, 3]),
    ]
    assert len(set(hashes(stdin="\n".join([genotype(), *others])))) == 4
    assert hashes("--same", "dataflow", stdin=genotype()) != hashes(stdin=genotype())


@pytest.mark.parametrize("name", SPELLED)
def test_a_spelling_is_read_alone_in_tables_and_in_records(name):
    text, value, options = SPELLED[name]
    (key,) = hashes(stdin=text if name == "genotype" else NB201)
    for document in [
        f"{text}\n{text}\n",
        f"{value}\r\n{value}\r\n" if name != "genotype" else f'"{text}"\n"{text}"',
        *(as_table(each, delimiter) for each in (text, value) for delimiter in ",;\t"),
        json.dumps([value, value], indent=1),
        json.dumps({"first": value, "second": value}),
        (json.dumps({"acc": 0.5, "config": {"lr": 1, "arch": value}}) + "\n") * 2,
    ]:
        assert hashes(*options, stdin=document) == [key, key], document
    record = json.dumps({"acc": 0.5, "config": {"arch": text}}) + "\n"
    assert hashes(*options, "--column", "config.arch", stdin=record) == [key]
    if name != "nni201":
        assert (
            hashes(*options, stdin=record)
            == hashes(*options, stdin=json.dumps({text: 0.5}))
            == [key]
        )
    table = as_table(text)
    assert igh("dedupe", *options, "--to", "same", stdin=table).stdout == "".join(
        table.splitlines(True)[:2]
    )


def test_the_other_members_of_an_architectures_object_stay_fields():
    for value in (NNI, FIELDS):
        (record,) = converted(stdin=json.dumps({**value, "acc": 0.5}))
        assert record.keys() == {"colors", "edges", "acc"}


def test_six_numbers_are_never_guessed_to_be_naslibs():
    assert "--from naslib201" in refusal("igh", "hash", stdin="(2, 1, 0, 3, 1, 2)\n")
    for document in ("[2, 1, 0, 3, 1, 2]", as_table("(2, 1, 0, 3, 1, 2)")):
        refusal("igh", "hash", stdin=document)
        refusal("igh", "hash", "--column", "arch", stdin=document)
    spellings = "2,1,0,3,1,2\n[2 1 0 3 1 2]\narray([2, 1, 0, 3, 1, 2])\n"
    assert hashes("--from", "naslib201", stdin=spellings) == hashes(stdin=NB201) * 3
    for wrong in (
        "(2, 1, 0, 3, 1)",
        "(2, 1, 0, 3, 1, 5)",
        "(2, 1, 0, 3, 12)",
        "(2, 1, 0, 3, 1, -2)",
    ):
        assert "six numbers" in refusal("igh", "hash", "--from", "naslib201", stdin=wrong)


def test_convert_translates_among_the_spellings_of_nb201():
    family = ["nb201", "naslib201", "nni201"]
    for source, target in itertools.product(family, repeat=2):
        text, _, options = SPELLED[source]
        assert (
            igh("convert", *options, "--to", target, stdin=text).stdout == SPELLED[target][0] + "\n"
        )
    everything = "".join(f"{ops}\n" for ops in itertools.product(range(5), repeat=6))
    keys = hashes("--from", "naslib201", stdin=everything)
    for target in ("nb201", "nni201"):
        text = igh("convert", "--from", "naslib201", "--to", target, stdin=everything).stdout
        assert hashes(stdin=text) == keys and len(set(keys)) == 5425
        assert len(set(hashes("--same", "wiring", stdin=text))) == 8765


def test_a_graph_is_spelled_if_it_comes_from_a_space():
    sample = ["sample", "--space", "darts", "-n", 20]
    listed, spelled = igh(*sample).stdout, igh(*sample, "--to", "genotype").stdout
    assert igh("convert", "--to", "genotype", stdin=listed).stdout == spelled
    drawn = igh(*sample, "--to", "dot").stdout
    assert "--space" in refusal("igh", "convert", "--to", "genotype", stdin=drawn)
    found = igh("convert", "--space", "darts", "--to", "genotype", stdin=drawn).stdout
    assert hashes(stdin=found) == hashes(stdin=spelled) == hashes(stdin=listed)
    edited = json.dumps({"colors": [-1, -2], "edges": [[0, 1]], "encoding": NB201})
    assert "--space" in refusal("igh", "convert", "--to", "nb201", stdin=edited)
    assert "cannot hold" in refusal("igh", "convert", "--to", "genotype", stdin=NB201)
    assert "no number" in refusal("igh", "convert", "--to", "naslib201", stdin="|a~0|+|a~0|+|a~2|")


@pytest.mark.parametrize("cells", [{}, {"cells": ["a", "b"]}])
def test_the_json_spelling_is_read_with_its_space(cells):
    Path("mine.json").write_text(
        json.dumps({**json.loads(igh("spaces", "nb-asr").stdout), **cells})
    )
    sample = ["sample", "--space", "mine.json", "--seed", 1]
    text = igh(*sample, "--to", "encoding").stdout.strip()
    (key,) = hashes(stdin=igh(*sample).stdout)
    for document in (f"{text}\n{text}", as_table(text), f'{{"acc": 1, "arch": {text}}}\n' * 2):
        assert hashes("--space", "mine.json", stdin=document) == [key, key]
    assert "--space" in refusal("igh", "hash", stdin=text)


SCRIPT = f"""from collections import namedtuple

Genotype = namedtuple('Genotype', 'normal normal_concat reduce reduce_concat')
PRIMITIVES = ['none', 'skip_connect']  # Genotype(s) below
# OLD = {genotype(normal_concat=[2])}
FIRST = Genotype(
  normal = [
    ('a', 0), ("b", 1),  # the first node (it's 2)
    # ('c', 1),
    ['skip_connect', 0],
    ('c', np.int64(2),),
  ],
  normal_concat = range(2, 4),
  reduce_concat = list(range(2, 3)), reduce = {CELL[:2]},
)
SECOND: Genotype = gt.Genotype({SWAPPED}, (3, 2), [{CELL[:2]}], [2])
MORE = {{'third': {genotype(normal_concat=[3])}}}
BEST = FIRST
import os; os.mkdir("ran")
"""


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_a_script_is_read_without_running_it(newline):
    Path("genotypes.py").write_bytes(SCRIPT.replace("\n", newline).encode())
    key, other = hashes(stdin=genotype() + genotype(normal_concat=[3]))
    assert hashes("genotypes.py") == [key, key, other] and not Path("ran").exists()
    assert [r.get("name") for r in converted("genotypes.py")][:2] == ["FIRST", "SECOND"]
    (warning,) = warnings_of("hash", "genotypes.py")
    assert "genotypes.py:5: the genotype is in a comment" in warning
    kept = [line for line in SCRIPT.splitlines() if not line.startswith("SECOND")]
    assert igh("dedupe", "--to", "same", "genotypes.py").stdout.splitlines() == kept


@pytest.mark.parametrize(
    "stamp", ["04/18 03:12:45 PM", "2019-04-18 15:12:45,123", "[15:12:45]", "12\tINFO\t"]
)
def test_a_log_is_read_and_its_genotypes_are_known_by_their_lines(stamp):
    epoch = f"{stamp} epoch 0 lr 2.5e-02\n{stamp} genotype = {genotype()}\ntensor([[0.1, 0.2],\n"
    Path("log.txt").write_text(f'{stamp} args = Namespace(seed=2, save="EXP")\n' + epoch * 2)
    (key,) = hashes(stdin=genotype())
    assert igh("hash", "log.txt").stdout == f"{key}  log.txt:3\n{key}  log.txt:6\n"


@pytest.mark.parametrize(
    "text, complaint",
    [
        (genotype(normal=[("a", 2, 0), ("b", 2, 1)]), "triples in place of pairs"),
        (genotype(normal=[(0, "a"), (1, "b")]), "a pair that starts with 0"),
        (genotype(normal=CELL[:3]), "odd number of pairs"),
        (genotype(connect=[1]), "the field 'connect'"),
        ("Genotype(recurrent=[('tanh', 0)], concat=range(1, 2))", "the field 'recurrent'"),
        (f"Genotype(normal={CELL}, normal_concat=[2, 3])", "lacks the field 'reduce'"),
        (genotype().replace("Genotype", "Genotype_v2"), "Genotype_v2"),
        (genotype(normal="gene"), "runs no code"),
        (genotype(normal=f"{CELL} * 2"), "not plain Python data"),
        (genotype(normal=[("a", 2), ("b", 0)], normal_concat=[2]), "not before it"),
        (genotype(normal_concat=[4]), "last node is 3"),
        (genotype()[:-20], "not plain Python data"),
    ],
)
def test_an_unknown_variant_is_refused_by_name(text, complaint):
    document = f"A = {genotype()}\nB = {text}\nC = {genotype()}\n"
    message = refusal("igh", "hash", stdin=document)
    assert complaint in message and "record 'B'" in message
    assert len(hashes("--keep-going", stdin=document, status=2)) == 2


DARTS = [("skip_connect", 0), ("sep_conv_3x3", 1)] * 4
WHOLE = {
    "normal": DARTS,
    "normal_concat": range(2, 6),
    "reduce": DARTS,
    "reduce_concat": range(2, 6),
}
CHAIN = '{"matrix": [[0, 1, 0], [0, 0, 1], [0, 0, 0]], "ops": ["input", "%s", "output"]}'


@pytest.mark.parametrize(
    "space, text, rule",
    [
        ("nb201", NB201.replace("3x3", "5x5"), "no operation 'nor_conv_5x5'"),
        ("nb201", "|none~0|+|none~0|none~1|", "3 nodes with the output, and the space has 4"),
        ("nb201", NB201.replace("|none~1", ""), "node 3: it has 2 of the 3 edges"),
        ("nb201", genotype(), "number of cells is 2"),
        ("transnas", "|skip~0|+|none~0|skip~1|+|none~0|none~1|skip~2|", "edge from 0 has 'skip'"),
        (
            "darts",
            genotype(**{**WHOLE, "reduce": [DARTS[0]] * 8}),
            "'reduce': node 2: it picks the source 0 twice",
        ),
        (
            "darts",
            genotype(**{**WHOLE, "normal_concat": [4, 5]}),
            "node 6: it has 2 of the 4 edges",
        ),
        ("darts", genotype(**{**WHOLE, "normal_concat": [1, 2]}), "reads from 1"),
        ("darts", CHAIN % "skip_connect", "does not fall into cells"),
        ("1shot1-1", CHAIN % "maxpool5x5", "'maxpool5x5', which is no operation"),
        ("1shot1-1", '{"colors": [-1, -2], "edges": [[0, 1]]}', "no choice of edges"),
        (
            "blox-block",
            '[{"op":"conv","in":[[0]]},{"op":"conv","in":[[]]},{"in":[[2]]}]',
            '"empty"',
        ),
        ("cell", CHAIN % "maxpool5x5", "the color 'maxpool5x5'"),
        ("cell", '{"colors": [-1, -2], "edges": [[0, 1], [0, 1]]}', "parallel edges"),
        ("dag", "digraph { a -> b -> a }", "a cycle"),
    ],
)
def test_an_architecture_outside_the_space_is_told_its_rule(space, text, rule):
    message = refusal("igh", "hash", "--space", space, stdin=text)
    assert "not in the space" in message and rule in message


def test_a_space_gives_its_own_zeros_identities_and_pruning():
    skips = "|reduce~0|+|none~0|skip~1|+|none~0|none~1|skip~2|"
    assert hashes("--space", "transnas", stdin=skips) == hashes(stdin="|reduce~0|")
    assert hashes("--space", "darts", stdin=genotype(**WHOLE)) == hashes(stdin=genotype(**WHOLE))
    dead = '{"matrix": [[0, 1, 1], [0, 0, 0], [0, 0, 0]], "ops": ["input", "maxpool3x3", "output"]}'
    assert hashes("--space", "cell", stdin=dead) == hashes("--prune", stdin=dead)
    assert not warnings_of("hash", "--space", "cell", stdin=dead)


@pytest.mark.parametrize("spelling", ["jsonl", "genotype"])
def test_the_records_before_a_break_in_the_stream_are_read(spelling):
    whole = igh("sample", "--space", "darts", "-n", 1000, "--to", spelling).stdout
    packed = gzip.compress(whole.encode())
    found = hashes("--keep-going", stdin=packed[: len(packed) * 3 // 4], status=2)
    assert len(found) > 300 and found == hashes(stdin=whole)[: len(found)]
