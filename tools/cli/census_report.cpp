#include "census_report.hpp"

#include "program.hpp"

#include <igh/io/write.hpp>

#include <cmath>
#include <numeric>
#include <sstream>

namespace igh::cli {
namespace {

std::string number_or_null(std::optional<double> x) {
    std::ostringstream text;
    text.precision(4);
    x&& std::isfinite(*x) ? text << *x : text << "null";
    return text.str();
}

} // namespace

void report::figure(std::string const& name, std::string const& value) {
    constexpr std::size_t width = 23;
    figures_ += is_json_ ? ",\"" + name + "\":" + value
                         : name + std::string(width - name.size(), ' ') + value + '\n';
}

void report::word(std::string const& name, std::string_view value) {
    std::string quoted;
    io::append_json_string(quoted, value);
    figure(name, is_json_ ? quoted : std::string(value));
}

void report::rows(std::string const& name, table const& cells, bool has_a_text_column) {
    if (!is_json_) {
        tables_ += cells.aligned() + '\n';
        return;
    }
    auto const& headings = cells.rows().front();
    tables_ += ",\"" + name + "\":[";
    for (table::row const& row : std::span(cells.rows()).subspan(1)) {
        tables_ += tables_.back() == '[' ? "" : ",";
        for (std::size_t i = 0; i < row.size(); ++i) {
            io::append_json_string(tables_ += i == 0 ? '{' : ',', headings[i]);
            tables_ += ':';
            if (i == 0 && has_a_text_column)
                io::append_json_string(tables_, row[i]);
            else
                tables_ += row[i];
        }
        tables_ += '}';
    }
    tables_ += ']';
}

void report::pair(std::string const& name, std::string const& heading,
                  detail::member_pair const& graphs, std::string_view value, bool is_undirected) {
    std::string first = as_json_line(graphs[0], value, is_undirected);
    std::string second = as_json_line(graphs[1], value, is_undirected);
    if (is_json_) {
        first.back() = ',';
        second.back() = ']';
    }
    pairs_ += (is_json_ ? ",\"" + name + "\":[" : '\n' + heading + '\n') + first + second;
}

void report::split(split_report const& splits, std::string const& who, bool is_undirected,
                   std::string const& name) {
    if (splits.split_example)
        pair(name, who + " is not an invariant. These are isomorphic and have different values:",
             {{{(*splits.split_example)[0]}, {(*splits.split_example)[1]}}}, {}, is_undirected);
}

std::string report::text() const {
    return is_json_ ? '{' + (figures_ + pairs_ + tables_).substr(1) + "}\n"
                    : tables_ + figures_ + pairs_;
}

std::string as_json_line(space_member const& member, std::string_view value, bool is_undirected,
                         std::string name) {
    auto const* const encoding = member.as<architecture>();
    std::string line;
    io::append(line, io::format::jsonl,
               {.graph = to_graph(member),
                .name = std::move(name),
                .fields = encoding != nullptr ? io::encoding_field(*encoding) : "",
                .undirected = is_undirected},
               0, value);
    return line;
}

table census_table(verification const& result) {
    table sizes({"vertices", "edges", "classes", "values", "lost"});
    for (auto const& [size, counts] : result.by_size)
        sizes.add(size.first, size.second, counts.classes, counts.values, counts.lost());
    return sizes;
}

std::string verdict_of(verification const& found) {
    return found.is_exact() ? "has no collision among " + counted(found.total.classes, "class")
                            : "is not exact";
}

void add_census(report& out, verification const& result, bool is_undirected, bool has_tolerance) {
    out.figure("examined", result.examined);
    out.figure("repeats", result.repeats);
    out.figure("values", result.total.values);
    out.figure("classes", result.total.classes);
    out.figure("lost", std::to_string(result.total.lost()));
    out.figure("pairs", result.pairs);
    out.figure("structural_collisions", result.structural_collisions);
    out.figure("digest_collisions", result.digest_collisions);
    if (auto const& by_condition = result.at_risk) {
        out.figure("at_risk", std::reduce(by_condition->begin(), by_condition->end()));
        std::string list;
        for (std::uint64_t const count : *by_condition)
            list += (list.empty() ? "[" : ",") + std::to_string(count);
        out.figure("at_risk_by_condition", list + ']');
    }
    out.figure("splits", result.splits);
    out.figure("passes", result.passes);
    if (has_tolerance) {
        out.figure("noise", number_or_null(result.noise));
        out.figure(result.has_least_gap ? "gap" : "gap_at_most", number_or_null(result.gap));
    }
    if (!result.groups.empty()) {
        auto const& [value, members] = result.groups[0];
        out.pair("smallest_collision",
                 "The smallest different graphs with one value:", {members[0], members[1]}, value,
                 is_undirected);
    }
    out.split(result, "It", is_undirected);
}

} // namespace igh::cli
