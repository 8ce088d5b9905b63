"""Presets and space files on the command line."""

import hashlib
import json
from pathlib import Path

import pytest
from conftest import ROOT, hashes, igh, refusal, run
from test_shards import MPIRUN

PRESETS = sorted((ROOT / "libigh/spaces").glob("*.json"), key=lambda path: path.stem)


def lines(*arguments, **options):
    return igh(*arguments, **options).stdout.splitlines()


def records(*arguments, **options):
    return [json.loads(line) for line in lines(*arguments, **options)]


def write_space(name, path="space.json", **changes):
    Path(path).write_text(json.dumps({**json.loads(igh("spaces", name).stdout), **changes}))
    return path


def test_each_preset_is_its_file_and_a_copy_lists_the_same():
    rows = [line.split() for line in lines("spaces")]
    assert [row[0] for row in rows[1:]] == [path.stem for path in PRESETS]
    assert ["nb201", "15625", "5425", "dataflow", "nb201"] in rows
    for path in PRESETS:
        assert igh("spaces", path.stem).stdout == path.read_text()
    assert lines("enumerate", "--space", write_space("transnas")) == lines(
        "enumerate", "--space", "transnas"
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_a_space_file_as_an_editor_saves_it_is_the_same_space(encoding):
    text = igh("spaces", "transnas").stdout.replace("conv1x1", "conv\N{GRINNING FACE}\xe9")
    Path("clean.json").write_text(json.dumps(json.loads(text)))
    Path("saved.json").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert lines("enumerate", "--space", "saved.json") == lines(
        "enumerate", "--space", "clean.json"
    )


@pytest.mark.parametrize(
    "old, new, complaint",
    [
        (
            '"identity"',
            '"idenity"',
            "5:2: a space file has no key 'idenity'; did you mean 'identity'?",
        ),
        (
            '"ops": "all"',
            '"ops": "al"',
            "6:33: the file's \"ops\" has no list 'al'; did you mean 'all'?",
        ),
        ('"previous"', '"previus"', "did you mean 'previous'?"),
        ('"previous"', "[4]", "from 0 to 3, not 4"),
        ('"times"', '"time"', "did you mean 'times'?"),
        ('"times": 3', '"times": 0', "from 1 to"),
        ('"times": 3', '"times": 3, "times": 3', "given twice"),
        ('"ops": "all"', '"pick": 2', "node 1 cannot pick 2"),
        ('"ops": "all"', '"pick": "any", "repeat": true', "needs a number"),
        ('"ops": "all"', '"pick": 1.5', "whole number"),
        ('["none"]', '["non"]', "did you mean 'none'?"),
        ('["none"]', '["skip_connect"]', "both a zero and an identity"),
        ('"nor_conv_1x1"', '"none"', "listed twice"),
        ('"nor_conv_1x1"', '"output"', "rename it"),
        ('"version": 1', '"version": 3', "from 1 to 2, not 3"),
        ('"dataflow"', '"data flow"', "did you mean 'dataflow'?"),
        (' "same": "dataflow",', "", '"same" is missing'),
        ('"spelling": "nb201"', '"spelling": "genotype"', "genotype cannot hold"),
        ('"input"],', '"input"]', "3:2: expected ',' or '}'"),
        ('"nb201"}', '"nb201"', "the end of the text"),
    ],
)
def test_a_wrong_space_file_gets_its_place_and_cause(old, new, complaint):
    Path("space.json").write_text(igh("spaces", "nb201").stdout.replace(old, new))
    message = refusal("igh", "count", "--space", "space.json")
    assert message.startswith("igh: space.json:") and complaint in message


@pytest.mark.parametrize(
    "arguments, complaint",
    [
        ("count --space nb210", "did you mean 'nb201'?"),
        ("count --space gone.json", "No such file"),
        ("count --space nb201 --colors 2", "edit its file"),
        ("count --same wiring", "--same is for"),
        ("enumerate --space nb201 --method paper", "paper's method"),
        ("enumerate --space darts --to none", "limit of 10^12"),
        ("enumerate --space darts --output-dir parts", "limit of 10^12"),
        ("enumerate --space nb-macro --to nb201", "an operation on a node"),
        ("enumerate --to genotype", "plain graphs"),
        ("sample --space darts-cell --to genotype", "'normal' and 'reduce'"),
        ("sample --space blox-block -n 46 --unique", "only 45"),
    ],
)
def test_a_request_that_cannot_be_met_is_refused(arguments, complaint):
    assert complaint in refusal("igh", *arguments.split())


def test_the_sizes_add_up_to_the_listing():
    space = ["--space", write_space("blox-block", cells=["a", "b"])]
    sizes = [(len(r["colors"]), len(r["edges"])) for r in records("enumerate", *space)]
    rows = [tuple(map(int, line.split())) for line in lines("count", "--by-size", *space)[1:]]
    assert (
        rows == [(*size, sizes.count(size)) for size in sorted(set(sizes))]
        and len(sizes) == 45**2
    )


def test_an_nb201_class_has_the_hash_of_its_string():
    listed = records("enumerate", "--space", "nb201")
    strings = "\n".join(r["encoding"] for r in listed)
    assert hashes(stdin=strings) == [r["hash"] for r in listed] and len(listed) == 5425


def test_a_1shot1_cell_has_its_nas_bench_101_key():
    keys = json.loads(igh("enumerate", "--space", "1shot1-1", "--to", "nasbench").stdout)
    assert len(keys) == 2685 and list(keys) == sorted(keys)
    assert keys.keys() <= {r["hash"] for r in records("enumerate", "--max-vertices", 6)}


def test_nasbench_refuses_two_architectures_with_one_hash():
    weak = ["--space", "1shot1-1", "--invariant", "paths"]
    assert len({r["hash"] for r in records("enumerate", *weak)}) < 2685
    line = refusal("igh", "enumerate", *weak, "--to", "nasbench", "-o", "cells.json")
    assert line.rstrip().endswith("keep both with --to jsonl or --invariant key")
    assert not Path("cells.json").exists()


@pytest.mark.parametrize("name", ["nb201", "nb-graph", "enas-cell", "darts"])
def test_a_listing_without_hashes_has_the_same_text(name):
    shard = ["--shard", "5/1000000"] if name in ("enas-cell", "darts") else []
    command = ["bash", "-c", 'igh enumerate -q "$@" | head -n 30000', "-", "--space", name, *shard]
    hashed = run(*command, "--invariant", "igh-fast").stdout.splitlines()
    bare = run(*command, "--invariant", "none").stdout.splitlines()
    assert bare == ["{" + line.split(",", 1)[1] for line in hashed] and len(bare) > 5000


@pytest.mark.parametrize("count", [2, 7, 100])
def test_the_shards_are_the_whole_space(count):
    nodes = [
        {"times": 3, "in": [{"pick": 2, "repeat": True, "ops": "all"}]},
        {"in": [{"from": "unused"}]},
    ]
    for space in (
        write_space("enas-cell", nodes=nodes, ops={"all": ["skip_connect", "a", "b", "c"]}),
        write_space("blox-block", "cells.json", cells=["a", "b", "c"]),
    ):
        listing = ["enumerate", "--space", space, "--to", "encoding"]
        whole = lines(*listing)
        shards = [lines(*listing, "--shard", f"{i}/{count}") for i in range(count)]
        assert sorted(sum(shards, [])) == sorted(whole)
        assert max(map(len, shards)) < 1.5 * len(whole) / count


def test_a_directory_resumes_and_mpi_writes_the_same_parts():
    def contents(folder):
        return {path.name: path.read_bytes() for path in Path(folder).iterdir()}

    igh("enumerate", "--space", "nb-asr", "--output-dir", "parts")
    first = contents("parts")
    parts = b"".join(text for name, text in first.items() if name != "manifest.json")
    assert sorted(parts.decode().splitlines()) == sorted(lines("enumerate", "--space", "nb-asr"))
    Path("parts/part-00003.jsonl").unlink()
    resumed = igh("enumerate", "--space", write_space("nb-asr"), "--output-dir", "parts")
    assert "in 1 part of 16" in resumed.stderr and contents("parts") == first
    for other in (["--space", "nb-asr", "--same", "wiring"], ["--space", "transnas"], []):
        assert "manifest.json has" in refusal("igh", "enumerate", *other, "--output-dir", "parts")
    run(*MPIRUN, "--space", "nb-asr", "--output-dir", "ranks")
    assert contents("ranks") == first


def test_samples_and_parts_have_not_changed():
    """Stored samples and half-written directories depend on these, the presets of release 0.2."""
    digest = hashlib.md5()
    Path("enas.json").write_text(igh("spaces", "enas-cell").stdout.replace("loose", "unused"))
    for name in (path.stem for path in PRESETS if path.stem not in ("fbnet", "ofa-mbv3")):
        space = name.replace("enas-cell", "enas.json")
        sample = ["sample", "--space", space, "-n", 1500, "--seed", 1, "--invariant=igh-md5"]
        text = igh(*sample, "--threads", 1).stdout
        assert text == igh(*sample, "--threads", 3).stdout
        digest.update(text.encode())
    igh("enumerate", "--space", "nb-graph", "--invariant=igh-md5", "--output-dir", "parts")
    for name in ("manifest.json", "part-00005.jsonl"):
        digest.update(Path("parts", name).read_bytes())
    assert digest.hexdigest() == "81731859d48e978c689be8449b57242f"


@pytest.mark.slow
def test_the_darts_cell_is_listed_whole():
    assert lines("enumerate", "--space", "darts-cell", "--invariant", "none", "--to", "none") == [
        "382128166"
    ]


@pytest.mark.parametrize("space", ["nb201", "enas-cell", "darts", "cell"])
def test_neighbors_are_other_classes_of_the_space_each_once(space):
    sample = igh("sample", "--space", space, "--seed", 2).stdout
    found = igh("neighbors", "--space", space, stdin=sample).stdout
    keys = hashes("--space", space, "--invariant", "exact", stdin=sample + found)
    assert len(set(keys)) == len(keys) > 10
    assert [json.loads(line)["hash"] for line in found.splitlines()] == hashes(stdin=found)
    if space == "enas-cell":
        assert "--space" in refusal("igh", "neighbors", stdin=sample)
    else:
        assert igh("neighbors", stdin=sample).stdout == found


def test_a_new_edge_can_bring_back_a_dead_vertex():
    cell = '{"matrix": [[0, 1, 1], [0, 0, 0], [0, 0, 0]], "ops": ["input", "maxpool3x3", "output"]}'
    done = igh("neighbors", stdin=cell)
    assert [json.loads(line)["colors"] for line in done.stdout.splitlines()] == [[-1, 2, -2]]
    assert "warning" not in done.stderr


def test_verify_says_whether_a_hash_is_safe_for_a_space():
    def verified(*options, status):
        return json.loads(run("igh-verify", "--json", "--space", *options, status=status).stdout)

    assert verified("nb201", status=0)["values"] == 5425
    report = verified(
        "nb201", "--invariant", "paths", "-o", "groups.jsonl", "--memory", 1, status=1
    )
    keys = [r["hash"] for r in records("enumerate", "--space", "nb201", "--invariant", "paths")]
    assert report["lost"] == 5425 - len(set(keys)) > 0
    pair = "\n".join(r["encoding"] for r in report["smallest_collision"])
    assert len(set(hashes("--invariant", "paths", stdin=pair))) == 1 < len(set(hashes(stdin=pair)))
    assert len(hashes("groups.jsonl")) == sum(keys.count(key) > 1 for key in keys)
    assert verified("blox-block", "--invariant-command", "cat", status=1)["splits"] > 0
