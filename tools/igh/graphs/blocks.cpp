#include "cli/input.hpp"
#include "cli/output.hpp"
#include "igh/commands.hpp"

#include <igh/io/draw.hpp>

namespace igh::cli {

int blocks_command(arguments const& given) {
    options o("igh blocks [OPTIONS] [FILE]",
              "Outlines the connected parts that one graph repeats, with the inner ones indented.",
              "igh blocks model.onnx --picture model.svg");
    bool as_json = false;
    o.flag("json", as_json, "print one object with the vertices of each block's copies");
    std::string picture;
    o.value("picture", "FILE", "also draw each block once, into a .svg, .png or .pdf file",
            [&](std::string const& path) {
                show::check_picture_format(io::extension_of(picture = path));
            });
    input source(o);
    o.parse(given);

    std::optional<output> file;
    if (!picture.empty())
        file.emplace(picture, source.all_files());
    std::optional<io::record> first;
    std::uint64_t graphs = 0;
    source.read(source.files(), [&](io::record& r) {
        if (graphs++ == 0)
            first = std::move(r);
    });
    if (graphs != 1)
        throw input_error("the input has " + counted(graphs, "graph") + ", and blocks takes one");
    show::outline const found({std::move(first->graph), first->label,
                               std::move(first->vertex_names), first->model_level.has_value()});
    print(as_json ? found.json() : found.text());
    if (file) {
        file->write(found.picture(io::extension_of(picture), io::default_drawing_time));
        file->commit();
    }
    return source.finish(counted(found.blocks.size(), "block"));
}

} // namespace igh::cli
