#include "recoder.hpp"

#include "option_names.hpp"

#include <igh/error.hpp>
#include <igh/text/python_text.hpp>

#include <iconv.h>

#include <cerrno>
#include <cstdint>

namespace igh::detail {

recoder::recoder(std::string const& from, std::string const& to) {
    iconv_t state = iconv_open(to.c_str(), from.c_str());
    if (reinterpret_cast<std::intptr_t>(state) == -1)
        throw input_error("the encoding " + python_text(from) +
                          " is unknown; `iconv -l` lists those that " + option("encoding") +
                          " takes");
    state_.reset(state, iconv_close);
}

bool recoder::operator()(std::string_view& text, std::string& out) {
    std::size_t room = 4 * text.size() + 8;
    out.resize(out.size() + room);
    char* to = out.data() + out.size() - room;
    auto* from = const_cast<char*>(text.data());
    std::size_t left = text.size();
    bool const is_valid =
        iconv(state_.get(), &from, &left, &to, &room) != static_cast<std::size_t>(-1) ||
        errno == EINVAL;
    out.resize(out.size() - room);
    text.remove_prefix(text.size() - left);
    return is_valid;
}

} // namespace igh::detail
