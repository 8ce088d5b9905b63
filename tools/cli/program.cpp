#include "program.hpp"

#include "option_spellers.hpp"

#include <igh/digest/simd.hpp>
#include <igh/io/record.hpp>
#include <igh/system/output_file.hpp>
#include <igh/text/utf8.hpp>
#include <igh/version.hpp>

#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdio>
#include <utility>

namespace igh::cli {
namespace {

std::string program_name;
bool quiet = false;
bool bar_is_shown = false;

void erase_bar() {
    if (std::exchange(bar_is_shown, false))
        std::fputs("\r\033[K", stderr);
}

std::string duration_text(double seconds) {
    if (seconds < 120)
        return std::to_string(static_cast<int>(seconds)) + " s";
    return seconds < 7200 ? rounded(seconds / 60) + " min" : rounded(seconds / 3600) + " h";
}

} // namespace

void hold_standard_streams() {
    for (int const stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
        if (::fcntl(stream, F_GETFD) < 0)
            ::open("/",
                   O_PATH); // It takes the lowest free number, and can be neither read nor written.
}

bool has_unread_input() {
    int waiting = 0;
    return ::isatty(STDIN_FILENO) == 0 && ::ioctl(STDIN_FILENO, FIONREAD, &waiting) == 0 &&
           waiting > 0;
}

int run_program(std::string name, int argc, char** argv, int (*body)(arguments const&)) {
    program_name = std::move(name);
    detail::spell_options_with(as_flag);
    hold_standard_streams();
    std::signal(SIGCHLD, SIG_DFL); // Or the status of a child could not be had.
    std::signal(SIGPIPE, SIG_DFL); // `| head` ends the run, even under a parent that ignores it.
    std::signal(SIGXFSZ, SIG_IGN); // A file size limit is then an error like a full disk.
    try {
        default_simd_path();
        return body({argv + 1, argv + argc});
    } catch (nothing_more_to_do const&) {
        return yes;
    } catch (std::bad_alloc const&) {
        complain("out of memory");
    } catch (std::exception const& e) {
        complain(e.what());
    }
    return trouble;
}

std::string version_line() {
    return program_name + ' ' + std::string(version) +
           " (vector path: " + std::string(name(default_simd_path())) + ")\n";
}

void be_quiet() {
    quiet = true;
}

void print(std::string_view text) {
    erase_bar();
    output_file out;
    out.write(text);
    out.commit();
}

void complain(std::string_view message) {
    erase_bar();
    std::string line = program_name + ": ";
    while (!message.empty()) {
        std::string_view const letter = message.substr(0, detail::first_code_point(message).length);
        std::string const shown = io::on_one_line(letter);
        line += shown == letter ? shown : shown.substr(1, shown.size() - 2); // Without the quotes.
        message.remove_prefix(letter.size());
    }
    std::fputs((line + '\n').c_str(), stderr);
}

void warn(std::string_view message) {
    complain("warning: " + std::string(message));
}

void summarize(std::string_view message) {
    if (!quiet)
        complain(message);
}

std::string counted(std::uint64_t count, std::string const& noun) {
    return std::to_string(count) + ' ' + noun +
           (count == 1            ? ""
            : noun.ends_with('s') ? "es"
                                  : "s");
}

std::string rounded(double number) {
    int decimals = 0;
    for (double scaled = number; scaled > 0 && scaled < 99.95 && decimals < 9; scaled *= 10)
        ++decimals;
    std::array<char, 64> text{};
    std::snprintf(text.data(), text.size(), "%.*f", decimals, number);
    return text.data();
}

progress::progress(std::uint64_t total, std::string unit)
    : total_(total), unit_(std::move(unit)), visible_(!quiet && ::isatty(STDERR_FILENO) != 0) {}

progress::~progress() {
    erase_bar();
}

void progress::advance(std::uint64_t count) {
    done_ += count;
    double const now = visible_ ? clock_.seconds() : 0;
    if (now < next_update_ || done_ == 0)
        return;
    next_update_ = now + 0.1;
    double const rate = static_cast<double>(done_) / now;
    std::string line = std::to_string(done_) + ' ' + unit_ + ", " + rounded(rate) + "/s";
    if (total_ != 0) {
        double const share =
            std::min(1.0, static_cast<double>(done_) / static_cast<double>(total_));
        auto const filled = static_cast<std::size_t>(20 * share);
        line = '[' + std::string(filled, '#') + std::string(20 - filled, '-') + "] " +
               std::to_string(static_cast<int>(100 * share)) + "% " + line + ", " +
               duration_text(now / share - now) + " left";
    }
    // The cursor waits at the start of the line, where results on the same terminal overwrite the
    // bar.
    std::fputs(("\r\033[K" + line + '\r').c_str(), stderr);
    bar_is_shown = true;
}

} // namespace igh::cli
