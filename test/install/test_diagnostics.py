"""What the compiler says of a wrong call."""

from conftest import ROOT, run

CALLS = [
    "igh::iterative_hash(g, weights);",
    "igh::canonical_form(g, std::vector<int>(2));",
    "igh::find_isomorphism(g, igh::no_colors(), g, weights);",
    'igh::make_invariant("wl1")(g, weights);',
]


def test_a_wrong_color_map_gets_a_short_error_at_the_call():
    start = [
        "#include <igh/igh.hpp>",
        "#include <boost/graph/adjacency_list.hpp>",
        "void f(boost::adjacency_list<> const& g, double* weights) {",
    ]
    options = ["-std=c++20", f"-I{ROOT}/libigh/include", "-fsyntax-only", "-xc++", "-"]
    source = "\n".join([*start, *CALLS, "}"])
    lines = run("g++", *options, stdin=source, status=1).stderr.splitlines()
    errors = [line for line in lines if "error:" in line]
    assert [error.split(":")[:2] for error in errors] == [["<stdin>", n] for n in "4567"]
    assert len(lines) <= 10 * len(CALLS)
    assert any("must_map_to_integers_enums_or_texts" in line for line in lines)
