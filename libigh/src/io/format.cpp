#include <igh/graph/color.hpp>
#include <igh/io/format.hpp>

#include <algorithm>
#include <array>
#include <cctype>

namespace igh::io {
namespace {

struct description {
    std::string_view name;
    bool readable;
    bool writable;
    std::string_view short_extension{};
};

constexpr auto descriptions = std::to_array<description>({{"jsonl", true, true, "ndjson"},
                                                          {"nasbench", true, true},
                                                          {"cell", true, false},
                                                          {"nb201", true, false},
                                                          {"node-link", true, true},
                                                          {"dot", true, true, "gv"},
                                                          {"graphml", true, true},
                                                          {"digraph6", true, true, "d6"},
                                                          {"graph6", true, false},
                                                          {"vcolg", true, true},
                                                          {"none", false, true}});

format named(std::string_view name, bool description::* able, std::string const& verb) {
    std::string choices;
    for (std::size_t i = 0; i < descriptions.size(); ++i) {
        if (!(descriptions[i].*able))
            continue;
        if (descriptions[i].name == name)
            return static_cast<format>(i);
        choices.append(choices.empty() ? "" : ", ") += descriptions[i].name;
    }
    throw input_error("cannot " + verb + " the format " + repr(name) + "; choose from " + choices);
}

} // namespace

std::string_view name(format f) {
    return descriptions.at(static_cast<std::size_t>(f)).name;
}

format readable_format(std::string_view name) {
    return named(name, &description::readable, "read");
}

format writable_format(std::string_view name) {
    return named(name, &description::writable, "write");
}

std::string extension_of(std::string_view path) {
    auto const dot = path.find_last_of("./");
    std::string extension(dot != std::string::npos && path[dot] == '.' ? path.substr(dot + 1) : "");
    for (char& c : extension)
        c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
    return extension;
}

std::optional<format> format_of_extension(std::string_view path) {
    std::string const extension = extension_of(path);
    for (std::size_t i = 0; i < descriptions.size() && !extension.empty(); ++i)
        if (auto const& d = descriptions[i];
            d.readable && d.writable && (d.name == extension || d.short_extension == extension))
            return static_cast<format>(i);
    return std::nullopt;
}

} // namespace igh::io
