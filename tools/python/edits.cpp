#include "edits.hpp"

#include "conversion.hpp"
#include "internal.hpp"

#include <pybind11/stl.h>

namespace igh::python {
namespace {

using seconds = std::optional<double>;
using named =
    std::tuple<colored_graph, std::string, std::vector<std::string>,
               std::optional<std::vector<std::tuple<vertex_id, std::string, std::string>>>>;

std::unique_ptr<show::difference> diff(named a, named b, bool undirected, seconds limit,
                                       std::vector<std::string> attributes) {
    auto const moved = [](named& g) {
        auto& [graph, label, vertex_names, parameters] = g;
        show::named_graph made{std::move(graph), label, std::move(vertex_names),
                               parameters.has_value()};
        if (parameters)
            std::ranges::transform(
                *parameters, std::back_inserter(made.parameters), [](auto const& parts) {
                    return parameter{std::get<0>(parts), std::get<1>(parts), std::get<2>(parts)};
                });
        return made;
    };
    diff_options const options{duration_of(limit), undirected};
    unlocked const released;
    return std::make_unique<show::difference>(std::array{moved(a), moved(b)}, options,
                                              std::move(attributes));
}

detail::collection collect(std::vector<colored_graph const*> const& queries,
                           std::vector<colored_graph const*> const& candidates, bool undirected,
                           seconds limit, unsigned threads) {
    detail::collection graphs;
    graphs.options.time_limit = duration_of(limit);
    graphs.threads = threads;
    for (colored_graph const* const g : queries)
        graphs.add_query(*g, undirected);
    for (colored_graph const* const g : candidates)
        graphs.add_candidate(*g, undirected);
    return graphs;
}

} // namespace

void define_edits(py::module_& m) {
    py::class_<show::difference>(m, "Difference")
        .def(py::init(&diff))
        .def("text", [](show::difference const& d) { return d.text(false); })
        .def("json", [](show::difference const& d) { return d.json(false); })
        .def("picture", [](show::difference const& d, std::string const& kind) {
            return py::bytes(d.picture(kind));
        });
    py::class_<detail::collection>(m, "Collection")
        .def(py::init(&collect))
        .def("distances",
             [](detail::collection& graphs, py::buffer const& matrix) {
                 py::buffer_info const info = matrix.request(true);
                 unlocked const released;
                 graphs.distances(
                     {static_cast<std::int64_t*>(info.ptr), static_cast<std::size_t>(info.size)});
             })
        .def("nearest",
             [](detail::collection& graphs, std::size_t count, std::optional<std::size_t> within) {
                 std::pair<std::vector<std::array<std::size_t, 3>>, std::size_t> result;
                 unlocked const released;
                 graphs.nearest(count, within.value_or(SIZE_MAX),
                                [&](std::size_t, detail::nearest_matches const& found) {
                                    for (auto const [place, lower, upper] : found.matches)
                                        result.first.push_back({place, lower, upper});
                                    result.second = found.rivals;
                                });
                 return result;
             });
}

} // namespace igh::python
