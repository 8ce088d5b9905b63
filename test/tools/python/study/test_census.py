"""The census of files, iterables and floats, two invariants side by side, and the scoreboard."""

import csv
import io
import itertools
import random
from pathlib import Path

import networkx
import numpy
import pytest
from conftest import run

import igh

GRAPH8C = igh.Space("graph", min_vertices=8, max_vertices=8, connected=True)
SMALL = igh.Space("graph", max_vertices=6)


def eigenvalues(matrices, labels):
    return numpy.linalg.eigvalsh(matrices)


def degrees(matrix, labels):
    return tuple(sorted(map(sum, matrix)))


def size(graph):
    return len(graph[1]), sum(map(sum, graph[0]))


def test_a_file_and_an_iterable_have_each_class_once():
    Path("six.g6").write_text(run("nauty-geng", "-q", 6).stdout * 2)
    atlas = [g for g in networkx.graph_atlas_g() if len(g) == 6]
    for graphs in ("six.g6", iter(atlas * 2), [Path("six.g6"), *atlas]):
        report = igh.verify("wl1", graphs=graphs)
        assert (report.classes, report.lost, report.pairs, report.split) == (156, 4, 4, None)
    kinds = set()
    igh.verify(lambda graph: kinds.add(type(graph)), graphs="six.g6", networkx=True)
    assert kinds == {networkx.Graph}


