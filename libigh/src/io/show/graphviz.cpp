#include "graphviz.hpp"

#include "color_parts.hpp"
#include "system/process/child_process.hpp"
#include "text/option_names.hpp"

#include <sstream>

namespace igh::show {

std::string dot_string(std::string_view text, bool is_label) {
    std::string out = "\"";
    std::size_t piece_start = 0;
    for (char const c : text) {
        // Graphviz's scanner takes strings of up to 16 kB, and joins pieces with a plus.
        if (out.size() - piece_start > 8000 && (c & 0xc0) != 0x80) {
            out += "\" + \"";
            piece_start = out.size();
        }
        if (c == '"' || c == '\\')
            out += {'\\', c};
        else if (is_label && (c == '\n' || c == '&'))
            out += c == '&' ? "&amp;" : "\\n";
        else if (is_label && static_cast<unsigned char>(c) < ' ')
            out += "&#" + std::to_string(static_cast<int>(c)) + ';';
        else
            out += c;
    }
    return out += '"';
}

std::string dot_label(std::string_view text) {
    std::string shown;
    for (std::size_t first = 0, end = 0; end != std::string::npos; first = end + 1) {
        end = text.find('\n', first);
        std::string_view const line = text.substr(first, end - first);
        bool const is_no_xml = line.find("\xef\xbf\xbe") != std::string::npos ||
                               line.find("\xef\xbf\xbf") != std::string::npos;
        shown.append(first == 0 ? "" : "\n") += is_no_xml ? repr(line) : on_one_line(line);
    }
    return dot_string(shown, true);
}

void check_picture_format(std::string_view picture_format) {
    if (picture_format != "svg" && picture_format != "png" && picture_format != "pdf")
        throw input_error("cannot draw a picture as " + repr(picture_format) +
                          "; choose from svg, png, pdf");
}

std::string lay_out(std::string const& statements, std::string_view picture_format,
                    std::chrono::duration<double> time_limit) {
    std::string const start =
        std::string("digraph graphs {\n") + (picture_format == "png" ? "dpi=144;" : "") + R"(
        graph [fontname="Helvetica", fontsize=12, labelloc=b, ranksep=0.35, nodesep=0.3, pencolor=transparent];
        node [fontname="Helvetica", fontsize=12, shape=box, style="rounded,filled", width=0.4, height=0.3];
        edge [fontname="Helvetica", fontsize=10, arrowsize=0.7];
    )";
    using outcome = detail::child_outcome;
    auto result = detail::run_child({"dot", "-T" + std::string(picture_format)},
                                    start + statements + "}\n", {time_limit});
    if (result.outcome == outcome::not_started)
        throw error("drawing needs Graphviz's program dot, which is not on the PATH; install the "
                    "package graphviz (on Debian and Ubuntu: apt install graphviz)");
    if (result.outcome == outcome::out_of_time) {
        std::ostringstream message;
        message << "dot did not lay the picture out within the time limit of " << time_limit.count()
                << " s; raise " << detail::option("time_limit")
                << ", draw fewer graphs, or convert them to DOT";
        throw limit_error(message.str());
    }
    if (result.outcome != outcome::succeeded || result.output.empty())
        throw error("dot could not draw the picture: " + on_one_line(result.complaint()));
    return std::move(result.output);
}

} // namespace igh::show
