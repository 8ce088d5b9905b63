"""The program igh, which the package carries."""

from __future__ import annotations

import os
import signal
import sys
from pathlib import Path


def main() -> None:
    # Python ignores these two, and a program that it becomes would too.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    os.execv(Path(__file__).with_name("_igh_command"), ["igh", *sys.argv[1:]])
