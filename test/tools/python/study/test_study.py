"""igh.verify and igh.find_counterexample."""

import dataclasses
import operator
import pickle
import random
import signal
from xml.etree import ElementTree

import networkx
import numpy
import pytest
from test_package import as_networkx

import igh


def isomorphic(g, h):
    return networkx.is_isomorphic(as_networkx(g), as_networkx(h), node_match=dict.__eq__)


def degrees(matrix, labels):
    return tuple(sorted(zip(labels, map(sum, matrix), map(sum, zip(*matrix)))))


def size(pair):
    return len(pair[1]), sum(map(sum, pair[0]))


@pytest.mark.filterwarnings("ignore:The hashes produced")
@pytest.mark.slow
def test_the_installed_networkx_loses_what_its_version_is_known_to():
    def key(graph):
        return networkx.weisfeiler_lehman_graph_hash(graph, node_attr="op")

    report = igh.verify(key, max_vertices=6, networkx=True, color="op")
    is_old = tuple(map(int, networkx.__version__.split(".")[:2])) < (3, 5)
    assert (report.classes, report.split) == (64542, None)
    assert report.values == (63183 if is_old else 64542)
    if is_old:
        g, h = report.smallest_pair
        assert key(g) == key(h) and not networkx.is_isomorphic(g, h, node_match=dict.__eq__)


def test_the_census_is_that_of_a_plain_loop():
    groups = {}
    for cell in sorted(igh.enumerate(max_vertices=5), key=size):
        groups.setdefault(degrees(*cell), []).append(cell)
    report = igh.verify(degrees, max_vertices=5)
    assert (report.classes, report.values, report.lost) == (2532, len(groups), 2532 - len(groups))
    g, h = report.smallest_pair
    assert degrees(*g) == degrees(*h) and not isomorphic(g, h) and report.split is None
    assert size(h) == min(size(group[1]) for group in groups.values() if group[1:])


def test_values_are_equal_when_python_says_so():
    assert igh.verify(lambda m, labels: [1, 1.0, True][len(labels) % 3], 4).values == 1
    assert igh.verify(lambda m, labels: [-1, -2, "-1"][len(labels) % 3], 4).values == 3
    with pytest.raises(TypeError, match="set is not hashable"):
        igh.verify(lambda matrix, labels: set(labels))


class Tensor:
    """As torch's, it is hashed by its address."""

    def __init__(self, items):
        self.tolist = lambda: items


@pytest.mark.parametrize("kind", [numpy.array, Tensor, list, lambda items: (0, [Tensor(items)])])
def test_an_array_of_integers_is_a_value_like_a_tuple(kind):
    report = igh.verify(lambda matrix, labels: kind(sorted(labels)), 4)
    assert (report.values, report.split) == (1 + 3 + 6, None)  # Multisets of up to 2 of 3 colors.
    g, h = igh.find_counterexample(lambda matrix, labels: kind(sorted(labels)))
    assert sorted(g[1]) == sorted(h[1]) and not isomorphic(g, h)


@pytest.mark.filterwarnings("error")
def test_the_search_for_a_counterexample_takes_a_tolerance():
    noise = random.Random(1)

    def noisy(matrix, labels):
        pairs = sorted(zip(labels, map(sum, matrix)))
        return numpy.array(pairs) + noise.random() * 1e-10

    g, h = igh.find_counterexample(noisy, tolerance=1e-8)
    assert numpy.allclose(noisy(*g), noisy(*h)) and not isomorphic(g, h) and len(g[1]) == 4
    with pytest.raises(ValueError, match="NaN"):
        igh.find_counterexample(lambda *cell: float("nan"), tolerance=1)


def test_an_exact_function_loses_nothing():
    report = igh.verify(lambda *cell: igh.canonical_form(cell), max_vertices=5)
    assert (report.lost, report.smallest_pair, report.split) == (0, None, None)
    assert igh.find_counterexample(lambda *cell: igh.canonical_form(cell), max_vertices=30) is None


def test_a_function_that_is_no_invariant_is_shown_a_split():
    def spelled(matrix, labels):
        return str((matrix, labels))

    report = igh.verify(spelled, max_vertices=4)
    g, h = report.split
    assert isomorphic(g, h) and g != h and "not an invariant" in str(report)
    with pytest.warns(RuntimeWarning, match="not an invariant"):
        igh.find_counterexample(spelled, max_vertices=4)


def test_a_function_may_rely_on_topological_order():
    def inner(matrix, labels):
        return tuple(sorted(labels[1:-1]))

    assert "topological=True" in str(igh.verify(inner, max_vertices=4))
    assert igh.verify(inner, max_vertices=5, topological=True).split is None


def test_the_search_finds_the_smallest_pair_of_algorithm_1():
    g, h = igh.find_counterexample(igh.hash_module)
    assert size(g) == size(h) == (8, 10) and not isomorphic(g, h)
    assert igh.hash_module(*g) == igh.hash_module(*h)


def test_the_search_goes_on_to_the_families():
    g, h = igh.find_counterexample(lambda *cell: igh.hash(cell, invariant="wl2"))
    assert 8 < len(g[1]) <= 18 and not isomorphic(g, h)


@pytest.mark.parametrize("study", [igh.verify, igh.find_counterexample])
@pytest.mark.parametrize("fault", [KeyError("mine"), KeyboardInterrupt(), StopIteration()])
def test_an_exception_reaches_the_caller(study, fault):
    def f(matrix, labels):
        if len(labels) == 6:
            raise fault
        return igh.hash_module(matrix, labels)

    with pytest.raises(type(fault)) as caught:
        study(f)
    assert caught.value is fault


def test_ctrl_c_stops_a_function_that_runs_no_python():
    before = signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_REAL, 0.2)
    with pytest.raises(KeyboardInterrupt):
        igh.verify(operator.is_, 8, 10)
    signal.signal(signal.SIGALRM, before)


def test_a_report_prints_pickles_and_draws_its_pair():
    report = igh.verify(degrees, max_vertices=5)
    assert f"2,532 classes, {report.values:,} values" in str(report)
    assert str(pickle.loads(pickle.dumps(report))) == str(report)
    assert report.smallest_pair.svg() in report._repr_html_()
    texts = [e.text for e in ElementTree.fromstring(report._repr_svg_()).iter() if e.text]
    assert texts.count("in") == texts.count("out") == 2
    assert "<b>" not in dataclasses.replace(report, name="<b>")._repr_html_()
