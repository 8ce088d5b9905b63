"""JSON records go back into their containers."""

import json
from pathlib import Path

import pandas
import pytest
from conftest import hashes, igh, refusal
from test_tables import HASHES, KEY, MATRIX, OPS, SAME_AS_A, A, B, same

ARCHS = [A, SAME_AS_A, B, A]
FIRSTS = [0, 2]

# Each takes the places of the architectures to hold.
CONTAINERS = {
    "strings": lambda places: [ARCHS[i] for i in places],
    "records": lambda places: [{"n": i, "config": {"lr": 1, "arch": ARCHS[i]}} for i in places],
    "wrapped": lambda places: {
        "v": 1,
        "runs": [{"n": i, "arch": ARCHS[i]} for i in places],
        "w": 2,
    },
    "keyed": lambda places: {f"run {i}": {"arch": ARCHS[i]} for i in places},
    "as keys": lambda places: {
        "v": {ARCHS[i].replace("~0", "~" + "0" * (i + 1)): i for i in places}
    },
    "rows": lambda places: {
        "columns": ["a", "b", "c", "d"],
        "index": list(places),
        "data": [[ARCHS[i], i, None, "x"] for i in places],
    },
    "side arrays": lambda places: {
        "before": [[i, i] for i in places],
        "inner": {"archs": [ARCHS[i] for i in places], "seeds": [1, 2, 3]},
        "metrics": {"acc": list(places), "by seed": [list(places)] * 3},
    },
}


@pytest.mark.parametrize("layout", [{}, {"indent": 2}, {"separators": (",", ":")}])
@pytest.mark.parametrize("hold", CONTAINERS.values(), ids=CONTAINERS)
def test_a_container_keeps_its_layout_and_the_same_places_of_each_list(hold, layout):
    text = json.dumps(hold(range(4)), **layout) + "\n"
    dedupe = ["dedupe", "--side-lists=before,metrics"]
    assert same(*dedupe, stdin=text) == json.dumps(hold(FIRSTS), **layout) + "\n"
    Path("a.txt").write_text(A)
    assert same(*dedupe, "--against=a.txt", stdin=text) == json.dumps(hold([2]), **layout) + "\n"


def test_lines_come_back_with_their_own_spacing_and_ends():
    lines = [f' {{ "arch" :"{arch}","acc": 1.50e0, "é": NaN}} \r\n' for arch in ARCHS]
    assert same("dedupe", stdin="".join(lines)) == lines[0] + lines[2]


def test_the_lists_of_several_files_become_one():
    Path("a.json").write_text(json.dumps([A, A]))
    Path("b.json").write_text(json.dumps([B, SAME_AS_A], indent=1))
    assert json.loads(same("dedupe", "a.json", "b.json")) == [A, B]


@pytest.mark.parametrize("layout", [{}, {"indent": 2}, {"separators": (",", ":")}])
def test_a_hash_is_added_or_replaced(layout):
    records = [{"arch": A}, {"hash": [1], "c": {"arch": B}}, {"matrix": MATRIX, "ops": OPS}]
    expected = [{**r, "hash": h} for r, h in zip(records, [HASHES[A], HASHES[B], KEY])]
    assert same("hash", stdin=json.dumps(records, **layout)) == json.dumps(expected, **layout)


def test_bare_graphs_get_a_list_of_hashes_if_there_is_a_place_for_one():
    hashed = same("hash", stdin=json.dumps({"archs": [A, B], "acc": [1, 2]}))
    assert json.loads(hashed) == {"archs": [A, B], "acc": [1, 2], "hash": [HASHES[A], HASHES[B]]}
    assert same("hash", stdin=hashed) == hashed
    assert "no place for its hash" in refusal("igh", "hash", "--to=same", stdin=json.dumps([A]))


def test_a_broken_record_takes_its_accuracy_with_it():
    text = json.dumps({"archs": [A, None, B], "acc": [1, 2, 3]})
    done = igh("dedupe", "--to=same", "--keep-going", stdin=text, status=2)
    assert json.loads(done.stdout) == {"archs": [A, B], "acc": [1, 3]}


def test_a_side_array_that_could_belong_to_two_lists_needs_a_column():
    text = json.dumps({"parents": [A, A], "children": [A, B], "acc": [1, 2]})
    assert "--column" in igh("dedupe", "--to=same", stdin=text, status=2).stderr
    named = "--side-lists=children"
    kept = {"parents": [A], "children": [A], "acc": [1]}
    assert json.loads(same("dedupe", "--column=parents", named, stdin=text)) == kept


def test_a_record_with_two_graphs_is_not_torn_apart():
    lines = [json.dumps({"arch": arch, "parent": {"arch": B}}) + "\n" for arch in ARCHS]
    assert "--column" in refusal("igh", "dedupe", "--to=same", stdin="".join(lines))
    assert same("dedupe", "--column=arch", stdin="".join(lines)) == lines[0] + lines[2]
    assert same("dedupe", "--column=parent.arch", stdin="".join(lines)) == lines[0]


