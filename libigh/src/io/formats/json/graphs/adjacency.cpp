// JSON in which each vertex lists its inputs or its successors, as model converters, workflow
// records and build tools save it.

#include "attributes.hpp"
#include "io/formats/json/member_names.hpp"
#include "node_link.hpp"
#include "references.hpp"

#include <igh/system/string_table.hpp>

namespace igh::io::detail {
namespace {

struct vertex_entry {
    std::string key; // Empty in an array.
    json_value value;
};

/// One direction's lists, under one key.
struct neighbor_lists {
    std::string_view key;
    std::vector<reference> references{};
    std::vector<std::size_t> ends{}; // Of each vertex's references.

    std::span<reference const> of(std::size_t v) const {
        return v < ends.size()
                   ? std::span(references).first(ends[v]).subspan(v == 0 ? 0 : ends[v - 1])
                   : std::span<reference const>();
    }

    std::size_t known_to(name_index const& ids) const {
        return static_cast<std::size_t>(std::ranges::count_if(
            references, [&](reference const& r) { return ids.find(r.name).has_value(); }));
    }
};

/// dbt has its lists under depends_on.nodes, and other things under depends_on.macros.
std::optional<json_value> list_of(json_value vertex, std::string_view key) {
    if (!key.starts_with("depends_on"))
        return member(vertex, key);
    auto const outer = member(vertex, "depends_on");
    bool const is_dbts = outer && ((*outer)["nodes"].is_array() || (*outer)["macros"].is_array());
    if (key == "depends_on")
        return is_dbts ? std::nullopt : outer;
    return is_dbts ? member(*outer, "nodes") : std::nullopt;
}

std::optional<json_value> member_at(json_value object, std::string_view path) {
    std::size_t const dot = path.find('.');
    auto const found = object.is_object() ? member(object, path.substr(0, dot)) : std::nullopt;
    return found && dot != std::string::npos ? member_at(*found, path.substr(dot + 1)) : found;
}

class adjacency_parser {
public:
    adjacency_parser(std::vector<vertex_entry> vertices, bool is_keyed, json_context const& context,
                     input_file& in)
        : vertices_(std::move(vertices)),
          is_keyed_(is_keyed),
          context_(context),
          in_(in),
          g_(in.rules(), false) {}

    /// The argument is set if the vertices are bare lists, and not objects.
    void run(std::optional<bool> bare_are_inputs) {
        std::array<std::vector<neighbor_lists>, 2> offered; // Inputs, and successors.
        if (bare_are_inputs)
            offered[*bare_are_inputs ? 0 : 1].push_back(lists_under(""));
        else
            offered = {lists_under(input_keys, in_.options().successors_by),
                       lists_under(successor_keys, in_.options().inputs_by)};
        choose_ids(offered);
        for (neighbor_lists& lists : offered[0])
            split_off_ports(lists.references);
        inputs_ = best_of(std::move(offered[0]));
        successors_ = best_of(std::move(offered[1]));
        add_vertices();
        if (inputs_ && !bare_are_inputs && has_settings_among_its_inputs())
            take_out_the_settings();
        if (inputs_ && successors_)
            check_agreement();
        add_edges();
        if (context_.is_one_of_several && !is_keyed_ && g_.names.size() > vertices_.size())
            doubt_the_stand_ins();
        if (stand_ins_have_colors())
            g_.first_stand_in = vertices_.size();
        std::vector<json_value> objects;
        std::ranges::transform(vertices_, std::back_inserter(objects), &vertex_entry::value);
        check_unread(
            g_, [&](std::string const& name) { return ids_.find(name); }, objects, taken_,
            context_.beside, in_);
        in_.color(g_);
    }

private:
    neighbor_lists lists_under(std::string_view key) const {
        neighbor_lists lists{key};
        for (vertex_entry const& v : vertices_) {
            if (auto const list = key.empty() ? v.value : list_of(v.value, key))
                add_references(*list, true, lists.references);
            check_size(0, lists.references.size());
            lists.ends.push_back(lists.references.size());
        }
        return lists;
    }

    /// `reversed` are the keys that the options give the other direction.
    std::vector<neighbor_lists> lists_under(name_list keys,
                                            std::vector<std::string> const& reversed) const {
        std::vector<bool> is_used(keys.size());
        for (vertex_entry const& v : vertices_) {
            for (auto const field : simdjson::dom::object(v.value)) {
                bool const is_a_box = field.key == "depends_on" && field.value.is_object();
                auto const key = std::ranges::find(keys, is_a_box && !list_of(v.value, field.key)
                                                             ? "depends_on.nodes"
                                                             : field.key);
                if (key != keys.end() && std::ranges::count(reversed, *key) == 0 &&
                    (field.value.is_array() || field.value.is_string() || is_a_box ||
                     (field.value.is_object() && field.key.starts_with("input"))))
                    is_used[static_cast<std::size_t>(key - keys.begin())] = true;
            }
        }
        std::vector<neighbor_lists> found;
        for (std::size_t i = 0; i < keys.size(); ++i)
            if (is_used[i])
                found.push_back(lists_under(keys[i]));
        return found;
    }

