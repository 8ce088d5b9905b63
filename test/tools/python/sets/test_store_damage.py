"""A damaged GraphStore, and what SQLite's documentation asks of a caller."""

import contextlib
import os
import pickle
import random
import shutil
import sqlite3
import threading
from pathlib import Path

import pytest
from conftest import ROOT

import igh

SPACE = igh.Space("nb201")
MEMBERS = SPACE.sample(80, unique=True)


def answers(path):
    with igh.GraphStore(path) as store:
        held = [(store.get(each), store.spelling(each)) for each in MEMBERS]
        return held, len(store), list(store), store.claims(), store.claim(MEMBERS[0])


def test_a_damaged_store_says_so_or_answers_as_before():
    with igh.GraphStore("whole.db") as store:
        store.update({each: {"trial": i, "log": "x" * i} for i, each in enumerate(MEMBERS[:70])})
        assert all(map(store.claim, MEMBERS[70:]))
    whole, expected, draws = Path("whole.db").read_bytes(), answers("whole.db"), random.Random(1)
    used = [at for at, byte in enumerate(whole) if byte and at != 18]  # That one means read-only.
    refused = 0
    for trial in range(600):
        data, at = bytearray(whole), draws.choice(used[: len(used) if trial % 2 else 600])
        if trial % 3 == 0:
            del data[max(at, 1):]
        elif trial % 3 == 1:
            data[at] ^= 1 << draws.randrange(8)
        else:
            data[at:at + 64] = bytes(len(data[at:at + 64]))
        Path("damaged.db").write_bytes(data)
        try:
            assert answers("damaged.db") == expected
        except ValueError as cause:
            assert "damaged" in str(cause).replace("damaged.db", "")
            refused += 1
    assert refused > 500


def test_damage_after_opening_is_noticed_too():
    store = igh.GraphStore("trials.db")
    store[MEMBERS[0]] = "accurate"
    copy, whole = pickle.dumps(store), Path("trials.db").read_bytes()
    store.close()
    for data in (whole.replace(b"accurate", b"accurats"), whole[:-500]):
        Path("trials.db").write_bytes(data)
        for call in (lambda: store[MEMBERS[0]], lambda: len(pickle.loads(copy))):
            with pytest.raises(ValueError, match="is damaged"):
                call()


def test_a_store_of_format_1_gets_checksums():
    shutil.copy(ROOT / "test/data/graph_store_1.db", "old.db")
    assert list(igh.GraphStore("old.db").values()) == [{"accuracy": 91.5}]
    Path("old.db").write_bytes(Path("old.db").read_bytes().replace(b"91.5", b"91.6"))
    with pytest.raises(ValueError, match="is damaged"):
        igh.GraphStore("old.db")


def test_a_read_only_store_of_format_1_is_read_and_not_called_damaged(monkeypatch):
    connect = sqlite3.connect  # Permissions would not stop root.

    def read_only(name, **options):
        return connect(name.partition("?")[0] + "?mode=ro", **options)

    monkeypatch.setattr(sqlite3, "connect", read_only)
    store = igh.GraphStore(shutil.copy(ROOT / "test/data/graph_store_1.db", "old.db"))
    assert list(store.values()) == [{"accuracy": 91.5}]
    with pytest.raises(OSError, match="readonly"):
        store.claim(MEMBERS[0])


def test_a_commit_syncs_the_folder():
    assert igh.GraphStore("trials.db")._codes.rows("PRAGMA synchronous") == [(3,)]  # EXTRA


def test_a_merge_keeps_the_spellings():
    ours, theirs = igh.GraphStore("ours.db"), igh.GraphStore("theirs.db")
    theirs[MEMBERS[0]] = 1
    ours.update(theirs)
    assert (ours[MEMBERS[0]], ours.spelling(MEMBERS[0])) == (1, str(MEMBERS[0]))


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_child_inherits_no_connection():
    store = igh.GraphStore("trials.db")
    store[MEMBERS[0]] = 1
    if (child := os.fork()) == 0:
        files = [os.path.realpath(link) for link in Path("/proc/self/fd").iterdir()]
        os._exit(os.path.realpath("trials.db") in files)
    assert os.waitpid(child, 0)[1] == 0 and store[MEMBERS[0]] == 1


def test_a_wait_on_one_store_does_not_block_another():
    locked, free = igh.GraphStore("locked.db"), igh.GraphStore("free.db")
    with locked._codes.lock, contextlib.closing(sqlite3.connect("free.db")) as outsider:
        writer = threading.Thread(target=free.claim, args=MEMBERS[:1], daemon=True)
        writer.start()
        writer.join(60)
        assert outsider.execute("SELECT count(*) FROM classes").fetchall() == [(1,)]
