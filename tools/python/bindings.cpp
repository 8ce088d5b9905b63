// igh._igh: the library's calls, for the package around it to give them their Python shape.

#include "adversary.hpp"
#include "architectures.hpp"
#include "cli/option_spellers.hpp"
#include "conversion.hpp"
#include "internal.hpp"
#include "match.hpp"
#include "reading.hpp"
#include "standard_sets.hpp"
#include "study.hpp"

#include <igh/graph/prune.hpp>
#include <igh/invariant/amenable.hpp>
#include <igh/invariant/iterative_hash.hpp>
#include <igh/invariant/registry.hpp>
#include <igh/isomorphism/automorphisms.hpp>
#include <igh/isomorphism/find_isomorphism.hpp>
#include <igh/isomorphism/graph_set.hpp>
#include <igh/system/ordered_pipeline.hpp>
#include <igh/version.hpp>

#include <pybind11/stl.h>

#include <map>

namespace igh::python {
namespace {

using seconds = std::optional<double>;

search_options limited_to(seconds limit) {
    return {duration_of(limit)};
}

/// Other threads may run during a long call. For a short one, giving up the lock costs too much.
template <class Call>
auto unlocked_if_large(colored_graph const& g, Call call) {
    std::optional<unlocked> released;
    if (g.order() > 32)
        released.emplace();
    return call();
}

std::string hash(colored_graph const& g, std::string const& name, bool size_limit, seconds limit) {
    thread_local std::map<std::string, any_invariant> workspaces;
    if (g.order() > 32 || limit) {
        any_invariant f = make_invariant(name, {!size_limit, limited_to(limit)});
        return unlocked_if_large(g, [&] { return f(g); });
    }
    auto found = workspaces.find(name);
    if (found == workspaces.end())
        found = workspaces.emplace(name, make_invariant(name)).first;
    return found->second(g);
}

/// Arrays are read by the workers. Anything else needs the interpreter, and is read between
/// batches.
py::list hash_many(py::handle matrices, py::handle labels, std::string const& name,
                   unsigned threads, bool keep_dead) {
    auto const matrix_array = number_array::of(matrices, 3);
    auto const label_array = number_array::of(labels, 2);
    py::tuple const matrix_items = matrix_array ? py::tuple() : items_of(matrices, "the matrices");
    py::tuple const label_items = label_array ? py::tuple() : items_of(labels, "the labels");
    std::size_t const count = matrix_array ? matrix_array->extent(0) : matrix_items.size();
    if (std::size_t const given = label_array ? label_array->extent(0) : label_items.size();
        given != count)
        throw input_error("there are " + std::to_string(count) + " matrices but " +
                          std::to_string(given) + " lists of labels");

    struct job {
        std::size_t first = 0;
        std::vector<colored_graph> graphs;
        std::vector<std::size_t> orders;
        std::vector<std::string> hashes;
    };
    auto const for_each_graph = [](job& j, auto read) {
        std::size_t i = 0;
        auto const placed = [&](std::exception const& e) {
            return "graph " + std::to_string(j.first + i) + ": " + e.what();
        };
        try {
            for (; i < j.graphs.size(); ++i)
                read(j.first + i, j.graphs[i], j.orders[i]);
        } catch (input_error const& e) {
            throw input_error(placed(e));
        } catch (py::type_error const& e) {
            throw py::type_error(placed(e));
        }
    };
    constexpr std::size_t batch = 1024;
    threads =
        static_cast<unsigned>(std::min<std::size_t>(thread_count(threads), count / batch + 1));
    std::vector<any_invariant> per_thread(threads, make_invariant(name));
    py::list hashes(count);
    unlocked const released;
    ordered_pipeline<job> pipeline(
        threads,
        [&](job& j, unsigned thread) {
            for_each_graph(j, [&](std::size_t i, colored_graph& g, std::size_t order) {
                detail::check_interruption();
                if (label_array)
                    label_array->read_labels(i, g.colors);
                check_order(matrix_array ? matrix_array->read_matrix(i, g.edges) : order, g);
                settle_cell(g, keep_dead);
            });
            per_thread[thread](j.graphs, j.hashes);
        },
        [&](job const& j) {
            locked const held;
            check_signals();
            for (std::size_t i = 0; i < j.hashes.size(); ++i)
                PyList_SET_ITEM(hashes.ptr(), static_cast<Py_ssize_t>(j.first + i),
                                py::str(j.hashes[i]).release().ptr());
        });
    for (std::size_t first = 0; first < count; first += batch) {
        job& j = pipeline.job();
        j.first = first;
        j.graphs.resize(std::min(batch, count - first));
        j.orders.resize(j.graphs.size());
        if (!matrix_array || !label_array) {
            locked const held;
            for_each_graph(j, [&](std::size_t i, colored_graph& g, std::size_t& order) {
                check_signals(); // A batch of large lists takes seconds to read.
                prefetch_ahead(matrix_items, i);
                prefetch_ahead(label_items, i);
                if (!label_array)
                    read_labels(label_items[i], g.colors);
                if (!matrix_array)
                    order = read_matrix(matrix_items[i], g.edges);
            });
        }
        pipeline.submit();
    }
    pipeline.finish();
    return hashes;
}

unsigned long main_thread = 0;

/// The library's interruption hook. Only the main thread hears signals, and it may have to wait for
/// the lock, so it asks ten times a second.
void check_for_ctrl_c() {
    static std::chrono::steady_clock::time_point next;
    static unsigned calls = 0;
    constexpr unsigned calls_per_look_at_the_clock = 4;
    if (PyThread_get_thread_ident() != main_thread || ++calls % calls_per_look_at_the_clock != 0 ||
        std::chrono::steady_clock::now() < next)
        return;
    next = std::chrono::steady_clock::now() + std::chrono::milliseconds(100);
    locked const held;
    if (PyErr_CheckSignals() != 0)
        throw detail::interrupted();
}

void translate(
    std::exception_ptr thrown) { // NOLINT(performance-unnecessary-value-param): pybind11's type.
    try {
        if (thrown)
            std::rethrow_exception(thrown);
    } catch (detail::interrupted const&) {
        return; // The signal's handler has set the exception.
    } catch (undecided const& e) {
        PyErr_SetString(PyExc_TimeoutError, e.what());
    } catch (error const& e) {
        PyErr_SetString(PyExc_ValueError, e.what());
    }
}

void define_graphs(py::module_& m) {
    py::class_<colored_graph>(m, "Graph")
        .def_static("from_matrix", from_matrix)
        .def_static(
            "from_edges",
            [](py::handle labels, std::vector<std::pair<vertex_id, vertex_id>> const& edges) {
                colored_graph g;
                read_labels(labels, g.colors);
                for (auto const& [source, target] : edges)
                    g.edges.push_back({source, target});
                check_edges(g);
                return g;
            })
        .def("labels", to_labels)
        .def("edges", [](colored_graph const& g) {
            py::tuple edges(g.edges.size());
            for (std::size_t e = 0; e < g.edges.size(); ++e)
                edges[e] = py::make_tuple(g.edges[e].source, g.edges[e].target);
            return edges;
        });
    m.def("prune", prune);
    m.def("hash", hash);
    m.def("hash_module", [](py::handle matrix, py::handle labels) {
        return hash(from_matrix(matrix, labels), "igh-md5", true, {});
    });
    m.def("hash_many", hash_many);
    m.def("identify", [](colored_graph const& g, seconds limit) {
        return unlocked_if_large(g, [&] {
            return std::pair(failed_condition(g), find_lookalike(g, limited_to(limit)));
        });
    });
    m.def("canonical_form", [](colored_graph const& g, seconds limit) {
        return unlocked_if_large(g, [&] { return canonical_form(g, limited_to(limit)); });
    });
    m.def("canonical_code", [](colored_graph const& g, seconds limit) {
        return py::bytes(
            unlocked_if_large(g, [&] { return canonizer(limited_to(limit)).code(g); }));
    });
    m.def("is_isomorphic", [](colored_graph const& g, colored_graph const& h, seconds limit) {
        return unlocked_if_large(
            g, [&] { return find_isomorphism(g, h, limited_to(limit)).has_value(); });
    });
    m.def("automorphisms", [](colored_graph const& g, seconds limit) {
        return unlocked_if_large(g, [&] {
            canonical_labeling labeling;
            auto generators = detail::label_with_generators(g, limited_to(limit), labeling);
            detail::discount_parallel_edges(g, labeling);
            return std::tuple(labeling.group_order_factors, labeling.orbit, std::move(generators));
        });
    });
    m.def("vertex_hashes", [](colored_graph const& g, round_count rounds) {
        return unlocked_if_large(
            g, [&] { return vertex_hashes<detail::interruptible<md5>>(g, rounds); });
    });
    m.def("invariants", [] {
        std::vector<std::string> names;
        for (any_invariant const& f : registered_invariants())
            names.emplace_back(f.info().name);
        return names;
    });
}

} // namespace
} // namespace igh::python

PYBIND11_MODULE(_igh, m) {
    pybind11::register_local_exception_translator(igh::python::translate);
    igh::detail::spell_options_with(igh::cli::as_keyword);
    igh::python::main_thread = pybind11::module_::import("threading")
                                   .attr("main_thread")()
                                   .attr("ident")
                                   .cast<unsigned long>();
    igh::detail::default_interruption_hook = igh::python::check_for_ctrl_c;
    m.attr("version") = std::string(igh::version);
    igh::python::define_graphs(m);
    igh::python::define_reading(m);
    igh::python::define_architectures(m);
    igh::python::define_study(m);
    igh::python::define_match(m);
    igh::python::define_adversary(m);
    igh::python::define_standard_sets(m);
}
