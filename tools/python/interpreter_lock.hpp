#pragma once

// Giving up the interpreter lock and taking it back, in a way that survives the interpreter's end.
//
// A daemon thread that asks for the lock while the interpreter shuts down is ended by pthread_exit.
// That unwinds through C++ destructors, which aborts the process. Here such a thread sleeps
// instead, as it does in Python itself from 3.14 on.

#include <cxxabi.h>
#include <pybind11/pybind11.h>
#include <unistd.h>

namespace igh::python {

/// For a call that takes the lock, or runs Python code, which gives it up now and then.
template <class Call>
auto sleeping_if_ended(Call const& call) {
    try {
        return call();
    } catch (abi::__forced_unwind const&) {
        while (true)
            ::pause();
    }
}

/// Other Python threads run while this lives.
class unlocked {
public:
    unlocked() = default;
    unlocked(unlocked const&) = delete;
    unlocked& operator=(unlocked const&) = delete;
    ~unlocked() {
        sleeping_if_ended([this] { PyEval_RestoreThread(state_); });
    }

private:
    PyThreadState* state_ = PyEval_SaveThread();
};

/// This thread has the lock while this lives, whether or not it had it before.
class locked {
public:
    locked() = default;
    locked(locked const&) = delete;
    locked& operator=(locked const&) = delete;
    ~locked() { PyGILState_Release(before_); }

private:
    PyGILState_STATE before_ = sleeping_if_ended(PyGILState_Ensure);
};

} // namespace igh::python
