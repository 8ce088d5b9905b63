// A saved model has its config as a member of a zip archive, or as an attribute in HDF5.

#include "files.hpp"

#include "io/formats/json/json.hpp"
#include "io/formats/json/syntax/parser.hpp"
#include "keras.hpp"

#include <dlfcn.h>
#include <minizip/unzip.h>

#include <mutex>

namespace igh::io::detail {
namespace {

constexpr std::size_t most_config_bytes = std::size_t{1} << 28;

void check_config_size(std::uint64_t bytes) {
    if (bytes > most_config_bytes)
        throw input_error("its config is larger than the limit of 256 MiB");
}

std::string config_in_zip(std::string const& path) {
    std::unique_ptr<void, int (*)(unzFile)> const zip(unzOpen64(path.c_str()), unzClose);
    auto const check = [](bool is_fine) {
        if (!is_fine)
            throw input_error("the file is a zip archive that is cut short or damaged");
    };
    check(zip != nullptr);
    if (unzLocateFile(zip.get(), "config.json", 1) != UNZ_OK)
        throw input_error(
            "the file is a zip archive without the config.json of a .keras file; of a "
            "torch module, use igh.from_torch; save a spreadsheet as CSV");
    unz_file_info64 about{};
    check(unzGetCurrentFileInfo64(zip.get(), &about, nullptr, 0, nullptr, 0, nullptr, 0) == UNZ_OK);
    check_config_size(about.uncompressed_size);
    std::string config(about.uncompressed_size, '\0');
    check(unzOpenCurrentFile(zip.get()) == UNZ_OK &&
          unzReadCurrentFile(zip.get(), config.data(), static_cast<unsigned>(config.size())) ==
              std::ssize(config) &&
          unzCloseCurrentFile(zip.get()) == UNZ_OK); // That checks the CRC.
    return config;
}

/// HDF5's C library, from version 1.10 on. To link it would slow the start of every run.
class hdf5 {
public:
    using id = std::int64_t;

    hdf5() {
        for (char const* const stem : {"libhdf5_serial.so", "libhdf5.so"})
            for (char const* const version : {"", ".320", ".310", ".200", ".103"})
                if (library_ == nullptr)
                    library_ = dlopen((std::string(stem) + version).c_str(), RTLD_LAZY);
        if (library_ == nullptr)
            throw input_error("the file is in the format HDF5, whose library is not installed; "
                              "the package libhdf5-dev brings it");
        call("H5open");
        call("H5Eset_auto2", id{0}, nullptr, nullptr); // It would print its errors.
    }

    /// A negative result is a failure.
    template <class Result = int, class... Arguments>
    Result call(char const* name, Arguments... arguments) const {
        auto* const function = reinterpret_cast<Result (*)(Arguments...)>(dlsym(library_, name));
        Result const result = function != nullptr ? function(arguments...) : -1;
        if (result < 0)
            throw input_error(
                "the file is in the format HDF5, but is cut short, damaged, or open for writing");
        return result;
    }

    /// `close` is the function that lets go of it.
    std::shared_ptr<id const> held(id handle, char const* close) const {
        auto* const let_go = reinterpret_cast<int (*)(id)>(dlsym(library_, close));
        return {new id(handle),
                [let_go](id const* kept) { let_go(*std::unique_ptr<id const>(kept)); }};
    }

private:
    void* library_ = nullptr;
};

std::string config_in_hdf5(std::string const& path) {
    using id = hdf5::id;
    static std::mutex in_use;
    std::scoped_lock const lock(in_use);
    static hdf5 const h5;
    auto const file = h5.held(h5.call<id>("H5Fopen", path.c_str(), 0U, id{0}), "H5Fclose");
    if (h5.call("H5Aexists", *file, "model_config") == 0)
        throw input_error("the file is in the format HDF5, but has no model_config, as a file of "
                          "weights has none; save the whole model with model.save()");
    auto const attribute =
        h5.held(h5.call<id>("H5Aopen", *file, "model_config", id{0}), "H5Aclose");
    auto const type = h5.held(h5.call<id>("H5Aget_type", *attribute), "H5Tclose");
    auto const space = h5.held(h5.call<id>("H5Aget_space", *attribute), "H5Sclose");
    constexpr int class_of_texts = 3;
    if (h5.call("H5Tget_class", *type) != class_of_texts ||
        h5.call<id>("H5Sget_simple_extent_npoints", *space) != 1)
        throw input_error("its model_config is not one text");
    if (h5.call("H5Tis_variable_str", *type) == 0) {
        auto const size = static_cast<std::size_t>(h5.call<std::ptrdiff_t>("H5Tget_size", *type));
        check_config_size(size);
        std::string config(size, '\0');
        h5.call("H5Aread", *attribute, *type, config.data());
        return config.substr(0, config.find('\0'));
    }
    char* text = nullptr;
    h5.call("H5Aread", *attribute, *type, &text);
    std::string config = text != nullptr ? text : "";
    h5.call("H5free_memory", text);
    check_config_size(config.size());
    return config;
}

} // namespace

bool has_keras_signature(std::string_view start) {
    return start.starts_with("PK\3\4") || start.starts_with("\x89HDF");
}

void read_keras(input_file& in) {
    if (!has_keras_signature(in.text.view()))
        return read_json(in);
    bool const is_zip = in.text.view().starts_with('P');
    in.add(0, [&](record& r) {
        if (!in.is_a_plain_file())
            throw input_error(std::string("the input is ") +
                              (is_zip ? "a zip archive" : "in the format HDF5") +
                              ", which igh reads only as a Keras model, and only from its path");
        json_parser parser;
        std::string const text = is_zip ? config_in_zip(in.name()) : config_in_hdf5(in.name());
        auto const config = keras_config_in(parser.parse_printed(text));
        if (!config)
            throw input_error("its config lists no layers, as that of a subclass of keras.Model "
                              "does not; export the model as ONNX");
        parse_keras(*config, in, r);
        return format::keras;
    });
}

} // namespace igh::io::detail