@pytest.mark.parametrize(
    "record, column",
    [
        ({"a.b": {"matrix": MATRIX, "ops": OPS}, "c": A}, "a.b"),
        ({"runs": [{"c": {"m": MATRIX, "o": OPS}, "x": A}]}, "c.m,c.o"),
        ({"c": {"wiring": MATRIX, "ops": OPS}}, "c.wiring"),
        ({"text": str((MATRIX, OPS))}, "text"),
        ({"matrix": [[0]], "ops": [1], "reduce": [MATRIX, OPS]}, "reduce"),
    ],
)
def test_a_column_is_a_path_to_the_graph(record, column):
    assert hashes("--column", column, stdin=json.dumps(record)) == [KEY]
    assert "no graph under 'other'" in refusal("igh", "hash", "--column=other", stdin='{"a": 1}')


def names_in_groups(text):
    lines = igh("dedupe", "--groups", stdin=text).stdout.splitlines()
    return [name for line in lines for name in json.loads(line)["members"]]


def test_names_change_only_where_they_do_not_tell_records_apart():
    assert names_in_groups(json.dumps({"cell": A, "spec": B})) == ["cell", "spec"]
    assert names_in_groups(json.dumps({"x": {"arch": A}, "y": {"arch": B}})) == ["x", "y"]
    records = [{"name": name, "arch": A, "n": 1} for name in "aba"]
    assert names_in_groups(json.dumps(records)) == ["a (-:1)", "b", "a (-:3)"]


@pytest.mark.parametrize(
    "other", [{"adj": [[0]], "operations": [1]}, {"t": {"inputs": []}}, {B: 1}]
)
def test_a_rarer_shape_beside_a_graph_is_only_a_field(other):
    assert hashes(stdin=json.dumps({"arch": A, "other": other})) == [HASHES[A]]
    assert len(hashes(stdin=json.dumps({"other": other}))) == 1


def test_other_formats_come_back_or_say_that_they_cannot():
    graphs = ["digraph { 0 -> 1 }\n", "digraph {\n 1 -> 0 /* } */ }\n", "graph { 0 }\n"]
    assert same("dedupe", stdin="".join(graphs)) == graphs[0] + graphs[2]
    assert same("dedupe", stdin="Bg\nBW\n:Bc\nBw") == "Bg\nBw"
    graphml = igh("convert", "--to=graphml", stdin=graphs[0]).stdout
    assert "cannot give back" in refusal("igh", "dedupe", "--to=same", stdin=graphml)
    assert "no place for a hash" in refusal("igh", "hash", "--to=same", stdin="Bg")


@pytest.mark.parametrize("orient", ["columns", "table", "split", "records", "index", "values"])
def test_pandas_gets_its_frame_back_from_each_kind_of_json(orient):
    frame = pandas.DataFrame({"arch": ARCHS, "acc": [1, 2, 3, 4], "seed": [5, 6, 7, 8]})
    kept = same("dedupe", stdin=frame.to_json(orient=orient))
    assert json.loads(kept) == json.loads(frame.iloc[FIRSTS].to_json(orient=orient))


@pytest.mark.parametrize("length, may_be_chance", [(3, True), (64, True), (100, True), (97, False)])
def test_a_list_that_may_be_as_long_by_chance_is_cut_only_if_it_is_named(length, may_be_chance):
    archs = [A, A, *(f"|op{i}~0|" for i in range(2, length))]
    whole = list(range(length))
    text = json.dumps({"archs": archs, "val_acc": whole, "train": {"rates": whole}})
    done = igh("dedupe", "--to=same", stdin=text, status=2 * may_be_chance)
    assert (done.stdout == "") == ("--side-lists train.rates" in done.stderr) == may_be_chance
    cut = [0, *whole[2:]]
    for option, rates in (("--side-lists", cut), ("--ignore", whole)):
        found = json.loads(same("dedupe", option, "train.rates", stdin=text))
        assert found == {"archs": archs[1:], "val_acc": cut, "train": {"rates": rates}}


def test_a_best_graph_does_not_push_its_trial_out():
    text = json.dumps({"best": A, "trials": [{"arch": B, "acc": 1}, {"arch": A, "acc": 2}]})
    assert "--column" in refusal("igh", "dedupe", "--to=same", stdin=text)
    assert same("dedupe", "--column=trials", stdin=text) == text


def test_a_failed_trial_beside_the_only_good_one_is_mentioned():
    text = json.dumps({"t1": {"arch": None}, "t2": {"arch": B}})
    assert "'t1' holds no graph" in igh("hash", stdin=text).stderr
