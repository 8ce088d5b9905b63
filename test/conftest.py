"""What all tests share. `./dev test` builds the programs first."""

import json
import os
import re
import shlex
import signal
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
PROGRAMS = Path(os.environ.get("IGH_TEST_PROGRAMS", ROOT / "build/test-bin"))
SKIPS = "d821d8971f63c06f2369b6000d10d28c"  # The hash of the smallest confused pair.
CASES = ROOT / "test/data/cases"
UNCOLORED_8_10 = ["--max-vertices", 8, "--max-edges", 10, "--colors", 1]

# A shell starts a background job with interrupts ignored, and the programs under test would inherit
# that.
signal.signal(signal.SIGINT, signal.default_int_handler)


def run(*command, status=0, stdin="", **options):
    """Runs a program, checks its status, and returns it with its output as text."""
    done = subprocess.run(
        [str(word) for word in command],
        input=stdin.encode() if isinstance(stdin, str) else stdin,
        capture_output=True,
        timeout=900,
        **options,
    )
    done.stdout, done.stderr = (s.decode(errors="replace") for s in (done.stdout, done.stderr))
    assert done.returncode == status, done.stdout[-2000:] + done.stderr[-4000:]
    return done


def igh(*arguments, **options):
    return run("igh", *arguments, **options)


def refusal(*command, **options):
    """The one line with which a program gives up."""
    (line,) = run(*command, status=2, **options).stderr.splitlines()
    return line


def hashes(*arguments, **options):
    return [line.split("  ")[0] for line in igh("hash", *arguments, **options).stdout.splitlines()]


def converted(*arguments, **options):
    """The records that `igh convert` writes."""
    return [json.loads(line) for line in igh("convert", *arguments, **options).stdout.splitlines()]


def warnings_of(*arguments, **options):
    lines = igh(*arguments, **options).stderr.splitlines()
    return [line for line in lines if line.startswith("igh: warning: ")]


def advice_in(message, flag):
    """The option as the message spells it, ready to be typed."""
    return shlex.split(re.search(rf"{flag} ('[^']*'|[^\s,]+(?:,\S+)?)", message)[0])


def peak_megabytes(*command):
    """Of a program that is started afresh, since a child's peak starts from its parent's."""
    report = run("/usr/bin/time", "-f", "%M", *command).stderr
    return int(report.splitlines()[-1]) / 1000


def known_graphs(*names):
    lines = (ROOT / "test/data/hashes.jsonl").read_text().splitlines(keepends=True)
    return "".join(line for line in lines if any(f'"name":"{name}"' in line for name in names))


@pytest.fixture(autouse=True)
def in_scratch_directory(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{PROGRAMS}:{ROOT / 'bin'}:{os.environ['PATH']}")
    monkeypatch.delenv("IGH_SIMD", raising=False)


@pytest.fixture(scope="session")
def prefix(tmp_path_factory):
    """An installed copy, moved after installation so that nothing in it can rely on its path."""
    base = tmp_path_factory.mktemp("install")
    run("flock", "build", "b2", "-j2", "install", f"--prefix={base / 'first'}", cwd=ROOT)
    return (base / "first").rename(base / "moved")


def pytest_unconfigure(config):
    stats = config.pluginmanager.get_plugin("terminalreporter").stats
    passed, failed, broken = (len(stats.get(kind, [])) for kind in ("passed", "failed", "error"))
    print(f"{passed} passed, {failed + broken} failed")
