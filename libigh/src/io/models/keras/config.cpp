// The config of a Sequential or Functional model, from Keras 2 or 3. How a call becomes a color is
// part of the hashes of models, and may not change.

#include "calls.hpp"
#include "io/formats/json/member_names.hpp"
#include "io/models/model_graph.hpp"
#include "keras.hpp"
#include "layers.hpp"

#include <igh/digest/cryptopp.hpp>
#include <igh/isomorphism/canonical.hpp>

namespace igh::io::detail {
namespace {

using namespace keras;

constexpr std::size_t most_calls = 1 << 20;

struct wire {
    vertex_id source;
    std::size_t output = 0;
};

class keras_reader {
public:
    keras_reader(model_detail level, record& r) : level_(level), record_(r) {}

    void run(json_value config) {
        std::vector<wire> const outputs = add_model(config, std::nullopt, "", "");
        for (std::size_t i = 0; i < outputs.size(); ++i)
            colors_[outputs[i].source].settings.emplace_back(
                "output " + std::to_string(i), "out" + std::to_string(outputs[i].output));
        for (auto& [v, extents] : features_) {
            std::size_t const count = other_axes_count_ ? extents.size() - 1 : 1;
            if (std::string text = bracketed(std::span(extents).last(count),
                                             [](json_value extent) { return shown(extent); });
                text.find_first_of("0123456789") != std::string::npos)
                colors_[v].settings.emplace_back("features", std::move(text));
        }
        std::uint64_t bytes = 0;
        for (operation_color& parts : colors_)
            check_color_bytes(
                bytes +=
                record_.graph.colors.emplace_back(spelled(std::move(parts))).text().size());
        for (auto const& [from, target, operand] : wires_)
            add_wire(record_, from.source, from.output, target, operand);
        add_shared_layers();
    }

private:
    using operands = std::vector<std::pair<std::string, wire>>;

    void add_shared_layers() {
        decltype(calls_by_layer_) merged;
        for (auto const& [layer, calls] : calls_by_layer_) {
            auto const& [name, owner] = layer;
            auto& all = merged[{name, in_several_models_.contains(name) ? "" : owner}];
            all.insert(all.end(), calls.begin(), calls.end());
        }
        for (auto const& [layer, calls] : merged)
            if (calls.size() > 1)
                add_shared_weight(record_, calls[0].name + ":weights", calls);
    }

    static std::optional<json_value> layers_of(json_value config) {
        json_value layers = config; // Before Keras 2.2.3, the config of a Sequential was its list.
        bool const is_found =
            config.is_array() || config["layers"].get(layers) == simdjson::SUCCESS;
        return is_found && layers.at(0)["class_name"].is_string() ? std::optional(layers)
                                                                  : std::nullopt;
    }

    static json_value config_of(json_value layer) {
        json_value config;
        if (!layer["class_name"].is_string() || layer["config"].get(config) != simdjson::SUCCESS)
            throw input_error(R"(a layer should have a "class_name" and a "config", not )" +
                              shown(layer));
        return config;
    }

    static std::string name_of(json_value layer) {
        return std::string(layer["name"].is_string() ? text_under(layer, "name")
                                                     : text_under(config_of(layer), "name"));
    }

    bool counts(std::string_view key, json_value value) const {
        return !value.is_null() && !never_counts(key) &&
               (!is_for_shapes(key) || level_ >= model_detail::shapes) &&
               (leads_to_operators(key) || level_ >= model_detail::architecture);
    }

    /// A model inside a wrapper such as TimeDistributed counts by its graph, which has no names.
    std::string digest_of_model(json_value config) {
        record wrapped;
        keras_reader reader(level_, wrapped);
        reader.calls_ = calls_;
        reader.run(config);
        calls_ = reader.calls_;
        colored_graph const form = canonical_form(wrapped.graph);
        std::string text = bracketed(form.colors, [](color const& c) { return repr(c.text()); });
        for (auto const [source, target] : form.edges)
            text.append(std::to_string(source) + '>').append(std::to_string(target)) += ' ';
        return "model#" + digest_128(text);
    }

