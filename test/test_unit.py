"""Each case of the C++ unit tests, as a test of its own."""

import warnings

import pytest
from conftest import ROOT, run

PROGRAM = ROOT / "build/test-bin/unit-tests"


def cases():
    suite = None
    for line in run(PROGRAM, "--list_content").stderr.splitlines():
        if line.startswith(" "):
            yield f"{suite}/{line.strip(' *')}"
        else:
            suite = line.strip("*")


@pytest.mark.parametrize("case", list(cases()))
def test_unit(case):
    options = ["--log_level=warning", "--color_output=no"]
    done = run(PROGRAM, f"--run_test={case}", *options, cwd=ROOT)
    assert "No errors detected" in done.stderr
    for line in done.stdout.splitlines():
        if "warning:" in line:
            warnings.warn(line)
