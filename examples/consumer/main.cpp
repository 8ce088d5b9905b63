#include <igh/igh.hpp>

#include <boost/graph/adjacency_list.hpp>

#include <iostream>

struct layer {
    int op;
};

int main() {
    boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, layer> g;
    auto const input = add_vertex({igh::input_color}, g);
    add_edge(input, add_vertex({igh::output_color}, g), g);
    std::cout << igh::iterative_hash(g, &layer::op) << '\n'; // NAS-Bench-101's key
}
