#pragma once

#include <igh/io/record.hpp>

#include <map>

namespace igh::io::detail {

/// Whether a vertex has the color that the readers of models give the first input or output.
bool has_the_ends_of_a_model(colored_graph const& g);

/// A model's inputs and outputs count by their places. A caller may well match them by name, so two
/// models that have the same names in other places may or may not be meant as the same.
class model_ends {
public:
    /// Throws input_error if an earlier model had this one's names in another order.
    void check(record const& r);

private:
    using names = std::vector<std::string>;

    /// By the sorted names, their first order and the label of its model.
    std::map<std::pair<std::string, names>, std::pair<names, std::string>> orders_;
};

} // namespace igh::io::detail
