"""The program igh, which the package carries if it was built beside the format libraries."""

from __future__ import annotations

import os
import shutil
import signal
import sys
from pathlib import Path

_OWN = Path(__file__).with_name("_igh_command")
_MISSING = (
    "reading files takes the program igh, which is neither in this package nor on the PATH; "
    "install simdjson, Expat, RE2, protozero, zlib and Boost.Program_options (on Debian: "
    "apt install libsimdjson-dev libexpat1-dev libre2-dev libprotozero-dev zlib1g-dev "
    "libboost-program-options-dev), and install the package again with "
    "pip install --force-reinstall --no-cache-dir"
)


def program() -> str:
    """The package's own copy, or else the one on the PATH."""
    found = str(_OWN) if _OWN.exists() else shutil.which("igh")
    if found is None:
        raise FileNotFoundError(_MISSING)
    return found


def main() -> None:
    if not _OWN.exists():  # The igh on the PATH may be this very script.
        print(f"igh: {_MISSING}", file=sys.stderr)
        sys.exit(2)
    # Python ignores these two, and a program that it becomes would too.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    os.execv(_OWN, ["igh", *sys.argv[1:]])
