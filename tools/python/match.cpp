#include "match.hpp"

#include "conversion.hpp"
#include "internal.hpp"

#include <igh/io/draw.hpp>

#include <pybind11/stl.h>

namespace igh::python {
namespace {

using seconds = std::optional<double>;
using named =
    std::tuple<colored_graph, std::string, std::vector<std::string>,
               std::optional<std::vector<std::tuple<vertex_id, std::string, std::string>>>>;

show::named_graph moved(named& g) {
    auto& [graph, label, vertex_names, parameters] = g;
    show::named_graph made{std::move(graph), label, std::move(vertex_names),
                           parameters.has_value()};
    if (parameters)
        std::ranges::transform(
            *parameters, std::back_inserter(made.parameters), [](auto const& parts) {
                return parameter{std::get<0>(parts), std::get<1>(parts), std::get<2>(parts)};
            });
    return made;
}

std::unique_ptr<show::difference> diff(named a, named b, bool undirected, seconds limit,
                                       std::vector<std::string> attributes) {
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

void define_parts(py::module_& m) {
    using io::detail::pattern_search;
    m.def("typed_pattern", [](std::string const& given) {
        return py::bytes(io::detail::typed_pattern(given).value_or(""));
    });
    py::class_<pattern_search>(m, "PatternSearch")
        .def(py::init([](colored_graph const& pattern, bool pattern_is_a_model,
                         colored_graph const& g, bool is_a_model, bool induced, seconds limit) {
            find_options const options{induced, duration_of(limit)};
            unlocked const released;
            auto search = std::make_unique<pattern_search>(pattern, pattern_is_a_model, options);
            search->start(g, is_a_model);
            return search;
        }))
        .def("next", [](pattern_search& search) {
            unlocked const released;
            occurrence const* const found = search.next();
            return found != nullptr ? std::optional(*found) : std::nullopt;
        });
    py::class_<show::outline>(m, "Outline")
        .def(py::init([](named g) {
            unlocked const released;
            return std::make_unique<show::outline>(moved(g));
        }))
        .def("blocks",
             [](show::outline const& found) {
                 py::list all;
                 for (block const& b : found.blocks)
                     all.append(py::make_tuple(b.inside, b.copies));
                 return all;
             })
        .def("text", &show::outline::text)
        .def("picture", [](show::outline const& found, std::string const& kind) {
            return py::bytes(found.picture(kind, io::default_drawing_time));
        });
}

} // namespace

void define_match(py::module_& m) {
    define_parts(m);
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
