"""igh-mpi where the ranks do not share the directory. Each rank starts in a folder of its own."""

from pathlib import Path

import pytest
from conftest import igh, run
from test_shards import MPIRUN

SPACE = ["--max-vertices", "5", "--output-dir", "d"]


def run_apart():
    # Debian 13's mpirun crashes if each rank has a command of its own, so a shell picks the folder.
    rank = 'cd "$(echo "$OMPI_COMM_WORLD_RANK" | tr 01 ab)" && exec igh-mpi "$@"'
    launcher = MPIRUN[: MPIRUN.index("-n")]
    return run("timeout", 120, *launcher, "-n", 2, "sh", "-c", rank, "-", *SPACE, status=2).stderr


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
