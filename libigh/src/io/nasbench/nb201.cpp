// NAS-Bench-201's strings put operations on edges, and sum at the nodes. Here the operations are
// the vertices, and a sum or a skip is only a way for a tensor to reach one.

#include "io/input_file.hpp"
#include "io/json/json.hpp"
#include "nasbench.hpp"

#include <igh/graph/prune.hpp>

#include <algorithm>
#include <charconv>
#include <map>

namespace igh::io::detail {
namespace {

/// The vertices whose outputs add up to a node's tensor, each with how often it is added.
using sum = std::map<vertex_id, std::uint64_t>;

std::vector<std::string_view> split(std::string_view text, std::string_view separator) {
    std::vector<std::string_view> parts;
    for (std::size_t first = 0, end = 0; end != std::string::npos; first = end + separator.size()) {
        end = text.find(separator, first);
        parts.push_back(text.substr(first, end - first));
    }
    return parts;
}

struct entry {
    std::string_view op;
    std::size_t source = 0;
};

entry parse_entry(std::string_view text, std::size_t node) {
    auto const tilde = text.find('~');
    entry e{text.substr(0, tilde)};
    std::string_view const digits = text.substr(tilde + 1);
    auto const [stop, failure] =
        std::from_chars(digits.data(), digits.data() + digits.size(), e.source);
    if (tilde == std::string::npos || tilde == 0 || failure != std::errc() ||
        stop != digits.data() + digits.size())
        throw input_error("expected OPERATION~SOURCE, not " + repr(text.substr(0, 40)));
    if (e.source >= node)
        throw input_error("node " + std::to_string(node) + " reads from node " +
                          std::to_string(e.source) + ", which is not before it");
    return e;
}

/// Only `none` and `skip_connect` are special, but people write them in other ways too.
void warn_if_it_looks_trivial(std::string_view op, input_file& in) {
    if (op.starts_with("nor_") || op.starts_with("avg_"))
        return;
    std::string word;
    for (unsigned char const c : op)
        if (std::isalnum(c) != 0)
            word += static_cast<char>(std::tolower(c));
    bool const is_zero = word == "none" || word == "zero" || word == "zeroize";
    std::string const name(op);
    if ((is_zero || word == "skipconnect" || word == "skipconnection" || word == "skip" ||
         word == "identity") &&
        !in.trivial().names(name))
        in.warn("trivial " + name,
                repr(name) + " is read as an operation; if it means " +
                    (is_zero ? "'none', add --zero " : "'skip_connect', add --identity ") + name);
}

} // namespace

format parse_nb201(std::string_view text, input_file& in, record& r) {
    colored_graph& g = r.graph;
    if (text.size() < 2 || text.front() != '|' || text.back() != '|')
        throw input_error("a NAS-Bench-201 string starts and ends with '|', and a comma or a tab "
                          "parts it from any other value");
    if (find_invalid_utf8(text) != std::string::npos)
        throw input_error("the text is not UTF-8");
    std::vector<sum> nodes{{{0, 1}}};
    std::vector<std::size_t> sources{0}; // The node that each vertex reads.
    std::vector<std::uint64_t> terms{1}; // In each node's sum, with repeats.
    std::uint64_t edges = 0;
    g.colors.assign(1, input_color);
    for (std::string_view const group : split(text.substr(1, text.size() - 2), "|+|")) {
        if (nodes.size() == 1024)
            throw input_error("a NAS-Bench-201 string may have 1024 nodes");
        sum total;
        std::uint64_t total_terms = 0;
        for (std::string_view const part : split(group, "|")) {
            auto const [op, source] = parse_entry(part, nodes.size());
            if (op == "skip_connect") {
                total_terms += terms[source];
                for (auto const& [v, times] : nodes[source])
                    total[v] += times;
            } else if (op != "none") {
                warn_if_it_looks_trivial(op, in);
                ++total_terms;
                edges += terms[source];
                total[static_cast<vertex_id>(g.order())] = 1;
                g.colors.emplace_back(op);
                sources.push_back(source);
            }
            check_size(g.order(), edges + total_terms);
        }
        nodes.push_back(std::move(total));
        terms.push_back(total_terms);
    }
    g.colors.emplace_back(output_color);
    sources.push_back(nodes.size() - 1);

    for (vertex_id v = 1; v < g.order(); ++v)
        for (auto const& [u, times] : nodes[sources[v]])
            g.edges.insert(g.edges.end(), times, {u, v});
    g = induced_subgraph(g, live_vertices(g, {{0}, {static_cast<vertex_id>(g.order() - 1)}}));
    return format::nb201;
}

fit is_spelled_in_nb201(std::string_view text) {
    if (text.find('~') == std::string::npos || text.find('|') == std::string::npos)
        return fit::no;
    return text.front() == '|' && text.back() == '|' ? fit::certain : fit::possible;
}

verdict recognize_nb201(opening const& start) {
    if (start.line[0] != '|')
        return {};
    for (std::string const& line : start.lines())
        if (line.find('~') != std::string::npos)
            return {fit::likely};
    return {fit::near, "there is no OPERATION~SOURCE between the bars"};
}

void read_nb201(input_file& in) {
    if (in.drop_comments() && std::string_view("{[\"").find(in.text.view()[0]) != std::string::npos)
        return read_json(in);
    in.add_lines("nb201", parse_nb201, true);
}

} // namespace igh::io::detail
