"""Scores a graph network with random weights on graph8c, the connected graphs on 8 vertices.

Each layer adds up the neighbors' states, so it sees what one round of color refinement sees.
"""

from __future__ import annotations

from typing import Any

import torch

import igh

LAYERS = 4
WIDTH = 32

torch.manual_seed(0)
own = torch.randn(LAYERS, WIDTH, WIDTH, dtype=torch.float64) / WIDTH**0.5
neighbors = torch.randn(LAYERS, WIDTH, WIDTH, dtype=torch.float64) / WIDTH**0.5
biases = torch.randn(LAYERS, WIDTH, dtype=torch.float64)


def network(matrices: Any, labels: Any) -> Any:
    """A vector for each of many graphs. They have no colors, so the labels are not used."""
    adjacency = torch.from_numpy(matrices).double()
    states = torch.ones(*labels.shape, WIDTH, dtype=torch.float64)
    for layer in range(LAYERS):
        gathered = adjacency @ states @ neighbors[layer]
        states = torch.sin(states @ own[layer] + gathered + biases[layer])
    return states.sum(dim=1)


if __name__ == "__main__":
    graph8c = igh.Space("graph", min_vertices=8, max_vertices=8, connected=True)
    print(igh.verify(network, space=graph8c, tolerance=1e-9, batch=256))
    print(igh.compare_invariants(network, "wl1:4", space=graph8c, tolerance=1e-9, batch=256))
