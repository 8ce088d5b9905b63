"""igh.Space, against the known answers and against brute force."""

import collections
import itertools
import json
import math
import pickle
import random
import sys
from pathlib import Path

import networkx
import pytest
from conftest import ROOT, run
from support import encodings

import igh

NB201 = "|nor_conv_3x3~0|+|none~0|nor_conv_1x1~1|+|skip_connect~0|none~1|nor_conv_3x3~2|"


def preset(name, **changes):
    return {**json.loads((ROOT / f"libigh/spaces/{name}.json").read_text()), **changes}


def with_operations(name, count):
    return preset(name, ops={"all": ["skip_connect", *(f"op{i}" for i in range(count - 1))]})


def chi_square(counts, classes):
    """In standard deviations above the mean."""
    expected = sum(counts.values()) / classes
    total = (
        sum((n - expected) ** 2 for n in counts.values()) + (classes - len(counts)) * expected**2
    )
    return (total / expected - (classes - 1)) / math.sqrt(2 * (classes - 1))


@pytest.mark.parametrize(
    "name, ways, classes, other",
    [
        ("nb201", 15625, 5425, 8765),
        ("darts-cell", 1037664180, 382128166, 382114852),
        ("darts", 1037664180**2, 146021935250523556, None),
        ("enas-cell", None, 31355379836, None),
        ("1shot1-1", 14580, 2685, 2685),
        ("1shot1-2", 29160, 7773, 7773),
        ("1shot1-3", 1312200, 55854, 55854),
        ("transnas", 4096, 1376, None),
        ("nb-asr", 13824, 8865, 10934),
        ("nb-graph", 157464, 26206, None),
        ("nb-macro", 6561, 3969, None),
        ("blox-block", 72, 45, None),
        ("fbnet", 9**22, 9**22, 9**22),
        ("ofa-mbv3", 8100**5, 7371**5, None),
    ],
)
def test_each_preset_has_its_known_size(name, ways, classes, other):
    space = igh.Space(name)
    assert space.count() == classes and ways in (None, space.encodings()) and name in igh.spaces()
    if other:
        same = "wiring" if preset(name)["same"] == "dataflow" else "dataflow"
        assert igh.Space(name, same=same).count() == other
    if classes < 60000:
        assert len(igh.GraphSet(space)) == sum(1 for _ in space) == classes


@pytest.mark.parametrize("k", [1, 2, 3, 11, 1000])
def test_the_darts_cell_follows_its_polynomial(k):
    known = (529 * k**8 + 60 * k**6 + 20 * k**5 + 21 * k**4 + 2 * k**2) // 8
    assert igh.Space(with_operations("darts-cell", k)).count() == known


def test_enas_cells_of_other_sizes_have_their_known_counts():
    assert igh.Space(with_operations("enas-cell", 1)).count() == 8328
    space = with_operations("enas-cell", 8)
    for nodes, known in {1: 136, 2: 31620, 4: 5194395866, 5: 3147356952080}.items():
        space["nodes"][0]["times"] = nodes
        assert igh.Space(space).count() == known


def test_a_file_can_describe_the_cell_space():
    nodes = [{"times": 5, "in": [{"pick": "any"}], "op": "all"}, {"in": [{"pick": "any"}]}]
    space = igh.Space(preset("1shot1-1", nodes=nodes, max_edges=9, empty="drop"))
    assert space.count() == 423624
    assert all(cell in space for cell in igh.sample(300, seed=1))


def test_long_chains_and_many_equal_branches_are_counted():
    chain = preset("nb-macro", nodes=[{"times": 200, "in": [{"from": "previous"}], "op": "all"}])
    assert igh.Space(chain).count() == 2**201 - 1
    branches = [{"times": 40, "in": [{"from": [0], "ops": "down"}]}, {"in": [{"from": "inner"}]}]
    space = igh.Space(preset("nb-macro", nodes=branches, same="wiring"))
    assert space.count() == len(set(space)) == math.comb(42, 2)


