"""Limits and long rows, at sizes that the brute force of test_spaces.py cannot reach."""

import collections
import hashlib
import json
import math
import random
from pathlib import Path

import pytest
from conftest import CASES, peak_megabytes, refusal, run
from support import encodings
from test_spaces import chi_square, preset, with_operations

import igh

SKIP_LAST = ["a", "b", "skip"]
PREVIOUS = {"in": [{"from": "previous"}]}


def limited(file, *limits):
    return {**file, "version": 2, "limits": list(limits)}


def saved(file):
    Path("space.json").write_text(json.dumps(file))
    return "space.json"


def chain(lists):
    return {
        "inputs": ["input"],
        "ops": {str(i): ops for i, ops in enumerate(lists)},
        "identity": ["skip"],
        "nodes": [*({**PREVIOUS, "op": str(i)} for i in range(len(lists))), PREVIOUS],
        "same": "dataflow",
    }


def own_lists(layers, ops=8):
    return [[*(f"{i}.{k}" for k in range(ops)), "skip"] for i in range(layers)]


def residual_blocks(blocks, ops, **rules):
    layer = {**PREVIOUS, "op": "all"}
    nodes = [n for i in range(blocks) for n in (layer, {"in": [{"from": [2 * i, 2 * i + 1]}]})]
    return {"inputs": ["input"], "ops": {"all": ops}, "nodes": nodes, **rules}


def ways_by_cost(lists, costs, most):
    ways = [1] + [0] * most
    for ops in lists:
        spent = [costs.get(op, 0) for op in ops]
        ways = [sum(ways[n - c] for c in spent if c <= n) for n in range(most + 1)]
    return ways


def cost_of(member, costs):
    return sum(costs.get(color, 0) for color in member.colors)


@pytest.mark.parametrize(
    "name, op, known",
    [
        (
            "darts-cell",
            "skip_connect",
            [111437379, 148326336, 86570244, 28882440, 6030678, 809040, 68574, 3396, 79],
        ),
        ("nb201", "nor_conv_3x3", [1011, 1914, 1596, 707, 174, 22, 1, 0]),
    ],
)
def test_the_classes_with_so_many_of_an_operation_are_the_known_ones(name, op, known):
    def count(**bounds):
        return igh.Space(limited(preset(name), {"cost": {op: 1}, **bounds})).count()

    assert [count(min=n, max=n) for n in range(len(known))] == known
    assert (count(max=2), count(min=3)) == (sum(known[:3]), sum(known[3:]))


def test_a_limit_holds_in_its_cell_or_over_all():
    skips, few = {"cost": {"skip_connect": 1}, "max": 1}, [111437379, 148326336]
    in_one = limited(preset("darts"), {**skips, "cell": "normal"})
    assert igh.Space(in_one).count() == sum(few) * 382128166
    assert igh.Space(limited(preset("darts"), skips)).count() == few[0] * (few[0] + 2 * few[1])


def test_a_sample_within_a_limit_is_uniform_where_symmetry_is_high():
    file = with_operations("enas-cell", 3)
    file["nodes"][0]["times"] = 3
    space = igh.Space(limited(file, {"cost": {"op0": 1, "op1": 3}, "min": 1, "max": 3}))
    assert abs(chi_square(collections.Counter(space.sample(50000, seed=2)), space.count())) < 4


def test_a_tight_budget_on_a_long_chain_is_counted_listed_and_sampled():
    lists, draws = own_lists(22), random.Random(1)
    costs = {op: draws.randint(100, 10000) for ops in lists for op in ops[:-1]}
    ways = ways_by_cost(lists, costs, 4000)
    space = igh.Space(limited(chain(lists), {"cost": costs, "min": 4000, "max": 4000}))
    listed = list(space)
    assert 100 < space.count() == ways[4000] == len(set(listed)) == len(listed) < 9**22 / 10**15
    assert {cost_of(each, costs) for each in listed} == {4000}
    drawn = collections.Counter(space.sample(20000, seed=1))
    assert drawn.keys() <= set(listed) and abs(chi_square(drawn, len(listed))) < 4


def test_layers_that_share_a_list_are_interchangeable_also_within_a_limit():
    costs = {f"op{k}": 7 * k + 3 for k in range(8)}
    for ops in ([*costs, "skip"], ["skip", *costs]):
        assert igh.Space(chain([ops] * 22)).count() == sum(8**n for n in range(23))
        within = sum(sum(ways_by_cost([costs] * n, costs, 300)) for n in range(23))
        assert igh.Space(limited(chain([ops] * 22), {"cost": costs, "max": 300})).count() == within


def test_lists_that_overlap_give_each_row_of_layers_once():
    # A row of a and b fits into (a b) x 15 if it has at most 30 letters, counting each change of
    # letter once and each repeat twice.
    ends = collections.Counter({0: 1})
    for used in range(30):
        ends[used + 1] += ends[used]
        ends[used + 2] += ends[used]
    space = igh.Space(chain([["a", "skip"], ["skip", "b"]] * 15))
    assert space.count() == sum(ends[used] for used in range(31))
    wide = igh.Space(chain([["x", *ops] for ops in own_lists(30)]))
    assert all(wide.parse(igh.canonical_form(each)) == each for each in wide.sample(20))


@pytest.mark.parametrize(
    "ops, rules",
    [
        (["a", "b", "skip"], {"identity": ["skip"], "same": "dataflow"}),
        (["a", "b", "none"], {"zero": ["none"], "same": "wiring"}),
    ],
)
def test_each_choice_in_a_row_of_residual_blocks_is_a_class(ops, rules):
    small = residual_blocks(5, ops, **rules)
    classes = {encodings.class_of(small, [cell]) for cell in encodings.cell_encodings(small)}
    assert len(classes) == 3**5
    assert igh.Space(residual_blocks(60, ops, **rules)).count() == 3**60
    space = igh.Space(residual_blocks(20, ops, **rules))
    assert all(str(space.parse(igh.canonical_form(each))) == str(each) for each in space.sample(5))


