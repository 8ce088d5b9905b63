"""CSV and TSV, as Python's csv module and pandas write and read them."""

import csv
import gzip
import io
import json
import random
from pathlib import Path

import numpy
import pandas
import pytest
from conftest import hashes, igh, peak_megabytes, refusal, warnings_of

# A and SAME_AS_A are one architecture.
A = "|nor_conv_3x3~0|+|none~0|skip_connect~1|+|none~0|none~1|avg_pool_3x3~2|"
B = A.replace("3x3~0", "1x1~0")
SAME_AS_A = "|skip_connect~0|+|none~0|nor_conv_3x3~1|+|none~0|none~1|avg_pool_3x3~2|"
HASHES = {A: "7bc9a77dd7798b71890be01b5adf130e", B: "537637ceb2bced5f369c566b5f7a68b5"}
HASHES[SAME_AS_A] = HASHES[A]
TABLE = f"trial,arch,acc\n1,{A},90.5\n2,{B},88.1\n3,{SAME_AS_A},90.4\n"
KEPT = TABLE[: TABLE.index("3,|")]

MATRIX = [[0, 1, 0], [0, 0, 1], [0, 0, 0]]
OPS = ["input", "maxpool3x3", "output"]
KEY = "53cee42601ad14d661bb6878031d6acb"


def written(rows, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue()


def same(command, *arguments, **options):
    return igh(command, "--to", "same", *arguments, **options).stdout


@pytest.mark.parametrize("seed", range(40))
def test_random_tables_come_back_byte_for_byte_and_get_their_hashes(seed):
    chance = random.Random(seed)
    dialect = {
        "delimiter": chance.choice(",;\t"),
        "lineterminator": chance.choice(["\n", "\r\n"]),
        "quoting": chance.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    }
    notes = ["", "ok", "a,b;c\td", 'say "hi"', "two\nlines", "größe", "=1+1", "#1", "[0.1, 0.2]"]
    place = chance.randrange(3)
    archs = chance.choices(list(HASHES), k=12)
    rows = [chance.choices(notes, k=2) for _ in archs]
    for row, arch in zip(rows, archs):
        row.insert(place, arch)
    header = [["arch" if i == place else f"note {i}" for i in range(3)]] * (seed % 4 != 0)
    text = written(header + rows, **dialect)

    classes = [HASHES[arch] for arch in archs]
    first = [row for i, row in enumerate(rows) if classes.index(classes[i]) == i]
    assert same("dedupe", stdin=text) == written(header + first, **dialect)
    hashed = same("hash", stdin=text)
    expected = [row + ["hash"] for row in header] + [r + [h] for r, h in zip(rows, classes)]
    assert list(csv.reader(io.StringIO(hashed, newline=""), **dialect)) == expected
    assert not header or same("hash", stdin=hashed) == hashed


SAVED = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "gzip": lambda text: gzip.compress(text.encode()),
    "a title": lambda text: "Results of the search\n\n" + text,
    "a title from a spreadsheet": lambda text: "Results,,\n,,\n" + text,
    "a title with commas": lambda text: "Run 3, seed 1, on Monday\n" + text,
    "a comment": lambda text: "# it's \"new\n" + text.replace("2,|", "# later\n2,|"),
    "empty rows": lambda text: text.replace("\n", "\n\n,,\n"),
    "Excel's hint": lambda text: "sep=,\n" + text,
    "two files joined": lambda text: text + "\ufeff" + text,
}


@pytest.mark.parametrize("way", SAVED)
def test_a_table_as_people_save_it_comes_back_without_its_duplicates_alone(way):
    def as_bytes(text):
        return text if isinstance(text, bytes) else text.encode()

    Path("given").write_bytes(as_bytes(SAVED[way](TABLE)))
    igh("dedupe", "--to=same", "given", "-o", "kept")
    unlike_the_others = {
        "gzip": KEPT,
        "empty rows": SAVED["empty rows"](KEPT) + "\n,,\n",
        "two files joined": KEPT + "\ufeff" + TABLE.splitlines(keepends=True)[0],
    }
    assert Path("kept").read_bytes() == as_bytes(unlike_the_others.get(way) or SAVED[way](KEPT))