def test_a_space_past_the_limit_is_refused_and_can_still_be_searched():
    nodes = [{"times": 20, "in": [{"ops": "all"}]}, {"in": [{"from": "previous"}]}]
    space = igh.Space(preset("nb201", nodes=nodes))
    with pytest.raises(ValueError, match="limit of 20 million steps"):
        space.count()
    text = "+".join("|" + "".join(f"avg_pool_3x3~{u}|" for u in range(v)) for v in range(1, 21))
    assert str(space.mutate(text, seed=1)) != text


def random_file(kind, seed):
    file = encodings.random_row(seed) if "row" in kind else encodings.random_space(seed)
    return encodings.with_version_2(file, seed) if "limits" in kind else file


@pytest.mark.parametrize(
    "kind, seed",
    [
        (kind, seed)
        for kind, seeds in {"cell": 250, "cell, limits": 80, "row": 40, "row, limits": 40}.items()
        for seed in range(seeds)
    ],
)
def test_a_random_space_agrees_with_brute_force(kind, seed):
    file = random_file(kind, seed)
    cells = list(encodings.cell_encodings(file))
    everything = list(itertools.product(cells, repeat=len(file.get("cells", "1"))))
    classes = {each: encodings.class_of(file, each) for each in everything}
    known = set(classes.values()) - {None}
    space = igh.Space(file)
    assert (space.encodings(), space.count()) == (len(everything), len(known))
    listed = list(space)
    assert collections.Counter(map(igh.canonical_form, listed)) == dict.fromkeys(known, 1)
    assert all(space.parse(str(each)) == each for each in listed)
    sampled = space.sample(len(known), seed, unique=True)
    assert sorted(map(str, sampled)) == sorted(map(str, listed))

    if seed % 4 == 0:
        Path("space.json").write_text(json.dumps(file))
        rows = run("igh", "count", "--by-size", "--space", "space.json").stdout.splitlines()[1:]
        sizes = collections.Counter((len(form.colors), len(form.edges)) for form in known)
        assert [tuple(map(int, row.split())) for row in rows] == sorted(
            (*size, count) for size, count in sizes.items()
        )
        listing = "igh", "enumerate", "--space", "space.json", "--to", "encoding", "--shard"
        shards = "".join(run(*listing, f"{i}/3").stdout for i in range(3))
        assert sorted(shards.splitlines()) == sorted(map(str, listed))

    for each in random.Random(seed).choices(everything, k=6) if everything else ():
        spelled = encodings.as_json(file, each)
        if classes[each] is None:
            assert spelled not in space
            if form := encodings.class_of({**file, "limits": []}, each):
                assert igh.Record(*form, "", {}) not in space
            continue
        form = classes[each]
        assert igh.canonical_form(space.parse(spelled)) == form
        assert igh.canonical_form(space.parse(igh.Record(*form, "", {}))) == form
        reached = {
            classes[(*each[:i], other, *each[i + 1:])]
            for i, cell in enumerate(each)
            for other in cells
            if encodings.is_one_change(file, cell, other)
        }
        found = collections.Counter(map(igh.canonical_form, space.neighbors(spelled)))
        assert found == dict.fromkeys(reached - {None, form}, 1)
        child = space.mutate(spelled, seed=seed)
        assert igh.canonical_form(child) in found if found else child is None


@pytest.mark.parametrize("kind", ["cell", "row"])
@pytest.mark.parametrize("seed", range(30))
def test_what_is_in_another_space_is_refused(kind, seed):
    file = random_file(kind, seed)
    file.pop("cells", None)
    wider = {**file, "ops": dict.fromkeys("xyz", sorted(set(sum(file["ops"].values(), []))))}
    own = {encodings.class_of(file, [cell]) for cell in encodings.cell_encodings(file)}
    space = igh.Space(file)
    for each in igh.Space(wider).sample(60) if own - {None} else ():
        assert (igh.Record(each.colors, each.edges, "", {}) in space) == (
            igh.canonical_form(each) in own
        )


def test_the_classes_are_those_of_networkx():
    def as_networkx(member):
        graph = networkx.MultiDiGraph(list(member.edges))
        graph.add_nodes_from((v, {"color": color}) for v, color in enumerate(member.colors))
        return graph

    for g, h in itertools.combinations(map(as_networkx, igh.Space("blox-block")), 2):
        assert not networkx.is_isomorphic(g, h, node_match=dict.__eq__)