def test_the_pairs_of_a_weak_function_are_those_of_a_plain_loop():
    values = [degrees(*cell) for cell in igh.enumerate(6)]
    _, counts = numpy.unique(list(map(str, values)), return_counts=True)
    assert igh.verify(degrees, 6).pairs == (counts * (counts - 1) // 2).sum()


@pytest.mark.parametrize("batch", [None, 256])
def test_the_spectrum_in_floats_loses_what_the_exact_one_does(batch):
    report = igh.verify(eigenvalues, space=GRAPH8C, tolerance=1e-8, batch=batch)
    assert (report.classes, report.lost, report.pairs, report.split) == (11117, 694, 733, None)
    assert 0 < report.noise < 1e-12 and 1e-4 < report.gap < 1


def test_floats_without_a_tolerance_get_advice():
    with pytest.warns(RuntimeWarning, match="give a tolerance"):
        assert igh.verify(lambda *g: tuple(eigenvalues(*g)), space=SMALL).split
    with pytest.raises(TypeError, match="tolerance=1e-8"):
        igh.verify(eigenvalues, space=SMALL)


def test_a_tolerance_outside_the_noise_and_the_gap_gets_a_warning():
    with pytest.warns(RuntimeWarning, match="noise tells graphs apart"):
        assert igh.verify(eigenvalues, space=SMALL, tolerance=1e-17).split
    with pytest.warns(RuntimeWarning, match="not below the gap"):
        igh.verify(eigenvalues, space=SMALL, tolerance=0.5)
    with pytest.raises(ValueError, match="NaN"):
        igh.verify(lambda *g: float("nan"), space=SMALL, tolerance=1)


@pytest.mark.filterwarnings("ignore:on .* the tolerance")
@pytest.mark.parametrize("seed", range(12))
def test_close_pairs_are_those_of_all_pairs(seed):
    draws = numpy.random.default_rng(seed)
    members = list(igh.Space("cell", max_vertices=5, colors=2))
    width, tolerance = (1, 2, 5, 20)[seed % 4], (0, 0.25, 1.5)[seed % 3]
    points = draws.integers(0, 40, (30, width))[draws.integers(0, 30, len(members))] / 4
    points += draws.integers(0, 3, points.shape) * (draws.random((len(points), 1)) < 0.5) / 8
    known = dict(zip(map(igh.canonical_form, members), points))
    report = igh.verify(lambda *g: known[igh.canonical_form(g)], 5, colors=2, tolerance=tolerance)

    apart = numpy.abs(points[:, None] - points).max(axis=2)
    close = list(zip(*numpy.nonzero(numpy.triu(apart <= tolerance, 1))))
    joined = networkx.Graph(close)
    lost = len(joined) - networkx.number_connected_components(joined)
    assert (report.pairs, report.lost, report.gap) == (len(close), lost, apart[apart > 0].min())
    sizes = list(map(size, members))
    smallest = min(sorted([sizes[i], sizes[j]], reverse=True) for i, j in close)
    assert list(map(size, report.smallest_pair)) == smallest[::-1]
    first, second = (known[igh.canonical_form(g)] for g in report.smallest_pair)
    assert numpy.abs(first - second).max() <= tolerance


def test_a_batch_has_the_graphs_that_single_calls_get():
    singly, together = [], []

    def many(matrices, labels):
        assert len(matrices) <= 7 and matrices.shape == (*labels.shape, labels.shape[1])
        together.extend(zip(matrices.tolist(), labels.tolist()))
        return numpy.sort(matrices.sum(axis=2))

    for space in ("blox-block", igh.Space("cell", max_vertices=4)):
        one = igh.verify(lambda *g: singly.append(g) or degrees(*g), space=space)
        assert igh.verify(many, space=space, batch=7).pairs == one.pairs > 0
    assert sorted(map(str, singly)) == sorted(map(str, together))
    with pytest.raises(ValueError, match="a value for each of"):
        igh.verify(lambda *g: [0], 4, batch=7)


@pytest.mark.parametrize(
    "first, second, verdict",
    [
        ("wl1", "wl2", "weaker"),
        ("wl1", degrees, "stronger"),
        ("wl1:1", degrees, "equal"),
        ("wl1", "spectrum", "incomparable"),
    ],
)
def test_two_invariants_are_compared_as_all_pairs_compare_them(first, second, verdict):
    def value(f, graph):
        return igh.hash(graph, f) if isinstance(f, str) else f(*graph)

    rows = [(size(g), value(first, g), value(second, g)) for g in SMALL]
    found = igh.compare_invariants(first, second, space=SMALL)
    assert found.verdict == verdict and verdict in str(found)
    for side, (own, other) in enumerate([(1, 2), (2, 1)]):
        confused = [(g, h) for g, h in itertools.combinations(rows, 2) if g[own] == h[own]]
        alone = [sorted([g[0], h[0]], reverse=True) for g, h in confused if g[other] != h[other]]
        assert (found.pairs[side], found.pairs_alone[side]) == (len(confused), len(alone))
        witness = found.witnesses[side]
        assert list(map(size, witness or ()))[::-1] == min(alone, default=[])
        assert not witness or len({value((first, second)[side], g) for g in witness}) == 1


def test_floats_are_compared_with_a_named_invariant():
    found = igh.compare_invariants(eigenvalues, "spectrum", space=SMALL, tolerance=1e-8)
    assert found.verdict == "equal" and found.pairs == (6, 6)
    with pytest.raises(ValueError, match="not an invariant"):
        igh.compare_invariants(lambda *g: random.random().hex(), "wl1", space=SMALL)


def test_the_scoreboard_has_the_known_answers():
    def spectrum_of(matrices, labels):
        return eigenvalues(matrices, labels)

    board = igh.scoreboard(spectrum_of, tolerance=1e-8, batch=256)
    scores = {
        (row["invariant"], row["graphs"]): (int(row["lost"]), int(row["pairs"]))
        for row in csv.DictReader(io.StringIO(board.csv()))
    }
    known = {
        "graph8c": [(220, 312), (694, 733)],
        "3-regular, 14": [(508, 129286), (3, 3)],
        "4-regular, 12": [(1543, 1191196), (137, 156)],
    }
    for name, (refined, spectral) in known.items():
        assert scores["wl1", name] == refined
        assert scores["spectrum_of", name] == scores["spectrum", name] == spectral
        assert scores["wl-marked", name] == scores["wl2", name] == (0, 0)
    for name, count in {"sr16": 2, "sr25": 15, "sr28": 4}.items():
        assert scores["wl2", name] == (count - 1, count * (count - 1) // 2)
        assert scores["wl3", name] == (0, 0)
    assert scores["wl3", "cfi K5"] == (1, 1)
    assert "694 / 733" in str(board) and r"spectrum\_of & wl1" in board.latex()


def test_a_name_in_the_scoreboard_is_no_formula():
    def order(matrix, labels):
        return len(labels)

    order.__name__ = order.__qualname__ = "=1+1"
    names = {row["invariant"] for row in csv.DictReader(io.StringIO(igh.scoreboard(order).csv()))}
    assert "'=1+1" in names and "=1+1" not in names
