import json
import pickle
import signal
import sys
import threading

import networkx
import numpy
import pytest
from conftest import ROOT, run

import igh

EDGE = [[0, 1], [0, 0]]
EDGE_KEY = "043721b9c7fe8c5fad811d47d83132ec"


def as_pair(record):
    matrix = [[0] * len(record["colors"]) for _ in record["colors"]]
    for source, target in record["edges"]:
        matrix[source][target] = 1
    return matrix, record["colors"]


def as_networkx(pair):
    graph = networkx.from_numpy_array(numpy.array(pair[0]), create_using=networkx.DiGraph)
    networkx.set_node_attributes(graph, dict(enumerate(pair[1])), "op")
    return graph


RECORDS = [json.loads(line) for line in (ROOT / "test/data/hashes.jsonl").open(encoding="utf-8")]
KNOWN = {record["name"]: as_pair(record) for record in RECORDS}


@pytest.mark.filterwarnings("ignore:some vertices have no")
def test_every_known_hash_matches_one_by_one_and_all_at_once():
    expected = [record["hash"] for record in RECORDS]
    assert [igh.hash_module(*pair) for pair in KNOWN.values()] == expected
    assert igh.hash_many(*zip(*KNOWN.values())) == list(map(igh.hash, KNOWN.values()))
    numbered = [pair for pair in KNOWN.values() if "input" not in pair[1]]
    at_once = igh.hash_many(*zip(*numbered), "igh-md5")
    assert at_once == [igh.hash_module(*pair) for pair in numbered]
    graphs = map(as_networkx, list(KNOWN.values())[1:])
    assert [igh.hash(graph, "igh-md5") for graph in graphs] == expected[1:]


@pytest.mark.parametrize("kind", ["?", "i1", "u2", "i4", ">i4", "u8", "f2", "f4", ">f8", "g", "O"])
def test_any_number_type_and_any_strides_give_the_same_key(kind):
    matrix, labels = KNOWN["seven-vertex cell"]
    array = numpy.array(matrix, kind)
    spread = numpy.zeros((14, 21), kind)
    spread[::-2, ::3] = array
    for form in (array, numpy.asfortranarray(array), spread[::-2, ::3], list(array)):
        for labeling in (numpy.array(labels), numpy.array(labels[::-1], "f4")[::-1], labels):
            assert igh.hash_module(form, labeling) == "00005c142e6f48ac74fdcf73e3439874"


def test_many_hashes_equal_single_ones_for_arrays_lists_and_any_threads():
    matrices, labels = zip(*igh.enumerate(6, 7, min_vertices=6))
    expected = [igh.hash_module(*pair) for pair in zip(matrices, labels)]
    stacked = numpy.asfortranarray(numpy.array(matrices, bool))
    assert igh.hash_many(stacked, numpy.array(labels), threads=3) == expected
    assert igh.hash_many(list(stacked), iter(labels), threads=1) == expected
    assert igh.hash_many([], []) == []
    broken = stacked.astype(int)
    broken[5000, 0, 1] = 2
    with pytest.raises(ValueError, match="graph 5000: entry"):
        igh.hash_many(broken, labels)


def test_other_threads_run_during_hash_many():
    matrices = numpy.broadcast_to(numpy.eye(40, k=1), (20000, 40, 40))
    labels = numpy.zeros((20000, 40))
    worker = threading.Thread(target=igh.hash_many, args=(matrices, labels))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(100)  # So that only a release of the lock lets this thread go on.
    try:
        worker.start()
        assert worker.is_alive()
    finally:
        sys.setswitchinterval(interval)
        worker.join()


def test_a_spec_is_pruned_before_it_is_hashed():
    matrix = [[0, 1, 1], [0, 0, 0], [0, 0, 0]]
    assert igh.hash_spec(matrix, ["input", "maxpool3x3", "output"]) == EDGE_KEY
    cell, labels = KNOWN["seven-vertex cell"]
    names = ["conv3x3-bn-relu", "conv1x1-bn-relu", "maxpool3x3", "output", "input"]
    assert igh.hash_spec(cell, [names[c] for c in labels]) == "00005c142e6f48ac74fdcf73e3439874"


def test_the_smallest_pair_shares_a_key_and_nothing_exact():
    first, second = KNOWN["parallel skips"], KNOWN["crossed skips"]
    assert igh.hash(first, "igh-md5") == igh.hash(second, "igh-md5")
    assert igh.hash(first, invariant="exact") != igh.hash(second, invariant="exact")
    assert not igh.is_isomorphic(first, second)
    renamed = networkx.relabel_nodes(as_networkx(first), lambda v: (str(-v),))
    assert igh.is_isomorphic(first, renamed)
    form = igh.canonical_form(renamed)
    assert form == igh.canonical_form(first) != igh.canonical_form(second)
    assert networkx.is_isomorphic(as_networkx((form.matrix(), form.colors)), renamed)


