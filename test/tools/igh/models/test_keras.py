"""Keras configs. test/clients/with_models.py has those that the real Keras writes."""

import base64
import json
import marshal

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


@pytest.mark.parametrize("kind, classes", [("Dense", 2), ("Own", 2), ("ReLU", 1)])
def test_a_shared_layer_counts_if_it_may_have_weights(kind, classes):
    twice = functional(layer(kind, "a", [("x", 0)], [("a", 0)]), last=1)
    two = functional(layer(kind, "a", [("x", 0)]), layer(kind, "b", [("a", 0)]))
    assert len(set(exact(twice, two))) == classes and len(set(exact(twice, two, detail="ops"))) == 1


@pytest.mark.parametrize(
    "kind, classes", [("GlobalMaxPooling1D", [0, 0, 2]), ("Flatten", [0, 1, 2])]
)
def test_the_axes_of_an_input_count_where_they_fix_the_weights(kind, classes):
    starts = [layer("InputLayer", "x", batch_shape=[None, *s]) for s in ((5, 3), (6, 3), (5, 4))]
    found = exact(*(sequential(start, layer(kind, "f"), dense("d")) for start in starts))
    assert [found.index(value) for value in found] == classes


def test_a_lambda_counts_by_its_code_and_not_by_its_place():
    def applying(source, file):
        code = marshal.dumps(eval(compile(source, file, "eval")).__code__)
        function = [base64.encodebytes(code).decode(), None, None]
        return sequential(layer("Lambda", "f", function=function))

    body = "lambda x: [x * y for y in (1.5, 2**70, 'a')]"
    given = [
        (body, "a.py"),
        ("\n\n(  " + body + ")", "other.py"),
        (body.replace("1.5", "2.5"), "a.py"),
    ]
    a, b, c = exact(*(applying(*each) for each in given))
    assert a == b != c


def test_a_layer_that_two_nested_models_share_has_a_mark():
    def towers(**mark):
        inner = [functional({**dense("d", [("x", 0)]), **own}) for own in ({}, mark)]
        for each, name in zip(inner, "ab"):
            each["config"]["name"] = name
        return sequential(*inner)

    assert exact(towers()) != exact(towers(shared_object_id=7))
    twice = functional(dense("d", [("x", 0)], [("d", 0)]), last=1)
    assert exact(towers(), towers(shared_object_id=7)) == exact(
        sequential(dense("a"), dense("b")), twice
    )


def tensor(name, call=0):
    return {"class_name": "__keras_tensor__", "config": {"keras_history": [name, call, 0]}}


def of_keras_3(callee, *calls):
    return {**callee, "name": "f", "inbound_nodes": [{"args": [c], "kwargs": {}} for c in calls]}


def test_keras_3_numbers_a_nested_model_from_1_among_the_outputs_alone():
    inner = functional(layer("ReLU", "r", [("x", 0)]))
    nested = functional(dense("a", [("x", 0)]), of_keras_3(inner, tensor("x"), tensor("a")), last=2)
    plain = functional(dense("a", [("x", 0)]), layer("ReLU", "r", [("x", 0)], [("a", 0)]), last=1)
    nested["config"]["layers"].append(layer("Negative", "n", [("f", 0)]))
    plain["config"]["layers"].append(layer("Negative", "n", [("r", 0)]))
    nested["config"]["layers"].append(layer("Abs", "m", [("f", 1)]))
    plain["config"]["layers"].append(layer("Abs", "m", [("r", 1)]))
    assert exact(nested) == exact(plain)


def test_a_dict_is_matched_by_name():
    inner = functional(dense("d", [("x", 0)], units=2))

    def reading(**given):
        return functional(dense("a", [("x", 0)]), of_keras_3(inner, given), last=1)

    a, b, c = exact(
        reading(x=tensor("a")), reading(a=tensor("x"), x=tensor("a")), reading(x=tensor("x"))
    )
    assert a == b != c


def test_settings_that_look_like_a_policy_count():
    casts = [sequential(layer("SaturateCast", "c", dtype=kind)) for kind in ("int8", "uint8")]
    for each in casts:
        each["config"]["layers"][0]["module"] = "keras.src.ops.core"
    assert len(set(exact(*casts, *(wrapped(layer("OwnPolicy", "p", n=n)) for n in (1, 2))))) == 4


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