def test_a_sample_passes_a_chi_square_test_that_uniform_encodings_fail():
    space = igh.Space("nb201")
    assert abs(chi_square(collections.Counter(space.sample(60000, seed=1)), 5425)) < 4
    draws = random.Random(1)
    naive = (space.parse(draws.choices(range(5), k=6), "naslib201") for _ in range(60000))
    assert chi_square(collections.Counter(naive), 5425) > 100


def test_a_sample_is_uniform_where_symmetry_is_high():
    file = with_operations("enas-cell", 2)
    file["nodes"][0]["times"] = 3
    space = igh.Space(file)
    assert abs(chi_square(collections.Counter(space.sample(60000, seed=2)), space.count())) < 4


def test_a_seed_gives_the_commands_sample_and_a_smaller_one_is_its_start():
    lines = run(
        "igh", "sample", "--space", "darts", "-n", 50, "--seed", 7, "--to", "genotype"
    ).stdout
    assert list(map(str, igh.Space("darts").sample(20, seed=7))) == lines.splitlines()[:20]
    with pytest.raises(ValueError, match="only 45"):
        igh.Space("blox-block").sample(46, unique=True)


def test_the_single_changes_of_nb201_reach_the_known_number_of_classes():
    space = igh.Space("nb201")
    members = {ops: space.parse(ops, "naslib201") for ops in itertools.product(range(5), repeat=6)}
    reached = sum(len(space.neighbors(each)) for each in members.values())
    same = sum(
        members[(*ops[:i], other, *ops[i + 1:])] == each
        for ops, each in members.items()
        for i in range(6)
        for other in {*range(5)} - {ops[i]}
    )
    assert (round(same / 5**6, 2), round(reached / 5**6, 2)) == (3.62, 18.55)


@pytest.mark.parametrize("name", ["nb201", "darts", "enas-cell", "cell"])
@pytest.mark.parametrize("options", [{}, {"zero": "unused name"}])
def test_mutate_gives_each_unseen_neighbor_and_then_none(name, options):
    space = igh.Space(name)
    (parent,) = space.sample(1, seed=3)
    neighbors, seen = igh.GraphSet(space.neighbors(parent)), igh.GraphSet(**options)
    assert parent not in neighbors
    assert str(space.mutate(parent, seed=5)) == str(space.mutate(str(parent), seed=5))
    while (child := space.mutate(parent, avoid=seen)) is not None:
        assert child in neighbors and seen.add(child)
    assert len(seen) == len(neighbors) > 5
    last, *others = space.neighbors(parent)
    for avoid in (set(others), list(map(str, others))):
        assert igh.is_isomorphic(space.mutate(parent, avoid=avoid), last)


def test_the_neighbors_of_a_cell_are_one_edge_or_one_operation_away():
    def key(matrix, labels):
        names = ["input", *(igh.NASBENCH_101_OPS[label] for label in labels[1:-1]), "output"]
        try:
            return igh.hash_spec(matrix, names)
        except ValueError:
            return None

    space, draws = igh.Space("cell", max_vertices=5, max_edges=6), random.Random(1)
    keys = {igh.hash(cell) for cell in space}
    for _ in range(200):
        matrix = [[int(u < v and draws.random() < 0.5) for v in range(6)] for u in range(6)]
        labels = [-1, *draws.choices(range(3), k=4), -2]
        assert ((matrix, labels) in space) == (key(matrix, labels) in keys)
        if (matrix, labels) not in space:
            continue
        reached = {
            key(matrix, [*labels[:v], op, *labels[v + 1:]]) for v in range(1, 5) for op in range(3)
        }
        for u, v in itertools.combinations(range(6), 2):
            matrix[u][v] ^= 1
            reached.add(key(matrix, labels))
            matrix[u][v] ^= 1
        found = sorted(map(igh.hash, space.neighbors((matrix, labels))))
        assert found == sorted(reached & keys - {key(matrix, labels)})


