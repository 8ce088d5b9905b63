#include "graphviz.hpp"

namespace igh::io::detail {
namespace {

std::mutex graphviz_mutex;
std::string messages;

int note_message(char* text) {
    messages += text;
    return 0;
}

} // namespace

graphviz_session::graphviz_session()
    : lock_(graphviz_mutex), previous_handler_(agseterrf(note_message)) {
    messages.clear();
    agreseterrors();
}

graphviz_session::~graphviz_session() {
    agseterrf(previous_handler_);
}

graphviz_session::graph graphviz_session::parse(std::string const& text) {
    graph g(agmemread(text.c_str()), agclose);
    if (agerrors() >= AGERR)
        g.reset();
    return g;
}

std::string graphviz_session::message() const {
    auto const colon = messages.find(": ");
    std::size_t const first = colon == std::string::npos ? 0 : colon + 2;
    return messages.substr(first, messages.find('\n', first) - first);
}

} // namespace igh::io::detail
