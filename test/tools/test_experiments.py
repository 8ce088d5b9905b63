import json
from pathlib import Path

import pytest
from conftest import SKIPS, UNCOLORED_8_10, igh, known_graphs, refusal, run


def verify(*arguments, status=0):
    report = json.loads(run("igh-verify", "--json", *arguments, status=status).stdout)
    return [report[key] for key in ("examined", "repeats", "values", "classes", "lost")]


def test_the_papers_verification_holds():
    assert verify() == [1293208, 869584, 423624, 423624, 0]


@pytest.mark.parametrize("method", ["paper", "orderly"])
def test_the_one_lost_class_is_found_printed_and_saved(method):
    done = run("igh-verify", *UNCOLORED_8_10, "--method", method, "-o", "pair.jsonl", status=1)
    assert done.stdout.count(SKIPS) == 2
    both = Path("pair.jsonl").read_text() + known_graphs("parallel skips", "crossed skips")
    assert len(igh("dedupe", stdin=both).stdout.splitlines()) == 2


def test_exact_keeps_the_27_classes_that_md5_loses():
    census = ["--method", "orderly", "--max-vertices", 8, "--max-edges", 10]
    assert verify(*census, status=1)[2:] == [5152248, 5152275, 27]
    assert verify(*census, "--invariant", "exact")[2:] == [5152275, 5152275, 0]


@pytest.mark.parametrize("method", ["paper", "orderly"])
def test_a_space_too_large_is_refused_at_the_start(method):
    huge = ["--max-vertices", 11, "--max-edges", 20, "--method", method]
    assert "memory" in refusal("igh-verify", *huge)


def test_the_adversary_rediscovers_figure_2_and_shrinks_it():
    figure = json.loads(known_graphs("figure 2 left"))["hash"]
    assert run("igh-adversary", "--max-vertices", 12, status=1).stdout.count(figure) == 2
    assert "pair" not in run("igh-adversary", "--max-vertices", 9).stdout
    run("igh-adversary", "--max-vertices", 12, "--invariant", "exact")
    shape = "--left 6 --right 6 --degree 2 --random 20 --shrink -o small.jsonl".split()
    assert "has 10 vertices" in run("igh-adversary", *shape, status=1).stdout
    assert "share the NAS-Bench-101 key" in igh("compare", "small.jsonl", status=1).stdout


def test_covers_defeat_md5_and_cfi_graphs_defeat_wl2():
    assert run("igh-adversary", "--family", "covers", status=1).stdout.count(SKIPS) == 2
    run("igh-adversary", "--family", "cfi", "--invariant", "wl2", status=1)


def test_two_rounds_are_too_few_for_a_pair_of_diameter_two():
    done = run("igh-rounds", "--min-vertices", 8, "--max-edges", 14, "-o", "pairs.jsonl")
    rows = [line.split() for line in done.stdout.splitlines()]
    assert rows[1][0] == "undirected" and rows[1][-5:] == ["smallest", "8", "14", "2", "3"]
    assert len(set(igh("hash", "pairs.jsonl").stdout.split("\n"))) >= 6


def test_the_scoreboard_has_a_row_for_each_space_and_family():
    rows = run("igh-scoreboard", "--invariant", "igh-md5", "--csv").stdout
    assert 'igh-md5,"cell, 8 vertices, 10 edges, 1 color",12499,1,' in rows
    assert "igh-md5,biregular 8+8 degree 4,194,193," in rows
