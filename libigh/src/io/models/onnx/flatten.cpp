#include "flatten.hpp"

#include "io/models/model_graph.hpp"
#include "slim.hpp"

#include <bit>

namespace igh::io::detail::onnx {
namespace {

using slot_id = std::uint32_t;

/// A name's value. The nodes may come in any order, so one that passes a value on can only say
/// which slot will have it.
struct slot {
    value known{};
    std::optional<slot_id> same_as{};
};

constexpr slot_id missing = 0;

struct scope;

/// A body that is given to a function reads the names around the call.
struct bound_attribute {
    std::string_view name;
    attribute const* given;
    scope const* written_in;
};

struct scope {
    scope const* outer =
        nullptr; // Null for the model and for a function, which see no other names.
    opsets const* imports = nullptr;
    std::span<bound_attribute const> arguments{};
    std::string prefix{}; // For the names of inlined nodes.
    std::string_view inside{};
    name_index names{};
    std::vector<slot_id> slots{};
};

template <class Number>
std::string little_endian(std::vector<Number> const& numbers) {
    using bits = std::conditional_t<sizeof(Number) == 4, std::uint32_t, std::uint64_t>;
    std::string bytes;
    for (Number const number : numbers)
        append_little_endian(bytes, std::bit_cast<bits>(number), sizeof number);
    return bytes;
}

class flattener {
public:
    explicit flattener(model const& m) : model_(m) {}

    flat_model run() {
        scope top{.imports = &model_.imports};
        flat_.nodes.reserve(model_.main.nodes.size());
        add_graph(model_.main, top);
        for (std::size_t n = 0; n < flat_.nodes.size(); ++n)
            for (value& operand : flat_.nodes[n].operands)
                operand = resolved(operand.output, flat_.nodes[n]);
        return std::move(flat_);
    }

private:
    slot_id define(scope& s, std::string_view name, slot const& meaning) {
        if (name.empty())
            return missing;
        if (!s.names.insert(name).is_new)
            throw input_error("the name " + repr(name) + " is defined twice");
        slots_.push_back(meaning);
        return s.slots.emplace_back(static_cast<slot_id>(slots_.size() - 1));
    }

    static slot_id look_up(scope const& from, std::string_view name) {
        for (scope const* s = &from; s != nullptr && !name.empty(); s = s->outer)
            if (auto const found = s->names.find(name))
                return s->slots[*found];
        if (!name.empty())
            throw input_error("nothing defines the name " + repr(name));
        return missing;
    }

    value resolved(slot_id first, flat_node const& user) {
        slot_id last = first;
        for (std::size_t steps = 0; slots_[last].same_as; last = *slots_[last].same_as)
            if (++steps > slots_.size())
                throw input_error("node " + repr(user.name) + ": an operand comes from a cycle");
        while (auto const next = std::exchange(slots_[first].same_as, std::nullopt))
            slots_[std::exchange(first, *next)].known = slots_[last].known;
        return slots_[last].known;
    }

    std::uint32_t add(flat_node n) {
        flat_.nodes.push_back(std::move(n));
        return static_cast<std::uint32_t>(flat_.nodes.size() - 1);
    }

    void count_work(std::size_t amount) {
        if (calls_.empty())
            return;
        inlined_ += amount;
        if (inlined_ > most_inlined)
            throw limit_error("inlining its functions adds more nodes, operands and attributes "
                              "than the limit of " +
                              std::to_string(most_inlined));
    }

