#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace igh {

/// Where results go. A regular file is replaced by `commit`, in one step and only when whole; until
/// then it is untouched, even if the process is killed. It keeps its owner and its mode; where
/// only the owner could give a new file those, `commit` copies the whole result into the old file.
/// Devices, pipes and descriptors such as /dev/fd/3 are written in place.
/// Every failure throws igh::error with the path and the cause.
class output_file {
public:
    /// "-" is standard output.
    explicit output_file(std::string path = "-");
    output_file(output_file const&) = delete;
    output_file& operator=(output_file const&) = delete;
    ~output_file();

    void write(std::string_view text);
    void flush();

    /// Waits until the data is on the disk, so that it survives a power cut. A commit does too.
    void sync();
    void commit();

    /// As `commit`, but a file that has appeared under the name meanwhile stays.
    void commit_if_absent();

protected:
    /// If set, the file gets what this makes of each text. The last call has no text.
    std::function<std::string(std::string_view text, bool is_last)> filter_;

private:
    void append(std::string_view text);
    void close();
    void open_beside_target();
    void name_temporary();
    [[noreturn]] void fail() const;

    std::string path_;
    std::string target_;    // The file to replace, or empty when writing in place.
    std::string temporary_; // Empty while the new file has no name.
    std::string buffer_;
    int descriptor_ = -1;
    bool overwrites_ = false;
};

} // namespace igh