    /// Only the members of a config are sifted. In any other object a "name" may be data.
    std::string printed(json_value given, bool is_a_config = false) {
        json_value const value = unwrapped(given);
        if (value.is_array())
            return bracketed(values_of(value), [&](json_value item) { return printed(item); });
        if (value.is_double())
            return exact_numeral(double(value));
        // Python's marshal starts a code object with the byte 0xe3 or 0x63.
        if (std::string_view text; value.get(text) == simdjson::SUCCESS && text.size() > 60 &&
                                   (text.starts_with('4') || text.starts_with('Y')))
            if (auto const digest = digest_of_python_code(text))
                return "code#" + *digest;
        if (!value.is_object())
            return value.is_string() ? repr(std::string_view(value)) : shown(value);
        if (is_a_model(value) && layers_of(config_of(value)))
            return digest_of_model(config_of(value));
        // The config of a constant such as __numpy__ or __slice__ is its value.
        std::string_view const kind = text_under(value, "class_name");
        bool const is_an_object = !kind.empty() && !kind.starts_with("__");
        std::string text = "{";
        for (auto const& [key, item] : in_order(value))
            if ((!is_a_config && !is_an_object) || counts(key, item))
                text.append(text.size() > 1 ? "," : "").append(as_name(key)).append("=") +=
                    printed(item, is_an_object && key == "config");
        return text + '}';
    }

    vertex_id add_vertex(operation_color parts, std::string name) {
        colors_.push_back(std::move(parts));
        record_.vertex_names.push_back(std::move(name));
        return static_cast<vertex_id>(colors_.size() - 1);
    }

    /// `shape` is for an input whose own config has none.
    wire add_input(std::size_t position, json_value config, std::string name,
                   std::optional<json_value> shape = {}) {
        operation_color parts{"input " + std::to_string(position)};
        for (auto const& [key, value] : in_order(config)) {
            bool const is_the_shape = key == "batch_shape" || key == "batch_input_shape";
            if (is_the_shape)
                shape = value;
            else if (is_for_shapes(key) && counts(key, value) && any_color(value) != 0)
                parts.settings.emplace_back(key, printed(value));
        }
        if (shape && unwrapped(*shape).is_array() && level_ >= model_detail::shapes)
            parts.settings.emplace_back("batch_shape", printed(*shape));
        else if (shape && unwrapped(*shape).at(1).error() == simdjson::SUCCESS &&
                 level_ == model_detail::architecture)
            features_.emplace_back(colors_.size(), values_of(unwrapped(*shape)));
        return {add_vertex(std::move(parts), std::move(name))};
    }

    /// Returns the outputs of a nested model, and else the first output alone. `owner` is the same
    /// for all calls of the model that has the layer.
    std::vector<wire> add_call(json_value layer, operands const& given,
                               std::span<std::pair<std::string, json_value> const> literals,
                               std::string const& name, std::string const& owner) {
        if (++calls_ > most_calls)
            throw input_error("the model has more calls than the limit of " +
                              std::to_string(most_calls));
        json_value const config = config_of(layer);
        if (layers_of(config) && is_a_model(layer))
            return add_model(config, entering(given, literals, name), name + '/',
                             owner + repr(name_of(layer)));
        std::string_view const registered = text_under(layer, "registered_name");
        operation_color parts{as_name(registered.find('>') != std::string::npos
                                          ? registered
                                          : text_under(layer, "class_name"))};
        // Those of keras.ops are no layers.
        bool const is_an_operation = text_under(layer, "module").starts_with("keras.src.ops");
        other_axes_count_ |= reads_other_axes(layer, config);
        for (auto const& [key, value] : in_order(config)) {
            // An operation's type is that of its result, and a Lambda's function is its operator.
            bool const is_the_operator =
                key == "function" ||
                (key == "dtype" && !value.is_null() && (parts.name == "Cast" || is_an_operation));
            if (is_the_operator || (counts(key, value) && (!is_for_shapes(key) || key == "dtype")))
                parts.settings.emplace_back(as_name(key), printed(value));
        }
        bool const has_an_order =
            !is_among(parts.name, names("Add", "Multiply", "Average", "Maximum", "Minimum"));
        for (auto const& [path, value] : literals)
            if (level_ >= model_detail::architecture)
                parts.settings.emplace_back(has_an_order ? "in " + as_name(path) : "in",
                                            printed(value));
        bool const may_have_weights =
            level_ >= model_detail::architecture && !is_an_operation && !is_weightless(parts.name);
        vertex_id const v = add_vertex(std::move(parts), name);
        if (may_have_weights)
            calls_by_layer_[{name_of(layer), owner}].push_back({v, "", name});
        // A layer that two models have is written twice, and one or both have this mark.
        if (value_under(layer, "shared_object_id"))
            in_several_models_.insert(name_of(layer));
        for (auto const& [path, from] : given)
            // A keyword, such as the weights of an average, never commutes.
            wires_.emplace_back(from, v,
                                path.find_first_not_of(has_an_order ? "0." : "0123456789.") !=
                                        std::string::npos
                                    ? "in" + path
                                    : "");
        return {{v}};
    }