    /// Returns its inputs and outputs. Until `run` resolves them, operands hold slots.
    std::vector<std::uint32_t> add_graph(graph const& g, scope& s) {
        count_work(1 + g.inputs.size() + g.outputs.size() + g.initializers.size());
        for (tensor const& t : g.initializers)
            define(s, t.name, {{.constant = &t}});
        std::vector<std::uint32_t> ends;
        for (auto const& [name, type] : g.inputs) {
            if (auto const known = s.names.find(name);
                known && slots_[s.slots[*known]].known.constant != nullptr)
                continue;
            ends.push_back(add({.role = flat_node::input,
                                .name = std::string(name),
                                .inside = s.inside,
                                .position = ends.size(),
                                .type = type}));
            define(s, name, {{.node = ends.back()}});
        }
        add_nodes(g, s);
        for (std::size_t i = 0; i < g.outputs.size(); ++i) {
            try {
                ends.push_back(add({.role = flat_node::output,
                                    .name = std::string(g.outputs[i].name),
                                    .inside = s.inside,
                                    .operands = {{.output = look_up(s, g.outputs[i].name)}},
                                    .position = i}));
            } catch (input_error const& e) {
                throw input_error("output " + std::to_string(i) + ": " + e.what());
            }
        }
        return ends;
    }

    void add_nodes(graph const& g, scope& s) {
        if (++depth_ > deepest_nesting + 1)
            throw limit_error("its bodies and functions are nested deeper than the limit of " +
                              std::to_string(deepest_nesting));
        for (bool const is_defining : {true, false}) {
            for (node const& n : g.nodes) {
                std::string_view const name =
                    !n.name.empty() || n.outputs.empty() ? n.name : n.outputs[0];
                try {
                    for (std::size_t i = 0; is_defining && i < n.outputs.size(); ++i)
                        define(s, n.outputs[i], {});
                    if (!is_defining)
                        add_node(n, s.prefix + std::string(name), s);
                } catch (input_error const& e) {
                    throw input_error("node " + repr(name) + " (" + on_one_line(n.op_type) +
                                      "): " + e.what());
                }
            }
        }
        --depth_;
    }

    void add_node(node const& n, std::string name, scope const& s) {
        count_work(8 + n.inputs.size() + n.outputs.size() + n.attributes.size() + name.size() / 64);
        std::vector<bound_attribute> attributes;
        for (attribute const& a : n.attributes) {
            auto const given = std::ranges::find(s.arguments, a.reference, &bound_attribute::name);
            if (a.reference.empty())
                attributes.push_back({a.name, &a, &s});
            else if (given != s.arguments.end())
                attributes.push_back({a.name, given->given, given->written_in});
        }
        if (auto const f = model_.functions.find({n.domain, n.op_type, n.overload});
            f != model_.functions.end())
            return inline_call(n, f->second, std::move(attributes), name + '/', s);
        auto const version = s.imports->find(n.domain);
        if (n.op_type.empty() || (version == s.imports->end() && n.domain.empty()))
            throw input_error(n.op_type.empty() ? "it has no operator"
                                                : "no opset is imported for the domain ai.onnx");

        flat_node flat{.name = std::move(name),
                       .inside = s.inside,
                       .written = &n,
                       .opset = version != s.imports->end() ? version->second : 1};
        slot_id const first_output = n.outputs.size() == 1 ? look_up(s, n.outputs[0]) : missing;
        if (flat.is("Identity") && n.inputs.size() == 1 && first_output != missing &&
            attributes.empty()) {
            slots_[first_output].same_as = look_up(s, n.inputs[0]);
            return;
        }
        if (flat.is("Constant") && attributes.size() == 1 && first_output != missing &&
            n.inputs.empty()) {
            slots_[first_output].known.constant = &as_tensor(*attributes[0].given);
            return;
        }
        for (std::string_view const input : n.inputs)
            flat.operands.push_back({.output = look_up(s, input)});
        for (bound_attribute const& a : attributes) {
            if (a.given->bodies.empty())
                flat.attributes.emplace_back(a.name, a.given);
            for (std::size_t i = 0; i < a.given->bodies.size(); ++i) {
                std::string const step =
                    as_name(a.name) +
                    (a.given->bodies.size() > 1 ? '[' + std::to_string(i) + ']' : "");
                scope body{a.written_in, a.written_in->imports, a.written_in->arguments, s.prefix,
                           flat_.paths.emplace_back(
                               s.inside.empty() ? step : std::string(s.inside) + '/' + step)};
                std::ranges::copy(add_graph(a.given->bodies[i], body),
                                  std::back_inserter(flat.ends_of_bodies));
            }
        }
        std::uint32_t const number = add(std::move(flat));
        for (std::uint32_t i = 0; i < n.outputs.size(); ++i)
            if (!n.outputs[i].empty())
                slots_[look_up(s, n.outputs[i])].known = {number, i};
    }

