"""The help of every program."""

import re
import shlex
import shutil

import pytest
from conftest import ROOT, igh, run
from test_shards import MPIRUN

COMMANDS = (
    "enumerate count sample neighbors spaces hash identify dedupe compare diff nearest find blocks"
    " convert draw invariants"
).split()
PROGRAMS = [f"igh {command}" for command in COMMANDS] + [
    f"igh-{name}" for name in ("verify", "adversary", "rounds", "scoreboard", "reproduce", "mpi")
]


def explained_in(text):
    return set(re.findall(r"^  (?:-. \[ )?(--[a-z-]+)", text, re.M))


def run_example(text):
    (example,) = re.findall(r"^Example: (.*)", text, re.M)
    for name, model in [("model", "base"), ("old", "base"), ("new", "strided")]:
        shutil.copy(ROOT / f"examples/models/{model}.onnx", f"{name}.onnx")
    for seed, name in enumerate(["train.jsonl", "test.jsonl"]):
        igh("sample", "-n", 3, "--seed", seed, "-o", name)
    command = example.replace("mpirun -n 4 igh-mpi", shlex.join(MPIRUN))
    run("bash", "-o", "pipefail", "-c", command + " || [ $? = 1 ]")
    return example


def test_the_overview_lists_every_command():
    text = igh("--help").stdout
    assert re.findall(r"^  (\w+)", text, re.M) == COMMANDS and igh("--help-all").stdout == text
    run_example(text)


@pytest.mark.parametrize("program", PROGRAMS)
def test_help_is_short_and_starts_with_a_true_example_and_the_own_options(program):
    command = MPIRUN if program == "igh-mpi" else program.split()
    short, whole = (run(*command, option).stdout for option in ("--help", "--help-all"))
    assert re.match(f"Usage: (mpirun )?{program}", short)
    assert len(short.splitlines()) <= 48 and max(map(len, short.splitlines())) <= 100
    assert program in run_example(short)

    order = ["Example", "Options", "Reading", "The space", "General"]
    for text in (short, whole):
        headings = re.findall(f"^({'|'.join(order)})(?: \\(.*\\))?:", text, re.M)
        assert headings == sorted(set(headings), key=order.index)
        assert ("Options" in headings) == (program not in ("igh spaces", "igh invariants"))

    shown, named = short.split("\n--help-all also explains ")
    assert explained_in(whole) == explained_in(shown) | {*named.split(), "--help", "--help-all"}
    assert ("--side-lists" in explained_in(whole)) == ("\nReading" in short)
