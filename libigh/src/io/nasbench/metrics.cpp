// The message has three evaluations as field 1, at the start, halfway and at the end; the trainable
// parameters as field 2; and the total time as field 3. An evaluation has five doubles: the epoch,
// the training time, and the train, validation and test accuracies. A field that is absent is 0.

#include "metrics.hpp"

#include "io/text/text_window.hpp"
#include "io/writers.hpp"

#include <protozero/pbf_reader.hpp>

#include <algorithm>
#include <cmath>

namespace igh::io::detail {
namespace {

/// Crypto++'s decoder passes over characters that are not base64, and it alone would take longer
/// than all else that is done with a record.
void decode_base64(std::string_view text, std::string& bytes) {
    static constexpr std::uint32_t invalid = 1U << 31;
    static constexpr auto values = [] {
        std::array<std::uint32_t, 256> table{};
        table.fill(invalid);
        std::uint32_t value = 0;
        for (char const c :
             std::string_view("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"))
            table[static_cast<unsigned char>(c)] = value++;
        return table;
    }();
    bytes.resize(text.size());
    char* out = bytes.data();
    std::uint32_t bits = 0;
    unsigned held = 0;
    for (char const c : text) {
        std::uint32_t const value = values[static_cast<unsigned char>(c)];
        if (value == invalid) [[unlikely]] {
            if (c != '=' && !is_blank(c))
                throw input_error("the metrics are not base64: they have " +
                                  repr(std::string(1, c)));
            continue;
        }
        bits = bits << 6 | value;
        if (++held == 4) {
            for (int const shift : {16, 8, 0})
                *out++ = static_cast<char>(bits >> shift);
            held = 0;
        }
    }
    for (unsigned left = 6 * held; left >= 8; left -= 8)
        *out++ = static_cast<char>(bits >> (left - 8));
    bytes.resize(static_cast<std::size_t>(out - bytes.data()));
}

/// Always with a point or an exponent, so that a column of them is one of floats.
void append_double(std::string& out, double number) {
    std::array<char, 32> text{};
    char* const end = std::to_chars(text.begin(), text.end(), number).ptr;
    if (!std::isfinite(number))
        out += "null";
    else if (out.append(text.data(), end);
             std::none_of(text.data(), end, [](char c) { return c == '.' || c == 'e'; }))
        out += ".0";
}

struct measurements {
    std::array<std::array<double, 5>, 3> evaluations{};
    std::size_t evaluation_count = 0;
    std::int64_t parameters = 0;
    double total_time = 0;
};

measurements parse_message(std::string const& bytes) {
    using protozero::pbf_wire_type;
    using protozero::tag_and_type;
    measurements found;
    for (protozero::pbf_reader message(bytes); message.next();) {
        if (message.tag_and_type() == tag_and_type(1, pbf_wire_type::length_delimited)) {
            auto& values = found.evaluations.at(std::min<std::size_t>(found.evaluation_count++, 2));
            for (protozero::pbf_reader evaluation = message.get_message(); evaluation.next();) {
                if (auto const tag = evaluation.tag();
                    tag <= 5 && evaluation.wire_type() == pbf_wire_type::fixed64)
                    values.at(tag - 1) = evaluation.get_double();
                else
                    evaluation.skip();
            }
        } else if (message.tag_and_type() == tag_and_type(2, pbf_wire_type::varint)) {
            found.parameters = message.get_int64();
        } else if (message.tag_and_type() == tag_and_type(3, pbf_wire_type::fixed64)) {
            found.total_time = message.get_double();
        } else {
            message.skip();
        }
    }
    return found;
}

} // namespace

void append_metrics(std::string& fields, std::string_view base64, std::string& scratch) {
    decode_base64(base64, scratch);
    measurements found;
    try {
        found = parse_message(scratch);
    } catch (protozero::exception const& e) {
        throw input_error(std::string("the metrics are no protobuf message: ") + e.what());
    }
    if (found.evaluation_count != 3)
        throw input_error("the metrics have " + std::to_string(found.evaluation_count) +
                          " evaluations, and should have 3: at the start, halfway and at the end");
    append_number(fields += R"(,"trainable_parameters":)", found.parameters);
    constexpr std::array<std::string_view, 4> names{R"(training_time":)", R"(train_accuracy":)",
                                                    R"(validation_accuracy":)",
                                                    R"(test_accuracy":)"};
    for (std::size_t when = 1; when < 3; ++when)
        for (std::size_t i = 0; i < names.size(); ++i)
            append_double(
                fields.append(when == 1 ? R"(,"halfway_)" : R"(,"final_)").append(names[i]),
                found.evaluations[when][i + 1]);
    append_double(fields += R"(,"total_time":)", found.total_time);
}

} // namespace igh::io::detail
