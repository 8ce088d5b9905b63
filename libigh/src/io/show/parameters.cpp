// Which weight of one model is which of the other.

#include "color_parts.hpp"
#include "difference.hpp"

#include <igh/isomorphism/canonical.hpp>

#include <set>

namespace igh::show {
namespace {

/// The parameters whose place a symmetry of the model can give to another.
std::set<std::string_view> exchangeable(named_graph const& model) {
    auto const orbit = canonizer().label(model.graph).orbit;
    std::map<std::pair<vertex_id, std::string_view>, std::string_view> first;
    std::set<std::string_view> found;
    for (auto const& [vertex, operand, name] : model.parameters)
        if (auto const other = first.try_emplace({orbit[vertex], operand}, name).first->second;
            other != name)
            found.insert({name, other});
    return found;
}

} // namespace

std::string difference::parameters_json() const {
    if (pair_[0].parameters.empty() || pair_[1].parameters.empty())
        return "";
    std::array const doubtful{exchangeable(pair_[0]), exchangeable(pair_[1])};
    std::vector<vertex_id> images(pair_[0].graph.order(), detail::no_vertex);
    for (vertex_id v = 0; v < vertices.size(); ++v)
        if (vertices[v].is == fate::kept ||
            (vertices[v].is == fate::recolored && operator_of(v, 0) == operator_of(v, 1)))
            images[vertices[v].numbers[0]] = vertices[v].numbers[1];
    std::multimap<std::pair<vertex_id, std::string_view>, std::string_view> unpaired;
    for (auto const& [at, operand, name] : pair_[1].parameters)
        unpaired.insert({{at, operand}, name});
    std::set<std::pair<std::string_view, std::string_view>> written;
    std::string out;
    for (auto const& [at, operand, name] : pair_[0].parameters) {
        auto const [found, end] = unpaired.equal_range({images[at], operand});
        if (found == end)
            continue;
        std::string_view const other = unpaired.extract(found).mapped();
        if (!written.emplace(name, other).second)
            continue;
        append_json_string(out += out.empty() ? "[" : ",[", name);
        append_json_string(out += ',', other);
        out += doubtful[0].contains(name) || doubtful[1].contains(other) ? R"(,"ambiguous"])" : "]";
    }
    return out;
}

} // namespace igh::show
