#pragma once

#include <igh/digest/simd.hpp>
#include <igh/graph/colored_graph.hpp>
#include <igh/graph/small_graph.hpp>

#include <memory>
#include <span>
#include <string>
#include <vector>

namespace igh {

/// iterative_hash with MD5 for many graphs at once, on the CPU's vector lanes.
///
/// The graphs need not be related: the lanes are filled with vertices of equal degrees from any
/// graphs of equal order. A few hundred graphs a call reach the full rate. An object keeps its
/// workspace between calls, and serves one thread at a time.
class batch_hasher {
public:
    /// Throws input_error if this CPU cannot run `path`.
    explicit batch_hasher(simd_path path = default_simd_path());
    batch_hasher(batch_hasher&&) noexcept;
    batch_hasher& operator=(batch_hasher&&) noexcept;
    ~batch_hasher();

    /// Resizes `hashes` and sets `hashes[i]` to `iterative_hash(graphs[i])`.
    void operator()(std::span<colored_graph const> graphs, std::vector<std::string>& hashes);
    void operator()(std::span<small_graph const> graphs, std::vector<std::string>& hashes);

    /// Hashes a single graph, whose vertices alone fill the lanes. A small graph takes several
    /// times as long as in a batch.
    std::string operator()(colored_graph const& g);

private:
    class workspace;
    std::unique_ptr<workspace> workspace_;
};

} // namespace igh
