#include "option_names.hpp"

namespace igh::detail {
namespace {

std::string as_member(std::string_view name, std::string_view value) {
    return ('`' + std::string(name)).append(value.empty() ? "" : " = ").append(value) + '`';
}

option_speller chosen = as_member;

} // namespace

void spell_options_with(option_speller speller) {
    chosen = speller;
}

std::string option(std::string_view name, std::string_view value) {
    return chosen(name, value);
}

std::string option_with(std::string_view name, std::span<std::string const> given,
                        std::string_view more) {
    std::string list;
    for (std::string const& earlier : given)
        list.append(earlier) += ',';
    return option(name, list.append(more));
}

} // namespace igh::detail
