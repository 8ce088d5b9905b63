"""For each ending of a packed file, how other programs pack and unpack bytes."""

import bz2
import gzip
import lzma
import subprocess


def zstd(*options):
    return lambda data: subprocess.check_output(["zstd", "-q", *options], input=data)


PACKINGS = {
    ".gz": (gzip.compress, gzip.decompress),
    ".bz2": (bz2.compress, bz2.decompress),
    ".xz": (lzma.compress, lzma.decompress),
    ".zst": (zstd(), zstd("-d")),
}
