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

} // namespace igh::detail
