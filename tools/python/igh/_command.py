"""The program igh, which a wheel from `./dev wheel` carries inside the package."""

from __future__ import annotations

import os
import shutil
import signal
import sys
from pathlib import Path


def program() -> str:
    """The package's own copy, or else the one on the PATH."""
    own = Path(__file__).with_name("_igh_command")
    found = str(own) if own.exists() else shutil.which("igh")
    if found is None:
        raise FileNotFoundError("igh.read runs the program igh, which is not on the PATH")
    return found


def main() -> None:
    # Python ignores these two, and a program that it becomes would too.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    os.execv(program(), ["igh", *sys.argv[1:]])
