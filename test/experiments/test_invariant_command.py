"""Invariants that are programs of their own."""

import csv
import json
import random
import shlex
import sys
import time
from pathlib import Path

import pytest
from conftest import refusal, run

PROGRAMS = ["igh-verify", "igh-adversary", "igh-scoreboard"]
PATHS = """
graphs = [json.loads(line) for line in sys.stdin.readlines()]
def paths(g, v):
    onward = [path for u, w in g["edges"] if u == v for path in paths(g, w)]
    return [[g["colors"][v], *path] for path in onward or [[]]]
for g in graphs:
    print(sorted(paths(g, g["colors"].index(-1))))
"""


def script(body):
    Path("my script.py").write_text("import json, os, subprocess, sys, time\n" + body)
    return ["--invariant-command", f"{sys.executable} 'my script.py'"]


def is_running(pid):
    for _ in range(100):
        status = Path(f"/proc/{pid}/stat")
        if not status.exists() or status.read_text().rsplit(")")[-1].split()[0] in "ZX":
            return False
        time.sleep(0.05)
    return True


@pytest.mark.parametrize("method", ["paper", "orderly"])
def test_a_script_that_reads_all_before_it_answers_is_verified(method):
    options = ["--json", "--max-vertices", 6 if method == "orderly" else 5, "--method", method]
    report = json.loads(run("igh-verify", *options, *script(PATHS), status=1).stdout)
    known = (64542, 38394) if method == "orderly" else (2532, 1950)
    assert (report["classes"], report["values"], report["splits"]) == (*known, 0)


@pytest.mark.slow
def test_a_program_gets_the_verdicts_of_the_invariant_that_it_computes():
    def scores(*options):
        rows = csv.DictReader(run("igh-scoreboard", "--csv", *options).stdout.splitlines())
        return [{**row, "invariant": None, "us per graph": None} for row in rows]

    hashing = "igh hash -q --invariant igh-md5 --no-size-limit"
    command = ["--invariant-command", f"sh -c '{hashing} | cut -c-32'"]
    covers = ["igh-adversary", "--family", "covers", "--max-vertices", 10]
    assert run(*covers, *command, status=1).stdout == run(*covers, status=1).stdout
    assert scores(*command) == scores("--invariant", "igh-md5") != []


def test_a_program_that_is_no_invariant_is_shown_a_split():
    done = run("igh-verify", "--max-vertices", 5, "--invariant-command", "cat", status=1)
    assert "It is not an invariant" in done.stdout


@pytest.mark.parametrize("program", PROGRAMS)
@pytest.mark.parametrize(
    "body, complaint",
    [
        ("sys.exit(3)", "ended with status 3"),
        ("os.kill(os.getpid(), 9)", "signal"),
        ("for line in sys.stdin.readlines()[1:]: print(1)", "too few lines"),
        ("print('loading')\nfor line in sys.stdin: print(1)", "the first is 'loading'"),
        ("while True: print(1)", "too many lines"),
        ("for line in sys.stdin: print(1)\nsys.exit(1)", "ended with status 1"),
    ],
)
def test_a_broken_program_gets_one_clear_error(program, body, complaint):
    assert complaint in refusal(program, *script(body))


@pytest.mark.parametrize("program", PROGRAMS)
@pytest.mark.parametrize("before", ["", "sys.stdin.read()\n", "os.close(0)\nos.close(1)\n"])
def test_a_program_that_hangs_is_stopped_with_its_children(program, before):
    body = """child = subprocess.Popen(["sleep", "600"], stdin=-3, stdout=-3)
with open("pids", "w") as pids:
    print(os.getpid(), child.pid, file=pids)
"""
    options = script(body + before + "time.sleep(600)")
    assert "--time-limit" in refusal(program, *options, "--time-limit", 0.7)
    assert not any(map(is_running, Path("pids").read_text().split()))


def test_no_shell_runs_the_command():
    assert "could not be started" in refusal("igh-verify", "--invariant-command", "X=1 cat")
    refusal("igh-verify", "--invariant-command", "true > made; touch made")
    assert not Path("made").exists()
    assert "give one" in refusal("igh-verify", "--invariant", "wl2", "--invariant-command", "cat")


def test_the_command_is_split_as_shlex_splits_it():
    Path("show").write_text('#!/bin/sh\nfor w; do printf "%s\\0" "$w"; done > words\n')
    Path("show").chmod(0o755)
    draws = random.Random(1)
    for _ in range(150):
        text = "./show " + "".join(draws.choices("ab  \t\n'\"\\#$*", k=draws.randrange(9)))
        Path("words").write_text("unused")
        message = refusal("igh-verify", "--max-vertices", 2, "--invariant-command", text)
        try:
            expected = shlex.split(text)[1:]
        except ValueError:
            assert "closing" in message or "backslash" in message
        else:
            assert Path("words").read_text().split("\0")[:-1] == expected