def test_the_cell_space_keeps_its_released_answers():
    space = igh.Space("cell", max_vertices=5)
    assert space.count() == 2532 and list(space) == list(igh.enumerate(5))
    assert space.sample(9, seed=4) == igh.sample(9, 5, seed=4)


def test_the_cell_space_parses_nb101_bits_and_no_other_spelling():
    space = igh.Space("cell")
    text = "100000" "00001" "0000" "000" "00" "0" " conv1x1-bn-relu" + " maxpool3x3" * 4
    chain = [[0, 1, 0], [0, 0, 1], [0, 0, 0]], [-1, 1, -2]
    assert tuple(space.parse(text, "nb101-bits")) == chain
    for given, spelling, cause in [
        (text[1:], "nb101-bits", "^the text:1: .*21 digits"),
        (f"{text}\n{text}", "nb101-bits", "^the text has several"),
        (chain, "nb101-bits", "is a str"),
        (chain, "nb201", "not 'nb201'"),
    ]:
        with pytest.raises(ValueError, match=cause):
            space.parse(given, spelling)


def test_an_architecture_is_read_from_pythons_own_values():
    space = igh.Space("nb201")
    cell = space.parse(NB201)
    as_dict = json.loads(cell.spelled("nni201"))
    assert str(space.parse(as_dict)) == str(space.parse((2, 1, 0, 3, 1, 2), "naslib201")) == NB201
    assert (2, 1, 0, 3, 1, 2) not in space
    assert igh.hash(cell) == run("igh", "hash", stdin=NB201).stdout[:32]
    Genotype = collections.namedtuple("Genotype", "normal normal_concat reduce reduce_concat")
    (member,) = igh.Space("darts").sample()
    pasted = eval(str(member), {"Genotype": Genotype})
    assert str(member.space.parse(pasted._replace(normal_concat=range(2, 6)))) == str(member)


def test_spaces_and_their_members_pickle_without_their_file():
    Path("mine.json").write_text(json.dumps(preset("transnas")))
    members = igh.Space(Path("mine.json"), same="wiring").sample(5)
    Path("mine.json").unlink()
    copies = pickle.loads(pickle.dumps(members))
    assert copies == members and list(map(str, copies)) == list(map(str, members))
    assert copies[0].space.count() == members[0].space.count()
    assert pickle.loads(pickle.dumps(igh.Space("dag", max_vertices=3, colors=1))).count() == 9


def test_a_wrong_dict_names_its_part():
    with pytest.raises(ValueError, match=r"nodes\[1\]: .*'pikc'; did you mean 'pick'"):
        igh.Space(preset("nb201", nodes=[{"in": [{}]}, {"in": [{"pikc": 1}]}]))
    with pytest.raises(ValueError, match="did you mean 'darts'"):
        igh.Space("drats")


def test_verify_takes_any_space():
    def operations(matrix, labels):
        return tuple(sorted(map(str, labels)))

    report = igh.verify(operations, space="nb201")
    values = {operations(None, each.colors) for each in igh.Space("nb201")}
    assert (report.classes, report.values, report.split) == (5425, len(values), None)
    assert [sum(map(sum, matrix)) for matrix, _ in report.smallest_pair] == [1, 2]
    assert "2x" in report.smallest_pair.svg()
    assert igh.verify(lambda *lists: str(lists), space="blox-block").split_is_topological
    assert igh.verify(igh.canonical_form, space="transnas", networkx=True).lost == 0


def test_the_evolution_example_evaluates_no_class_twice_and_resumes():
    def evolve(evaluations):
        command = sys.executable, ROOT / "examples/evolution.py", "--evaluations", evaluations
        words = run(*command, env={"PYTHONPATH": str(ROOT / "build/python")}).stdout.split()
        return int(words[0]), int(words[5])

    made, classes = evolve(40)
    assert 40 <= made == classes < 44
    store = igh.GraphStore("trials.db")
    assert store.claim(*igh.Space("nb201").sample(avoid=store))  # As a killed worker leaves it.
    more, classes = evolve(80)
    assert 80 <= made + more == classes == len(store) < 84 and store.claims() == []
