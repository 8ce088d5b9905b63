#include "options.hpp"

#include "program.hpp"

#include <igh/graph/color.hpp>

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>

#include <algorithm>
#include <charconv>
#include <map>
#include <sstream>

namespace igh::cli {

namespace po = boost::program_options;

namespace {

constexpr unsigned help_columns = 100;

void describe(po::options_description& to, std::string const& name, std::string const& placeholder,
              std::string const& help) {
    if (placeholder.empty())
        to.add_options()(name.c_str(), help.c_str());
    else
        to.add_options()(name.c_str(), po::value<std::string>()->value_name(placeholder),
                         help.c_str());
}

/// "quiet" of "quiet,q".
std::string long_form(std::string const& name) {
    return name.substr(0, name.find(','));
}

} // namespace

std::uint64_t parse_number(std::string const& text, std::uint64_t least, std::uint64_t most) {
    std::uint64_t number = 0;
    auto const [stop, failure] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (failure != std::errc() || stop != text.data() + text.size() || number < least ||
        number > most)
        throw input_error("expected a whole number from " + std::to_string(least) + " to " +
                          std::to_string(most) + ", not " + repr(text));
    return number;
}

std::vector<std::string> split_list(std::string const& text) {
    std::vector<std::string> names;
    std::istringstream list(text + ',');
    for (std::string name; std::getline(list >> std::ws, name, ',');) {
        name.erase(name.find_last_not_of(' ') + 1);
        if (name.empty())
            throw input_error("the list " + repr(text) + " has an empty name");
        names.push_back(name);
    }
    return names;
}

options::options(std::string usage, std::string about, std::string const& example)
    : usage_(std::move(usage)),
      about_(std::move(about) + (example.empty() ? "" : "\n\nExample: " + example)) {}

void options::flag(std::string name, bool& value, std::string help) {
    this->value(std::move(name), "", std::move(help),
                [&value](std::string const&) { value = true; });
}

void options::text(std::string name, std::string placeholder, std::string& value,
                   std::string help) {
    this->value(std::move(name), std::move(placeholder), std::move(help),
                [&value](std::string const& text) {
                    if (text.empty())
                        throw input_error("the value is empty");
                    value = text;
                });
}

void options::value(std::string name, std::string placeholder, std::string help,
                    std::function<void(std::string const&)> take) {
    std::string brief = is_folded_ ? "" : help;
    options_.push_back({section_, std::move(name), std::move(placeholder), std::move(help),
                        std::move(brief), std::move(take)});
}

void options::show_help(std::vector<option> all, bool is_whole) const {
    std::stable_partition(all.begin(), all.end(),
                          [](option const& o) { return o.section == own_section; });
    po::options_description described(help_columns);
    std::string others = "\n--help-all also explains";
    for (auto o = all.begin(); o != all.end();) {
        std::string const& title = o->section;
        po::options_description group(title, help_columns);
        for (; o != all.end() && o->section == title; ++o) {
            if (is_whole || !o->brief.empty()) {
                describe(group, o->name, o->placeholder, is_whole ? o->help : o->brief);
            } else if (!o->name.starts_with("help")) {
                std::string const name = " --" + long_form(o->name);
                if (others.size() - others.rfind('\n') + name.size() > help_columns)
                    others += "\n ";
                others += name;
            }
        }
        if (!group.options().empty())
            described.add(group);
    }
    std::ostringstream out;
    out << "Usage: " << usage_ << "\n\n" << about_ << '\n' << described;
    print(out.str() + (is_whole ? "" : others + '\n'));
    throw nothing_more_to_do();
}

void options::parse(arguments const& given) const {
    std::vector<option> all = options_;
    all.push_back({"General", "quiet,q", "", "no summary and no progress bar", "",
                   [](auto const&) { be_quiet(); }});
    all.push_back(
        {"General", "version", "", "show the version and the vector path", "", [](auto const&) {
             print(version_line());
             throw nothing_more_to_do();
         }});
    all.push_back({"General", "help,h", "", "show the common options", "",
                   [&](auto const&) { show_help(all, false); }});
    all.push_back({"General", "help-all", "", "show this text", "",
                   [&](auto const&) { show_help(all, true); }});
    po::options_description described;
    for (option const& o : all)
        describe(described, o.name, o.placeholder, o.help);

    std::vector<po::option> parsed;
    try {
        auto const style =
            po::command_line_style::unix_style & ~po::command_line_style::allow_guessing;
        parsed = po::command_line_parser(given).options(described).style(style).run().options;
    } catch (po::error const& e) {
        throw input_error(std::string(e.what()) + "; see --help");
    }
    std::map<std::string, unsigned> times;
    for (po::option const& p : parsed) {
        std::string const text = p.value.empty() ? "" : p.value.front();
        auto const match = std::find_if(all.begin(), all.end(), [&](option const& o) {
            return long_form(o.name) == p.string_key;
        });
        if (match == all.end() && operands_ == nullptr)
            throw input_error("unexpected argument " + repr(text) + "; see --help");
        if (repeatable_ && match != all.end() &&
            std::ranges::count(*repeatable_, p.string_key) == 0 && ++times[p.string_key] == 2)
            warn("--" + p.string_key + " is given more than once, and only the last counts");
        try {
            match == all.end() ? operands_->push_back(text) : match->take(text);
        } catch (input_error const& e) {
            throw input_error("--" + p.string_key + ": " + e.what());
        }
    }
}

} // namespace igh::cli
