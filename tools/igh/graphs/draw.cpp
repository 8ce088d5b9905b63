#include "cli/input.hpp"
#include "cli/output.hpp"
#include "igh/commands.hpp"

#include <igh/io/draw.hpp>

namespace igh::cli {

int draw_command(arguments const& given) {
    options o("igh draw [OPTIONS] [FILE...] -o PICTURE",
              "Draws the graphs side by side, from input down to output. One large graph is "
              "drawn\nfolded, as `igh blocks --picture` draws it.",
              "igh draw old.onnx new.onnx -o both.svg");
    input source(o);
    std::string path = "-";
    std::string kind;
    o.text("output,o", "PICTURE", path,
           "a .svg, .png or .pdf file (default: SVG on standard output)");
    o.text("to", "KIND", kind, "svg, png or pdf, whatever the extension");
    std::chrono::duration<double> time_limit = io::default_drawing_time;
    o.value("time-limit", "SECONDS",
            "stop Graphviz's dot after this long (default " +
                std::to_string(io::default_drawing_time.count()) + ')',
            [&](std::string const& text) { time_limit = parse_seconds(text); });
    o.parse(given);
    if (auto const unpacked = io::detail::without_packing(path); kind.empty())
        kind = io::extension_of(unpacked).empty() ? "svg" : io::extension_of(unpacked);

    output file(path, source.all_files());
    std::vector<io::record> graphs;
    std::size_t size = 0;
    source.read(source.files(), [&](io::record& r) {
        if (size > io::max_drawn_size && graphs.size() > 1) // Enough for `draw` to refuse.
            return;
        size += io::drawn_size(r.graph);
        graphs.push_back(std::move(r));
    });
    if (graphs.empty())
        throw input_error("there is no graph to draw");
    file.write(io::draw(graphs, kind, time_limit));
    file.commit();
    return source.finish(counted(graphs.size(), "graph") + " drawn");
}

} // namespace igh::cli
