"""What the compiler and the linker say of a program that includes one algorithm's header."""

from pathlib import Path

import pytest
from conftest import ROOT, run

OPTIONS = ["-std=c++20", f"-I{ROOT}/libigh/include", "-xc++", "-"]
GRAPH = """#include <boost/graph/adjacency_list.hpp>
struct layer { int op; };
using graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, layer>;
"""
CALLS = {
    "invariant/iterative_hash": ["iterative_hash(g)", "vertex_hashes(g, 3)"],
    "invariant/registry": ['make_invariant("wl1")(g)', "canonical_form(g, std::vector<int>(2))"],
    "isomorphism/find_isomorphism": [
        "find_isomorphism(g, g)",
        "find_isomorphism(g, &layer::op, g, std::vector<int>())",
    ],
    "match/blocks": ["find_blocks(g)"],
    "match/find": ["find_pattern(g, g, [](auto const&) { return true; })"],
    "match/diff": ["diff(g, g, igh::diff_options())"],
}


@pytest.mark.parametrize("header", CALLS)
def test_a_missing_or_wrong_color_map_gets_a_short_error_at_the_call(header):
    calls = [f"igh::{call};" for call in CALLS[header]]
    source = "\n".join([f"#include <igh/{header}.hpp>", GRAPH + "void f(graph g) {", *calls, "}"])
    lines = run("g++", "-fsyntax-only", *OPTIONS, stdin=source, status=1).stderr.splitlines()
    errors = [line for line in lines if "error:" in line]
    assert [error.split(":")[1] for error in errors] == [str(6 + i) for i in range(len(calls))]
    assert all("give_a_color_map_or_no_colors" in error for error in errors)
    assert len(lines) <= 10 * len(calls)


def test_the_papers_algorithms_need_no_library():
    source = f"""#include <igh/invariant/iterative_hash.hpp>
#include <igh/space/algorithm_2.hpp>
#include <iostream>
{GRAPH}
struct digest {{
    std::string operator()(std::string_view text) const {{
        return std::to_string(std::hash<std::string_view>()(text));
    }}
}};
int main() {{
    unsigned cells = 0;
    auto const hash = [](igh::colored_graph const& g) {{ return igh::iterative_hash<digest>(g); }};
    igh::enumerate_by_hash({{.max_vertices = 5}}, hash, [&](auto&&...) {{ ++cells; }});
    auto const text = [](layer const&) {{ return "conv"; }};
    bool const is_equal = igh::iterative_hash<digest>(graph(1), text) == hash({{{{"conv"}}, {{}}}});
    std::cout << cells << ' ' << is_equal;
}}"""
    run("g++", *OPTIONS, "-o", "alone", stdin=source)
    assert run(Path("alone").absolute()).stdout == "2532 1"
