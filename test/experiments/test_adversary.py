"""igh-adversary on undirected graphs, and on functions that are no invariants."""

import json
import sys
from pathlib import Path

import networkx
import pytest
from conftest import refusal, run

SPECTRUM = """
import json, os, sys
os.environ["OPENBLAS_NUM_THREADS"] = "1"
import numpy
for line in sys.stdin:
    g = json.loads(line)
    a = numpy.zeros([len(g["colors"])] * 2)
    a[tuple(zip(*g["edges"]))] = 1
    values = numpy.linalg.eigvalsh(a)
    print((values.round(8) + 0 if sys.argv[1:] else values).tolist())
"""


def report(*options, status=1, **others):
    return json.loads(run("igh-adversary", "--json", *options, status=status, **others).stdout)


def spectrum(argument=""):
    Path("spectrum.py").write_text(SPECTRUM)
    return "--invariant-command", f"{sys.executable} spectrum.py {argument}"


def as_graph(record):
    g = networkx.empty_graph(len(record["colors"]))
    g.add_edges_from(record["edges"])
    assert record["undirected"] and len(record["edges"]) == 2 * g.size()
    return g


def test_color_refinement_on_graph8c_shrinks_to_six_vertices():
    graph8c = run("nauty-geng", "-c", 8).stdout
    found = report("--invariant=igh-fast", "--shrink", "-", stdin=graph8c)
    (row,) = found["families"]
    assert (row["classes"], row["lost"], row["pairs"], found["split"]) == (11117, 220, 312, None)
    g, h = map(as_graph, found["smallest_pair"])
    assert len(g) == len(h) == 6 and not networkx.is_isomorphic(g, h)


def test_an_unrounded_spectrum_is_no_invariant_and_gets_no_score():
    found = report("--family=graph8c", *spectrum())
    assert found["families"] == [] and found["split"][0]["hash"] != found["split"][1]["hash"]
    assert networkx.is_isomorphic(*map(as_graph, found["split"]))
    text = run("igh-adversary", "--family=csl", *spectrum(), status=1).stdout
    assert text.startswith("It is not an invariant") and "82 undirected edges" in text


def test_a_rounded_spectrum_loses_the_cospectral_graphs():
    rows = report("--family=graph8c,regular", *spectrum("round"))["families"]
    assert [(row["lost"], row["pairs"]) for row in rows] == [(694, 733), (3, 3), (137, 156)]


def test_the_table_has_pairs_beside_lost_classes():
    lines = run("igh-adversary", "--family=strongly-regular", status=1).stdout.splitlines()
    assert lines[0].split() == ["family", "vertices", "classes", "values", "lost", "pairs"]
    assert lines[2].split() == ["sr25", "25", "15", "1", "14", "105"]


@pytest.mark.parametrize(
    "options, complaint",
    [("--family=cubic", "strongly-regular"), ("--family=csl --max-vertices=9", "that small")],
)
def test_a_family_without_graphs_is_refused(options, complaint):
    assert complaint in refusal("igh-adversary", *options.split())
