"""igh.GraphStore, as one worker and many use it."""

import math
import multiprocessing
import os
import random
import shutil
import signal
import sqlite3
import subprocess
import sys
import threading
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import networkx
import numpy
import pytest
from conftest import ROOT

import igh

SPACE = igh.Space("nb201")
MEMBERS = SPACE.sample(60, unique=True)
A, B = MEMBERS[:2]
NB201 = "|nor_conv_3x3~0|+|none~0|nor_conv_1x1~1|+|skip_connect~0|none~1|nor_conv_3x3~2|"


def sql(statement):
    file = sqlite3.connect("trials.db", isolation_level=None)
    rows = file.execute(statement).fetchall()
    file.close()
    return rows


@pytest.fixture
def store():
    with igh.GraphStore("trials.db") as opened:
        yield opened


def test_a_store_is_a_mapping_from_classes(store):
    store[[[0, 1], [0, 0]], [1, 2]] = {"accuracy": 0.5}
    store[A] = None
    assert store[[[0, 0], [1, 0]], [2, 1]] == {"accuracy": 0.5}
    assert A in store and store[A] is None and B not in store and store.get(B, 7) == 7
    assert list(igh.GraphStore("trials.db").items()) == [
        (((1, 2), ((0, 1),)), {"accuracy": 0.5}),
        (igh.canonical_form(A), None),
    ]
    assert list(store)[1] in SPACE and len(igh.GraphSet() | store) == 2
    del store[A]
    with pytest.raises(KeyError):
        del store[A]
    assert len(store) == 1 and os.listdir() == ["trials.db"]
    store.clear()
    assert not store


def test_values_may_come_from_numpy_and_be_nan(store):
    store[A] = [numpy.float32(0.5), numpy.int64(2**60), numpy.bool_(1), numpy.eye(1), -math.inf]
    store[B] = numpy.float32("nan")
    with pytest.raises(TypeError, match="JSON values, and a set"):
        store[A] = {1}
    assert store[A] == [0.5, 2**60, True, [[1.0]], -math.inf] and math.isnan(store[B])


def test_a_claim_lasts_until_it_is_released_or_gets_a_value(store):
    assert store.claim(A) and store.claim(B) and not store.claim(A)
    assert A not in store and len(store) == 0 and store.claims(older_than=3600) == []
    assert store.claims() == [igh.canonical_form(A), igh.canonical_form(B)]
    store[B] = None
    assert store.release(*store.claims()) and not store.release(A) and not store.release(B)
    assert store.claim(A) and not store.claim(B) and B in store


def test_avoid_covers_values_and_claims(store):
    last, claimed, *trained = SPACE.neighbors(A)
    store.update(dict.fromkeys(trained, 1))
    store.claim(claimed)
    assert {SPACE.mutate(A, avoid=store, seed=seed) for seed in range(20)} == {last}
    store.claim(MEMBERS[0])
    store[MEMBERS[1]] = 1
    assert SPACE.sample(1, unique=True, avoid=store) == [MEMBERS[2]]


def test_the_spelling_that_was_stored_comes_back(store):
    store.claim(SPACE.parse(NB201))
    store[store.claims()[0]] = 1
    assert list(map(store.spelling, store)) == [NB201]
    with pytest.raises(KeyError):
        store.spelling(B)


def test_the_file_records_its_reading_options():
    graph = networkx.DiGraph([(0, 1, {"op": "conv_1"})])
    igh.GraphStore("trials.db", edge_color="op", color_strip=r"_\d")[graph] = 1
    graph.edges[0, 1]["op"] = "conv_2"
    again = igh.GraphStore("trials.db", edge_color=["op"], color_strip=r"_\d", strict=True)
    assert again[graph] == 1 and list(again.values()) == [1]
    with pytest.raises(ValueError, match="with the options .*'edge_color': 'op'"):
        igh.GraphStore("trials.db")


@pytest.mark.parametrize(
    "change, message",
    [
        ("UPDATE igh SET format = 3", "format 3; upgrade"),
        ("UPDATE igh SET form = 'exact-fast'", "form 'exact-fast'"),
        ("DROP TABLE igh", "another SQLite database"),
    ],
)
def test_another_database_is_refused_and_left_as_it_is(store, change, message):
    sql(change)
    before = Path("trials.db").read_bytes()
    with pytest.raises(ValueError, match=message):
        igh.GraphStore("trials.db")
    assert Path("trials.db").read_bytes() == before