    /// A mask or training=True goes to all the layers of a nested model. In such a call, each
    /// tensor enters the model through a vertex that has them.
    operands entering(operands const& given,
                      std::span<std::pair<std::string, json_value> const> literals,
                      std::string const& name) {
        operands masks;
        operands tensors;
        for (auto const& operand : given)
            (operand.first.starts_with("mask") ? masks : tensors).push_back(operand);
        operation_color parts{"call"};
        for (auto const& [path, value] : literals)
            if (path == "training" && printed(value) == "true" &&
                level_ >= model_detail::architecture)
                parts.settings.emplace_back(path, "true");
        if (masks.empty() && parts.settings.empty())
            return tensors;
        for (auto& [path, from] : tensors) {
            vertex_id const v = add_vertex(parts, name);
            wires_.emplace_back(std::exchange(from, {v}), v, "");
            for (auto const& [keyword, mask] : masks)
                wires_.emplace_back(mask, v, "in" + keyword);
            calls_ += 1 + masks.size();
            check_size(0, wires_.size());
        }
        return tensors;
    }

    static bool is_a_model(json_value layer) {
        return text_under(layer, "class_name") == "Sequential" ||
               layer["config"]["input_layers"].error() == simdjson::SUCCESS;
    }

    /// `given` is nothing for the outermost model, whose inputs are vertices.
    std::vector<wire> add_model(json_value config, std::optional<operands> const& given,
                                std::string const& prefix, std::string const& identity) {
        auto const layers = layers_of(config);
        if (!layers)
            throw input_error(R"(expected the config of a Keras model, with its "layers", not )" +
                              shown(config));
        if (config["input_layers"].error() == simdjson::SUCCESS)
            return functional(*this, config, given, prefix, identity).outputs();
        auto const list = values_of(*layers);
        if (list[0]["inbound_nodes"].is_array())
            throw input_error(
                R"(the layers have "inbound_nodes", but the model has no "input_layers")");
        operands passed = given.value_or(operands());
        if (!given && value_under(config_of(list[0]), "input_layers") &&
            layers_of(config_of(list[0]))) {
            // It starts with a Functional model, and has that one's inputs.
            passed = functional(*this, config_of(list[0]), given, prefix, identity).inputs();
        } else if (!given) {
            passed = {{"0", add_input(0, config_of(list[0]), "input",
                                      value_under(config, "build_input_shape"))}};
        }
        std::vector<wire> last;
        std::ranges::transform(passed, std::back_inserter(last), &operands::value_type::second);
        for (json_value const layer : list) {
            if (text_under(layer, "class_name") == "InputLayer")
                continue;
            last = add_call(layer, passed, {}, prefix + name_of(layer), identity);
            passed.clear();
            for (wire const w : last)
                passed.emplace_back(std::to_string(passed.size()), w);
        }
        return last;
    }

