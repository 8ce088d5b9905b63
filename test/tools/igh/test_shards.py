"""Shards, output directories and MPI."""

import contextlib
import hashlib
import json
import os
import resource
import signal
import subprocess
import time
from pathlib import Path

import pytest
from conftest import igh, refusal, run

SMALL = ["--max-vertices", "6"]
# Long enough to interrupt. The parts are quick to compare, since each holds only its count.
LARGE = "--max-vertices 8 --max-edges 10 --to none".split()
MPIRUN = (
    "mpirun --allow-run-as-root --oversubscribe --bind-to none --mca pml ob1 --mca btl self,vader"
    " --mca btl_vader_single_copy_mechanism none -n 3 igh-mpi"
).split()
if "(Open MPI) 4" in run("mpirun", "--version").stdout:  # Later versions refuse the option.
    MPIRUN[1:1] = ["--mca", "oob_tcp_if_include", "lo"]


def files_in(directory):
    return {path.name: path.read_bytes() for path in Path(directory).iterdir()}


def parts_in(directory):
    return {name: data for name, data in files_in(directory).items() if name.startswith("part-")}


def inodes_of_parts(directory):
    return {path.name: path.stat().st_ino for path in Path(directory).glob("part-*")}


def wait_for_parts(process, directory, count=1):
    deadline = time.monotonic() + 60  # Only so that a failure does not hang.
    while len(inodes_of_parts(directory)) < count:
        assert process.poll() is None or len(inodes_of_parts(directory)) >= count
        assert time.monotonic() < deadline
        time.sleep(0.002)


def ranks_of(job):
    for stat in Path("/proc").glob("[0-9]*/stat"):
        with contextlib.suppress(OSError):  # Other processes come and go.
            pid, name, _, parent = stat.read_text().split()[:4]
            if (name, parent) == ("(igh-mpi)", str(job.pid)):
                yield int(pid)


def test_shards_and_parts_each_make_up_the_whole():
    whole = sorted(igh("enumerate", *SMALL).stdout.splitlines())
    shards = [igh("enumerate", *SMALL, "--shard", f"{i}/3").stdout for i in range(3)]
    assert sorted("".join(shards).splitlines()) == whole
    assert all(len(shard.splitlines()) > len(whole) / 6 for shard in shards)
    for i, parts_so_far in enumerate([6, 11, 16]):
        igh("enumerate", *SMALL, "--shard", f"{i}/3", "--output-dir", "deep/parts")
        assert len(parts_in("deep/parts")) == parts_so_far
    parts = parts_in("deep/parts")
    assert sorted(b"".join(parts.values()).decode().splitlines()) == whole
    manifest = json.loads(Path("deep/parts/manifest.json").read_text())
    assert (manifest["version"], manifest["graphs"], manifest["parts"]) == (1, 64542, len(parts))


@pytest.mark.parametrize(
    "space, digest",
    [
        ("--max-vertices 6 --invariant igh-md5", "7453d0d8584c136226b9dbf83ebe533f"),
        (
            "--max-vertices 11 --max-edges 13 --colors 1 --invariant none --to none",
            "521df9f34815673187caa4a43f315d37",
        ),
    ],
)
def test_a_released_directory_can_be_resumed_because_its_bytes_have_not_changed(space, digest):
    igh("enumerate", *space.split(), "--output-dir", "d")
    contents = b"".join(name.encode() + data for name, data in sorted(files_in("d").items()))
    assert hashlib.md5(contents).hexdigest() == digest


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGINT])
def test_a_killed_run_resumes_with_nothing_lost_or_repeated(how):
    command = ["igh", "enumerate", *LARGE, "--output-dir", "d"]
    with subprocess.Popen(command) as process:
        wait_for_parts(process, "d")
        process.send_signal(how)
    done_before = inodes_of_parts("d")
    assert 0 < len(done_before) < 16
    run(*command)
    assert sum(map(int, parts_in("d").values())) == 5152275
    assert done_before.items() <= inodes_of_parts("d").items()


def test_a_full_disk_leaves_no_broken_part():
    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (10000, 10000))

    cause = refusal("igh", "enumerate", *SMALL, "--output-dir", "d", preexec_fn=small_disk)
    assert "File too large" in cause
    assert os.listdir("d") == ["manifest.json"]
    igh("enumerate", *SMALL, "--output-dir", "d")
    assert b"".join(parts_in("d").values()).count(b"\n") == 64542


@pytest.mark.slow
def test_two_runs_on_one_directory_share_the_work():
    command = ["igh", "enumerate", *LARGE, "--output-dir", "d"]
    runs = [subprocess.Popen(command, stderr=subprocess.PIPE, text=True)]
    try:
        wait_for_parts(runs[0], "d")
        runs[0].send_signal(signal.SIGSTOP)  # It holds one part at most.
        runs.append(subprocess.Popen(command, stderr=subprocess.PIPE, text=True))
        wait_for_parts(runs[1], "d", 15)
    finally:
        runs[0].send_signal(signal.SIGCONT)
        summaries = [process.communicate()[1] for process in runs]
    written = [int(summary.split()[1]) for summary in summaries]
    assert [process.returncode for process in runs] == [0, 0]
    assert min(written) > 0
    assert sum(written) == sum(map(int, parts_in("d").values())) == 5152275


def test_a_directory_from_other_parameters_or_another_use_is_refused():
    igh("enumerate", *SMALL, "--output-dir", "d")
    before = files_in("d")
    for other in (["--colors", 2], ["--invariant", "exact"], ["--to", "dot"]):
        assert "manifest.json has" in refusal("igh", "enumerate", *SMALL, *other, "--output-dir=d")
    assert files_in("d") == before
    assert "no readable manifest" in refusal("igh", "enumerate", "--output-dir", ".")


def test_three_ranks_write_the_same_parts_as_one_process():
    igh("enumerate", *SMALL, "--output-dir", "alone")
    run(*MPIRUN, *SMALL, "--output-dir", "ranks")
    assert files_in("ranks") == files_in("alone")
    refused = run(*MPIRUN, "--output-dir", "ranks", status=2)
    assert refused.stderr.count("manifest.json has") == 1


@pytest.mark.slow
def test_a_job_with_a_killed_rank_resumes():
    command = [*MPIRUN, *LARGE, "--output-dir", "d"]
    with subprocess.Popen(command, stdin=subprocess.DEVNULL) as job:
        wait_for_parts(job, "d")
        os.kill(max(ranks_of(job)), signal.SIGKILL)
    assert job.returncode != 0
    done_before = inodes_of_parts("d")
    run(*command)
    assert sum(map(int, parts_in("d").values())) == 5152275
    assert done_before.items() <= inodes_of_parts("d").items()