def test_a_path_that_holds_no_store_is_named():
    Path("a?#%.csv").write_text("arch,accuracy\n")
    with pytest.raises(ValueError, match="csv is no GraphStore"):
        igh.GraphStore("a?#%.csv")
    with pytest.raises(OSError, match="absent/trials.db"):
        igh.GraphStore("absent/trials.db")


def test_a_store_that_has_gone_is_not_begun_anew(store):
    store.close()
    os.remove("trials.db")
    with pytest.raises(OSError, match="trials.db"):
        store.claim(A)
    assert os.listdir() == []


def test_a_lock_is_waited_for_until_the_timeout(store):
    impatient = igh.GraphStore("trials.db", timeout=0.01)
    other = sqlite3.connect("trials.db")
    other.execute("BEGIN IMMEDIATE")
    with pytest.raises(TimeoutError, match="locked"):
        impatient.claim(A)
    other.close()
    assert impatient.claim(A)


def test_a_file_of_format_1_opens():
    store = igh.GraphStore(shutil.copy(ROOT / "test/data/graph_store_1.db", "trials.db"))
    cell = SPACE.parse(NB201)
    assert store[cell] == {"accuracy": 91.5} and store.spelling(cell) == NB201 and len(store) == 1
    assert store.claims() == [((1, 2), ((0, 1),))] and not store.claim(cell) and store.claim(A)


def claim_all(store):
    store = igh.GraphStore(store) if isinstance(store, str) else store
    return [i for i, member in enumerate(MEMBERS) if store.claim(member)]


@pytest.mark.parametrize("how", ["threads", "pickles", "paths"])
def test_each_class_goes_to_one_worker(how):
    shared = "trials.db" if how == "paths" else igh.GraphStore("trials.db")
    with (ThreadPoolExecutor if how == "threads" else ProcessPoolExecutor)(6) as pool:
        assert sorted(sum(pool.map(claim_all, [shared] * 6), [])) == list(range(60))


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_children_forked_while_a_thread_writes_claim_each_class_once():
    store, done = igh.GraphStore("trials.db", timeout=20), threading.Event()
    fork = multiprocessing.get_context("fork")
    results = fork.Queue()

    def write():
        for value in range(300):
            if not done.is_set():
                store[[[0]], [0]] = value

    thread = threading.Thread(target=write)
    thread.start()
    children = [fork.Process(target=lambda: results.put(claim_all(store))) for _ in range(6)]
    try:
        for child in children:
            child.start()
        done.set()
        won = claim_all(store) + sum((results.get(timeout=30) for _ in children), [])
    finally:
        thread.join()
        for child in children:
            child.kill()
    assert sorted(won) == list(range(60))


WRITER = """
import itertools, os, sys, igh
os.write(1, b"ready\\n")
store = igh.GraphStore("trials.db")
for i in itertools.count(int(sys.argv[1])):
    store.claim(([[0]], [i]))
    store[[[0]], [i]] = [i] * 3000
    os.write(1, b"%d\\n" % i)
"""


def test_kill_9_loses_no_stored_value():
    """The first writers die at about the time that they create the file. A value spans pages."""
    draws, stored = random.Random(1), []
    for turn in range(12):
        command = [sys.executable, "-c", WRITER, str(10**6 * turn)]
        environment = {"PYTHONPATH": str(ROOT / "build/python")}
        with subprocess.Popen(command, stdout=subprocess.PIPE, env=environment) as writer:
            stored += [writer.stdout.readline() for _ in range(1 + turn // 4)][1:]
            time.sleep(draws.random() / 100)
            writer.kill()
            stored += writer.stdout
        assert writer.returncode == -signal.SIGKILL
    found = {form.colors[0]: value for form, value in igh.GraphStore("trials.db").items()}
    assert len(stored) >= 12 and set(map(int, stored)) <= found.keys()
    assert all(value == [i] * 3000 for i, value in found.items())
    assert sql("PRAGMA integrity_check") == [("ok",)]