    /// One use of a Functional model. A layer's calls may depend on layers that are listed later.
    class functional {
    public:
        functional(keras_reader& reader, json_value config, std::optional<operands> const& given,
                   std::string prefix, std::string identity)
            : reader_(reader),
              prefix_(std::move(prefix)),
              identity_(std::move(identity)),
              inputs_(listed_under(config, "input_layers")),
              outputs_(listed_under(config, "output_layers")) {
            for (json_value const value : values_of(*layers_of(config))) {
                if (!names_.insert(name_of(value)).is_new)
                    throw input_error("two layers are called " + repr(name_of(value)));
                layer& added = layers_.emplace_back(layer{value});
                if (value["inbound_nodes"].is_array())
                    for (json_value const item : values_of(json_value(value["inbound_nodes"])))
                        added.calls.push_back({arguments(item)});
                reader_.calls_ += added.calls.size() + 1;
            }
            if (given && given->size() < inputs_.size())
                throw input_error("the model " + repr(prefix_) +
                                  " is given fewer tensors than it has inputs");
            for (std::size_t i = 0; i < inputs_.size(); ++i) {
                layer& input = layer_called(inputs_[i].second.layer);
                wire const w =
                    given ? passed_to(i, *given)
                          : reader.add_input(i, config_of(input.value), name_of(input.value));
                input.calls.assign(1, {std::nullopt, {w}});
            }
            // Keras 3 numbers the calls of a nested Functional model from 0, but here from 1.
            for (auto& [path, tensor] : outputs_)
                if (json_value const value = layer_called(tensor.layer).value;
                    value["inbound_nodes"].at(0)["args"].is_array() &&
                    value["config"]["input_layers"].error() == simdjson::SUCCESS)
                    tensor.call = std::max<std::int64_t>(tensor.call - 1, 0);
            note_the_numbers_of_calls();
        }

        operands inputs() {
            operands found;
            for (auto const& [path, tensor] : inputs_)
                found.emplace_back(path, wire_of(tensor));
            return found;
        }

        std::vector<wire> outputs() {
            for (layer& each : layers_)
                for (call& c : each.calls)
                    make(each, c);
            std::vector<wire> found;
            found.reserve(outputs_.size());
            for (auto const& [path, tensor] : outputs_)
                found.push_back(wire_of(tensor));
            return found;
        }

    private:
        struct call {
            std::optional<arguments> given;
            std::vector<wire> results{}; // Empty until it is made.
            bool is_begun = false;
        };

        struct layer {
            json_value value;
            std::vector<call> calls{};
            std::vector<std::int64_t> numbers{}; // By which its calls are referred to, ascending.
        };

        static std::vector<std::pair<std::string, tensor_name>> listed_under(json_value config,
                                                                             char const* key) {
            auto const value = value_under(config, key);
            auto found = value ? arguments(*value).tensors : decltype(inputs_)();
            if (found.empty())
                throw input_error("the model has no " + repr(key));
            return found;
        }

        /// A dict is matched by the keys of the inputs, or else by the names of their layers.
        wire passed_to(std::size_t input, operands const& given) const {
            auto const& [key, tensor] = inputs_[input];
            bool const has_keys = key.find_first_not_of("0123456789.") != std::string::npos;
            std::string const wanted = has_keys ? key : std::string(tensor.layer);
            for (auto const& [path, from] : given)
                if (std::size_t const dot = path.find('.');
                    path == wanted || (dot != std::string::npos && path.substr(dot + 1) == wanted))
                    return from;
            return given[input].second;
        }

        layer& layer_called(std::string_view name) {
            if (auto const found = names_.find(name))
                return layers_[*found];
            throw input_error("no layer is called " + repr(name));
        }

        void note_the_numbers_of_calls() {
            auto const note = [&](auto const& tensors) {
                for (auto const& [path, tensor] : tensors)
                    layer_called(tensor.layer).numbers.push_back(tensor.call);
            };
            note(outputs_);
            for (layer const& each : layers_)
                for (call const& c : each.calls)
                    if (c.given)
                        note(c.given->tensors);
            for (layer& each : layers_) {
                std::ranges::sort(each.numbers);
                each.numbers.erase(std::unique(each.numbers.begin(), each.numbers.end()),
                                   each.numbers.end());
            }
        }

