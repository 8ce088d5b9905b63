"""The Python package beside plain Python."""

from __future__ import annotations

import hashlib
import itertools
import multiprocessing
import sqlite3
import sys
import tempfile
import time
import timeit
from typing import Any, Callable

import numpy

import igh


def plain_hash(matrix: list[list[int]], labels: list[int]) -> str:
    """Builds the neighbor lists once, so it is quicker than nasbench's own."""

    def digest(text: str) -> str:
        return hashlib.md5(text.encode()).hexdigest()

    vertices = range(len(labels))
    before = [[u for u in vertices if matrix[u][v]] for v in vertices]
    after = [[u for u in vertices if matrix[v][u]] for v in vertices]
    values = [digest(str((len(after[v]), len(before[v]), labels[v]))) for v in vertices]
    for _ in vertices:
        values = [
            digest(
                "".join(sorted([values[u] for u in before[v]]))
                + "|"
                + "".join(sorted([values[u] for u in after[v]]))
                + "|"
                + values[v]
            )
            for v in vertices
        ]
    return digest(str(sorted(values)))


def compare_hashing() -> bool:
    cells = list(igh.enumerate(min_vertices=7))
    matrices = [matrix for matrix, _ in cells]
    labels = [labeling for _, labeling in cells]
    arrays = numpy.array(matrices, numpy.int8), numpy.array(labels, numpy.int8)
    some = cells[::20]
    if igh.hash_many(*arrays)[::20] != [plain_hash(*cell) for cell in some]:
        sys.exit("the hashes differ")

    contestants: dict[str, tuple[Callable[[], list[str]], int]] = {
        "plain hashlib": (lambda: [plain_hash(*cell) for cell in some], 1),
        "hash_module": (lambda: [igh.hash_module(*cell) for cell in some], 8),
        "hash_many, arrays": (lambda: igh.hash_many(*arrays), 100),
        "hash_many, lists": (lambda: igh.hash_many(matrices, labels), 100),
    }
    best = dict.fromkeys(contestants, float("inf"))
    for _ in range(5):
        for name, (run, _) in contestants.items():
            start = time.perf_counter()
            hashes = run()
            best[name] = min(best[name], (time.perf_counter() - start) / len(hashes))
    all_met = True
    for name, (_, target) in contestants.items():
        ratio = best["plain hashlib"] / best[name]
        verdict = f"target {target}, {'met' if ratio >= target else 'MISSED'}" if target > 1 else ""
        print(f"{name:18} {1e6 * best[name]:7.3f} us a cell {ratio:6.1f} times  {verdict}")
        all_met = all_met and ratio >= target
    return all_met


def time_verify() -> bool:
    """igh.enumerate builds the same arguments, so the difference is what the census adds."""

    def seconds(run: Callable[[], object]) -> float:
        start = time.perf_counter()
        run()
        return time.perf_counter() - start

    def counter() -> Callable[..., int]:
        numbers = itertools.count()
        return lambda matrix, labels: next(numbers)

    def plain_loop(f: Callable[..., int]) -> None:
        for matrix, labels in igh.enumerate():
            f(matrix, labels)

    all_met = True
    functions: dict[str, Callable[[], Callable[..., int]]] = {
        "one value": lambda: lambda matrix, labels: 0,
        "all values differ": counter,
    }
    for name, make in functions.items():
        runs = [
            (seconds(lambda: igh.verify(make())), seconds(lambda: plain_loop(make())))
            for _ in range(5)
        ]
        census, loop = (1e6 * min(times) / igh.count() for times in zip(*runs))
        verdict = "met" if census - loop <= 2 else "MISSED"
        print(f"verify, {name:18} {census:.2f} us a cell, a plain loop {loop:.2f}: {verdict}")
        all_met = all_met and census - loop <= 2
    return all_met


