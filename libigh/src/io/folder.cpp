#include "folder.hpp"

#include "formats.hpp"
#include "json/member_names.hpp"

#include <igh/io/read.hpp>

#include <filesystem>

namespace igh::io::detail {
namespace {

namespace fs = std::filesystem;

std::string extension_inside(std::string_view path) {
    return extension_of(path.substr(0, path.size() - (extension_of(path) == "gz" ? 3 : 0)));
}

/// A model's folder has settings and vocabularies in JSON too, which may pass for lists of
/// neighbors. So there a .json file must be in a format that says what it is.
bool has_a_marked_graph(std::string const& path) {
    struct found {};
    graph_reader reader({}, {.graph = [](record&) { throw found(); }});
    try {
        reader.read_file(path);
    } catch (found const&) {
        return !reader.sources().starts_with(name(format::adjacency));
    } catch (input_error const&) {
        return false;
    }
    return false;
}

bool is_a_graph_file(std::string const& path) {
    std::string const extension = extension_inside(path);
    if (extension == "json")
        return has_a_marked_graph(path);
    return !path.ends_with(".weights.h5") &&
           (names_a_document(path) ||
            is_among(extension, names("jsonl", "ndjson", "dot", "gv", "mmd", "g6", "d6", "s6",
                                      "dimacs", "vcolg", "tfrecord")));
}

} // namespace

bool names_a_document(std::string_view path) {
    return is_among(extension_inside(path),
                    names("onnx", "keras", "h5", "hdf5", "json", "graphml", "gml", "gexf"));
}

std::vector<std::string> graph_files_in(std::string const& folder,
                                        std::function<void(std::string const&)> const& warn) {
    std::vector<std::string> found;
    std::vector<std::string> others;
    try {
        for (fs::recursive_directory_iterator entry(folder), end; entry != end; ++entry) {
            if (entry->path().filename().string().starts_with('.'))
                entry.disable_recursion_pending();
            else if (!entry->is_directory() || entry->is_symlink())
                (is_a_graph_file(entry->path()) ? found : others).push_back(entry->path());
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
