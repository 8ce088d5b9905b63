#include "foreign_files.hpp"

#include <igh/error.hpp>

#include <re2/re2.h>

#include <array>

namespace igh::io::detail {
namespace {

using namespace std::string_view_literals;

struct signature {
    std::size_t offset;
    std::string_view bytes;
    std::string_view kind;
    std::string_view advice;
};

constexpr std::string_view unpack = "unpack it first";
constexpr std::string_view export_it = "export the model as ONNX";
constexpr std::string_view as_csv = "save the table as CSV";

constexpr auto signatures = std::to_array<signature>({
    {0, "PK\3\4", "a zip archive",
     "name no format for a .keras file, and save a spreadsheet as CSV"},
    {257, "ustar\0"sv, "a tar archive", unpack},
    {257, "ustar  \0"sv, "a tar archive", unpack},
    {4, "TFL3", "a TFLite model", export_it},
    {4, "\0\0\0\0{\""sv, "in the format safetensors",
     "it has weights and no graph; export the model as ONNX"},
    {0, "GGUF", "a GGUF model", "it has weights and no graph; export the model as ONNX"},
    {0, "\x89HDF", "in the format HDF5", "name no format for a Keras model"},
    {0, "PAR1", "a Parquet table", as_csv},
    {0, "ARROW1\0"sv, "an Arrow table", as_csv},
    {0, "\xd0\xcf\x11\xe0", "an Office document", as_csv},
    {0, "SQLite format 3", "an SQLite database", "igh.GraphStore opens a store"},
    {0, "\x89PNG", "a PNG picture", "read the file that it was drawn from"},
    {0, "%PDF-", "a PDF document", "read the file that it was drawn from"},
    {0, "\x80", "a Python pickle", "load it in Python, if you trust it"},
});

bool starts_with(std::string_view start, RE2 const& pattern) {
    return pattern.Match({start.data(), start.size()}, 0, start.size(), RE2::ANCHOR_START, nullptr,
                         0);
}

/// A GraphDef's first field is a node, whose first two are its name and its operator.
bool is_a_graph_def(std::string_view start) {
    static RE2 const node(R"((?s)\x0a[\x80-\xff]*[\x01-\x7f]\x0a.[\w./-]+\x12.[A-Z])", RE2::Latin1);
    return starts_with(start, node);
}

/// It starts as an ONNX model of version 1 would, but has a message where that has a name.
bool is_a_saved_model(std::string_view start) {
    static RE2 const meta_graph(R"(\x08\x01\x12[\x80-\xff]*[\x01-\x7f]\x0a)", RE2::Latin1);
    return starts_with(start, meta_graph);
}

[[noreturn]] void refuse_as(std::string_view kind, std::string_view advice) {
    throw input_error(
        ("the file is " + std::string(kind)).append(", which igh does not read; ").append(advice));
}

} // namespace

void refuse_a_foreign_file(std::string_view start) {
    for (auto const& [offset, bytes, kind, advice] : signatures)
        if (start.size() > offset && start.substr(offset).starts_with(bytes))
            refuse_as(kind, advice);
    if ((start.starts_with('\x08') && is_a_saved_model(start)) ||
        (start.starts_with('\n') && is_a_graph_def(start)))
        refuse_as("a TensorFlow graph (.pb)", export_it);
}

} // namespace igh::io::detail
