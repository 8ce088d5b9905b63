#include "documents.hpp"
#include "graph_element.hpp"
#include "graphml.hpp"

#include <utility>

namespace igh::io::detail {
namespace {

using namespace graphml;

/// GraphML's own attributes of <node> and <edge>, and those of XML and yEd.
bool is_known_attribute(std::string_view name) {
    return name == "id" || name == "source" || name == "target" || name == "directed" ||
           name.starts_with("xml") || name.starts_with("parse.") || name.starts_with("yfiles.");
}

/// Follows one document, and hands each graph on as soon as it is whole.
class document_reader final : xml::listener {
public:
    explicit document_reader(input_file& in) : in_(in), parser_(*this, in.text.line_at()) {}

    void run() {
        try {
            xml::parse_document(in_.text, parser_, [this] { hand_on(parser_.has_ended()); });
        } catch (xml::line_error const& e) {
            whole_.push_back({.line = e.line, .fault = e});
            return hand_on(true);
        }
        if (graphs_ == 0)
            in_.warn_at(in_.text.line_at(), "the GraphML has no graph");
    }

private:
    enum class inside { root, key, graph, item, content, other };

    struct open_element {
        inside kind = inside::other;
        std::optional<bool> directed{}; // The default for edges.
        item* current = nullptr;        // The node or the edge that this is, or is nested in.
        item const* group = nullptr;    // The nearest node around it.
        xml::node* content = nullptr;   // In <data> and <default>.
    };

    /// A graph that uses an undeclared key waits for the document's end, since the key may still
    /// come, though it belongs before the graphs.
    void hand_on(bool is_at_end) {
        for (; !whole_.empty(); whole_.pop_front()) {
            waits_ = waits_ || !whole_.front().uses_only(keys_);
            if (waits_ && !is_at_end)
                return;
            whole_.front().add_to(in_, keys_);
        }
    }

    void start(xml::tag const& element) override {
        if (path_.size() > 2 * max_nesting + 2)
            throw xml::line_error("the XML is nested deeper than the limit of " +
                                      std::to_string(max_nesting) + " graphs",
                                  parser_.line());
        std::string_view const name = xml::local(element.name);
        if (path_.empty() && name != "graphml")
            throw xml::line_error("expected <graphml>, not <" + on_one_line(element.name) + '>',
                                  parser_.line());
        open_element opened = path_.empty() ? open_element() : path_.back();
        inside const parent = std::exchange(opened.kind, inside::other);
        if (path_.empty()) {
            opened.kind = inside::root;
        } else if (parent == inside::root && name == "key") {
            key_ = &keys_.declare(element);
            opened.kind = inside::key;
        } else if ((parent == inside::root || parent == inside::item) && name == "graph") {
            start_graph(element, opened);
        } else if (parent == inside::graph) {
            start_in_graph(name, element, opened);
        } else if (parent == inside::item && name == "locator") {
            refuse("<locator> has no meaning in a plain graph");
        } else if ((parent == inside::item && name == "data") ||
                   (parent == inside::key && name == "default")) {
            content_ = {.value = std::string(element["key"].value_or(""))};
            opened.kind = inside::content;
            opened.content = &content_;
        } else if (parent == inside::content) {
            opened.kind = inside::content;
            opened.content = &opened.content->children.emplace_back();
            opened.content->value = element.name;
            for (auto const* pair = element.attributes; *pair != nullptr; pair += 2)
                opened.content->attributes.emplace_back(pair[0], pair[1]);
        }
        path_.push_back(opened);
    }

    void start_graph(xml::tag const& element, open_element& opened) {
        if (path_.size() == 1) {
            graph_ = {parser_.line(), std::string(element["id"].value_or(""))};
            ++graphs_;
        }
        opened.kind = inside::graph;
        if (auto const given = element["edgedefault"]) {
            opened.directed = trimmed(*given) == "directed";
            if (!*opened.directed && trimmed(*given) != "undirected")
                refuse("edgedefault should be directed or undirected, not " + repr(*given));
        }
    }

    void start_in_graph(std::string_view name, xml::tag const& element, open_element& opened) {
        if (name == "graph")
            return refuse("a nested graph belongs inside a node");
        if (name == "hyperedge" || name == "locator")
            return refuse('<' + std::string(element.name) + "> has no meaning in a plain graph");
        if (name != "node" && name != "edge")
            return;
        bool const is_node = name == "node";
        auto& items = is_node ? graph_.nodes : graph_.edges;
        if (items.size() == (is_node ? max_vertices : max_edges))
            throw xml::line_error("the graph has more " + std::string(name) +
                                      "s than the limit of " + std::to_string(items.size()),
                                  parser_.line());
        item& added = items.emplace_back(
            item{parser_.line(), std::string(element[is_node ? "id" : "source"].value_or("")),
                 std::string(element["target"].value_or("")), opened.directed.value_or(true),
                 opened.group});
        if (is_node && !element["id"])
            refuse("a node has no id");
        if (auto const given = element["directed"]; given && !is_node)
            added.directed = as_boolean(*given);
        else if (!is_node && !opened.directed && added.id != added.target)
            graph_.lacks_a_direction = true;
        for (auto const* pair = element.attributes; *pair != nullptr; pair += 2)
            if (std::string const own = pair[0]; !is_known_attribute(own))
                added.own_attributes.emplace_back(
                    own == "sourceport" || own == "targetport" ? own : '@' + own, pair[1]);
        opened.kind = inside::item;
        opened.current = &added;
        opened.group = is_node ? &added : opened.group;
    }

    bool as_boolean(std::string_view text) {
        std::string const word = lower_case(trimmed(text));
        bool const is_true = word == "true" || word == "1" || word == "yes";
        if (!is_true && word != "false" && word != "0" && word != "no")
            refuse("directed should be true or false, not " + repr(text));
        return is_true;
    }

    void text(std::string_view run, bool is_cdata) override {
        if (path_.back().kind == inside::content)
            path_.back().content->children.push_back(
                {is_cdata ? xml::node::cdata : xml::node::text, std::string(run)});
    }

    void end() override {
        open_element const closed = path_.back();
        path_.pop_back();
        if (closed.kind == inside::graph && path_.size() == 1)
            whole_.push_back(std::exchange(graph_, {}));
        if (closed.content != &content_)
            return;
        if (path_.back().kind == inside::key) {
            key_->fallback = key_->fallback.value_or(content_.own_text());
            if (graphs_ > whole_.size())
                throw xml::line_error("a key with a default belongs before the graphs",
                                      parser_.line());
        } else if (content_.has_elements()) {
            closed.current->data.push_back(
                {content_.value, content_.inner_markup(),
                 std::make_unique<xml::yed_graphics>(read_yed_graphics(content_))});
        } else {
            closed.current->data.push_back({content_.value, content_.own_text()});
        }
    }

    /// The graph is broken, and the document is not.
    void refuse(std::string const& cause) {
        if (!graph_.fault)
            graph_.fault.emplace(cause, parser_.line());
    }

    input_file& in_;
    xml::parser parser_;
    std::vector<open_element> path_;
    key_table keys_;
    key* key_ = nullptr;
    xml::node content_;
    graph_element graph_;
    std::deque<graph_element> whole_;
    std::size_t graphs_ = 0;
    bool waits_ = false;
};

} // namespace

verdict recognize_graphml(opening const& start) {
    return {start.line[0] == '<' ? fit::likely : fit::no};
}

void read_graphml(input_file& in) {
    in.drop_comments();
    xml::next_document(in); // If there is none, Expat says so.
    do
        document_reader(in).run();
    while (xml::next_document(in));
}

} // namespace igh::io::detail
