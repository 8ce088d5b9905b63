"""Regularized evolution (Real et al., 2019) on NAS-Bench-201, by workers that share a store.

No class is evaluated twice. The store is the whole state of the search, so after a crash the same
command goes on from where it was.
"""

from __future__ import annotations

import argparse
import multiprocessing
import random
from typing import Any

import igh

POPULATION = 20
TOURNAMENT = 5


def accuracy(architecture: Any) -> float:
    """A stand-in for training. It depends on the graph alone, so it is equal within a class."""
    worth = {"nor_conv_3x3": 3.0, "nor_conv_1x1": 2.0, "avg_pool_3x3": 0.5}
    luck = int(igh.hash(architecture)[:4], 16) / 16**4
    return 70 + sum(worth.get(color, 0) for color in architecture.colors) + 4 * luck


def work(space: igh.Space, store: igh.GraphStore, evaluations: int) -> int:
    """Returns how many evaluations this worker made."""
    made = 0
    while len(trained := list(store)) < evaluations:
        child = None
        if len(trained) >= POPULATION:
            population = trained[-POPULATION:]  # The oldest have died.
            parent = max(random.sample(population, TOURNAMENT), key=store.__getitem__)
            child = space.mutate(store.spelling(parent), avoid=store)
        if child is None:  # The search has just begun, or the parent's neighbors are all taken.
            (child,) = space.sample(seed=random.getrandbits(64), avoid=store)
        if store.claim(child):  # Another worker may have chosen the same class just now.
            store[child] = accuracy(child)
            made += 1
    return made


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("store", nargs="?", default="trials.db")
    parser.add_argument("--workers", type=int, default=4)
    parser.add_argument("--evaluations", type=int, default=300, help="at least, over all runs")
    options = parser.parse_args()

    store = igh.GraphStore(options.store)
    for unfinished in store.claims():  # No worker runs yet, so these are from a crash.
        store.release(unfinished)
    task = igh.Space("nb201"), store, options.evaluations
    with multiprocessing.Pool(options.workers) as pool:
        made = sum(pool.starmap(work, [task] * options.workers))
    best = max(store, key=store.__getitem__)
    print(f"{made} evaluations in this run, {len(store)} classes in all")
    print(f"best accuracy {store[best]:.2f}: {store.spelling(best)}")


if __name__ == "__main__":
    main()
