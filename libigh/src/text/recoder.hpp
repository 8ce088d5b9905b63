#pragma once

#include <memory>
#include <string>
#include <string_view>

namespace igh::detail {

/// Converts a text a part at a time, with iconv. Throws input_error if an encoding is unknown.
class recoder {
public:
    recoder(std::string const& from, std::string const& to);

    /// Appends all whole characters at the start of the text, and removes them from it. Returns
    /// false if an invalid one follows.
    bool operator()(std::string_view& text, std::string& out);

private:
    std::shared_ptr<void> state_;
};

} // namespace igh::detail
