// GEXF 1.1 to 1.3. An <attribute> is GraphML's <key>, and an <attvalue> its <data>.

#include "documents.hpp"
#include "graph_element.hpp"
#include "graphml.hpp"

#include <re2/re2.h>

namespace igh::io::detail {
namespace {

using namespace graphml;

class gexf_reader final : xml::listener {
public:
    explicit gexf_reader(input_file& in) : in_(in), parser_(*this, in.text.line_at()) {}

    void run() {
        try {
            xml::parse_document(in_.text, parser_, [] {});
            if (graph_.line == 0)
                throw xml::line_error("the GEXF has no graph", parser_.line());
        } catch (xml::line_error const& e) {
            graph_ = {.line = e.line, .fault = e};
        }
        // networkx gives each node its id as its label, which says nothing more.
        if (!labels_say_more_ && std::ranges::count(in_.rules().vertices.names, "label") == 0)
            for (item& node : graph_.nodes)
                std::erase_if(node.data, [](datum const& d) { return d.key == label_key; });
        graph_.add_to(in_, keys_);
    }

private:
    static constexpr char const* label_key = " label"; // No <attribute> has this id.

    [[noreturn]] void refuse(std::string const& cause) const {
        throw xml::line_error(cause, parser_.line());
    }

    std::string required(xml::tag const& element, std::string_view name) const {
        if (!element[name] || (name == "target" && element[name]->empty()))
            refuse('<' + on_one_line(element.name) + "> has no " + std::string(name));
        return std::string(*element[name]);
    }

    bool is_directed(std::string_view type) const {
        if (type != "directed" && type != "undirected" && type != "mutual")
            refuse("an edge's type should be directed, undirected or mutual, not " + repr(type));
        return type == "directed";
    }

    key& declare(std::string const& id, std::string const& domain, std::string const& name,
                 std::string const& type) {
        bool const is_a_number =
            std::string_view(" integer long short byte float double bigdecimal biginteger boolean ")
                .find(' ' + type + ' ') != std::string::npos;
        std::array<char const*, 9> const attributes{
            "id",        id.c_str(),
            "for",       domain.c_str(),
            "attr.name", name == "networkx_key" ? "key" : name.c_str(),
            "attr.type", is_a_number || name == "networkx_key" ? type.c_str() : "string",
            nullptr};
        return keys_.declare({"key", attributes.data()});
    }

    void start(xml::tag const& element) override {
        if (items_.size() > 2 * max_nesting)
            refuse("the XML is nested deeper than the limit of " + std::to_string(2 * max_nesting));
        std::string_view const name = xml::local(element.name);
        if (items_.empty() && name != "gexf")
            refuse("expected <gexf>, not <" + on_one_line(element.name) + '>');
        item* current = items_.empty() ? nullptr : items_.back();
        is_in_a_default_ = name == "default" && key_ != nullptr;
        if (name == "graph") {
            if (graph_.line != 0)
                refuse("a GEXF document has one graph");
            graph_ = {.line = parser_.line(),
                      .name = std::string(element["name"].value_or("")),
                      .written_in = format::gexf};
            by_default_ = is_directed(element["defaultedgetype"].value_or("undirected"));
            declare(label_key, "all", "label", "string");
        } else if (name == "attributes") {
            domain_ = required(element, "class");
        } else if (name == "attribute") {
            std::string const id = required(element, "id");
            key_ = &declare(id, domain_, std::string(element["title"].value_or(id)),
                            std::string(element["type"].value_or("string")));
        } else if (name == "node" || name == "edge") {
            current = &start_item(element, name == "node", current);
        } else if (current != nullptr) {
            start_in_item(name, element, *current);
        }
        items_.push_back(current);
    }

    item& start_item(xml::tag const& element, bool is_node, item const* group) {
        if (graph_.line == 0)
            refuse('<' + on_one_line(element.name) + "> belongs inside <graph>");
        if (group != nullptr && !group->target.empty())
            refuse('<' + on_one_line(element.name) + "> cannot be inside an edge");
        check_size(graph_.nodes.size(), graph_.edges.size());
        bool const directed =
            !is_node && element["type"] ? is_directed(*element["type"]) : by_default_;
        item& added =
            (is_node ? graph_.nodes : graph_.edges)
                .emplace_back(item{parser_.line(), required(element, is_node ? "id" : "source"),
                                   is_node ? "" : required(element, "target"), directed, group});
        for (auto const* pair = element.attributes; *pair != nullptr; pair += 2) {
            std::string_view const own = pair[0];
            if (own == "label")
                added.data.push_back({label_key, pair[1]});
            else if (own != "id" && own != "source" && own != "target" &&
                     (is_node || own != "type"))
                added.own_attributes.emplace_back(own == "pid" ? "@cluster" : own, pair[1]);
            labels_say_more_ |= is_node && own == "label" && added.id != pair[1];
        }
        return added;
    }

    /// Of the elements for a picture, the color and the shape may mark kinds of vertex.
    void start_in_item(std::string_view name, xml::tag const& element, item& current) const {
        auto const add_to = [&](char const* attribute) {
            if (current.own_attributes.empty() || current.own_attributes.back().first != attribute)
                current.own_attributes.emplace_back(attribute, "");
            for (auto const* pair = element.attributes; *pair != nullptr; pair += 2)
                current.own_attributes.back().second.append(pair[0]).append("=").append(pair[1]) +=
                    ' ';
        };
        if (name == "attvalue")
            current.data.push_back(
                {required(element, element["for"] || !element["id"] ? "for" : "id"),
                 required(element, "value")});
        if (name == "spell" || name == "slice" ||
            (name == "attvalue" && (element["start"] || element["end"] || element["timestamp"])))
            add_to("@spells");
        else if (name == "parent")
            add_to("@parents");
        else if (name == "color" || name == "shape")
            add_to(name == "color" ? "fillcolor" : "shape");
    }

    void text(std::string_view run, bool) override {
        if (is_in_a_default_)
            key_->fallback = key_->fallback.value_or("").append(run);
    }

    void end() override {
        items_.pop_back();
        is_in_a_default_ = false;
    }

    input_file& in_;
    xml::parser parser_;
    std::vector<item*> items_; // For each open element, the node or the edge that it is or is in.
    key_table keys_;
    key* key_ = nullptr;
    std::string domain_;
    graph_element graph_;
    bool by_default_ = false;
    bool is_in_a_default_ = false;
    bool labels_say_more_ = false;
};

} // namespace

verdict recognize_gexf(opening const& start) {
    static RE2 const root(R"((?s)(?:<\?.*?\?>|<!.*?>|\s)*<(?:\w+:)?gexf\b)", RE2::Latin1);
    return {start.matches(root) ? fit::certain : fit::no};
}

void read_gexf(input_file& in) {
    in.drop_comments();
    xml::next_document(in); // If there is none, Expat says so.
    do
        gexf_reader(in).run();
    while (xml::next_document(in));
}

} // namespace igh::io::detail
