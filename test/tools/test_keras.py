"""Keras configs. test/clients/with_models.py has those that the real Keras writes."""

import json

import pytest
from conftest import CASES, converted, hashes, refusal


def layer(kind, name, *calls, **config):
    inbound = [[[source, call, 0, {}] for source, call in given] for given in calls]
    config["name"] = name
    return {"class_name": kind, "name": name, "config": config, "inbound_nodes": inbound}


def functional(*layers, last=0):
    config = {
        "name": "inner",
        "layers": [layer("InputLayer", "x"), *layers],
        "input_layers": [["x", 0, 0]],
        "output_layers": [[layers[-1]["name"], last, 0]],
    }
    return {"class_name": "Functional", "config": config}


def sequential(*given):
    layers = [{key: each[key] for key in ("class_name", "config")} for each in given]
    return {"class_name": "Sequential", "config": {"name": "s", "layers": layers}}


def exact(*configs, detail="architecture"):
    text = "\n".join(map(json.dumps, configs))
    return hashes("--invariant", "exact-fast", "--detail", detail, stdin=text)


def dense(name, *calls, units=8):
    return layer("Dense", name, *calls, units=units)


def test_every_way_to_write_two_layers_is_one_graph():
    plain = sequential(dense("a"), dense("b"))
    others = [
        functional(dense("c", [("x", 0)]), dense("d", [("c", 0)])),
        functional(dense("c", [("x", 0)], [("c", 0)]), last=1),
        sequential(functional(dense("c", [("x", 0)])), dense("b")),
        {"format": "layers-model", "modelTopology": {"model_config": plain}},
        {"format": "layers-model", "modelTopology": plain},
    ]
    assert exact(*others) == exact(plain) * len(others)


def test_the_colors_stay_as_released():
    given = [("a", 0), ("x", 0)]
    config = functional(dense("a", [("x", 0)]), layer("Concatenate", "m", given, axis=-1))
    (record,) = converted("--from", "keras", stdin=json.dumps(config))
    assert record["colors"] == [
        "input 0",
        "Dense(units=8)",
        "Concatenate(axis=-1, output 0=out0)",
    ]
    assert record["edges"] == [[0, 1], [1, 2], [0, 2, "in1"]]


def test_settings_count_from_architecture_on():
    pair = sequential(dense("a")), sequential(dense("a", units=2))
    assert [len(set(exact(*pair, detail=level))) for level in ("ops", "architecture")] == [1, 2]
    assert "no weights" in refusal("igh", "hash", "--detail=weights", stdin=json.dumps(pair[0]))


@pytest.mark.parametrize("kind, classes", [("Add", 1), ("Subtract", 2), ("Concatenate", 2)])
def test_the_order_of_inputs_counts_unless_the_layer_commutes(kind, classes):
    given = [("x", 0), ("a", 0)]
    pair = [functional(dense("a", [("x", 0)]), layer(kind, "m", g)) for g in (given, given[::-1])]
    assert len(set(exact(*pair))) == classes


def wrapped(inner):
    return sequential(layer("TimeDistributed", "t", layer=inner))


def test_a_model_in_a_wrapper_counts_without_its_names():
    given = [("dense", 8), ("dense_1", 8), ("dense", 2)]
    a, b, c = exact(*(wrapped(functional(dense(n, [("x", 0)], units=k))) for n, k in given))
    assert a == b != c


def test_the_layer_in_a_wrapper_is_an_operator():
    a, b, c = exact(
        *map(wrapped, (dense("a"), dense("a", units=2), layer("GRU", "a"))), detail="ops"
    )
    assert a == b != c


def called(callee, first="x", **keywords):
    call = {"name": "f", "inbound_nodes": [[[first, 0, 0, keywords]]]}
    return functional(dense("a", [("x", 0)]), {**callee, **call})


def test_the_keywords_of_a_nested_model_count():
    inner = functional(layer("Dropout", "d", [("x", 0)]))
    given = [{}, {"training": False}, {"training": True}, *({"mask": [m, 0, 0]} for m in "xa")]
    found = exact(*(called(inner, **keywords) for keywords in given))
    assert [found.index(value) for value in found] == [0, 0, 2, 3, 4]


def test_the_weights_of_an_average_do_not_commute():
    pair = [called(layer("Average", "f"), x, weights=[w, 0, 0]) for x, w in ("xa", "ax")]
    assert len(set(exact(*pair))) == 2


def test_the_cases():
    def values(name):
        return hashes("--from", "keras", "--invariant", "exact-fast", CASES / "keras" / name)

    assert len(set(values("keras-sequential.jsonl"))) == 1
    assert len(set(values("keras2-keyword-input.jsonl"))) == 2
    (shared,) = converted("--from", "keras", CASES / "keras/keras-shared-layer.jsonl")
    assert sum(color.startswith("Dense") for color in shared["colors"]) == 2


def test_a_config_is_read_as_keras_without_being_told():
    text = json.dumps(functional(dense("a", [("x", 0)]), dense("b", [("a", 0)])))
    assert converted("--strict", stdin=text) == converted("--from=keras", stdin=text)


@pytest.mark.parametrize(
    "config, cause",
    [
        (functional(dense("a", [("q", 0)])), "no layer is called 'q'"),
        (functional(dense("a", [("b", 0)]), dense("b", [("a", 0)])), "cycle"),
        (functional(dense("a", [("x", 0)]), dense("a", [("x", 0)])), "two layers"),
    ],
)
def test_a_broken_config_is_refused_with_the_cause(config, cause):
    assert cause in refusal("igh", "hash", "--from", "keras", stdin=json.dumps(config))
