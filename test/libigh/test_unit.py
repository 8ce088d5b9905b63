"""Each case of the C++ unit tests, as a test of its own."""

import pytest
from conftest import PROGRAMS, ROOT, run

PROGRAM = PROGRAMS / "unit-tests"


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
