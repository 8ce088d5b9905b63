#pragma once

#include <igh/graph/color.hpp>
#include <igh/text/safe_text.hpp>

#include <span>
#include <string>
#include <utility>
#include <vector>

namespace igh::show {

using io::append_json_string, io::on_one_line;

/// The color of a vertex for a weight that several operators of a model use.
inline constexpr char const* shared_weight = "shared weight";

/// The parts of a color such as `Conv(in1=[64,3,7,7], strides=[2,2])`.
struct operation_color {
    std::string name;
    std::vector<std::pair<std::string, std::string>> settings{};

    friend bool operator==(operation_color const&, operation_color const&) = default;
};

/// The hashes of models depend on this text.
std::string joined(operation_color const& parts);

/// The inverse of `joined`. The tuple that several `attributes` make, such as `('conv', 3)`, has a
/// setting for each. Any other text is a name without settings.
operation_color parts_of(std::string const& color_text,
                         std::span<std::string const> attributes = {});

/// Whether the operator has this setting, if only by default.
bool has_setting(operation_color const& parts, std::string const& key, std::string const& value);

/// The settings in which two colors of one operator differ, such as "strides [1,1] -> [2,2]".
std::string changed_settings(operation_color const& before, operation_color const& after);

/// A number, a string, or for an edge's color {"edge": LABEL}.
void append_json_color(std::string& out, color const& c);

/// For people: a text without quotes, an edge's label alone, and the ends of a cell by name.
std::string text_of(color const& c);

} // namespace igh::show