    void inline_call(node const& call, function const& f, std::vector<bound_attribute> arguments,
                     std::string prefix, scope const& s) {
        if (std::ranges::count(calls_, &f) != 0)
            throw input_error("the function " + repr(call.op_type) +
                              " calls itself, in a cycle of functions");
        if (call.inputs.size() > f.body.inputs.size() ||
            call.outputs.size() > f.body.outputs.size())
            throw input_error("it has more inputs or outputs than its function");
        calls_.push_back(&f);
        count_work(f.body.inputs.size() + f.defaults.size());
        opsets imports = f.imports;
        imports.insert(model_.imports.begin(), model_.imports.end());
        count_work(imports.size());
        scope inner{.imports = &imports, .prefix = std::move(prefix), .inside = s.inside};
        for (attribute const& a : f.defaults) // After the call's own, which are found first.
            arguments.push_back({a.name, &a, &inner});
        inner.arguments = arguments;
        for (std::size_t i = 0; i < f.body.inputs.size(); ++i)
            define(inner, f.body.inputs[i].name,
                   {.same_as = i < call.inputs.size() ? look_up(s, call.inputs[i]) : missing});
        add_nodes(f.body, inner);
        for (std::size_t i = 0; i < call.outputs.size(); ++i)
            if (!call.outputs[i].empty())
                slots_[look_up(s, call.outputs[i])].same_as =
                    look_up(inner, f.body.outputs[i].name);
        calls_.pop_back();
    }

    tensor const& as_tensor(attribute const& a) {
        if (a.constants.size() == 1)
            return a.constants[0];
        if (auto const known = lists_.find(&a); known != lists_.end())
            return *known->second;
        bool const are_integers = a.kind == attribute::an_int || a.kind == attribute::ints;
        bool const are_floats = a.kind == attribute::a_float || a.kind == attribute::floats;
        std::string bytes = are_integers ? little_endian(a.integers)
                            : are_floats ? little_endian(a.numbers)
                                         : "";
        std::size_t const count = are_integers ? a.integers.size()
                                  : are_floats ? a.numbers.size()
                                               : a.texts.size();
        for (std::size_t i = 0; !are_integers && !are_floats && i < count; ++i)
            bytes.append(little_endian(std::vector<std::uint64_t>{a.texts[i].size()})) +=
                a.texts[i];
        std::vector<std::int64_t> dims(a.is_a_list() ? 1 : 0, static_cast<std::int64_t>(count));
        return *(lists_[&a] = &flat_.constants.emplace_back(are_integers ? int64
                                                            : are_floats ? float32
                                                                         : string,
                                                            std::move(dims), std::move(bytes)));
    }

    model const& model_;
    flat_model flat_;
    std::vector<slot> slots_ = std::vector<slot>(1); // The first is `missing`.
    std::map<attribute const*, tensor const*> lists_;
    std::vector<function const*> calls_;
    std::size_t depth_ = 0;
    std::size_t inlined_ = 0;
};

} // namespace

attribute const* flat_node::find(std::string_view attribute_name) const {
    for (auto const& [key, found] : attributes)
        if (key == attribute_name)
            return found;
    return nullptr;
}

flat_model flatten(model const& m) {
    try {
        return flattener(m).run();
    } catch (limit_error const& e) { // It has passed the nodes around it without their names.
        throw input_error(e.what());
    }
}

} // namespace igh::io::detail::onnx
