"""Regularized evolution (Real et al., 2019) on NAS-Bench-201, with and without `avoid`.

An evaluation is wasted if a network of the same class has been evaluated before.
"""

from __future__ import annotations

import random
from collections import deque
from typing import Any

import igh

EVALUATIONS = 300
POPULATION = 20
TOURNAMENT = 5


def accuracy(architecture: Any) -> float:
    """A stand-in for training. It depends on the graph alone, so it is equal within a class."""
    worth = {"nor_conv_3x3": 3.0, "nor_conv_1x1": 2.0, "avg_pool_3x3": 0.5}
    luck = int(igh.hash(architecture)[:4], 16) / 16**4
    return 70 + sum(worth.get(color, 0) for color in architecture.colors) + 4 * luck


def evolve(space: igh.Space, avoids: bool) -> tuple[int, float]:
    """Returns the wasted evaluations and the best accuracy."""
    random.seed(1)
    seen = igh.GraphSet()
    population: deque[tuple[float, Any]] = deque(maxlen=POPULATION)  # The oldest dies.
    founders = space.sample(POPULATION, seed=1, unique=True)
    wasted, best = 0, 0.0
    for _ in range(EVALUATIONS):
        child = founders.pop() if founders else None
        if child is None:
            _, parent = max(random.sample(population, TOURNAMENT), key=lambda each: each[0])
            child = space.mutate(parent, avoid=seen if avoids else ())
        while child is None:  # All of the parent's neighbors have been seen, so look further.
            parent = space.mutate(parent)
            child = space.mutate(parent, avoid=seen)
        wasted += not seen.add(child)
        population.append((accuracy(child), child))
        best = max(best, population[-1][0])
    return wasted, best


if __name__ == "__main__":
    for avoids in (False, True):
        wasted, best = evolve(igh.Space("nb201"), avoids)
        way = "with avoid" if avoids else "without avoid"
        print(f"{way}: {wasted} of {EVALUATIONS} evaluations wasted, best accuracy {best:.2f}")