    /// An empty `key` stands for the vertices' own keys, or in an array their places. Nothing if a
    /// vertex lacks the member, or two share a value.
    std::optional<name_index> ids_by(std::string_view key) {
        name_index ids;
        for (vertex_entry const& v : vertices_) {
            auto const id =
                key.empty() || !v.value.is_object() ? std::nullopt : member_at(v.value, key);
            if (!key.empty() && !id)
                return std::nullopt;
            std::string const name = id          ? plain_text(any_color(*id))
                                     : is_keyed_ ? v.key
                                                 : std::to_string(ids.size());
            if (!ids.insert(name).is_new) {
                if (key.empty() || (!is_keyed_ && repeated_.empty()))
                    repeated_ = name;
                return std::nullopt;
            }
        }
        return ids;
    }

    /// The ids are whatever most references name.
    void choose_ids(std::array<std::vector<neighbor_lists>, 2> const& offered) {
        std::vector<std::string> keys(id_keys.begin(), id_keys.end());
        for (std::string_view const path : with_those_asked_for({}, in_.options()))
            if (std::size_t const dot = path.rfind('.');
                dot != std::string::npos) // Beside the lists.
                for (std::string_view const key : id_keys)
                    keys.push_back(std::string(path.substr(0, dot + 1)).append(key));
        keys.insert(is_keyed_ ? keys.begin() : keys.end(), "");
        std::optional<std::size_t> most;
        bool repeats_come_first = false;
        for (std::string_view const key : keys) {
            auto ids = ids_by(key);
            repeats_come_first |= !most && !repeated_.empty();
            if (!ids)
                continue;
            std::size_t known = 0;
            for (auto const& direction : offered)
                for (neighbor_lists const& lists : direction)
                    known += lists.known_to(*ids);
            if (!most || known > *most) {
                most = known;
                id_key_ = key;
                ids_ = std::move(*ids);
            }
        }
        // Names may repeat where the references are places.
        if (repeats_come_first && (is_keyed_ || *most == 0 || repeated_is_named(offered)))
            throw input_error("the vertex id " + repr(repeated_) + " is repeated");
        if (!is_keyed_ && id_key_.empty() && *most == 0 && vertices_.size() > 1)
            for (auto const& direction : offered)
                for (neighbor_lists const& lists : direction)
                    if (!lists.references.empty())
                        throw input_error("the vertices list " + repr(lists.references[0].name) +
                                          " under " + repr(lists.key) +
                                          R"(, but not all of them have an "id" or a "name")");
    }

    bool repeated_is_named(std::array<std::vector<neighbor_lists>, 2> const& offered) const {
        for (auto const& direction : offered)
            for (neighbor_lists const& lists : direction)
                if (std::ranges::count(lists.references, repeated_, &reference::name) != 0)
                    return true;
        return false;
    }

    /// TensorFlow writes conv:1 for the second output of conv, and ^conv for an edge without data.
    void split_off_ports(std::vector<reference>& references) const {
        for (reference& r : references) {
            bool const is_control = r.name.starts_with('^');
            std::size_t const end = r.name.find_last_not_of("0123456789");
            bool const has_output =
                end + 1 < r.name.size() && end != std::string::npos && r.name[end] == ':';
            if ((!is_control && !has_output) || ids_.find(r.name))
                continue;
            std::string const port = is_control ? "control" : r.name.substr(end + 1);
            if (std::string name = is_control ? r.name.substr(1) : r.name.substr(0, end);
                ids_.find(name))
                r = {std::move(name), port == "0" ? "" : port};
        }
    }

    /// The key whose lists name the most vertices. Any other stays an attribute.
    std::optional<neighbor_lists> best_of(std::vector<neighbor_lists> offered) {
        // Some exporters call a vertex's one output by the vertex's name, which says nothing.
        std::erase_if(offered, [&](neighbor_lists const& lists) {
            bool names_itself = !lists.references.empty() &&
                                (lists.key.starts_with("output") || lists.key == "top");
            for (std::size_t v = 0; names_itself && v < vertices_.size(); ++v)
                for (reference const& r : lists.of(v))
                    names_itself &= ids_.find(r.name) == v;
            if (names_itself)
                taken_.push_back(lists.key);
            return names_itself;
        });
        if (offered.empty())
            return std::nullopt;
        auto const best = std::ranges::max_element(offered, {}, [&](neighbor_lists const& lists) {
            return std::pair(lists.known_to(ids_), !lists.references.empty());
        });
        taken_.push_back(best->key);
        return std::move(*best);
    }

