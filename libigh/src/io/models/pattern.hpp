#pragma once

#include <igh/match/find.hpp>

namespace igh::io::detail {

/// The whole DOT text, if `given` is a pattern as people type it, such as "a -> b", and no path.
std::optional<std::string> typed_pattern(std::string const& given);

/// A pattern_finder for the graphs that people have in files. Besides "*":
/// - A color fits one with further settings, so `Conv` fits `Conv(strides=[2,2])`.
/// - The names of NAS-Bench-101 fit the numbers that a cell has for them.
/// - A pattern that is a model has its inputs and outputs open. They are left out, except that
///   an input which is read more than once becomes a "*".
/// - In a model, a plain edge of any other pattern fits whatever operand and output a wire has.
class pattern_search {
public:
    pattern_search(colored_graph const& pattern, bool is_a_model, find_options options);

    void start(colored_graph const& g, bool is_a_model);
    occurrence const* next();

    /// The vertices of the pattern that have an image.
    std::vector<vertex_id> const& kept() const { return kept_; }

    /// Whether a vertex of the pattern has a color that fits.
    static bool fits(color const& in_pattern, color const& in_graph);

private:
    colored_graph opened(colored_graph pattern);

    bool is_a_model_;
    find_options options_;
    std::vector<vertex_id> kept_;
    pattern_finder finder_;
    std::size_t order_ = 0;            // Of the graph.
    std::vector<vertex_id> producers_; // For each vertex that was added to it, its operator.
    occurrence found_;
};

} // namespace igh::io::detail
