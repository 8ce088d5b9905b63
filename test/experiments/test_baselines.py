"""wl1, wl-marked, wl2, wl3 and spectrum, against known answers and their textbook definitions."""

import itertools
import json
import random
import re
from collections import Counter
from fractions import Fraction

import networkx
import pytest
from conftest import ROOT, hashes, igh, refusal, run


def confusion(invariant, graphs, *options):
    """The lost classes and the confused pairs among graphs of which no two are isomorphic."""
    sizes = Counter(hashes("--invariant", invariant, *options, stdin=graphs)).values()
    return sum(size - 1 for size in sizes), sum(size * (size - 1) // 2 for size in sizes)


def graph6(*graphs):
    numbered = map(networkx.convert_node_labels_to_integers, graphs)
    return b"".join(networkx.to_graph6_bytes(g, header=False) for g in numbered).decode()


@pytest.mark.parametrize(
    "options, wl1, spectrum",
    [
        ("5", (0, 0), (1, 1)),
        ("6", (4, 4), (5, 5)),
        ("8", (251, 350), (893, 963)),
        ("-c 8", (220, 312), (694, 733)),
        ("-c -d3 -D3 14", (508, 129286), (3, 3)),
        ("-c -d4 -D4 12", (1543, 1191196), (137, 156)),
    ],
)
def test_gengs_graphs_have_their_known_losses(options, wl1, spectrum):
    graphs = run("nauty-geng", *options.split()).stdout
    assert confusion("wl1", graphs) == wl1
    assert confusion("spectrum", graphs) == spectrum
    for invariant in ("wl-marked", "wl2", "wl3"):
        assert confusion(invariant, graphs) == (0, 0)


def test_each_round_of_wl1_leaves_its_known_pairs_of_graph8c():
    graphs = run("nauty-geng", "-c", 8).stdout
    for rounds, pairs in {0: 11117 * 11116 // 2, 1: 293364, 2: 3752, 4: 320, 5: 312}.items():
        assert confusion("wl1", graphs, "--rounds", rounds)[1] == pairs
    assert confusion("wl1:4", graphs)[1] == 320


def strongly_regular(order):
    if order == 25:
        return (ROOT / "test/data/sr25.g6").read_text()
    if order == 16:
        steps = itertools.product(range(4), range(4), [(0, 1), (1, 0), (1, 1)])
        shrikhande = [((x, y), ((x + i) % 4, (y + j) % 4)) for x, y, (i, j) in steps]
        rook = networkx.line_graph(networkx.complete_bipartite_graph(4, 4))
        return graph6(rook, networkx.Graph(shrikhande))

    def switched(*cycles):
        """Chang's graphs are the line graph of K8, switched on the edges of these cycles."""
        chosen = {frozenset((c[i - 1], c[i])) for c in cycles for i in range(len(c))}
        pairs = itertools.combinations(map(frozenset, itertools.combinations(range(8), 2)), 2)
        return networkx.Graph(
            (e, f) for e, f in pairs if bool(e & f) == ((e in chosen) == (f in chosen))
        )

    matching = switched((0, 1), (2, 3), (4, 5), (6, 7))
    return graph6(switched(), matching, switched(range(8)), switched(range(3), range(3, 8)))


@pytest.mark.parametrize("order, count", [(16, 2), (25, 15), (28, 4)])
def test_only_wl3_separates_strongly_regular_graphs(order, count):
    graphs = strongly_regular(order)
    for invariant in ("wl1", "spectrum", "wl-marked", "wl2"):
        assert confusion(invariant, graphs) == (count - 1, count * (count - 1) // 2)
    assert confusion("wl3", graphs) == (0, 0)


def compact_cfi_pair(order):
    """Over a complete graph. A vertex is a base vertex with an even set of its neighbors."""
    vertices = [
        (v, chosen)
        for v in range(order)
        for size in range(0, order, 2)
        for chosen in itertools.combinations(set(range(order)) - {v}, size)
    ]
    return graph6(
        *(
            networkx.Graph(
                ((u, s), (v, t))
                for (u, s), (v, t) in itertools.combinations(vertices, 2)
                if u != v and ((v in s) == (u in t)) != ({u, v} == twisted)
            )
            for twisted in (None, {0, 1})
        )
    )


def test_wl3_separates_the_cfi_pair_over_k4_but_not_over_k5():
    k4, k5 = compact_cfi_pair(4), compact_cfi_pair(5)
    assert confusion("wl3", k4) == confusion("exact", k5) == (0, 0)
    assert confusion("wl3", k5) == confusion("wl2", k4) == (1, 1)


def test_wl1_and_spectrum_are_incomparable():
    assert [confusion(name, "D?{\nDEo\n")[1] for name in ("wl1", "spectrum")] == [0, 1]
    assert [confusion(name, "EEh_\nEQhO\n")[1] for name in ("wl1", "spectrum")] == [1, 0]


def multigraphs():
    """Directed, with colors, loops and parallel edges. Unions of permutations look regular."""
    rng = random.Random(1)
    for i in range(400):
        n = rng.randint(1, 5)
        edges = [(rng.randrange(n), rng.randrange(n)) for _ in range(rng.randint(0, 5))]
        if i % 2:
            images = (rng.sample(range(n), n) for _ in range(rng.randint(1, 3)))
            edges = [e for image in images for e in enumerate(image)]
        yield [rng.choice([0, 0, 0, "a"]) if i % 3 == 0 else 0 for _ in range(n)], edges


def values_of(invariant, graphs):
    lines = (json.dumps({"colors": colors, "edges": edges}) + "\n" for colors, edges in graphs)
    return hashes("--invariant", invariant, stdin="".join(lines))


NAMES = {}


def named(term):
    return NAMES.setdefault(term, len(NAMES))


def multiset(terms):
    return tuple(sorted(map(named, terms)))


def plain_wl1(colors, edges, rounds=10):
    for _ in range(rounds):
        colors = [
            named(
                (
                    c,
                    multiset(colors[s] for s, t in edges if t == v),
                    multiset(colors[t] for s, t in edges if s == v),
                )
            )
            for v, c in enumerate(colors)
        ]
    return multiset(colors)


def plain_marked(colors, edges):
    vertices = range(len(colors))
    return multiset(plain_wl1([(colors[v], v == m) for v in vertices], edges) for m in vertices)


def plain_wl3(colors, edges):
    vertices = range(len(colors))
    of = {
        t: named(tuple((colors[u], u == v, edges.count((u, v))) for u in t for v in t))
        for t in itertools.product(vertices, repeat=3)
    }
    for _ in range(3):
        of = {
            (u, v, w): named(
                (c, multiset((of[x, v, w], of[u, x, w], of[u, v, x]) for x in vertices))
            )
            for (u, v, w), c in of.items()
        }
    return multiset(of.values())


@pytest.mark.parametrize(
    "invariant, plain",
    [
        *((f"wl1:{r}", lambda *g, r=r: plain_wl1(*g, r)) for r in range(4)),
        ("wl1", plain_wl1),
        ("wl-marked", plain_marked),
        ("wl3", plain_wl3),
    ],
)
def test_multigraphs_are_separated_as_by_the_definition(invariant, plain):
    graphs = list(multigraphs())
    ours, expected = values_of(invariant, graphs), [plain(*g) for g in graphs]
    assert [ours.index(value) for value in ours] == [expected.index(value) for value in expected]


def determinant(rows):
    result = Fraction(1)
    while rows:
        i = next((i for i, row in enumerate(rows) if row[0]), None)
        if i is None:
            return 0
        pivot = rows.pop(i)
        result *= (-1) ** i * pivot[0]
        rows = [[a - b * Fraction(r[0], pivot[0]) for a, b in zip(r, pivot)][1:] for r in rows]
    return result


def test_spectrum_is_the_determinant_at_enough_points():
    rng = random.Random(2)
    heavy = [([0] * 14, [(rng.randrange(14), rng.randrange(14)) for _ in range(9000)])]
    loops = [([0] * 9, [(v, v) for v in range(9)] * count) for count in (126, 127, 128, 129)]
    graphs = [*multigraphs(), *heavy, *loops]
    for (colors, edges), text in zip(graphs, values_of("spectrum", graphs), strict=True):
        terms = re.findall(r"(?=.)([+-]?)(\d*)(x?)\^?(\d*)", text)
        vertices, count = range(len(colors)), Counter(edges)
        for x in range(len(colors) + 1):
            value = sum(int(s + (c or "1")) * x ** int(p or len(v)) for s, c, v, p in terms)
            rows = [[x * (u == v) - count[u, v] for v in vertices] for u in vertices]
            assert value == determinant(rows), text
    assert values_of("spectrum", [([], []), ([0], [(0, 0)])]) == ["1", "x-1"]


def test_rounds_are_for_wl1_alone():
    assert hashes("--rounds=1", "--invariant=wl1", stdin="DEo") == hashes(
        "--invariant=wl1:1", stdin="DEo"
    )
    for options in ([], ["--invariant=wl2"], ["--invariant=wl1:2"]):
        assert "is for --invariant wl1" in refusal("igh", "hash", "--rounds=1", *options)
    assert "is for --invariant wl1" in refusal("igh", "sample", "--rounds=1", "--invariant=none")
    for name in ("wl1:", "wl1:-1", "wl1:2x", "wl1:" + "9" * 30):
        assert "a number of rounds" in refusal("igh", "hash", "--invariant", name)


@pytest.mark.parametrize("invariant", ["wl2", "wl3", "wl-marked", "spectrum", "wl1:2"])
def test_an_invariant_that_edge_colors_change_asks_what_colors_the_edges(invariant):
    colored, plain = "digraph { a -> b [kind=x] }", "digraph { a -> b }"
    chosen = f"--invariant={invariant}"
    for text in (colored, igh("convert", stdin=colored).stdout):
        assert "--edge-color-by none" in refusal("igh", "hash", chosen, stdin=text)
        without = hashes(chosen, "--edge-color-by=none", stdin=text)
        assert without == hashes(chosen, stdin=plain)
        assert without != hashes(chosen, "--edge-color-by=all", stdin=text)
    assert hashes("--invariant=wl1", stdin=colored) != hashes("--invariant=wl1", stdin=plain)