    void add_vertices() {
        if (!id_key_.empty())
            taken_.push_back(id_key_ == "label" ? std::string_view() : id_key_);
        auto const not_attributes = with_those_asked_for(taken_, in_.options());
        for (vertex_id v = 0; v < vertices_.size(); ++v) {
            g_.add_vertex(ids_[v]);
            if (vertices_[v].value.is_object())
                set_vertex_attributes(g_, v, vertices_[v].value, not_attributes);
        }
    }

    template <class Visit>
    void for_each_named_input(vertex_id v, Visit visit) const {
        if (auto const inputs = list_of(vertices_[v].value, inputs_->key);
            inputs && inputs->is_object())
            for (auto const field : simdjson::dom::object(*inputs))
                visit(field.key, field.value,
                      field.value.at(1).is_int64() && as_array(field.value, {}).size() == 2 &&
                          ids_.find(plain_text(any_color(field.value.at(0)))));
    }

    /// As in ComfyUI's {"image": ["1", 0], "radius": 2}, where only a pair is a reference.
    bool has_settings_among_its_inputs() const {
        bool has_links = false;
        bool has_others = false;
        for (vertex_id v = 0; v < vertices_.size(); ++v)
            for_each_named_input(v, [&](std::string_view, json_value value, bool is_a_link) {
                has_links |= is_a_link;
                has_others |=
                    !is_a_link && !(value.is_string() && ids_.find(std::string_view(value)));
            });
        return (has_links && has_others) ||
               (has_others && vertices_[0].value["class_type"].is_string());
    }

    /// They become attributes, such as inputs.radius.
    void take_out_the_settings() {
        neighbor_lists links{inputs_->key};
        for (vertex_id v = 0; v < vertices_.size(); ++v) {
            for_each_named_input(v, [&](std::string_view key, json_value value, bool is_a_link) {
                if (is_a_link) {
                    add_references(value, false, links.references);
                    links.references.back().slot = key;
                } else {
                    g_.vertices.set(
                        g_.vertices.nested(std::string(links.key) + '.' + std::string(key)), v,
                        [&] { return attribute_value{any_color(value)}; });
                }
            });
            links.ends.push_back(links.references.size());
        }
        inputs_ = std::move(links);
    }

    /// As in {"steps": [...], "finally": [...]}, where the lists may be parts of one graph.
    void doubt_the_stand_ins() const {
        in_.doubt(
            repr(g_.names[vertices_.size()]) +
                " is no vertex of this list, and may be one of a list beside it; join the lists",
            format::adjacency, "reads each list as a graph");
    }

    /// An operand that the file defines nowhere, such as `x` or `2`, is all that tells it from
    /// another. But where the vertices list their outputs too, such names are those of tensors.
    bool stand_ins_have_colors() const {
        auto const asked = with_those_asked_for({}, in_.options());
        bool const has_tensors =
            successors_ && std::ranges::any_of(successors_->references, [&](reference const& r) {
                return ids_.find(r.name) >= vertices_.size();
            });
        return has_tensors ? is_among(successors_->key, asked)
                           : inputs_ && (is_among(inputs_->key, asked) || inputs_have_an_order());
    }

    bool inputs_have_an_order() const {
        return has_an_order(!inputs_->key.empty() ? inputs_->key : context_.key);
    }

    /// A name that is no vertex becomes one.
    vertex_id vertex_of(reference const& r) {
        auto const [v, is_new] = ids_.insert(r.name);
        return is_new ? g_.add_vertex(r.name) : v;
    }

    /// Between the vertices that the file defines, ascending.
    std::vector<edge> edges_of(neighbor_lists const& lists, bool are_inputs) const {
        std::vector<edge> edges;
        for (vertex_id v = 0; v < vertices_.size(); ++v)
            for (reference const& r : lists.of(v))
                if (auto const other = ids_.find(r.name); other && *other < vertices_.size())
                    edges.push_back(are_inputs ? edge{*other, v} : edge{v, *other});
        std::ranges::sort(edges);
        return edges;
    }

