#pragma once

#include "graphs.hpp"
#include "system/tuned_paths.hpp"

#include <igh/space/space.hpp>

#include <boost/test/unit_test.hpp>

#include <string>

namespace igh::test {

using igh::detail::take_runs, igh::detail::tuned_path;

/// The text of the igh::error that `action` throws, or "no error".
template <class Action>
std::string error_of(Action action) {
    try {
        action();
    } catch (error const& e) {
        return e.what();
    }
    return "no error";
}

/// The path of a file in test/data.
std::string data_file(std::string const& name);

/// Spaces of all kinds that Algorithm 2 lists in a moment.
std::vector<space> small_spaces();

} // namespace igh::test

#define CHECK_MENTIONS(text, part)                                                                 \
    BOOST_CHECK_MESSAGE(std::string(text).find(part) != std::string::npos,                         \
                        (text) << " lacks " << (part))
