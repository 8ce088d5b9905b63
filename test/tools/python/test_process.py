"""The package beside signals, threads and descriptors, and the graphs that it takes."""

import json
import os
import pickle
import re
import signal
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

import igh
import networkx
import numpy
import pytest
from conftest import ROOT, hashes, run

ENVIRONMENT = {"PYTHONPATH": str(ROOT / "build/python")}
EDGE = '{"colors": [1, 2], "edges": [[0, 1]]}\n'

# Each of these would take much longer than the test waits.
LONG_CALLS = [
    "igh.hash(path(10**5), 'igh-md5', size_limit=False)",
    "igh.hash(path(10**4), 'igh-sha256', size_limit=False)",
    "igh.hash(path(3000), 'wl2', size_limit=False)",
    "igh.count(space='cell', max_vertices=30, max_edges=60)",
    "igh.Space({'version': 1, 'inputs': ['x'], 'ops': {'o': ['a', 'b', 'c']}, 'same': 'wiring',"
    " 'nodes': [{'times': 7, 'op': 'o', 'in': [{'pick': 2, 'repeat': True, 'ops': 'o'}]},"
    " {'in': [{'from': 'unused'}]}]}).count()",
    "igh.hash_many(*zip(*[matrix(200)] * 9000), 'wl2', threads=2)",
]
GRAPHS = """import igh
def path(n):
    return {"colors": [0] * n, "edges": [(v, v + 1) for v in range(n - 1)]}
def matrix(n):
    return [[int(v == u + 1) for v in range(n)] for u in range(n)], [0] * n
"""


def python(script, **options):
    return run(sys.executable, "-c", script, env={**os.environ, **ENVIRONMENT}, **options)


@pytest.mark.parametrize("call", LONG_CALLS)
def test_ctrl_c_ends_a_long_call(call):
    script = f"{GRAPHS}print(flush=True)\ntry:\n {call}\nexcept KeyboardInterrupt:\n print('heard')"
    with subprocess.Popen([sys.executable, "-c", script], env=ENVIRONMENT, stdout=-1) as child:
        try:
            child.stdout.readline()
            time.sleep(0.5)
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=10)[0] == b"heard\n"
        finally:
            child.kill()


def test_hash_many_hears_ctrl_c_between_two_lists():
    script = """import _thread, igh
ctrl_c = filter(_thread.interrupt_main, [2])  # No labels, and no Python code that would hear it.
later = iter([7])
try:
    igh.hash_many([[], [[0]]], [ctrl_c, later])
except KeyboardInterrupt:
    print(*later)"""
    assert python(script).stdout == "7\n"


@pytest.mark.parametrize(
    "call",
    [
        "igh.hash(graph)",
        "igh.count(9, 9)",
        "igh.sample(1000)",
        "igh.hash_many(*zip(*[matrix(5)] * 3000))",
        "igh.verify(lambda m, labels: sum(range(999)), max_vertices=5)",
    ],
)
def test_the_interpreter_exits_cleanly_while_a_daemon_thread_is_inside(call):
    script = f"""{GRAPHS}import threading, time
graph = matrix(300)
def work():
    while True:
        {call}
threading.Thread(target=work, daemon=True).start()
time.sleep(0.2)"""
    assert python(script).stderr == ""


def test_a_set_has_a_time_limit_which_a_pickle_keeps():
    limited = pickle.loads(pickle.dumps(igh.GraphSet(time_limit=1e-9)))
    with pytest.raises(TimeoutError):
        limited.add(networkx.petersen_graph())


def test_read_takes_standard_input_and_other_descriptors():
    assert (
        python("import igh; print(*igh.read('/dev/stdin'))", stdin=EDGE).stdout.count("Record") == 1
    )
    source, sink = os.pipe()
    os.write(sink, EDGE.encode())
    os.close(sink)
    assert [r.colors for r in igh.read(f"/dev/fd/{source}")] == [(1, 2)]
    os.close(source)


def test_read_reports_a_broken_record_where_sigchld_is_ignored():
    Path("file").write_text(EDGE + '{"colors": [1], "edges": [[0, 5]]}\n' + EDGE)
    script = (
        "import igh, signal; signal.signal(signal.SIGCHLD, signal.SIG_IGN); [*igh.read('file')]"
    )
    assert "ValueError: file:2: " in python(script, status=1).stderr


@pytest.mark.parametrize(
    "pattern",
    [
        re.compile("conv", re.IGNORECASE),
        re.compile(r"_ \d+  # a counter", re.VERBOSE),
        re.compile(r"(?s)_.*"),
        re.compile(r"[\w ]+$", re.MULTILINE),
        re.compile(r"\w", re.ASCII),
    ],
)
def test_read_strips_what_the_compiled_pattern_matches(pattern):
    colors = ["Conv_12", "é_٣\nx y"]
    Path("file").write_text(json.dumps({"colors": colors, "edges": []}))
    (record,) = igh.read("file", color_strip=pattern)
    assert list(record.colors) == [pattern.sub("", color) for color in colors]


def test_the_advice_of_read_names_keywords_that_work():
    Path("file").write_text("u,v\na,b\nb,c\n")
    with pytest.raises(ValueError, match="file:1: .* first_line='header' or"):
        list(igh.read("file"))
    assert igh.hash("file", first_line="header") == igh.hash(networkx.DiGraph([(0, 1), (1, 2)]))
    with pytest.raises(ValueError, match="^first_line: expected edge or"):
        igh.hash("file", first_line="top")
    with pytest.raises(TypeError, match="no reading option 'frist_line'"):
        igh.hash("file", frist_line="header")


def test_whatever_igh_returns_as_a_graph_it_takes_as_one():
    g = networkx.MultiDiGraph([(0, 1, {"op": "a"}), (0, 1, {"op": "b"})])
    form = igh.canonical_form(g, edge_color="op")
    assert igh.canonical_form(form) == form and igh.hash(form) == igh.hash(g, edge_color="op")
    assert form in igh.GraphSet([g], edge_color="op")
    for space in (igh.Space("nb201"), igh.Space("cell", max_vertices=5)):
        (member,) = space.sample(1, seed=3)
        assert igh.is_isomorphic(space.parse(igh.canonical_form(member)), member)


def test_a_dict_and_an_edge_index_have_the_hashes_of_their_files():
    record = {"colors": ["a", {"edge": 1}, 2], "edges": [[0, 1], [1, 2]], "acc": 0.5}
    data = {"x": [[1.0, 0.5], [2.0, 0.0], [1.0, 1.0]], "edge_index": [[0, 0], [1, 2]]}
    for given in (record, data, {"edge_index": [[0], [1]], "num_nodes": 3}):
        assert [igh.hash(given, strict=True)] == hashes(stdin=json.dumps(given))
    arrays = SimpleNamespace(**{name: numpy.array(value) for name, value in data.items()})
    assert igh.hash(arrays, strict=True) == igh.hash(data)
    arrays.edge_attr = numpy.array([[1], [2]])
    assert [igh.hash(arrays)] == hashes(stdin=json.dumps({**data, "edge_attr": [[1], [2]]}))
    assert igh.hash(arrays) != igh.hash(arrays, edge_color="none") == igh.hash(data)
    with pytest.raises(ValueError, match="ignore='edge_ops'"):
        igh.hash({**record, "edge_ops": ["a", "b"]})


def test_an_identity_prunes_nothing():
    def model(weight):
        return {"colors": ["input", weight, "output"], "edges": [(0, 2), (1, 2)]}

    kept = pickle.loads(pickle.dumps(igh.GraphSet([model("W")], identity="Dropout")))
    assert model("W") in kept and model("V") not in kept