    /// One direction may list once what the other lists twice.
    void check_agreement() {
        std::array const edges{edges_of(*inputs_, true), edges_of(*successors_, false)};
        for (std::size_t side = 0; side < 2; ++side) {
            for (edge const e : edges[side]) {
                if (std::ranges::binary_search(edges[1 - side], e))
                    continue;
                std::array const ends{repr(ids_[e.target]), repr(ids_[e.source])};
                std::array const keys{repr(inputs_->key), repr(successors_->key)};
                throw input_error(ends[side] + " lists " + ends[1 - side] + " under " + keys[side] +
                                  ", but " + ends[1 - side] + " does not list " + ends[side] +
                                  " under " + keys[1 - side]);
            }
        }
        std::ranges::set_difference(edges[1], edges[0], std::back_inserter(further_copies_));
    }

    void add_edges() {
        // A user may still choose the places where they mean nothing by default.
        bool const has_places = inputs_ && (inputs_have_an_order() || g_.rules.edges.is_made());
        for (vertex_id v = 0; inputs_ && v < vertices_.size(); ++v) {
            auto const listed = inputs_->of(v);
            bool const are_different = std::ranges::any_of(listed, [&](reference const& r) {
                return r.name != listed[0].name || r.port != listed[0].port;
            });
            for (std::size_t place = 0; place < listed.size(); ++place) {
                std::size_t const e = g_.add_edge(vertex_of(listed[place]), v, true);
                if (std::string const& slot = listed[place].slot;
                    !slot.empty() || (has_places && are_different))
                    g_.edges.set(g_.edges["targetport"], e, [&] {
                        return slot.empty() ? attribute_value{place} : attribute_value{slot};
                    });
                if (!listed[place].port.empty())
                    g_.edges.set(g_.edges["output"], e,
                                 [&] { return untyped(listed[place].port); });
            }
        }
        for (vertex_id v = 0; successors_ && v < vertices_.size(); ++v) {
            for (reference const& r : successors_->of(v)) {
                vertex_id const target = vertex_of(r);
                if (inputs_ && target < vertices_.size())
                    continue;
                std::size_t const e = g_.add_edge(v, target, true);
                // Outputs that are no vertices are tensors, whose places mean something.
                if (auto const listed = successors_->of(v); listed.size() > 1 &&
                                                            target >= vertices_.size() &&
                                                            successors_->key.starts_with("output"))
                    g_.edges.set(g_.edges["sourceport"], e,
                                 [&] { return attribute_value{&r - listed.data()}; });
                if (!r.port.empty())
                    g_.edges.set(g_.edges["input"], e, [&] { return untyped(r.port); });
            }
        }
        for (edge const e : further_copies_)
            g_.add_edge(e.source, e.target, true);
    }

    std::vector<vertex_entry> vertices_;
    bool is_keyed_;
    json_context const& context_;
    input_file& in_;
    attributed_graph g_;
    name_index ids_;
    std::string id_key_;
    std::string repeated_;
    std::vector<std::string_view> taken_;
    std::optional<neighbor_lists> inputs_;
    std::optional<neighbor_lists> successors_;
    std::vector<edge> further_copies_;
};

bool has_a_list_of_neighbors(json_value vertex, read_options const& options) {
    for (auto const field : simdjson::dom::object(vertex))
        if (lists_neighbors(field.key, opening_of(field.value), options))
            return true;
    return false;
}

/// `igh hash --to same` may have put a hash among the vertices.
std::vector<vertex_entry> entries_of(json_value vertices) {
    std::vector<vertex_entry> entries;
    if (vertices.is_array())
        for (json_value const value : as_array(vertices, {}))
            entries.push_back({{}, value});
    else if (vertices.is_object())
        for (auto const field : simdjson::dom::object(vertices))
            if (field.key != "hash" || !field.value.is_string())
                entries.push_back({std::string(field.key), field.value});
    return entries;
}

bool are_vertices(std::vector<vertex_entry> const& entries, read_options const& options) {
    return std::ranges::all_of(entries, [](auto const& v) { return v.value.is_object(); }) &&
           std::ranges::any_of(
               entries, [&](auto const& v) { return has_a_list_of_neighbors(v.value, options); });
}

} // namespace

bool is_a_vertex_list(json_value vertices, read_options const& options) {
    return are_vertices(entries_of(vertices), options);
}

void parse_adjacency(json_value vertices, json_context const& context, input_file& in) {
    auto entries = entries_of(vertices);
    std::optional<bool> bare_are_inputs;
    if (!are_vertices(entries, in.options())) {
        bare_are_inputs = is_among(context.key, input_keys);
        if (!*bare_are_inputs && !is_among(context.key, successor_keys) &&
            in.options().from != format::adjacency)
            throw input_error(
                "each member is a list of names, but nothing says whether they are its inputs "
                "or its successors; " +
                option("from", "adjacency") + " reads them as successors");
    }
    adjacency_parser(std::move(entries), vertices.is_object(), context, in).run(bare_are_inputs);
}

} // namespace igh::io::detail
