"""Files that are packed with gzip, bzip2, xz or zstd."""

from pathlib import Path

import pytest
from conftest import ROOT, hashes, igh, refusal
from support.packings import PACKINGS

pytestmark = pytest.mark.parametrize("ending", PACKINGS)


def cells():
    """Several times the size of a buffer, even when packed."""
    return igh("sample", "-n", 20000, "--invariant", "igh-fast").stdout.encode()


def test_packed_files_alone_or_in_a_row_give_the_plain_files_result(ending):
    pack, text = PACKINGS[ending][0], cells()
    expected = hashes(stdin=text)
    assert hashes(stdin=pack(text)) == expected
    assert hashes(stdin=pack(text[:999]) + pack(b"") + pack(text[999:])) == expected


def test_a_packed_file_that_is_cut_damaged_or_has_a_tail_is_refused(ending):
    packed = PACKINGS[ending][0](cells())
    middle = len(packed) // 2
    for cut in (12, middle, len(packed) - 5, len(packed) - 1):
        assert "cut short" in refusal("igh", "dedupe", "-o", "out", stdin=packed[:cut])
    refusal("igh", "dedupe", "-o", "out", stdin=packed[:middle] + b"x" + packed[middle:])
    refusal("igh", "dedupe", "-o", "out", stdin=packed + b'{"colors":[1],"edges":[]}\n')
    assert not Path("out").exists()


def test_zeros_may_fill_the_last_block_and_a_tail_loses_no_record(ending):
    text = cells()
    packed, expected = PACKINGS[ending][0](text), hashes(stdin=text)
    assert hashes(stdin=packed + bytes(512)) == expected
    done = igh("hash", "--keep-going", stdin=packed + b"no packed data follows here", status=2)
    assert len(done.stdout.splitlines()) == len(expected) and "damaged" in done.stderr


def test_a_folder_takes_packed_models_and_tables(ending):
    model = ROOT / "examples/models/base.onnx"
    table = b"id,arch\n1,|skip_connect~0|+|nor_conv_3x3~0|none~1|\n"
    Path("zoo").mkdir()
    for name, data in [("a.onnx", model.read_bytes()), ("b.csv", table)]:
        Path("zoo", name + ending).write_bytes(PACKINGS[ending][0](data))
    assert hashes("zoo") == hashes(model) + hashes(stdin=table)
