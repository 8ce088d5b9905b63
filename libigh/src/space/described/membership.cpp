// Whether an encoding keeps the rules of a space, and which one it breaks.

#include "cell_graph.hpp"
#include "choices.hpp"
#include "text/literal.hpp"
#include "well_formed.hpp"

#include <igh/graph/big_integer.hpp>

namespace igh {
namespace {

using link = cell_encoding::link;
using std::to_string;

bool has(auto const& list, auto item) {
    return std::ranges::find(list, item) != list.end();
}

std::string listed(std::vector<std::uint16_t> const& sources) {
    std::string text;
    for (auto const source : sources)
        text += (text.empty() ? "" : ", ") + to_string(source);
    return text.empty() ? "none" : text;
}

std::string named(std::vector<operation_id> const& ops, vocabulary const& words) {
    std::string text;
    for (operation_id const op : ops)
        text += (text.empty() ? "" : ", ") +
                (op == no_operation ? "no operation" : repr(words.operations[op].name));
    return text;
}

/// Puts the links into one node into its groups. Most spellings do not say which group a link is
/// of, and groups may overlap, so it takes a search.
class group_assignment {
public:
    group_assignment(search_space const& s, cell_encoding& cell, std::size_t target)
        : words_(*s.words),
          groups_(s.nodes[target - words_.inputs.size()].groups),
          links_(detail::links_into(cell, target)) {
        for (edge_group const& group : groups_)
            open_.push_back(detail::open_sources(group, cell, target));
    }

    /// Returns the rule that is broken, or nothing. The groups that the links name are tried first.
    std::string run() {
        std::vector<link> const given(links_.begin(), links_.end());
        if (search(given, 0)) {
            std::ranges::stable_sort(links_, {}, &link::group);
            return {};
        }
        for (std::size_t i = 0; i < links_.size(); ++i) {
            for (links_[i].group = 0; links_[i].group < groups_.size() && !fits(i);)
                ++links_[i].group;
            if (links_[i].group == groups_.size())
                return why_no_group_takes(i);
        }
        std::size_t const group = short_group();
        return "it has " + to_string(size_of(group, links_.size())) + " of the " +
               to_string(wanted(group)) + " edges that it has to pick from the sources " +
               listed(open_[group]);
    }

private:
    std::size_t wanted(std::size_t group) const {
        return groups_[group].pick == edge_group::amount::exactly ? groups_[group].count
                                                                  : open_[group].size();
    }

    std::size_t size_of(std::size_t group, std::size_t end) const {
        return static_cast<std::size_t>(std::ranges::count(links_.first(end), group, &link::group));
    }

    /// The first that lacks an edge, or the number of groups.
    std::size_t short_group() const {
        std::size_t group = 0;
        while (group < groups_.size() && (groups_[group].pick == edge_group::amount::any ||
                                          size_of(group, links_.size()) == wanted(group)))
            ++group;
        return group;
    }

    bool repeats(std::size_t i) const {
        return std::ranges::any_of(links_.first(i), [&](link const& other) {
            return other.group == links_[i].group && other.source == links_[i].source;
        });
    }

    /// Whether link i may be in the group that it names, after the links before it.
    bool fits(std::size_t i) const {
        auto const [target, group, source, op] = links_[i];
        return has(open_[group], source) && has(groups_[group].ops, op) &&
               size_of(group, i) < wanted(group) && (groups_[group].repeat || !repeats(i));
    }

    bool search(std::vector<link> const& given, std::size_t i) {
        if (i == links_.size())
            return short_group() == groups_.size();
        if (++steps_ > 1'000'000 || i > 8 * detail::most_nodes)
            throw input_error("there are too many ways to share a node's edges among its groups");
        for (std::size_t turn = 0; turn < groups_.size(); ++turn) {
            links_[i].group = static_cast<std::uint16_t>((given[i].group + turn) % groups_.size());
            if (fits(i) && search(given, i + 1))
                return true;
        }
        return false;
    }

    std::string why_no_group_takes(std::size_t i) {
        link& l = links_[i];
        std::string const source = to_string(l.source);
        std::vector<std::uint16_t> sources;
        std::string cause;
        for (std::size_t group = 0; group < groups_.size(); ++group) {
            l.group = static_cast<std::uint16_t>(group);
            sources.insert(sources.end(), open_[l.group].begin(), open_[l.group].end());
            if (!has(open_[l.group], l.source))
                continue;
            if (!has(groups_[l.group].ops, l.op))
                cause = "its edge from " + source + " has " + named({l.op}, words_) +
                        ", where the space has " + named(groups_[l.group].ops, words_);
            else if (repeats(i) && !groups_[l.group].repeat)
                return "it picks the source " + source +
                       " twice, and the space has no \"repeat\" there";
            else
                return "it picks more than " + to_string(wanted(l.group)) + " from the sources " +
                       listed(open_[l.group]);
        }
        return cause.empty()
                   ? "it reads from " + source + ", and its sources are " + listed(sources)
                   : cause;
    }

