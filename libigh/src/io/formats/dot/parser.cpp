// graph      = [strict] (graph | digraph) [name] body
// body       = '{' (statement [';'])* '}'
// statement  = (graph | node | edge) [name '='] list+ | name '=' name | side (arrow side)* list*
// side       = vertex (',' vertex)* | [subgraph [name]] body
// vertex     = name [':' name [':' name]]
// list       = '[' (name '=' name [';' | ','])* ']'
// name       = word | string ('+' string)*

#include "parser.hpp"

#include "edge_identity.hpp"
#include "graph/size_limit.hpp"

#include <igh/system/string_table.hpp>

#include <utility>

namespace igh::io::detail::dot {
namespace {

class parser {
    using enum token_kind;

public:
    parser(std::string_view text, attributed_graph* into) : text_(text), lexer_(text), g_(into) {}

    heading run() {
        advance();
        bool const is_strict = accept(strict);
        directed_ = next_.kind == digraph;
        if (!accept(digraph) && !accept(graph))
            fail("'digraph' or 'graph'");
        identity_.emplace(is_strict, directed_);
        if (next_.is_name())
            heading_.name = unescaped(name().text);
        body();
        if (g_ != nullptr)
            tree_.mark_clusters(g_->vertices);
        if (auto const& split = lexer_.split_number) {
            heading_.split_number = split->text;
            heading_.split_offset = split->offset;
        }
        return heading_;
    }

private:
    struct endpoint {
        vertex_id vertex;
        std::string_view port{};
    };

    /// A subgraph, or else a run of `endpoints_`.
    struct side {
        std::size_t first;
        std::size_t end;
        std::optional<subgraph_tree::id> subgraph{};
    };

    /// Tokens are read some at a time, so that their names' memory is there when they are looked
    /// up.
    void advance() {
        if (taken_ == ahead_.size()) {
            for (token& each : ahead_)
                if (each = lexer_.next(); each.is_name() && names_.size() > 4096)
                    names_.prefetch(each.text);
            taken_ = 0;
        }
        next_ = ahead_[taken_++];
    }

    bool accept(token_kind kind) { return next_.kind == kind && (advance(), true); }
    bool accept(char mark) { return next_.is(mark) && (advance(), true); }

    void expect(char mark) {
        if (!accept(mark))
            fail(repr(std::string(1, mark)));
    }

    [[noreturn]] void fail(std::string const& expected) const {
        throw syntax_error("syntax error: expected " + expected + ", not " +
                               (next_.kind == end ? "the end" : repr(next_.text.substr(0, 40))) +
                               " (read as DOT)",
                           next_.offset);
    }

    token name() {
        if (!next_.is_name())
            fail("a name");
        token taken = next_;
        advance();
        if (taken.kind == word || !next_.is('+'))
            return taken;
        std::string joined(taken.text);
        for (; accept('+'); advance()) {
            if (next_.kind != quoted && next_.kind != html)
                fail("a string in quotes");
            joined += next_.text;
        }
        return {quoted, lexer_.keep(std::move(joined)), taken.offset};
    }

    void body() {
        expect('{');
        while (!accept('}')) {
            statement();
            accept(';');
        }
    }

    void statement() {
        if (next_.kind == graph || next_.kind == node || next_.kind == token_kind::edge)
            return defaults();
        std::optional<token> first;
        if (next_.is_name()) {
            first = name();
            if (accept('='))
                return set_on_graph(first->text, name());
        }
        // The statements of a subgraph use the same two stacks, above this statement's part.
        std::size_t const first_side = sides_.size();
        std::size_t const first_endpoint = endpoints_.size();
        read_side(first);
        while (next_.kind == arrow) {
            if ((next_.text == "->") != directed_)
                fail(directed_ ? "'->' in a digraph" : "'--' in a graph");
            advance();
            read_side(std::nullopt);
        }
        if (sides_.size() - first_side > 1) {
            read_lists(owner::edge);
            for (std::size_t i = first_side; i + 1 < sides_.size(); ++i)
                connect(sides_[i], sides_[i + 1]);
        } else if (sides_.back().subgraph) {
            for_each_attribute([](auto, auto) {}); // Graphviz applies them to nothing.
        } else {
            read_lists(owner::vertex);
            for (std::size_t i = first_endpoint; g_ != nullptr && i < endpoints_.size(); ++i)
                listed_.apply_to_vertex(*g_, endpoints_[i].vertex, label_bytes_);
        }
        sides_.resize(first_side);
        endpoints_.resize(first_endpoint);
    }

    void defaults() {
        token_kind const of = next_.kind;
        advance();
        if (next_.is_name()) { // A macro's name, which Graphviz ignores.
            name();
            expect('=');
        }
        if (!next_.is('['))
            fail("'['");
        if (of == graph)
            return for_each_attribute([&](auto key, auto value) { set_on_graph(key, value); });
        read_lists(of == node ? owner::vertex : owner::edge);
        tree_.add_defaults(of == node ? owner::vertex : owner::edge, listed_);
    }

