#include "folder.hpp"

#include "bytes/packing.hpp"
#include "intake.hpp"
#include "io/formats/formats.hpp"
#include "io/formats/json/member_names.hpp"

#include <filesystem>

namespace igh::io::detail {
namespace {

namespace fs = std::filesystem;

std::string extension_inside(std::string_view path) {
    return extension_of(without_packing(path));
}

/// For a file whose name leaves that open. It counts unless it shows no sign of a graph, so a
/// broken or doubtful one is refused when it is read.
bool may_hold_a_graph(std::string const& path, read_options options) {
    struct sign_of_a_graph {};
    options.strict = false;
    intake probe(std::move(options),
                 {.graph = [](record&) { throw sign_of_a_graph(); },
                  .broken = [](std::string const&) { throw sign_of_a_graph(); }});
    probe.expects_other_files = true;
    try {
        read_files(probe, {&path, 1});
    } catch (sign_of_a_graph const&) {
        return true;
    }
    return false;
}

bool is_a_graph_file(fs::path const& path, read_options const& options) {
    std::string const name = path.filename();
    std::string const extension = extension_inside(name);
    // The words of a vocabulary may be "inputs" or "nodes".
    if (is_among(name, names("tokenizer.json", "vocab.json", "vocab.txt", "merges.txt")))
        return false;
    if (is_among(extension, names("json", "csv", "tsv", "txt")))
        return may_hold_a_graph(path, options);
    return !name.ends_with(".weights.h5") &&
           (names_a_document(name) ||
            is_among(extension,
                     names("jsonl", "ndjson", "dot", "gv", "mmd", "g6", "d6", "s6", "dimacs",
                           "vcolg", "tfrecord", "edges", "edgelist", "gspan")));
}

} // namespace

bool names_a_document(std::string_view path) {
    return is_among(extension_inside(path),
                    names("onnx", "keras", "h5", "hdf5", "json", "graphml", "gml", "gexf"));
}

std::vector<std::string> graph_files_in(std::string const& folder, read_options const& options,
                                        std::function<void(std::string const&)> const& warn) {
    std::vector<std::string> found;
    std::vector<std::string> others;
    try {
        for (fs::recursive_directory_iterator entry(folder), end; entry != end; ++entry) {
            if (entry->path().filename().string().starts_with('.'))
                entry.disable_recursion_pending();
            else if (entry->is_symlink() || !entry->is_directory())
                (is_a_graph_file(entry->path(), options) ? found : others).push_back(entry->path());
        }
    } catch (fs::filesystem_error const& e) {
        throw input_error(on_one_line(folder) + ": cannot list it: " + e.code().message());
    }
    if (found.empty())
        throw input_error(on_one_line(folder) +
                          ": the folder has no model and no graph file; name the files to read");
    if (!others.empty())
        warn(on_one_line(folder) +
             ": passed over as no models or graph files: " + on_one_line(std::ranges::min(others)) +
             (others.size() > 1 ? " and " + std::to_string(others.size() - 1) + " more" : ""));
    std::ranges::sort(found);
    return found;
}

} // namespace igh::io::detail
