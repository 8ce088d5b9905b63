#pragma once

#include "space/spellings/printed_genotype.hpp"

#include <igh/io/read.hpp>
#include <igh/isomorphism/canonical.hpp>
#include <igh/space/described/classes.hpp>

namespace igh::io::detail {

/// Holds the records of a reader to the space that its options name.
class space_check {
public:
    space_check() = default;
    space_check(space_check const& other) : classes_(other.classes_) {}
    space_check& operator=(space_check const& other) { return *this = space_check(other); }
    space_check(space_check&&) = default;
    space_check& operator=(space_check&&) = default;
    ~space_check() = default;

    graph_maker make_graph;
    igh::detail::printed_genotypes genotypes;

    /// For the member "encoding" of jsonl. The record takes the encoding only if it spells the
    /// record's own graph, since other programs use that name for other things.
    void offer_encoding(std::string_view text, read_options const& options, record& r);

    /// Throws input_error, with the rule that is broken, if the record is not in the space.
    void admit(read_options const& options, record& r);

private:
    bool spells(architecture a, colored_graph const& g);

    std::optional<space_classes> classes_; // Only a graph without an encoding needs them.
    canonizer labeler_;
    colored_graph graph_;
};

} // namespace igh::io::detail
