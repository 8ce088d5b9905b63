"""NAS-Bench-101's data file, written here from its description."""

import base64
import gzip
import io
import json
import struct

import crc32c
import pandas
import pytest
from conftest import converted, hashes, igh, peak_megabytes, refusal, warnings_of

KEY = "53cee42601ad14d661bb6878031d6acb"


def with_crc(data):
    crc = crc32c.crc32c(data)
    return data + struct.pack("<I", ((crc >> 15 | crc << 17) + 0xA282EAD8) & 0xFFFFFFFF)


def framed(payload):
    return with_crc(struct.pack("<Q", len(payload))) + with_crc(payload)


def evaluation(*values):
    fields = b"".join(struct.pack("<Bd", 8 * i + 9, value) for i, value in enumerate(values))
    fields += b"\x32\x02ck"  # A checkpoint's path.
    return b"\x0a" + bytes([len(fields)]) + fields


METRICS = b"".join(evaluation(*(10 * when + i / 8 for i in range(5))) for when in range(3))
METRICS += b"\x10\xac\x02" + struct.pack("<Bd", 0x19, 99)


def record(key=KEY, matrix="010001000", metrics=METRICS, padding=0):
    row = [key, 108, matrix, "input,maxpool3x3,output", base64.encodebytes(metrics).decode()]
    return framed((json.dumps(row) + " " * padding).encode())


def test_each_record_becomes_a_line_that_pandas_loads():
    lines = igh("convert", stdin=2 * record()).stdout
    frame = pandas.read_json(io.StringIO(lines), lines=True, convert_dates=False)
    expected = {"name": KEY, "colors": [-1, 2, -2], "edges": [[0, 1], [1, 2]], "epochs": 108}
    expected.update(trainable_parameters=300, total_time=99)
    measures = ["training_time", "train_accuracy", "validation_accuracy", "test_accuracy"]
    for when, base in [("halfway", 10), ("final", 20)]:
        expected.update({f"{when}_{name}": base + (i + 1) / 8 for i, name in enumerate(measures)})
    assert frame.to_dict("records") == [expected, expected]


def test_no_length_makes_the_file_look_like_text():
    for padding in range(256):
        assert hashes(stdin=record(padding=padding)) == [KEY]
    assert (
        hashes(stdin=gzip.compress(record())) == hashes("--from=tfrecord", stdin=record()) == [KEY]
    )


@pytest.mark.parametrize("command", ["hash", "convert", "dedupe", "compare"])
def test_a_stored_key_that_differs_is_warned_of(command):
    (warning,) = warnings_of(command, stdin=record() + record(key="f" * 32))
    assert "-:2: " in warning and "f" * 32 in warning and KEY in warning
    assert warnings_of(command, "--ops=maxpool3x3", stdin=2 * record()) == []


def test_every_damaged_byte_and_every_cut_is_noticed():
    whole = record()
    for at in [*range(16), *range(16, len(whole), 37), len(whole) - 1]:
        damaged = whole[:at] + bytes([whole[at] ^ 1]) + whole[at:][1:]
        done = igh("hash", "--keep-going", stdin=whole + damaged + whole, status=2)
        assert "CRC" in done.stderr and len(done.stdout.splitlines()) == (1 if at < 12 else 2)
        assert "cut short" in refusal("igh", "hash", stdin=whole + whole[: max(at, 1)])
    assert "CRC of its length" in refusal("igh", "hash", stdin=whole[:8] + b"1234" + whole[12:])


@pytest.mark.parametrize(
    "data, cause",
    [
        (framed(b"\x0a\x02ab"), "not NAS-Bench-101's"),
        (record(matrix="0100"), "4 entries"),
        (record(metrics=METRICS[:60]), "protobuf"),
        (record(metrics=b""), "0 evaluations"),
    ],
)
def test_a_record_of_another_kind_is_refused_with_the_cause(data, cause):
    assert cause in refusal("igh", "convert", stdin=data)


@pytest.mark.bounds_memory
def test_kept_records_come_back_as_a_tfrecord_and_the_file_is_not_held(tmp_path):
    (tmp_path / "all").write_bytes(100000 * record())
    assert peak_megabytes("igh", "dedupe", "--to=same", "all", "-o", "kept") < 30
    assert (tmp_path / "kept").read_bytes() == record()
    assert converted("kept")[0]["epochs"] == 108