def test_a_row_of_symmetric_blocks_is_sampled_block_by_block():
    nodes = []
    for x in range(0, 150, 5):
        sources = (x, x, x + 1, x + 2)
        nodes += [{"in": [{"from": [source]}], "op": "all"} for source in sources]
        nodes.append({"in": [{"from": [x + 3, x + 4]}]})
    space = igh.Space(
        {"inputs": ["input"], "ops": {"all": ["a", "b"]}, "nodes": nodes, "same": "wiring"}
    )
    assert space.count() == math.comb(5, 2) ** 30 and len(set(space.sample(50))) == 50


def test_a_long_chain_takes_little_memory():
    assert peak_megabytes("igh", "count", "--space", saved(chain(own_lists(22)))) < 100


def test_rows_keep_the_listings_and_samples_of_release_0_2():
    digest = hashlib.sha256()
    for file in [*map(encodings.random_row, range(25)), chain(own_lists(9, 2))]:
        for request in ("enumerate --shard 1/3", "sample -n 30 --seed 5"):
            command = *request.split(), "--space", saved(file), "--to", "encoding"
            digest.update(run("igh", *command).stdout.encode())
    assert digest.hexdigest()[:16] == "aa03889a9e7de62d"


def test_listings_and_samples_within_limits_are_fixed():
    digest = hashlib.sha256()
    skips = limited(preset("darts-cell"), {"cost": {"skip_connect": 1}, "min": 7})
    for space in ("fbnet", "ofa-mbv3", saved(skips)):
        digest.update(run("igh", "sample", "-n", 20, "--space", space).stdout.encode())
    digest.update(run("igh", "enumerate", "--shard", "2/5", "--space", space).stdout.encode())
    assert digest.hexdigest()[:16] == "d01ee28fe24c5bc4"


@pytest.mark.parametrize(
    "file, complaint",
    [
        ({**residual_blocks(20, ["a", "skip"]), "bypass": "drop"}, "compare it as wiring"),
        (
            limited(
                chain(own_lists(22)),
                {"cost": {f"{i}.{k}": (8 * i + k + 50) ** 5 for i in range(22) for k in range(8)}}
                | {"min": 1},
            ),
            "round them",
        ),
        (chain([SKIP_LAST] * 40 + [["a"]] + [["a", "b"]] * 40 + [SKIP_LAST[::-1]] * 40), "row"),
    ],
)
def test_what_is_too_hard_is_refused(file, complaint):
    file = {**file, "identity": ["skip"], "same": "dataflow"}
    assert complaint in refusal("igh", "count", "--space", saved(file))


@pytest.mark.parametrize(
    "limit, complaint",
    [
        ({"cost": {"skip_connect": 1}, "max": 2}, "it is an identity, and dissolves"),
        ({"cost": {"none": 1}, "max": 2}, "it is a zero"),
        ({"cost": {"nor_conv3x3": 1}, "max": 2}, "did you mean 'nor_conv_3x3'"),
        ({"cost": {"nor_conv_3x3": 0.5}, "max": 2}, "whole number"),
        ({"cost": {"nor_conv_3x3": -1}, "max": 2}, "whole number"),
        ({"cost": {"nor_conv_3x3": 1}}, '"max" is missing'),
        ({"cost": {}, "min": 3, "max": 2}, "from 3 to"),
        ({"cost": {}, "max": 2, "cell": "normal"}, "no cell 'normal'"),
        ({"max": 2}, '"cost" is missing'),
    ],
)
def test_a_wrong_limit_gets_its_place_and_cause(limit, complaint):
    message = refusal("igh", "count", "--space", saved(limited(preset("nb201"), limit)))
    assert message.startswith("igh: space.json:1:") and complaint in message


def test_version_1_has_none_of_the_newer_words():
    for name, changes in {"enas-cell": {}, "darts": {}, "nb201": {"limits": []}}.items():
        with pytest.raises(ValueError, match='needs "version": 2'):
            igh.Space(preset(name, version=1, **changes))


def test_a_member_over_the_budget_is_refused_with_its_cost():
    space = igh.Space(limited(preset("nb201"), {"cost": {"nor_conv_3x3": 9}, "max": 20}))
    with pytest.raises(ValueError, match='costs 54 by limit 1, whose "max" is 20'):
        space.parse((2,) * 6, "naslib201")


def test_another_limit_is_another_directory():
    for most, status in ((1, 0), (1, 0), (2, 2)):
        file = limited(preset("nb201"), {"cost": {"nor_conv_3x3": 2}, "max": most})
        run("igh", "enumerate", "--space", saved(file), "--output-dir", "parts", status=status)
    assert sum(len(part.read_text().splitlines()) for part in Path("parts").glob("part*")) == 1011


def test_enas_concatenates_an_unused_input():
    text = (CASES / "misread/enas-unused-input.json").read_text()
    assert {"c_k-2", "c_k-1"} <= set(igh.Space("enas-cell").parse(text).colors)


@pytest.mark.parametrize("space", [["--space", "darts"], []])
def test_a_skip_from_an_input_of_the_reduction_cell_is_a_layer(space):
    text = (CASES / "misread/darts-reduce-skip.txt").read_text()
    command = "igh", "dedupe", "--same", "dataflow", *space, "--to", "none"
    assert run(*command, stdin=text).stdout == "2\n"
    swapped = text.replace("normal", "_").replace("reduce", "normal").replace(" _", " reduce")
    assert run(*command, stdin=swapped.replace("(_", "(reduce")).stdout == "1\n"
