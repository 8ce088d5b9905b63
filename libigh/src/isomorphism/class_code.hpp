#pragma once

#include <igh/isomorphism/canonical.hpp>
#include <igh/system/string_table.hpp>

#include <array>
#include <mutex>

namespace igh::detail {

/// Gives two graphs equal codes exactly if they are isomorphic, as canonizer::code does. These
/// codes are for one run and are never stored, so a small graph can take a quicker way than the
/// frozen one.
///
/// That way hashes each vertex with its neighbors, round after round, and sorts the vertices by
/// their hashes. Where two vertices tie and are not twins, each in turn gets a new hash, and the
/// least of the resulting codes counts. A code lists all colors and edges, so a collision of the
/// hashes costs only time. A graph with too many ties goes to the canonizer. Isomorphic graphs have
/// equally many, so they take the same way.
class class_coder {
public:
    /// Numbers for the first text colors that are met, which keep the codes short.
    struct dictionary {
        std::mutex mutex;
        code_index texts;
    };

    /// A coder serves one thread. Codes can be compared if their coders share the dictionary.
    class_coder(search_options const& options, dictionary& shared)
        : shared_(&shared), general_(options) {}

    /// Overwrites `code`. Each edge must join vertices of the graph.
    void operator()(colored_graph const& g, std::string& code);

    /// How many graphs have gone to the canonizer.
    std::uint64_t declined = 0;

private:
    static constexpr std::size_t most_vertices = 64;

    using hashes = std::array<std::uint32_t, most_vertices>;
    using vertex_set = std::uint64_t;
    using rows = std::array<vertex_set, most_vertices>; // Of an adjacency matrix.

    std::uint8_t byte_for(color const& c);
    bool search(hashes& h, std::string& best);
    void exchange(hashes& h) const;
    vertex_set rank(hashes const& h);
    vertex_set first_cell_to_split(vertex_set shared);
    bool are_twins(unsigned u, unsigned v);
    void write(std::string& code);

    dictionary* shared_;
    code_index texts_; // The dictionary, as it was when a text was last missing.

    colored_graph const* graph_ = nullptr;
    unsigned order_ = 0;
    unsigned nodes_left_ = 0;
    std::array<std::uint8_t, most_vertices> color_bytes_{};

    hashes ranks_{};                                // How many vertices have a smaller hash.
    std::array<vertex_set, most_vertices> cells_{}; // The vertices of each rank.
    unsigned ties_ = 0; // The vertices whose rank an earlier vertex has too.

    bool has_rows_ = false; // The next three are made when two vertices first tie.
    bool has_parallel_edges_ = false;
    rows successors_{};
    rows predecessors_{};

    std::vector<std::uint16_t> repeated_edges_;
    std::string candidate_;
    canonizer general_;
};

} // namespace igh::detail