    void set_on_graph(std::string_view key, token const& value) {
        if (key == "charset" && tree_.depth() == 0)
            heading_.charset = value.text;
        if (key == "label")
            tree_.set_label(std::string(value.text));
    }

    template <class Visit>
    void for_each_attribute(Visit visit) {
        while (accept('[')) {
            while (!accept(']')) {
                std::string_view const key = name().text;
                expect('=');
                visit(key, name());
                if (!accept(','))
                    accept(';');
            }
        }
    }

    /// Into `listed_` and `key_`.
    void read_lists(owner of) {
        listed_.clear();
        key_.reset();
        for_each_attribute([&](std::string_view key, token const& value) {
            if (of == owner::edge && key == "key")
                key_ = value.text;
            if (g_ != nullptr)
                listed_.add(of == owner::vertex ? g_->vertices : g_->edges, of, key, value);
        });
    }

    /// `first` is the name of the side's first vertex, if that has been read.
    void read_side(std::optional<token> const& first) {
        if (!first && (next_.kind == subgraph || next_.is('{'))) {
            bool const is_named = accept(subgraph) && next_.is_name();
            if (tree_.depth() + 2 >= max_nesting)
                throw syntax_error("the DOT is nested deeper than the limit of " +
                                       std::to_string(max_nesting),
                                   next_.offset);
            auto const opened = tree_.open(is_named ? std::optional(name().text) : std::nullopt);
            body();
            tree_.close();
            return sides_.push_back({0, 0, opened});
        }
        std::size_t const start = endpoints_.size();
        read_endpoint(first ? *first : name());
        while (accept(','))
            read_endpoint(name());
        sides_.push_back({start, endpoints_.size()});
    }

    void read_endpoint(token const& named) {
        auto const [v, is_new] = names_.insert(named.text);
        if (is_new && g_ != nullptr) {
            g_->add_vertex(unescaped(named.text));
            tree_.defaults(owner::vertex).apply_to_vertex(*g_, v, label_bytes_);
        }
        tree_.mention(v);
        std::string_view port = accept(':') ? name().text : std::string_view();
        if (port.data() != nullptr && accept(':'))
            port = lexer_.keep(std::string(port).append(":").append(name().text));
        endpoints_.push_back({v, port});
    }

    std::size_t size_of(side const& s) {
        return s.subgraph ? tree_.members(*s.subgraph).size() : s.end - s.first;
    }

    endpoint endpoint_of(side const& s, std::size_t i) {
        return s.subgraph ? endpoint{tree_.members(*s.subgraph)[i]} : endpoints_[s.first + i];
    }

    void connect(side const& tails, side const& heads) {
        for (side const* const s : {&tails, &heads})
            if (s->subgraph && tree_.is_empty(*s->subgraph))
                return;
        std::size_t const tail_count = size_of(tails);
        std::size_t const head_count = size_of(heads);
        check_size(0, edges_asked_ += std::uint64_t{tail_count} * head_count);
        if (g_ == nullptr)
            return;
        // Only products give more edges than bytes. A dry run shows where they will end.
        if (edges_asked_ > text_.size() && !std::exchange(is_checked_, true))
            parse(text_, nullptr);
        for (std::size_t t = 0; t < tail_count; ++t)
            for (std::size_t h = 0; h < head_count; ++h)
                add_edge(endpoint_of(tails, t), endpoint_of(heads, h));
    }

    void add_edge(endpoint tail, endpoint head) {
        auto const e = identity_->find({tail.vertex, head.vertex}, key_, tree_, g_->ends.size());
        if (!e)
            return;
        if (*e == g_->ends.size())
            tree_.defaults(owner::edge)
                .apply_to_edge(*g_, g_->add_edge(tail.vertex, head.vertex, directed_));
        else if (g_->ends[*e].ends.source != tail.vertex)
            std::swap(tail, head);
        for (auto const& [key, port] : {std::pair{"tailport", tail.port}, {"headport", head.port}})
            if (port.data() != nullptr)
                g_->edges.set(g_->edges[key], *e,
                              [&, text = port] { return untyped(unescaped(text)); });
        listed_.apply_to_edge(*g_, *e);
    }

    std::string_view text_;
    lexer lexer_;
    attributed_graph* g_;
    token next_;
    std::array<token, 32> ahead_;
    std::size_t taken_ = ahead_.size();
    heading heading_;
    bool directed_ = false;
    name_index names_;
    subgraph_tree tree_;
    std::optional<edge_identity> identity_;
    std::vector<side> sides_;
    std::vector<endpoint> endpoints_;
    settings listed_;
    std::optional<std::string_view> key_;
    std::uint64_t edges_asked_ = 0;
    std::uint64_t label_bytes_ = 0;
    bool is_checked_ = false;
};

} // namespace

heading parse(std::string_view text, attributed_graph* into) {
    return parser(text, into).run();
}

} // namespace igh::io::detail::dot
