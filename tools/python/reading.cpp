// The reading options, applied to files and to the caller's own graphs by the command's code.

#include "reading.hpp"

#include "attributes.hpp"
#include "cli/input.hpp"
#include "conversion.hpp"
#include "internal.hpp"

#include <pybind11/stl.h>

namespace igh::python {
namespace {

using io::detail::color_origin;
using io::detail::intake;
using names = std::vector<std::string>;

/// A file's name or a message may have bytes that are not UTF-8.
py::object to_text(std::string const& text) {
    return py::bytes(text).attr("decode")("utf-8", "backslashreplace");
}

py::tuple to_tuple(io::record& r) {
    py::tuple vertex_names(r.vertex_names.size());
    for (std::size_t v = 0; v < r.vertex_names.size(); ++v)
        vertex_names[v] = to_text(r.vertex_names[v]);
    bool const undirected = r.undirected;
    py::tuple parameters(r.parameters.size());
    for (std::size_t i = 0; auto const& [vertex, operand, name] : r.parameters)
        parameters[i++] = py::make_tuple(vertex, operand, name);
    py::object const of_model = r.model_level ? py::object(parameters) : py::none();
    return py::make_tuple(std::move(r.graph), to_text(r.name), to_text(r.fields), vertex_names,
                          undirected, of_model);
}

class rules {
public:
    /// `flags` are those of the command. A name in `zero` or `identity` may have a comma.
    rules(names flags, names zero, names identity, py::object substitute)
        : flags_(std::move(flags)),
          zero_(std::move(zero)),
          identity_(std::move(identity)),
          substitute_(std::move(substitute)),
          own_(make_input()->all_settings(), {}) {
        own_.rules.word_for_vertex = "node";
    }

    py::tuple color(py::list const& nodes, py::list const& edges, bool directed, bool in_dot) {
        detail::attributed_graph from(own_.rules, in_dot);
        add_attributes(nodes, edges, directed, from);
        colored_graph g;
        py::list choices;
        for (auto const& [of, name, complaint] : color_graph(from, g).choices)
            choices.append(
                py::make_tuple(py::make_tuple(of == detail::owner::edge, name), complaint));
        return settled(std::move(g), color_origin::attributes, choices);
    }

    py::tuple adjust(colored_graph g, bool is_a_cell) {
        return settled(std::move(g), is_a_cell ? color_origin::operations : color_origin::stated,
                       py::list());
    }

    /// Calls `take` with lists of records, warnings and errors, and holds the lock only meanwhile.
    void read_file(std::string const& path, py::object const& take) const {
        auto const source = make_input();
        std::vector<io::record> waiting;
        std::size_t weight = 0;
        auto const flush = [&](char const* kind, std::string const& message) {
            locked const held;
            py::list records;
            for (io::record& r : std::exchange(waiting, {}))
                records.append(to_tuple(r));
            weight = 0;
            sleeping_if_ended([&] { take(records, kind, to_text(message)); });
        };
        source->on_warning = [&](std::string const& text) { flush("warning", text); };
        source->on_broken = [&](std::string const& text) { flush("error", text); };
        unlocked const released;
        try {
            source->name_files({path});
            source->read(source->files(), [&](io::record& r) {
                weight += 16 + r.graph.order() + r.graph.edges.size();
                waiting.push_back(std::move(r));
                if (weight > 1 << 14)
                    flush("", "");
            });
        } catch (error const& e) {
            return flush("error", e.what());
        }
        flush("", "");
    }

    py::list read_bytes(py::bytes const& bytes, std::string const& name) const {
        py::list records;
        io::graph_reader(own_.options, {[&](io::record& r) { records.append(to_tuple(r)); }})
            .read_bytes(std::string_view(bytes), name);
        return records;
    }

private:
    std::unique_ptr<cli::input> make_input() const {
        cli::options o("", "");
        auto source = std::make_unique<cli::input>(o);
        o.parse(flags_);
        source->settings.fields = io::kept_fields::others;
        source->settings.zero = zero_;
        source->settings.identity = identity_;
        if (!substitute_.is_none())
            source->settings.strip = [this](std::string const& text) {
                locked const held;
                return sleeping_if_ended([&] { return substitute_("", text).cast<std::string>(); });
            };
        return source;
    }

    py::tuple settled(colored_graph g, color_origin origin, py::list const& choices) {
        io::record r{std::move(g)};
        settle_operations(r, origin, own_);
        std::optional<std::vector<vertex_id>>
            kept; // A vertex without a name keeps its number as one.
        if (!r.vertex_names.empty())
            std::ranges::transform(r.vertex_names, std::back_inserter(kept.emplace()),
                                   [](std::string const& name) { return std::stoul(name); });
        return py::make_tuple(std::move(r.graph), choices, kept);
    }

    names flags_;
    names zero_;
    names identity_;
    py::object substitute_;
    intake own_;
};

} // namespace

void settle_cell(colored_graph& g, bool keep_dead) {
    if (!io::detail::is_plainly_settled(g)) {
        io::record r{std::move(g)};
        intake how({.keep_dead = keep_dead}, {});
        settle_operations(r, color_origin::operations, how);
        g = std::move(r.graph);
    }
}

void define_reading(py::module_& m) {
    py::class_<rules>(m, "Rules")
        .def(py::init<names, names, names, py::object>())
        .def("color", &rules::color)
        .def("adjust", &rules::adjust)
        .def("read_file", &rules::read_file)
        .def("read_bytes", &rules::read_bytes);
    m.def("cell", [](py::handle matrix, py::handle labels) {
        colored_graph g = from_matrix(matrix, labels);
        settle_cell(g, false);
        return g;
    });
    m.def("check_ends",
          [](std::vector<std::tuple<colored_graph, std::string, names>> const& models) {
              io::detail::model_ends ends;
              for (auto const& [graph, label, vertex_names] : models)
                  ends.check({.graph = graph,
                              .vertex_names = vertex_names,
                              .label = label,
                              .model_level = io::model_detail::architecture});
          });
    m.def("is_an_ink", [](std::string const& text) { return detail::is_an_ink(text); });
    m.def("untyped", [](std::string const& text) -> py::object {
        auto const value = detail::untyped(text);
        return value.meaning.is_integer() && value.spelling.empty()
                   ? py::cast(value.meaning.integer())
                   : py::cast(text);
    });
    m.def("refuse_edge_colors", cli::refuse_edge_colors);
    m.def("without_edge_colors", [](colored_graph const& given) {
        colored_graph g = given;
        io::detail::drop_edge_colors(g);
        return g;
    });
    m.def("with_heads_alone", [](colored_graph g) {
        for (color& c : g.colors) {
            c = io::detail::without_further(c, [](std::string const&) { return true; });
            if (auto number = detail::untyped(c.is_text() ? c.text() : "");
                !number.spelling.empty())
                c = std::move(number.meaning);
        }
        return g;
    });
}

} // namespace igh::python