        /// The calls of a nested model may be counted from 1, so only the order of the numbers is
        /// relied on.
        call& call_of(tensor_name const& tensor) {
            layer& l = layer_called(tensor.layer);
            auto const rank =
                l.calls.size() == 1 ? 0
                : l.numbers.size() == l.calls.size()
                    ? std::ranges::lower_bound(l.numbers, tensor.call) - l.numbers.begin()
                    : tensor.call;
            if (rank >= std::ssize(l.calls))
                throw input_error("the layer " + repr(tensor.layer) + " has no call " +
                                  std::to_string(tensor.call));
            return l.calls[static_cast<std::size_t>(rank)];
        }

        wire wire_of(tensor_name const& tensor) {
            call const& c = call_of(tensor);
            if (c.given && !is_a_model(layer_called(tensor.layer).value))
                return {c.results[0].source, tensor.output};
            if (c.results.size() == 1 &&
                c.results[0].output == 0) // A Sequential ends in any layer.
                return {c.results[0].source, tensor.output};
            if (tensor.output >= c.results.size())
                throw input_error("the layer " + repr(tensor.layer) + " has no output " +
                                  std::to_string(tensor.output));
            return c.results[tensor.output];
        }

        void make(layer& first_layer, call& first) {
            for (std::vector<std::pair<layer*, call*>> pending{{&first_layer, &first}};
                 !pending.empty();) {
                auto const [l, c] = pending.back();
                if (!c->results.empty()) {
                    pending.pop_back();
                } else if (!std::exchange(c->is_begun, true)) {
                    for (auto const& [path, tensor] : c->given->tensors) {
                        if (call& source = call_of(tensor);
                            source.results.empty() && source.is_begun)
                            throw input_error("the layer " + repr(tensor.layer) +
                                              " is on a cycle of calls");
                        pending.emplace_back(&layer_called(tensor.layer), &call_of(tensor));
                    }
                } else {
                    operands given;
                    for (auto const& [path, tensor] : c->given->tensors)
                        given.emplace_back(path, wire_of(tensor));
                    std::string const again =
                        c != l->calls.data() ? ':' + std::to_string(c - l->calls.data()) : "";
                    c->results = reader_.add_call(l->value, given, c->given->literals,
                                                  prefix_ + name_of(l->value) + again, identity_);
                    if (c->results.empty())
                        throw input_error("the layer " + repr(name_of(l->value)) +
                                          " has no output");
                }
            }
        }

        keras_reader& reader_;
        std::string prefix_;
        std::string identity_;
        std::vector<std::pair<std::string, tensor_name>> inputs_;
        std::vector<std::pair<std::string, tensor_name>> outputs_;
        name_index names_;
        std::vector<layer> layers_;
    };

    model_detail level_;
    record& record_;
    std::vector<operation_color> colors_;
    std::vector<std::tuple<wire, vertex_id, std::string>> wires_;
    std::size_t calls_ = 0;
    // By the name of a layer, and the model that has it.
    std::map<std::pair<std::string, std::string>, std::vector<parameter>> calls_by_layer_;
    std::set<std::string> in_several_models_;
    std::vector<std::pair<vertex_id, std::vector<json_value>>> features_; // The inputs' shapes.
    bool other_axes_count_ = false;
};

} // namespace

std::optional<json_value> keras_config_in(json_value value) {
    json_value config = value;
    if (value["class_name"].is_string() && value["config"].get(config) != simdjson::SUCCESS)
        return std::nullopt;
    auto const first = config.is_array() ? config.at(0) : config["layers"].at(0);
    return first["class_name"].is_string() && first["config"].is_object() ? std::optional(config)
                                                                          : std::nullopt;
}

void parse_keras(json_value config, input_file& in, record& r) {
    model_detail const level = in.begin_model();
    if (level >= model_detail::weights)
        throw input_error("a Keras config has no weights; " + option("detail", "shapes") +
                          " counts all that it has");
    keras_reader(level, r).run(config);
}

} // namespace igh::io::detail
