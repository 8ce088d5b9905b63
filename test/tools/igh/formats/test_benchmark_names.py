"""The indices, configs, tuples and bits by which benchmarks and libraries name architectures."""

import csv
import hashlib
import io
import itertools
import json
import pprint
import random

import pytest
from conftest import CASES, converted, hashes, igh, refusal

INDEX = "--from=nb201-index"
FIRST = (
    "|avg_pool_3x3~0|+|nor_conv_1x1~0|skip_connect~1|"
    "+|nor_conv_1x1~0|skip_connect~1|skip_connect~2|"
)
EVERY_INDEX = "".join(f"{i}\n" for i in range(15625))


@pytest.fixture(scope="module")
def strings():
    """By index, as the benchmark makes them."""
    ops = ["none", "skip_connect", "nor_conv_1x1", "nor_conv_3x3", "avg_pool_3x3"]
    form = "|{}~0|+|{}~0|{}~1|+|{}~0|{}~1|{}~2|"
    cells = [form.format(*chosen) for chosen in itertools.product(ops, repeat=6)]
    random.Random(88).shuffle(cells)
    return cells


def written(to, *arguments, **options):
    return igh("convert", "--to", to, *arguments, **options).stdout.splitlines()


def table(rows, delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue()


def test_the_indices_are_those_of_the_benchmark():
    listed = igh("convert", INDEX, "--to=nb201", stdin=EVERY_INDEX).stdout
    assert listed.startswith(FIRST)
    assert (
        hashlib.sha256(listed.encode()).hexdigest()
        == "b24e2a8b6802be1326de041d81d564998ca8aa923055352f3a95c30d59ce7048"
    )
    assert igh("convert", "--to=nb201-index", stdin=listed).stdout == EVERY_INDEX
    assert hashes(INDEX, stdin=EVERY_INDEX) == hashes(stdin=listed)


@pytest.mark.parametrize(
    "text, options",
    [
        ("11472\r\n 5 \r\n", []),
        ("11472\n5\n", ["--space=nb201"]),
        ("index\n11472\n5\n", []),
        ("acc,index\n0.5,11472.0\n0.6,5.0\n", []),
        ("index;acc\n11472;0,5\n5;0,6\n", []),
        (",arch,epochs\n0,11472,200\n1,5,12\n", ["--column=arch"]),
        ("11472\t200\n5\t12\n", ["--column=1"]),
        ("[11472, 5]", []),
        ('[11472]\n["5"]', []),
        ('{"index": 11472, "acc": 0.5}\n{"acc": 0.5, "index": "5"}', []),
        ('[{"index": 11472, "acc": 0.5}, {"index": 5}]', []),
        ('{"id": 1, "c": {"arch": 11472}}\n{"id": 2, "c": {"arch": 5}}', ["--column=c.arch"]),
        ('{"seed": 1, "runs": [{"arch": 11472, "n": 2}, {"arch": 5}]}', ["--column=arch"]),
        ('{"seed": 1, "best": [11472, 5]}', ["--column=best"]),
    ],
)
def test_an_index_is_read_on_lines_in_tables_and_in_records(text, options, strings):
    assert written("nb201", INDEX, *options, stdin=text) == [strings[11472], strings[5]]


@pytest.mark.parametrize(
    "text, cause",
    [
        ("1\n15625\n", "-:2: nb201-index is a whole number from 0 to 15624, not '15625'"),
        ("-1\n", "not '-1'"),
        ("1147x\n5\n", "not '1147x'"),
        ("1.5\n", "not '1.5'"),
        ("arch,epochs\n3,200\n4,200\n", "--column arch or --column epochs"),
        ("11472;0,9\n", "--column"),
        ('{"arch": 3, "epochs": 200}', "--column arch or --column epochs"),
        ('{"arch": null, "epochs": 200}', "--column"),
        ('{"seed": 1, "runs": [{"arch": 3}]}', "--column"),
        ('{"11472": 94, "5": 93.5}', "keys are not read"),
        ("[[11472, 94], [5, 93]]", "whole number"),
    ],
)
def test_a_number_that_may_be_no_index_is_refused(text, cause):
    assert cause in refusal("igh", "hash", INDEX, "-o", "out", stdin=text)


def test_an_index_is_never_guessed():
    assert "--from nb201-index" in refusal("igh", "hash", stdin="11472\n5\n")
    refusal("igh", "hash", "--space=nb201", stdin="11472\n")
    refusal("igh", "hash", stdin='{"index": 11472}')


def test_only_the_cells_of_the_benchmark_have_an_index():
    for text, cause in [("|none~0|", "another size"), (FIRST.replace("avg", "max"), "max_pool")]:
        assert cause in refusal("igh", "convert", "--to=nb201-index", stdin=text)
    assert "no cell of" in refusal("igh", "convert", "--to=nb201-index", "--all", stdin="|a~0|")
    assert "--to nb201-index" in refusal("igh", "convert", "--all", stdin=FIRST)


@pytest.mark.parametrize("same", ["dataflow", "wiring"])
def test_all_gives_the_indices_with_the_same_exact_hash(same, strings):
    keys = hashes("--invariant=exact", "--same", same, stdin="\n".join(strings))
    chosen = range(0, 15625, 97)
    found = written(
        "nb201-index", "--all", "--same", same, stdin="\n".join(strings[i] for i in chosen)
    )
    assert list(map(json.loads, found)) == [
        [j for j, key in enumerate(keys) if key == keys[i]] for i in chosen
    ]


OPS = "max_pool_3x3 avg_pool_3x3 skip_connect sep_conv_3x3 sep_conv_5x5 dil_conv_3x3 dil_conv_5x5"
NAMES = OPS.split()
CELLS = {
    "normal": ((0, 3), (1, 2), (0, 1), (2, 4), (1, 0), (3, 5), (0, 6), (4, 2)),
    "reduce": ((0, 0), (1, 1), (0, 3), (2, 2), (1, 4), (2, 5), (3, 6), (4, 1)),
}
COMPACT = tuple(CELLS.values())
GENOTYPE = "Genotype({})".format(
    ", ".join(
        f"{cell}={[(NAMES[op], source) for source, op in pairs]}, {cell}_concat=[2, 3, 4, 5]"
        for cell, pairs in CELLS.items()
    )
)
NODES = [
    (cell, node, dict(pairs[2 * node - 4:2 * node - 2]))
    for cell, pairs in CELLS.items()
    for node in range(2, 6)
]


def nb301(scope="NetworkSelectorDatasetInfo:darts:", idle=()):
    config = {"eta_min": 1e-08}
    for cell, node, edges in NODES:
        first = {2: 0, 3: 2, 4: 5, 5: 9}[node]
        config |= {f"{scope}edge_{cell}_{first + i}": op for i in range(node) for op in idle}
        config |= {f"{scope}edge_{cell}_{first + i}": NAMES[op] for i, op in edges.items()}
        if node > 2:
            config[f"{scope}inputs_node_{cell}_{node}"] = "_".join(map(str, edges))
    return config


def nni_example(op, idle, switch):
    export = {}
    for cell, node, edges in NODES:
        keys = [f"{cell}_n{node}_p{i}" for i in range(node)]
        export |= {key: op(edges[i]) if i in edges else idle for i, key in enumerate(keys)}
        export[f"{cell}_n{node}_switch"] = switch(keys, edges)
    return export


def nni_hub(source=lambda i: [i]):
    export = {"width": 16}
    for cell, node, edges in NODES:
        for slot, (i, op) in enumerate(edges.items()):
            export[f"{cell}/op_{node}_{slot}"] = NAMES[op]
            export[f"{cell}/input_{node}_{slot}"] = source(i)
    return export


def short(op):
    return NAMES[op].replace("_pool_3x3", "pool").replace("_", "")


EXPORTS = {
    "nb301": nb301(),
    "nb301 without a scope": nb301("", [None]),
    "nb301 with inactive edges": nb301(idle=["max_pool_3x3"]),
    "nb301 without inputs": {k: v for k, v in nb301().items() if "inputs" not in k},
    "nni by names": nni_example(short, [], lambda keys, edges: [keys[i] for i in edges]),
    "nni by numbers": nni_example(int, [], lambda keys, edges: list(edges)),
    "nni with idle edges": nni_example(short, "maxpool", lambda keys, edges: list(edges)),
    "nni by masks": nni_example(
        lambda op: [i == op for i in range(7)],
        [False] * 7,
        lambda keys, edges: [i in edges for i in range(len(keys))],
    ),
    "nni 2": nni_hub(int),
    "nni 3": nni_hub(),
}


def holders_of(value):
    """Texts that each hold the value twice."""
    return [
        f"{value}\n{value}\n",
        f"{json.dumps(value)}\r\n" * 2,
        json.dumps([value, value], indent=1),
        (json.dumps({"id": 1, "arch": value, "acc": 0.5}) + "\n") * 2,
        json.dumps({"runs": {"a": {"config": value}, "b": {"config": value}}}),
        *(
            table([["id", "arch", "acc"], [1, text, 0.5], [2, text, 0.6]], delimiter)
            for text in (value, json.dumps(value))
            for delimiter in ",;\t"
        ),
    ]


@pytest.mark.parametrize("name", EXPORTS)
def test_an_export_is_the_genotype_that_it_was_made_from(name):
    export = EXPORTS[name]
    for text in [
        *holders_of(export),
        f"Final architecture: {export}\n" * 2,
        f"[2021-03-01 10:00] Final architecture: {export}\nbest = {pprint.pformat(export)}\n",
        table([["acc", *export], [0.5, *export.values()], [0.6, *export.values()]]),
    ]:
        for options in [], ["--from=genotype"], ["--space=darts"]:
            assert written("genotype", *options, stdin=text) == [GENOTYPE] * 2, text


def test_the_tuples_of_naslib_are_read_only_where_an_option_says_what_they_are():
    for text in [*holders_of(COMPACT), f"{list(map(list, COMPACT))}\n" * 2]:
        for option in "--from=genotype", "--space=darts":
            assert written("genotype", option, stdin=text) == [GENOTYPE] * 2, text
        assert "--from genotype or --space darts" in refusal("igh", "hash", stdin=text)


def test_the_tuples_are_found_in_a_log_and_a_broken_one_is_not_passed_over():
    log = f"[12:00] search\n[12:01] best {COMPACT}, 0.9\nA = {pprint.pformat(COMPACT, width=60)}\n"
    for option in "--from=genotype", "--space=darts":
        assert written("genotype", option, stdin=log) == [GENOTYPE] * 2
        cut = f"{COMPACT}\n{str(COMPACT)[:40]}"
        assert "-:2: " in refusal("igh", "hash", option, "-o", "out", stdin=cut)


def test_a_comment_may_stand_above_an_export():
    assert written("genotype", "--from=genotype", stdin=f"// best\n{json.dumps(nb301())}") == [
        GENOTYPE
    ]


def test_a_row_of_choices_may_start_with_a_spreadsheets_error():
    rows = [["acc", *nb301()], ["#DIV/0!", *nb301().values()]]
    assert written("genotype", stdin=table(rows)) == [GENOTYPE]
    assert "no choices" in refusal("igh", "hash", "-o", "out", stdin=table([*rows, [0.5]]))


def test_an_export_gives_way_to_a_genotype_beside_it():
    row = {"genotype": GENOTYPE, "config": nb301()}
    for text in json.dumps(row), table([row, row.values()]):
        assert len(hashes(stdin=text)) == 1


def test_the_other_members_of_a_config_are_kept():
    for text in json.dumps(nb301()), table([nb301(), nb301().values()]):
        (record,) = converted(stdin=text)
        assert record.keys() == {"colors", "edges", "eta_min"}


def without(export, key):
    return {k: v for k, v in export.items() if k != key}


@pytest.mark.parametrize(
    "value, cause",
    [
        (without(nb301(""), "edge_reduce_13"), "'edge_reduce_13' is missing"),
        (without(nb301(""), "edge_reduce_1"), "node 2 of the cell 'reduce' should have 2 edges"),
        (nb301("") | {"edge_normal_14": "a"}, "'edge_normal_14' names no edge"),
        (nb301("") | {"edge_normal_0": 3}, "'edge_normal_0' should be a name"),
        (nb301("") | {"inputs_node_normal_3": "0_3"}, "nodes before node 3"),
        (nb301("") | {"inputs_node_normal_3": "0_0"}, "two different nodes"),
        (nb301("a:") | nb301("b:"), "the same choice"),
        (nb301() | nni_hub(), "another library"),
        (EXPORTS["nni by names"] | {"normal_n3_switch": ["normal_n2_p0"]}, "'normal_n3_switch'"),
        (EXPORTS["nni by numbers"] | {"normal_n2_p0": 7}, "from 0 to 6"),
        (EXPORTS["nni by numbers"] | {"normal_n2_p0": [0.1] * 7}, "one choice, not 7"),
        (without(nni_hub(), "reduce/input_5_1"), "'reduce/input_5_1' is missing"),
        (nni_hub() | {"normal/input_2_0": [2]}, "from 0 to 1"),
        (nni_hub() | {"normal/op_2_2": "a"}, "'normal/op_2_2' names no edge"),
        (nni_hub() | {"normal/op_6_0": "a"}, "which of them the output concatenates"),
        ((COMPACT[0], COMPACT[1][:7]), "a cell is 8 pairs"),
        ((COMPACT[0], ((0, 7), *COMPACT[1][1:])), "from 0 to 6, not 7"),
        ((COMPACT[0], ((2, 0), *COMPACT[1][1:])), "a source of node 2"),
    ],
)
def test_a_broken_export_is_refused_with_its_place_and_cause(value, cause):
    for text in json.dumps(value), str(value):
        line = refusal("igh", "hash", "--space=darts", stdin="\n" + text)
        assert "-:2: " in line and cause in line


def test_the_keys_of_nni_may_have_one_scope():
    ops = ["avg_pool_3x3", "conv_1x1", "skip_connect", "conv_1x1", "skip_connect", "skip_connect"]
    cell = dict(zip(["0_1", "0_2", "1_2", "0_3", "1_3", "2_3"], ops))
    for scope in "cell/", "model/cell/", "cell__":
        scoped = {scope + key: op for key, op in cell.items()}
        for text in holders_of(scoped):
            assert written("nb201", stdin=text) == [FIRST] * 2, text
    assert "scopes" in refusal("igh", "hash", stdin=json.dumps(scoped | {"other/0_1": "none"}))


def test_bits_are_the_upper_triangle_by_rows():
    draw = random.Random(1)
    texts, cells = [], []
    for _ in range(20):
        matrix = [[draw.randrange(2) * (u < v) for v in range(7)] for u in range(7)]
        ops = draw.choices(["conv3x3-bn-relu", "conv1x1-bn-relu", "maxpool3x3"], k=5)
        bits = "".join(str(matrix[u][v]) for u, v in itertools.combinations(range(7), 2))
        texts.append(" ".join([bits, *ops]))
        cells.append([matrix, ["input", *ops, "output"]])
    for text in [
        "\n".join(texts),
        "\n".join(texts).replace(" ", ","),
        table([["cell"], *zip(texts)]),
        table([[text, 0.5] for text in texts], "\t"),
        json.dumps(texts),
        json.dumps([{"cell": text} for text in texts]),
    ]:
        found = written("vcolg", "--from=nb101-bits", stdin=text)
        assert found == written("vcolg", stdin=json.dumps(cells)), text


def test_bits_are_never_guessed_and_are_counted():
    for text in "1" * 21 + " 0 1 2 0 1", (CASES / "refused/bits.csv").read_text():
        assert "--from nb101-bits" in refusal("igh", "hash", stdin=text)
    for text, cause in [("1" * 20 + " a b c d e", "21 digits"), ("1" * 21 + " a b", "not 2")]:
        assert cause in refusal("igh", "hash", "--from=nb101-bits", stdin=text)


@pytest.mark.parametrize("name, shape", [("nb301-config", (30, 40)), ("nni-darts", (18, 20))])
def test_the_saved_exports_have_their_shapes(name, shape):
    (graph,) = converted(CASES / f"refused/{name}.json")
    assert (len(graph["colors"]), len(graph["edges"])) == shape


@pytest.mark.parametrize(
    "name, options",
    [
        ("naslib-301-compact.txt", ["--space=darts"]),
        ("bits.csv", ["--from=nb101-bits", "--prune"]),
    ],
)
def test_the_saved_pairs_are_one_class(name, options):
    assert len(hashes(*options, CASES / "refused" / name)) == 2
    assert igh("dedupe", "--to=none", *options, CASES / "refused" / name).stdout == "1\n"