@pytest.mark.parametrize("separator", ",;\t")
def test_pandas_gets_its_frame_back(separator):
    frame = pandas.DataFrame({"arch": [A, B, SAME_AS_A], "acc": [90.5, None, 1]}, index=[7, 8, 9])
    frame.to_csv("trials.csv", sep=separator)
    igh("dedupe", "trials.csv", "-o", "kept.csv")
    assert pandas.read_csv("kept.csv", sep=separator, index_col=0).equals(frame[:2])
    frame.set_index("arch").rename_axis(None).to_csv("indexed.csv", sep=separator)
    frame["arch"].to_csv("column.csv", index=False)
    pandas.DataFrame([[A], [B], [SAME_AS_A]]).to_csv("unnamed.csv", sep=separator)
    for file in ("indexed.csv", "column.csv", "unnamed.csv"):
        assert same("dedupe", file).splitlines() == Path(file).read_text().splitlines()[:3]


@pytest.mark.parametrize(
    "matrix, ops",
    [
        (json.dumps(MATRIX), json.dumps(OPS)),
        (str(MATRIX), str(OPS)),
        (str(tuple(map(tuple, MATRIX))), str(tuple(OPS))),
        (str(numpy.array(MATRIX)), str(numpy.array(OPS))),
        (repr(numpy.array(MATRIX, "f4")), repr(numpy.array(OPS))),
        (str(numpy.array(MATRIX, bool).tolist()), "[np.int64(-1), np.int64(2), np.int64(-2)]"),
    ],
)
def test_a_cell_may_be_spread_over_two_columns(matrix, ops):
    rows = [["curve", "layers", "wiring"], ["[0.1, 0.5, 0.7]", ops, matrix]]
    assert hashes(stdin=written(rows)) == hashes(stdin=written(rows[1:], delimiter="\t")) == [KEY]


@pytest.mark.parametrize(
    "field, options",
    [
        (json.dumps({"matrix": MATRIX, "ops": OPS}), []),
        (str({"matrix": MATRIX, "ops": OPS}), []),
        (str((MATRIX, OPS)), []),
        ('{"colors": [-1, 2, -2], "edges": [[0, 1], [1, 2]]}', []),
        ("3 2 -1 2 -2 0 1 1 2", []),
        ("// a\ndigraph {\n a [label=-1]; b [label=2]; c [label=-2]; a -> b -> c }", []),
        ("3 2 -1 2 -2 0 1 1 2", ["--from", "vcolg"]),
    ],
)
def test_a_column_may_have_any_one_line_spelling(field, options):
    assert hashes(*options, stdin=written([["id", "g"], [1, field]])) == [KEY]


def test_a_column_of_graph6_has_to_be_named():
    text = "pet,g\ncat,Bw\nowl,Bg\n"
    assert "--from graph6" in refusal("igh", "hash", stdin=text)
    expected = hashes(stdin="Bw\nBg\n")
    assert hashes("--from", "graph6", stdin=text) == hashes("--column", "g", stdin=text) == expected


def test_two_columns_of_graphs_are_listed_and_one_can_be_chosen():
    text = f"parent,child\n,{A}\n{A},{B}\n"
    assert "--column parent or --column child" in refusal("igh", "hash", stdin=text)
    for name in ("child", "2"):
        assert hashes("--column", name, stdin=text) == [HASHES[A], HASHES[B]]
    assert "the columns are 'parent', 'child'" in refusal("igh", "hash", "--column=x", stdin=text)


@pytest.mark.parametrize(
    "row, cause",
    [
        ("4,,0", "'arch' is empty"),
        ("4,crashed,0", "'crashed'"),
        (f"4,{A[:-1]},0", "ends with '|'"),
        (f"4,{A},0,1", "has 4 fields"),
        (f'4,{A},"0', "quote is open"),
    ],
)
def test_a_broken_row_is_named_by_its_line(row, cause):
    done = igh("dedupe", "--to=same", "--keep-going", stdin=TABLE + row + "\n", status=2)
    assert done.stdout == KEPT and "-:5: " in done.stderr and cause in done.stderr


@pytest.mark.parametrize("first", [f"1,{A[:-1]},0.5", "1,,0.5", "1,failed,0.5"])
def test_a_broken_first_row_is_not_taken_for_a_header(first):
    assert "-:1: " in refusal("igh", "hash", stdin=f"{first}\n2,{A},0.6\n3,{B},0.7\n")


