"""igh-mpi where the ranks do not share the directory. Each rank starts in a folder of its own."""

from pathlib import Path

import pytest
from conftest import igh, run
from test_parts import MPIRUN

SPACE = ["--max-vertices", "5", "--output-dir", "d"]


def run_apart():
    rank = ["igh-mpi", *SPACE]
    launcher = MPIRUN[: MPIRUN.index("-n")]
    first, second = (["-n", "1", "--wdir", Path(name).resolve(), *rank] for name in "ab")
    return run("timeout", 120, *launcher, *first, ":", *second, status=2).stderr


@pytest.fixture(autouse=True)
def folders(in_scratch_directory):
    Path("a").mkdir()
    Path("b").mkdir()


def test_a_rank_that_cannot_open_the_directory_ends_the_job_with_the_cause():
    Path("b/d").write_text("a file")
    assert "rank 1: cannot open d/manifest.json: Not a directory" in run_apart()


def test_a_rank_makes_no_second_directory():
    assert "must share the directory" in run_apart() and not Path("b/d").exists()


def test_parts_that_rank_0_does_not_see_are_trouble():
    igh("enumerate", *SPACE, cwd="b")
    assert "rank 0 does not see it" in run_apart()
