#pragma once

#include <stdexcept>

namespace igh {

/// The base of every exception that igh throws. The message says where, what, and how to mend it.
class error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A graph, a file or an argument is malformed.
class input_error : public error {
public:
    using error::error;
};

/// The request is well formed, but beyond a documented limit.
class limit_error : public error {
public:
    using error::error;
};

/// A search ran out of its time limit, and nothing is known of its answer.
class undecided : public limit_error {
public:
    using limit_error::limit_error;
};

} // namespace igh
