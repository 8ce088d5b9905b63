#include "loss_chart.hpp"

#include "cli/program.hpp"

#include <igh/space/count.hpp>

#include <cmath>
#include <sstream>

namespace igh::experiments {
namespace {

// In pixels.
constexpr int left = 90;
constexpr int plot_width = 910;
constexpr int top = 56;
constexpr int decade = 40;
constexpr int decades = 7;
constexpr int foot = top + (decades + 1) * decade;

/// From the palette of Okabe and Ito.
constexpr std::array inks{"#d55e00", "#0072b2", "#009e73", "#cc79a7", "#e69f00"};

std::string with_commas(std::uint64_t number) {
    std::string digits = std::to_string(number);
    for (std::size_t end = digits.size(); end > 3; end -= 3)
        digits.insert(end - 3, ",");
    return digits;
}

double share_lost(tally const& t) {
    return static_cast<double>(t.lost()) / static_cast<double>(t.classes);
}

class chart {
public:
    explicit chart(losses const& measured) : measured_(measured) {}

    std::string draw() {
        svg_ << R"(<svg xmlns="http://www.w3.org/2000/svg" width=")" << left + plot_width + 100
             << R"(" height=")" << foot + 90
             << R"(" font-family="Liberation Sans, Arial, sans-serif" font-size="13">)" << '\n'
             << R"(<rect width="100%" height="100%" fill="white"/>)" << '\n';
        text(16, 26, R"(font-size="16" font-weight="bold")",
             "The share of cells that get no key of their own");
        draw_axes();
        for (std::size_t i = measured_.invariants.size(); i-- > 0;)
            draw_series(i);
        svg_ << "</svg>\n";
        return svg_.str();
    }

private:
    int x_of(std::size_t place) const {
        return left +
               static_cast<int>(plot_width * (2 * place + 1) / (2 * measured_.spaces.size()));
    }

    /// Lines that would cover each other at "none" lie a little apart.
    static int y_of(tally const& t, std::size_t series) {
        if (t.lost() <= 0)
            return foot + 5 * (static_cast<int>(series) - 2);
        return top + static_cast<int>(
                         std::lround(decade * std::min(-std::log10(share_lost(t)), decades + 0.5)));
    }

    void text(int x, int y, std::string const& style, std::string const& words) {
        svg_ << "<text x=\"" << x << "\" y=\"" << y << "\" " << style << '>' << words
             << "</text>\n";
    }

    void draw_axes() {
        constexpr std::array levels{"100%",   "10%",     "1%",       "0.1%", "0.01%",
                                    "0.001%", "0.0001%", "0.00001%", "none"};
        for (int y = top; char const* const level : levels) {
            svg_ << "<path d=\"M" << left << ' ' << y << 'h' << plot_width << R"(" stroke="#ddd"/>)"
                 << '\n';
            text(left - 8, y + 4, R"(text-anchor="end")", level);
            y += decade;
        }
        for (std::size_t i = 0; i < measured_.spaces.size(); ++i) {
            space const& s = measured_.spaces[i];
            text(x_of(i), foot + 34, R"(text-anchor="middle")",
                 std::to_string(s.max_vertices) + " vertices");
            text(x_of(i), foot + 51, R"(text-anchor="middle")",
                 cli::counted(s.edge_limit(s.max_vertices), "edge"));
            text(x_of(i), foot + 68, R"(text-anchor="middle" fill="#555")",
                 with_commas(count(s).convert_to<std::uint64_t>()) + " cells");
        }
        text(left - 8, foot + 34, R"(text-anchor="end")", "up to");
    }

    void draw_series(std::size_t series) {
        auto const& [name, tallies] = measured_.invariants[series];
        std::string const ink = inks.at(series);
        svg_ << R"(<polyline fill="none" stroke-width="2" stroke=")" << ink << R"(" points=")";
        for (std::size_t i = 0; i < tallies.size(); ++i)
            svg_ << (i == 0 ? "" : " ") << x_of(i) << ',' << y_of(tallies[i], series);
        svg_ << "\"/>\n";
        for (std::size_t i = 0; i < tallies.size(); ++i)
            svg_ << "<circle cx=\"" << x_of(i) << "\" cy=\"" << y_of(tallies[i], series)
                 << R"(" r="3.5" fill=")" << ink << "\"/>\n";
        tally const& last = tallies.back();
        text(x_of(tallies.size() - 1) + 10, y_of(last, series) - 4, "fill=\"" + ink + '"',
             name + ": " +
                 (last.lost() == 0
                      ? "none"
                      : with_commas(static_cast<std::uint64_t>(last.lost())) + " lost"));
    }

    losses const& measured_;
    std::ostringstream svg_;
};

} // namespace

std::string draw_losses(losses const& measured) {
    return chart(measured).draw();
}

} // namespace igh::experiments
