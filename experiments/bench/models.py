"""The command on ONNX files, beside onnx.load. Its times include the start of the process."""

from __future__ import annotations

import hashlib
import importlib
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Callable

onnx = importlib.import_module("onnx")

HASH = ["igh", "hash", "-q", "--invariant", "exact-fast"]


def write_model(path: Path, nodes: int, weights: int, megabytes: int) -> Path:
    """A residual chain, whose first nodes each have an equal share of the weights."""
    helper = onnx.helper
    ends = [[helper.make_tensor_value_info(f"/layer/{i}", 1, [1])] for i in (0, nodes)]
    graph = helper.make_graph([], "chain", *ends)
    for i in range(nodes):
        before, after = f"/layer/{i}", [f"/layer/{i + 1}"]
        if i < weights:
            size = megabytes * 250_000 // weights
            graph.initializer.add(name=f"w{i}", data_type=1, dims=[size], raw_data=b"abcd" * size)
            graph.node.append(helper.make_node("MatMul", [before, f"w{i}"], after))
        elif i % 3 == 2:
            graph.node.append(helper.make_node("Add", [before, f"/layer/{i - 2}"], after))
        else:
            graph.node.append(helper.make_node("Transpose", [before], after, perm=[1, 0]))
    path.write_bytes(helper.make_model(graph).SerializeToString())
    return path


def seconds(*contestants: Callable[[], object]) -> list[float]:
    """The best of five for each, in turns."""
    best = [float("inf")] * len(contestants)
    for _ in range(5):
        for i, contestant in enumerate(contestants):
            start = time.perf_counter()
            contestant()
            best[i] = min(best[i], time.perf_counter() - start)
    return best


def hashing(path: Path, *flags: str) -> Callable[[], object]:
    return lambda: subprocess.run([*HASH, *flags, path], check=True, stdout=subprocess.DEVNULL)


def digest(path: Path) -> None:
    state = hashlib.sha256()
    with path.open("rb", buffering=0) as file:
        while block := file.read(1 << 18):
            state.update(block)


def peak_megabytes(script: str, path: Path) -> float:
    command = ["sh", "-c", script.format(f"/usr/bin/time -f %M {' '.join(HASH)}"), str(path)]
    return int(subprocess.run(command, check=True, capture_output=True).stderr) / 1000


def report(what: str, value: float, least: float = 0, most: float = float("inf")) -> bool:
    is_met = least <= value <= most
    print(f"{what:58} {value:8.2f}  target {least or most}, {'met' if is_met else 'MISSED'}")
    return is_met


def measure(folder: Path) -> bool:
    large = write_model(folder / "large.onnx", 1000, 200, 1000)
    bert = write_model(folder / "bert.onnx", 780, 100, 90)
    few, many = (write_model(folder / f"{n}.onnx", n, 0, 0) for n in (10_000, 100_000))
    plain, weights, alone = seconds(
        hashing(large), hashing(large, "--detail=weights"), lambda: digest(large)
    )
    ours, loading = seconds(hashing(bert), lambda: onnx.load(str(bert)))
    short, long = seconds(hashing(few), hashing(many))
    from_a_pipe = 'cat "$0" | {} --detail '
    return all(
        [
            report("1 GB: ms", 1000 * plain, most=20),
            report("1 GB: MB", peak_megabytes('{} "$0"', large), most=30),
            report("1 GB from a pipe: MB", peak_megabytes(from_a_pipe + "shapes", large), most=30),
            report("the same at weights", peak_megabytes(from_a_pipe + "weights", large), most=30),
            report("1 GB at weights: speed over that of SHA-256", alone / weights, least=0.8),
            report("90 MB, 780 nodes: speed over that of onnx.load", loading / ours, least=20),
            report("100,000 nodes: s", long, most=0.3),
            report("ten times the nodes: times the time", long / short, most=12),
        ]
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(0 if measure(Path(scratch)) else 1)
