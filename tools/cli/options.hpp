#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace igh::cli {

using arguments = std::vector<std::string>;

/// Thrown once --help or --version has been answered.
struct nothing_more_to_do {};

/// Throws input_error unless the text is a whole number in the range.
std::uint64_t parse_number(std::string const& text, std::uint64_t least, std::uint64_t most);

std::vector<std::string> split_list(std::string const& text);

/// A program's options, on Boost.Program_options. Each has --help, --help-all, --version and
/// --quiet. The help starts with the program's own options, whenever they were added.
///
/// A name is the long form, or "long,s" with a short one. Of repeated options the last counts, and
/// none may be abbreviated, so a new option never changes what an old command line means.
class options {
public:
    /// `example` is a command line, which the tests run.
    options(std::string usage, std::string about, std::string const& example = {});

    /// The heading of the options added from here on, which several programs share. If the section
    /// `is_folded`, --help only names them, and --help-all explains them.
    void section(std::string title, bool is_folded = false) {
        section_ = std::move(title);
        is_folded_ = is_folded;
    }

    /// The options added from here on are the program's own again.
    void end_section() { section(own_section); }

    /// Has --help show the option that was added last with this text, even in a folded section.
    void in_brief(std::string help) { options_.back().brief = std::move(help); }

    void flag(std::string name, bool& value, std::string help);
    void text(std::string name, std::string placeholder, std::string& value, std::string help);

    /// An input_error from `take` is reported with the option's name.
    void value(std::string name, std::string placeholder, std::string help,
               std::function<void(std::string const&)> take);

    template <class Integer>
    void number(std::string name, Integer& value, std::string help, std::uint64_t least = 0,
                std::uint64_t most = std::numeric_limits<Integer>::max()) {
        this->value(std::move(name), "N", std::move(help),
                    [&value, least, most](std::string const& text) {
                        value = static_cast<Integer>(parse_number(text, least, most));
                    });
    }

    /// Allows arguments that are no options.
    void operands(arguments& values) { operands_ = &values; }

    /// Has `parse` warn of an option that is given twice, unless it is one of these.
    void warn_of_repeats(arguments repeatable = {}) { repeatable_ = std::move(repeatable); }

    void parse(arguments const& given) const;

private:
    struct option {
        std::string section;
        std::string name;
        std::string placeholder; // Empty for a flag.
        std::string help;
        std::string brief; // Empty if --help only names the option.
        std::function<void(std::string const&)> take;
    };

    static constexpr char const* own_section = "Options";

    [[noreturn]] void show_help(std::vector<option> all, bool is_whole) const;

    std::string usage_;
    std::string about_;
    std::string section_ = own_section;
    bool is_folded_ = false;
    std::vector<option> options_;
    std::optional<arguments> repeatable_;
    arguments* operands_ = nullptr;
};

} // namespace igh::cli