def numpy_wl2(matrix: Any) -> str:
    """2-FWL without a loop over vertices or pairs. Each round's table of classes enters the digest,
    which makes the values of different graphs comparable."""
    n = len(matrix)
    colors = matrix + 2 * matrix.T + 4 * numpy.eye(n, dtype=numpy.int64)
    digest = hashlib.sha256()
    before, classes = 0, len(numpy.unique(colors))
    while classes > before:
        through = numpy.sort(colors[:, None, :] * (colors.max() + 1) + colors.T[None, :, :])
        rows = numpy.concatenate([colors[:, :, None], through], axis=2)
        # As bytes, rows are compared several times as fast as with unique's `axis`.
        keys = rows.reshape(n * n, -1).view(f"V{8 * (n + 1)}").ravel()
        table, inverse, counts = numpy.unique(keys, return_inverse=True, return_counts=True)
        digest.update(table.tobytes() + counts.tobytes())
        colors = inverse.reshape(n, n)
        before, classes = classes, len(table)
    return digest.hexdigest()


def compare_wl2() -> bool:
    """On random graphs, each with a renumbered copy, and on one thread."""
    rng = numpy.random.default_rng(1)
    all_met = True
    for n, count in ((8, 1000), (25, 100), (100, 3)):
        upper = numpy.triu(rng.integers(2, size=(count, n, n)), 1)
        matrices = upper + upper.transpose(0, 2, 1)
        matrices = numpy.concatenate([matrices, matrices[:, ::-1, ::-1]])
        labels = numpy.zeros((len(matrices), n), numpy.int8)
        contestants: list[Callable[[], list[str]]] = [
            lambda: igh.hash_many(matrices, labels, "wl2", threads=1),
            lambda: [numpy_wl2(matrix) for matrix in matrices],
        ]
        first, second = (run() for run in contestants)
        if list(map(first.index, first)) != list(map(second.index, second)):
            sys.exit("the two versions of wl2 separate different graphs")
        timers = [timeit.Timer(run, timer=time.process_time) for run in contestants]
        rounds = [[timer.timeit(1) for timer in timers] for _ in range(3)]
        ours, theirs = (1e6 * min(times) / len(matrices) for times in zip(*rounds))
        verdict = "met" if theirs >= 50 * ours else "MISSED"
        print(f"wl2, {n:3} vertices {ours:7.1f} us, {theirs / ours:.0f} times NumPy: 50, {verdict}")
        all_met = all_met and theirs >= 50 * ours
    return all_met