    vocabulary const& words_;
    std::vector<edge_group> const& groups_;
    std::span<link> links_;
    std::vector<std::vector<std::uint16_t>> open_;
    unsigned steps_ = 0;
};

operation_id translated(operation_id op, vocabulary const& from, vocabulary const& to) {
    if (op == no_operation)
        return op;
    std::string const& name = from.operations[op].name;
    auto found = std::ranges::find(to.operations, name, &operation::name);
    // A space in NNI's spelling may have NNI's names, which the reader has made NAS-Bench-201's.
    if (found == to.operations.end() && to.written_as == spelling::nni201 &&
        name.starts_with("nor_"))
        found = std::ranges::find(to.operations, name.substr(4), &operation::name);
    if (found != to.operations.end())
        return static_cast<operation_id>(found - to.operations.begin());
    std::vector<std::string> known;
    known.reserve(to.operations.size());
    for (operation const& each : to.operations)
        known.push_back(each.name);
    throw input_error("the space has no operation " + repr(name) + detail::suggestion(name, known));
}

/// NAS-Bench-201's spellings end in a node that only hands its source on, and a space may do
/// without.
void drop_needless_output(cell_encoding& cell, search_space const& s) {
    std::size_t const last = s.words->inputs.size() + cell.nodes.size() - 1;
    auto const links = detail::links_into(cell, last);
    if (cell.nodes.size() == s.nodes.size() + 1 && cell.nodes.back() == cell_encoding::node() &&
        links.size() == 1 && links[0].op == no_operation && links[0].source + 1U == last) {
        cell.nodes.pop_back();
        cell.links.pop_back();
    }
}

void admit(cell_encoding& cell, std::size_t index, vocabulary const& from, search_space const& s) {
    vocabulary const& words = *s.words;
    drop_needless_output(cell, s);
    if (cell.nodes.size() != s.nodes.size())
        throw input_error("it has " + to_string(cell.nodes.size()) +
                          " nodes with the output, and the space has " + to_string(s.nodes.size()));
    for (link& l : cell.links)
        l.op = translated(l.op, from, words);
    for (std::size_t i = 0; i < cell.nodes.size(); ++i) {
        auto& [op, join] = cell.nodes[i];
        op = translated(op, from, words);
        std::size_t const target = words.inputs.size() + i;
        std::string broken;
        if (!has(s.nodes[i].ops, op))
            broken = "it has " + named({op}, words) + ", where the space has " +
                     named(s.nodes[i].ops, words);
        else if (join != s.nodes[i].join)
            broken = join == join_kind::sum ? "it is a sum, and the space has a concat there"
                                            : "it is a concat, and the space has a sum there";
        else
            broken = group_assignment(s, cell, target).run();
        if (!broken.empty())
            throw input_error("node " + to_string(target) + ": " + broken);
    }
    if (!s.max_edges && !s.drops_empty)
        return;
    detail::cell_graph graph;
    graph.assign(cell, words, index);
    if (std::size_t const edges = graph.edges.size(); !detail::keeps_the_limits(s, edges))
        throw input_error(detail::broken_limit(s, edges));
}

} // namespace

std::string detail::broken_cost_limit(search_space const& s, architecture const& a) {
    std::vector<big_integer> sums(s.limits.size());
    cell_graph graph;
    for (std::size_t cell = 0; cell < a.cells.size() && !sums.empty(); ++cell) {
        graph.assign(a.cells[cell], *s.words, cell);
        for (auto const [role, place] : graph.vertices)
            for (std::size_t i = 0; i < sums.size(); ++i)
                if (role == cell_graph::vertex::kind::operation &&
                    s.limits[i].cell.value_or(cell) == cell)
                    sums[i] += s.limits[i].costs[operation_at(a.cells[cell], place)];
    }
    for (std::size_t i = 0; i < sums.size(); ++i) {
        auto const& [costs, least, most, cell] = s.limits[i];
        if (bool const is_low = sums[i] < least; is_low || (most && sums[i] > *most))
            return (cell ? "its cell " + repr(s.words->cells[*cell]) : "it") + " costs " +
                   sums[i].str() + " by limit " + to_string(i + 1) + ", whose " +
                   (is_low ? "\"min\" is " + to_string(least) : "\"max\" is " + to_string(*most));
    }
    return {};
}

architecture as_member(search_space const& s, architecture const& a) {
    detail::check_well_formed(a);
    std::string place = "the architecture is not in the space " + s.name + ": ";
    for (auto const& [noun, own, wanted] :
         {std::tuple{"cells", a.cells.size(), s.words->cell_count()},
          {"inputs", a.words->inputs.size(), s.words->inputs.size()}})
        if (own != wanted)
            throw input_error(place + "its number of " + noun + " is " + to_string(own) +
                              ", and the space's is " + to_string(wanted));
    architecture member{s.words, a.cells};
    for (std::size_t i = 0; i < member.cells.size(); ++i) {
        try {
            admit(member.cells[i], i, *a.words, s);
        } catch (input_error const& e) {
            throw input_error(
                place + (s.words->cells.empty() ? "" : "cell " + repr(s.words->cells[i]) + ": ") +
                e.what());
        }
    }
    if (std::string const broken = detail::broken_cost_limit(s, member); !broken.empty())
        throw input_error(place + broken);
    return member;
}

} // namespace igh
