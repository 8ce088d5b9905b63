#pragma once

#include <igh/io/draw.hpp>
#include <igh/system/output_file.hpp>

#include <filesystem>

namespace igh::experiments {

/// Where igh-reproduce saves its tables and pictures. A short run never replaces what a full run
/// has saved there with anything less, and on an unchanged program it changes no byte.
class result_directory {
public:
    result_directory(std::string path, bool is_full_run)
        : path_(std::move(path)),
          spares_old_files_(!is_full_run &&
                            std::filesystem::exists(path_ + "/census-10-all-1.csv")) {
        std::filesystem::create_directories(path_);
    }

    /// For a file that is the same in every run.
    void save(std::string const& name, std::string const& contents) const {
        output_file file(path_ + '/' + name);
        file.write(contents);
        file.commit();
    }

    /// For a file that is longer in a full run.
    void save_varying(std::string const& name, std::string const& contents) const {
        if (!is_spared(name))
            save(name, contents);
    }

    /// Graphviz does not give the same bytes in every run.
    void draw(std::string const& name, std::span<colored_graph const> graphs) const {
        std::vector<io::record> records;
        for (colored_graph const& g : graphs)
            records.push_back(
                {.graph = g, .label = std::string(1, static_cast<char>('A' + records.size()))});
        if (!is_spared(name + ".svg"))
            save(name + ".svg", io::draw(records, "svg"));
    }

private:
    bool is_spared(std::string const& name) const {
        return spares_old_files_ && std::filesystem::exists(path_ + '/' + name);
    }

    std::string path_;
    bool spares_old_files_; // Only a full run takes that census.
};

} // namespace igh::experiments