def time_mutate() -> bool:
    """With half of the space seen, so that many a neighbor is tried in vain."""
    space = igh.Space("nb201")
    seen = igh.GraphSet(space.sample(space.count() // 2, unique=True))
    parents = space.sample(20000, seed=1)
    best = float("inf")
    for _ in range(5):
        start = time.perf_counter()
        for parent in parents:
            space.mutate(parent, avoid=seen)
        best = min(best, 1e6 * (time.perf_counter() - start) / len(parents))
    print(f"mutate with avoid {best:.1f} us: target 50, {'met' if best <= 50 else 'MISSED'}")
    return best <= 50


def time_distances() -> bool:
    """With the conversion of the cells, and on one thread."""
    rows, columns = igh.sample(1000, seed=1), igh.sample(1000, seed=2)
    best = float("inf")
    for _ in range(3):
        start = time.perf_counter()
        pairs = igh.distances(rows, columns, threads=1).size
        best = min(best, 1e6 * (time.perf_counter() - start) / pairs)
    print(f"distances {best:.2f} us a pair: target 2, {'met' if best <= 2 else 'MISSED'}")
    return best <= 2


def time_avoiding_a_set() -> bool:
    """The set grows by one between calls, as in a search."""
    space = igh.Space("darts-cell")
    seen = set(space.sample(50000, unique=True))
    parents = space.sample(200, seed=1)
    space.mutate(parents[0], avoid=seen)
    start = time.perf_counter()
    for parent in parents:
        seen.add(space.mutate(parent, avoid=seen) or parent)
    each = 1e3 * (time.perf_counter() - start) / len(parents)
    print(f"mutate, a set of 50,000 {each:.2f} ms: target 10, {'met' if each <= 10 else 'MISSED'}")
    return each <= 10


def claim_all(path: str, members: list[Any]) -> list[int]:
    store = igh.GraphStore(path)
    return [i for i, member in enumerate(members) if store.claim(member)]


def insert_all(path: str, members: list[Any]) -> list[int]:
    file = sqlite3.connect(path, timeout=600, isolation_level=None)
    file.execute("CREATE TABLE IF NOT EXISTS keys (key TEXT PRIMARY KEY) WITHOUT ROWID")
    insert = "INSERT OR IGNORE INTO keys VALUES (?)"
    return [i for i, member in enumerate(members) if file.execute(insert, [str(member)]).rowcount]


def time_claim() -> bool:
    """Each of 20 processes tries all classes. The files are in TMPDIR, whose disk matters most."""
    members = igh.Space("nb201").sample(400, unique=True)
    best = {claim_all: float("inf"), insert_all: float("inf")}
    with multiprocessing.Pool(20) as pool:
        for take in [*best] * 3:
            with tempfile.TemporaryDirectory() as folder:
                start = time.perf_counter()
                won = pool.starmap(take, [(f"{folder}/trials.db", members)] * 20, chunksize=1)
                best[take] = min(best[take], time.perf_counter() - start)
            if sorted(itertools.chain(*won)) != list(range(len(members))):
                sys.exit("a class was claimed twice, or never")
    ours, bare = (1e6 * seconds / (20 * len(members)) for seconds in best.values())
    verdict = "met" if ours <= 2 * bare else "MISSED"
    print(f"claim {ours:.0f} us, a bare insert {bare:.0f} us: target 2 times, {verdict}")
    return ours <= 2 * bare


def time_graph8c() -> bool:
    """All but the function's own calls, which are also those on the renumbered copies."""
    space = igh.Space("graph", min_vertices=8, max_vertices=8, connected=True)
    calls: list[Any] = []

    def degrees(matrix: list[list[int]], labels: list[int]) -> tuple[int, ...]:
        return tuple(sorted([sum(row) for row in matrix]))

    igh.verify(lambda *graph: calls.append(graph), space=space)
    census = loop = float("inf")
    for _ in range(5):
        start = time.perf_counter()
        classes = igh.verify(degrees, space=space).classes
        middle = time.perf_counter()
        for graph in calls:
            degrees(*graph)
        census, loop = min(census, middle - start), min(loop, time.perf_counter() - middle)
    each = 1e6 * (census - loop) / classes
    print(f"graph8c {each:.2f} us more than f: target 5, {'met' if each <= 5 else 'MISSED'}")
    return each <= 5


def time_tolerance() -> bool:
    """The whole census but the function. Unrelated vectors are the hardest for the gap's search."""
    own = 0.0

    def timed(matrices: Any, labels: Any) -> Any:
        nonlocal own
        start = time.perf_counter()
        vectors = spread(matrices, labels)
        own += time.perf_counter() - start
        return vectors

    start = time.perf_counter()
    report = igh.verify(timed, 7, 8, 5, tolerance=1e-8, batch=1024)
    each = (time.perf_counter() - start - own) * 1e6 / report.classes
    verdict = "met" if each <= 5 else "MISSED"
    print(f"tolerance {each:.2f} s a million, on {report.classes:,} vectors: target 5, {verdict}")
    return each <= 5


def spread(matrices: Any, labels: Any) -> Any:
    """An invariant of 16 floats from 0 to 1, by a few rounds of hashing in 64-bit integers."""
    states = labels + 3
    for _ in range(3):
        before = numpy.einsum("kuv,ku->kv", matrices, states)
        states = 3 * states + 5 * before + 7 * numpy.einsum("kuv,kv->ku", matrices, states)
        states = (states ^ states >> 29) * 0x2545F4914F6CDD1D
        states ^= states >> 32
    factors = numpy.random.default_rng(0).integers(2**62, size=16) | 1
    return states.sum(axis=1)[:, None] * factors / 2.0**64 + 0.5


if __name__ == "__main__":
    parts = compare_hashing, time_verify, time_mutate, time_avoiding_a_set, time_distances
    more = compare_wl2, time_claim, time_graph8c, time_tolerance
    sys.exit(0 if all([part() for part in (*parts, *more)]) else 1)
