#pragma once

#include <graphviz/cgraph.h>

#include <memory>
#include <mutex>
#include <string>

namespace igh::io::detail {

/// Sole use of the Graphviz libraries, whose state is global, with their messages caught.
class graphviz_session {
public:
    using graph = std::unique_ptr<Agraph_t, int (*)(Agraph_t*)>;

    graphviz_session();
    graphviz_session(graphviz_session const&) = delete;
    graphviz_session& operator=(graphviz_session const&) = delete;
    ~graphviz_session();

    /// Null if the text is not one whole graph.
    graph parse(std::string const& text);

    /// The first line of what Graphviz has said, without "Error: " or "Warning: ".
    std::string message() const;

private:
    std::unique_lock<std::mutex> lock_;
    agusererrf previous_handler_;
};

} // namespace igh::io::detail