def test_several_tables_share_one_header_and_differing_ones_are_refused():
    Path("a.csv").write_text(f"trial,arch,acc\n1,{A},90.5")
    Path("b.csv").write_text(TABLE.replace("trial", '"trial"'))
    Path("c.csv").write_text(TABLE.replace("acc", "loss"))
    Path("d.txt").write_text(A)
    assert same("dedupe", "a.csv", "b.csv") == KEPT
    for other in ("c.csv", "d.txt"):
        line = refusal("igh", "dedupe", "--to=same", "a.csv", other, "-o", "out")
        assert other in line and "'trial,arch,acc'" in line and not Path("out").exists()
    assert igh("dedupe", "--to=none", "a.csv", "c.csv", "d.txt").stdout == "2\n"


def test_a_hash_is_replaced_where_it_stands_and_quoted_if_need_be():
    text = f'hash,arch,acc\n"old",{A},1\n,{B}\n'
    assert same("hash", stdin=text) == f"hash,arch,acc\n{HASHES[A]},{A},1\n{HASHES[B]},{B}\n"
    rows = list(csv.reader(io.StringIO(same("hash", "--invariant=igh-concat", stdin=TABLE))))
    assert [row[3] for row in rows[1:]] == hashes("--invariant=igh-concat", stdin=TABLE)


def test_the_other_columns_become_fields_and_their_texts_stay_texts():
    text = f",name,arch,id,acc,edges,note\n0,first,{A},007,1e-05,3,\n"
    record = json.loads(igh("dedupe", stdin=text).stdout)
    del record["colors"], record["edges"]
    fields = {"column 1": 0, "arch": A, "id": "007", "acc": 1e-5, "_edges": 3, "note": None}
    assert record == {"name": "first", **fields}


def test_against_leaves_out_what_another_file_has_and_groups_shows_the_leaks():
    Path("new.csv").write_text(TABLE)
    Path("done.jsonl").write_text(json.dumps({"name": "run 9", "spec": SAME_AS_A, "acc": 1}))
    Path("none.csv").write_text("trial,arch,acc\n")
    command = ["--against", "done.jsonl", "--against", "none.csv", "--column", "arch", "new.csv"]
    assert same("dedupe", *command) == f"trial,arch,acc\n2,{B},88.1\n"
    leak = {"size": 2, "members": ["new.csv:2", "new.csv:4"], "against": ["run 9"]}
    assert json.loads(igh("dedupe", "--groups", *command).stdout) == leak
    assert "no rows" in warnings_of("dedupe", *command)[0]
    assert "missing: No such" in refusal("igh", "dedupe", "--against", "missing", "new.csv")


def test_a_repeated_text_shares_the_fate_of_its_first_reading():
    twins = "|a~0|a~0|+|a~0|a~1|"
    text = "arch\n" + f"{twins}\n|a~1|\n" * 3000
    done = igh("hash", "--keep-going", stdin=text, status=2)
    assert done.stderr.count("not before it") == 3000
    assert [line[:32] for line in done.stdout.splitlines()] == 3000 * hashes(stdin=f'["{twins}"]')


@pytest.mark.bounds_memory
def test_memory_follows_the_classes_and_not_the_rows():
    Path("long.csv").write_text(TABLE + TABLE.partition("\n")[2] * 200000)
    assert peak_megabytes("igh", "dedupe", "--to=same", "long.csv", "-o", "kept") < 30
    assert Path("kept").read_text() == KEPT


@pytest.mark.parametrize("header, gap", [("arch,acc", ","), ("id,arch,acc,note", ",,")])
def test_a_header_may_be_shorter_or_longer_than_its_rows(header, gap):
    hashed = f"{header},hash\n1,{A},0.9{gap}{HASHES[A]}\n"
    assert same("hash", stdin=f"{header}\n1,{A},0.9\n") == hashed


@pytest.mark.parametrize(
    "text", [f'id,arch,note\n1,{A},"big\n2,{B},x\n3,{B},5"\n', f'note,arch\n"big,{A}\n5",{B}\n']
)
def test_rows_that_a_stray_quote_may_have_swallowed_are_refused(text):
    assert "-:2: a field runs" in refusal("igh", "hash", stdin=text)
    assert len(hashes("--from=table", stdin=text)) == 1