@pytest.mark.filterwarnings("ignore::igh.ReadingWarning")
def test_a_networkx_graph_has_the_hash_of_its_file():
    graph = networkx.MultiGraph([(1, 2), (1, 2), (2, 2), (2, "x")])
    networkx.set_node_attributes(graph, {1: 0.25, 2: 3.0}, "label")
    text = json.dumps(networkx.node_link_data(graph))
    for color, flags in [(None, []), ("id", ["--color-by", "id"])]:
        assert igh.hash(graph, color=color) == run("igh", "hash", *flags, stdin=text).stdout[:32]


def test_a_graph_set_is_exact_and_pickles():
    seen = igh.GraphSet([KNOWN["parallel skips"]])
    assert not seen.add(as_networkx(KNOWN["parallel skips"]))
    assert KNOWN["crossed skips"] not in seen and seen.add(KNOWN["crossed skips"])
    again = pickle.loads(pickle.dumps(seen))
    assert len(again) == 2 and KNOWN["crossed skips"] in again and (EDGE, [0, 0]) not in again


def test_a_released_pickle_still_opens():
    seen = pickle.loads((ROOT / "test/data/graph_set_1.pickle").read_bytes())
    assert len(seen) == len(KNOWN) and all(pair in seen for pair in KNOWN.values())


def test_spaces_are_counted_listed_and_sampled():
    assert igh.count(20, 40, 5) == 3963784066187106002042703283717875795450821
    assert igh.count(6, None, 3, space="dag", min_vertices=6) == 3985982
    assert len(igh.GraphSet(igh.enumerate(max_vertices=5))) == 2532
    lines = run("igh", "sample", "-n", 20, "--seed", 3).stdout.splitlines()
    assert igh.sample(20, seed=3) == [as_pair(json.loads(line)) for line in lines]


def test_an_endless_listing_is_lazy_and_can_be_interrupted():
    listing = igh.enumerate(14, 30)
    assert next(listing) == (EDGE, [-1, -2])
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_REAL, 0.05)
            all(listing)  # This loop runs no bytecode.
    finally:
        signal.signal(signal.SIGALRM, previous)


@pytest.mark.parametrize(
    "call, kind, cause",
    [
        (lambda: igh.hash_module([[0, 1], [0]], [1, 2]), ValueError, "2 rows"),
        (lambda: igh.hash_module(numpy.zeros((2, 3)), [1, 2]), ValueError, "2 rows"),
        (lambda: igh.hash_module([[0, 2], [0, 0]], [1, 2]), ValueError, r"\[0\]\[1\]"),
        (lambda: igh.hash_module(numpy.full((1, 1), numpy.nan), [1]), ValueError, "nan"),
        (lambda: igh.hash_module(EDGE, [1]), ValueError, "1 labels"),
        (lambda: igh.hash_module(EDGE, [1, 2**64]), ValueError, "64 bits"),
        (lambda: igh.hash_module(EDGE, [1, None]), TypeError, "None"),
        (lambda: igh.hash_module(EDGE, "ab"), TypeError, "sequence"),
        (lambda: igh.hash_module(None, []), TypeError, "sequence"),
        (lambda: igh.hash_module([["0"]], [1]), TypeError, "number"),
        (lambda: igh.hash_many([EDGE], []), ValueError, "1 matrices"),
        (lambda: igh.hash_spec(EDGE, [-1, -2]), ValueError, "'input' once"),
        (lambda: igh.hash_spec([[0, 0], [0, 0]], ["input", "output"]), ValueError, "no path"),
        (lambda: igh.hash(5), TypeError, "networkx graph"),
        (lambda: igh.hash((EDGE, [1, 2]), "md4"), ValueError, "choose from"),
        (lambda: igh.hash(networkx.path_graph(2), color="op"), ValueError, "no node"),
        (lambda: igh.hash(networkx.path_graph(5000), "igh-md5"), ValueError, "size_limit=False"),
        (lambda: igh.canonical_form(networkx.cycle_graph(9), time_limit=1e-9), TimeoutError, "und"),
        (lambda: igh.count(-1), ValueError, "max_vertices"),
        (lambda: igh.enumerate(17, 20), ValueError, "16 vertices"),
        (lambda: igh.sample(2, 2, unique=True), ValueError, "only 1"),
    ],
)
def test_bad_input_raises_with_the_cause(call, kind, cause):
    with pytest.raises(kind, match=cause):
        call()
