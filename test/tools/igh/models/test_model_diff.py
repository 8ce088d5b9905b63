"""The edits between two models are those that a person would tell."""

import json
import random

from conftest import igh
from onnx.helper import make_node as node
from test_onnx import conv, floats, model, one, saved


def chain(operators, names=None):
    values = ["x", *(f"v{i}" for i in range(1, len(operators))), "y"]
    names = names or [f"{op}{i}" for i, op in enumerate(operators)]
    steps = zip(operators, values, values[1:], names)
    return model(*(node(op, [u], [v], name=name) for op, u, v, name in steps))


def diff(a, b, *options, status=1):
    return igh("diff", *options, *saved(a, b), status=status).stdout


def test_an_operator_that_both_have_stays():
    """The fewest edits would recolor all three."""
    before = chain(["Abs", "Transpose", "Softmax", "Neg"], "abcd")
    after = chain(["Abs", "Softmax", "IsNaN", "Neg"], "efgh")
    assert diff(before, after).splitlines()[3:] == [
        *("", "@@ Transpose deleted", "- b: Transpose", "  after a", "  before c"),
        *("", "@@ IsNaN inserted", "+ g: IsNaN", "  after c", "  before d"),
    ]


def test_a_replacement_is_one_edit_and_a_heading_names_its_operators():
    assert "~ Relu1 (now Tanh1): Relu -> Tanh" in diff(
        *(chain(["Abs", op]) for op in ("Relu", "Tanh"))
    )
    pair = chain(["Abs", "Erf", "Neg", "Erf", "Exp"]), chain(["Abs", "Gelu"])
    assert "@@ Erf x2, Neg, Exp -> Gelu" in diff(*pair)
    assert diff(*pair, "--stat").splitlines()[3:] == ["  Erf x2, Neg, Exp -> Gelu (12 edits)"]


def test_a_setting_that_changes_to_its_default_is_shown():
    assert "alpha 0.5 -> 0.01" in diff(one("LeakyRelu", alpha=0.5), one("LeakyRelu"))
    assert "strides [2,2] -> [1,1]" in diff(conv(strides=[2, 2]), conv())
    assert "axes [2,3] -> [0,1]" in diff(one("Slice", opset=9, axes=[2, 3]), one("Slice", opset=9))
    assert "perm [0,2,1] -> [2,1,0]" in diff(one("Transpose", perm=[0, 2, 1]), one("Transpose"))
    pair = one("Normalizer", domain="ai.onnx.ml", norm="L1"), one("Normalizer", domain="ai.onnx.ml")
    assert "norm 'L1' -> 'MAX'" in diff(*pair)


def test_names_break_ties_and_shifted_names_do_not_mislead():
    draws = random.Random(0)
    for _ in range(20):
        operators = draws.choices(["Relu", "Abs", "Neg"], k=60)
        names = [f"n{i}" for i in range(60)]
        kept = sorted(draws.sample(range(60), 45))
        fewer = chain([operators[i] for i in kept], [names[i] for i in kept])
        found = json.loads(diff(chain(operators, names), fewer, "--json"))
        assert all([names[i]] * 2 in found["mapping"] for i in kept)
        assert (
            found["lower_bound"] <= 30
        )  # 15 vertices and 15 edges fewer is the most it can prove.
    shifted = chain(["Tanh", *operators], [*names, "n60"])
    assert json.loads(diff(chain(operators, names), shifted, "--json"))["distance"] == 4


def towers(join, u, v):
    products = [node("MatMul", ["x", w], [out]) for w, out in ((u, "a"), (v, "b"))]
    return model(*products, node(join, "ab", "y"), **{u: floats(3, 3), v: floats(3, 3)})


def test_parameters_are_paired_by_structure():
    def paired(join):
        text = diff(towers(join, "p", "q"), towers(join, "s", "r"), "--json", status=0)
        return json.loads(text)["parameters"]

    assert paired("Sub") == [["p", "s"], ["q", "r"]]
    assert [pair[2] for pair in paired("Add")] == ["ambiguous"] * 2


def test_unrelated_models_get_a_short_answer():
    draws = random.Random(0)
    kinds = [f"Op{i}" for i in range(40)]
    text = diff(
        *(chain(draws.choices(kinds, k=600), [f"{side}{i}" for i in range(600)]) for side in "ab")
    )
    assert len(text.splitlines()) < 25 and "little in common" in text
