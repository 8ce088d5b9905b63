#pragma once

// The graphs of the paper's figures, with its vertex i as vertex i - 1.

#include <igh/study/confusion.hpp>

namespace igh::experiments {

/// Green is 0, red 1 and blue 2.
inline std::array<colored_graph, 3> figure_1() {
    return {{{{0, 1, 0, 2, 2}, {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {2, 4}, {3, 4}}},
             {{0, 1, 2, 0, 2}, {{0, 1}, {0, 3}, {0, 2}, {1, 3}, {3, 4}, {2, 4}}},
             {{0, 2, 1, 0, 2}, {{0, 2}, {0, 3}, {0, 1}, {2, 3}, {3, 4}, {1, 4}}}}};
}

/// The caption allows any colors for the first vertex, the two layers and the last vertex.
inline graph_pair figure_2(int first = input_color, int lower = 0, int upper = 1,
                           int last = output_color) {
    colored_graph frame{{first, lower, lower, lower, lower, upper, upper, upper, upper, last},
                        {{0, 1}, {0, 2}, {0, 3}, {0, 4}, {5, 9}, {6, 9}, {7, 9}, {8, 9}}};
    graph_pair pair{frame, frame};
    pair[0].edges.insert(pair[0].edges.end(),
                         {{1, 5}, {1, 6}, {2, 6}, {2, 7}, {3, 7}, {3, 8}, {4, 8}, {4, 5}});
    pair[1].edges.insert(pair[1].edges.end(),
                         {{1, 5}, {1, 6}, {2, 5}, {2, 6}, {3, 7}, {3, 8}, {4, 7}, {4, 8}});
    return pair;
}

} // namespace igh::experiments
