"""The default hash, igh identify, and the census by structure."""

import json
from pathlib import Path

import networkx
import pytest
from conftest import hashes, igh, known_graphs, refusal, run
from test_shards import MPIRUN

SKIPS = known_graphs("parallel skips", "crossed skips")
# Between the ends, two vertices feed two others: by four single edges, or by two double ones.
DOUBLED = "".join(
    json.dumps({"colors": [-1, 0, 0, 0, 0, -2], "edges": [[0, 1], [0, 2], [3, 5], [4, 5], *inner]})
    + "\n"
    for inner in ([[1, 3], [1, 4], [2, 3], [2, 4]], [[1, 3], [1, 3], [2, 4], [2, 4]])
)
FIVE_LAYERS = {
    "version": 2,
    "inputs": ["input"],
    "ops": {"all": ["c3", "pool", "skip"]},
    "identity": ["skip"],
    "nodes": [
        {"times": 5, "op": "all", "in": [{"pick": 2, "repeat": True}]},
        {"join": "concat", "in": [{"from": "unused"}]},
    ],
    "same": "dataflow",
}
SPACES = {
    "layers.json": FIVE_LAYERS,
    "budget.json": {**FIVE_LAYERS, "limits": [{"cost": {"c3": 1}, "max": 2}]},
    "wiring.json": {
        "version": 2,
        "inputs": ["x"],
        "ops": {"one": ["a"], "two": ["a", "b"]},
        "nodes": [
            {"times": 2, "in": [{"pick": 1, "ops": "one"}]},
            {"times": 2, "in": [{"pick": 2, "repeat": True, "ops": "two"}]},
            {"in": [{"from": "loose"}], "join": "concat"},
        ],
        "same": "wiring",
    },
}


def lines_of(*arguments, **options):
    return [json.loads(line) for line in igh(*arguments, **options).stdout.splitlines()]


def as_networkx(graph):
    made = networkx.MultiDiGraph()
    made.add_nodes_from((v, {"color": c}) for v, c in enumerate(graph["colors"]))
    made.add_edges_from(map(tuple, graph["edges"]))
    return made


@pytest.mark.parametrize("pair", [SKIPS, DOUBLED])
def test_the_default_parts_what_the_papers_hash_confuses(pair):
    assert len(set(hashes("--invariant=igh-md5", stdin=pair))) == 1
    assert len(set(hashes(stdin=pair))) == 2


def test_listings_have_a_key_for_each_class_and_no_warning():
    bounds = ["--max-vertices=8", "--max-edges=10", "--colors=1"]
    for command in (["enumerate"], ["sample", "--unique", "-n12499"]):
        done = igh(*command, *bounds)
        keys = [json.loads(line)["hash"] for line in done.stdout.splitlines()]
        assert len(set(keys)) == 12499 and "warning" not in done.stderr
        assert keys == hashes(stdin=done.stdout)
    assert len(lines_of("enumerate", *bounds, "--method=paper")) == 12498
    assert "--invariant key" in refusal("igh", "enumerate", *bounds, "-o", "keyed.json")
    igh("enumerate", *bounds, "--invariant=key", "-o", "keyed.json")
    assert len(json.loads(Path("keyed.json").read_text())) == 12499


@pytest.mark.parametrize("program", [["igh", "enumerate"], MPIRUN])
def test_a_directory_goes_on_with_the_invariant_that_it_was_begun_with(program):
    space = ["--max-vertices=8", "--max-edges=10", "--colors=1", "--output-dir=parts"]
    igh("enumerate", *space, "--invariant=igh-md5", "--shard=0/2")
    assert "igh-md5" in refusal("igh", "enumerate", *space, "--invariant=key")
    run(*program, *space)
    lines = [line for part in Path("parts").glob("part-*") for line in part.open()]
    assert (len(lines), len({json.loads(line)["hash"] for line in lines})) == (12499, 12498)


def test_identify_names_the_condition_and_gives_a_lookalike():
    text = known_graphs("one edge", "crossed skips", "figure 2 left") + DOUBLED + "\n"
    graphs = [json.loads(line) for line in text.splitlines() if line]
    found = lines_of("identify", stdin=text, status=1)
    expected = {"one edge": None, "crossed skips": 5, "figure 2 left": 4, "-:4": None, "-:5": 1}
    assert {line["name"]: line["condition"] for line in found} == expected
    for graph, line in zip(graphs, found):
        assert line["amenable"] == (line["lookalike"] is None) == (line["condition"] is None)
        if other := line["lookalike"]:
            pair = f"{json.dumps(graph)}\n{json.dumps(other)}\n"
            assert len(set(hashes("--invariant=igh-md5", stdin=pair))) == 1
            assert not networkx.is_isomorphic(as_networkx(graph), as_networkx(other), dict.__eq__)
    igh("identify", stdin=known_graphs("one edge"))


def test_the_picture_marks_the_edges_that_differ():
    ring = "graph { a -- b -- c -- d -- e -- f -- a }"
    (line,) = lines_of("identify", "--picture=pair.svg", stdin=ring, status=1)
    assert line["lookalike"]["undirected"]
    assert Path("pair.svg").read_text().count('stroke="#d55e00"') == 4
    assert "no picture" in igh("identify", "--picture=none.svg", stdin="graph { a }").stderr
    assert not Path("none.svg").exists()


@pytest.mark.parametrize(
    "space",
    [
        "--max-vertices=9 --max-edges=11 --colors=1",
        "--space=computational --max-vertices=8 --max-edges=10 --colors=2",
        "--space=dag --max-vertices=7 --max-edges=7 --colors=2",
        "--space=graph --max-vertices=8",
        *(f"--space={name}" for name in SPACES),
    ],
)
def test_the_census_by_structure_is_that_by_hashing(space):
    for name, rules in SPACES.items():
        Path(name).write_text(json.dumps(rules))
    census = ["--json", "--invariant=igh-fast", *space.split()]
    hashed, found = (
        json.loads(run("igh-verify", *census, "--method", how, "-o", how, status=1).stdout)
        for how in ("orderly", "structure")
    )
    shared = run(*MPIRUN, "--census", "--method=structure", *census, status=1)
    assert json.loads(shared.stdout) == found
    assert 0 < found["lost"] <= found.pop("at_risk") == sum(found.pop("at_risk_by_condition"))
    assert found == hashed and Path("structure").read_text() == Path("orderly").read_text()


@pytest.mark.parametrize(
    "bounds, known",
    [
        ((7, "all", 3), (18991191, 0, 0)),
        ((8, 10, 3), (5152275, 54, 27)),
        ((8, "all", 1), (6769007, 64, 32)),
        ((9, 11, 3), (57617046, 432, 216)),
        ((9, 14, 2), (438665079, 2528, 1264)),
    ],
)
def test_the_census_by_structure_has_the_known_answers(bounds, known):
    flags = "--max-vertices={} --max-edges={} --colors={}".format(*bounds).split()
    done = run("igh-verify", "--json", "--method=structure", *flags, status=min(known[2], 1))
    found = json.loads(done.stdout)
    assert (found["classes"], found["at_risk"], found["lost"]) == known


def test_the_census_by_structure_is_for_refinement_alone():
    for other in ("--invariant=wl2", "--invariant=wl1:2", "--digest-bits=8", "-"):
        assert "orderly" in refusal("igh-verify", "--method=structure", other)
    assert "igh-verify" in refusal("igh", "enumerate", "--method=structure")


def test_one_graph_does_not_make_a_hash_exact():
    summary = run("igh-verify", "-", stdin=known_graphs("one edge")).stderr
    assert "no collision among 1 class" in summary and "exact" not in summary
