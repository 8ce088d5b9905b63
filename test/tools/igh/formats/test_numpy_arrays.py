"""Arrays of graph6 strings in .npy files, as the benchmark BREC has them."""

from pathlib import Path

import numpy
import pytest
from conftest import igh, refusal

LINES = ["Bw", "D?{", "A_", "EEh_", "DEo", "EQhO"]


@pytest.mark.parametrize("kind", ["S", "<U", ">U"])
@pytest.mark.parametrize("shape", [(6,), (3, 2), (1, 3, 2)])
def test_the_strings_are_read_in_order(kind, shape):
    numpy.save("pairs.npy", numpy.array(LINES, f"{kind}7").reshape(shape))
    assert igh("convert", "--to=graph6", "pairs.npy").stdout.split() == LINES


@pytest.mark.parametrize(
    "array, complaint",
    [
        (numpy.array(LINES, object), "allow_pickle=True).astype('S')"),
        (numpy.eye(3), "savetxt"),
        (numpy.array(LINES).reshape(2, 3).T, "ravel()"),
    ],
)
def test_another_array_is_refused_with_advice(array, complaint):
    numpy.save("other.npy", array)
    assert complaint in refusal("igh", "hash", "other.npy")


@pytest.mark.parametrize("size", [7, 9, 60, -3])
def test_a_file_that_is_cut_short_is_refused(size):
    numpy.save("pairs.npy", LINES)
    assert "cut short" in refusal("igh", "hash", stdin=Path("pairs.npy").read_bytes()[:size])
