// The message has three evaluations as field 1, at the start, halfway and at the end; the trainable
// parameters as field 2; and the total time as field 3. An evaluation has five doubles: the epoch,
// the training time, and the train, validation and test accuracies. A field that is absent is 0.

#include "metrics.hpp"

#include "io/writer/writers.hpp"
#include "text/base64.hpp"

#include <protozero/pbf_reader.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace igh::io::detail {
namespace {

/// Writes members into a buffer, which spares a string's checks for each piece.
class member_writer {
public:
    /// `key` has its comma, quotes and colon.
    void add(std::string_view key, std::int64_t number) {
        end_ = std::to_chars(put(key), text_.end(), number).ptr;
    }

    /// A whole number gets a point, so that a column of them is one of floats.
    void add(std::string_view key, double number) {
        put(key);
        if (!std::isfinite(number)) {
            put("null");
            return;
        }
        char* const first = std::exchange(end_, std::to_chars(end_, text_.end(), number).ptr);
        if (std::none_of(first, end_, [](char c) { return c == '.' || c == 'e'; }))
            put(".0");
    }

    std::string_view text() const { return {text_.data(), end_}; }

private:
    char* put(std::string_view piece) { return end_ = std::copy(piece.begin(), piece.end(), end_); }

    std::array<char, 1024> text_; // Written before it is read.
    char* end_ = text_.data();
};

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

void append_metrics(std::string& fields, std::string_view base64) {
    auto const bytes = igh::detail::decoded_base64(std::string(base64));
    if (!bytes)
        throw input_error("the metrics are not base64");
    measurements found;
    try {
        found = parse_message(*bytes);
    } catch (protozero::exception const& e) {
        throw input_error(std::string("the metrics are no protobuf message: ") + e.what());
    }
    if (found.evaluation_count != 3)
        throw input_error("the metrics have " + std::to_string(found.evaluation_count) +
                          " evaluations, and should have 3: at the start, halfway and at the end");
    member_writer members;
    members.add(R"(,"trainable_parameters":)", found.parameters);
    auto const& [start, halfway, end] = found.evaluations;
    members.add(R"(,"halfway_training_time":)", halfway[1]);
    members.add(R"(,"halfway_train_accuracy":)", halfway[2]);
    members.add(R"(,"halfway_validation_accuracy":)", halfway[3]);
    members.add(R"(,"halfway_test_accuracy":)", halfway[4]);
    members.add(R"(,"final_training_time":)", end[1]);
    members.add(R"(,"final_train_accuracy":)", end[2]);
    members.add(R"(,"final_validation_accuracy":)", end[3]);
    members.add(R"(,"final_test_accuracy":)", end[4]);
    members.add(R"(,"total_time":)", found.total_time);
    fields += members.text();
}

} // namespace igh::io::detail
