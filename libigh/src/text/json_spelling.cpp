// Grisu2 is from Loitsch, "Printing Floating-Point Numbers Quickly and Accurately with Integers"
// (PLDI 2010). Its digits depend on the choice of the power of ten, which is here the first of
// 10^-300, 10^-292, ... that brings the binary exponent to -60 or above.

#include "json_spelling.hpp"

#include <bit>
#include <cmath>
#include <cstdint>
#include <vector>

namespace igh::detail {
namespace {

__extension__ using wide = unsigned __int128;

/// mantissa * 2^exponent
struct binary {
    std::uint64_t mantissa;
    int exponent;
};

std::uint64_t rounded_high_half(wide number) {
    return static_cast<std::uint64_t>((number + (wide{1} << 63)) >> 64);
}

/// Rounded to 64 bits. The work has 124, of which a few hundred steps spoil fewer than ten.
binary power_of_ten(int power) {
    wide mantissa = wide{1} << 123;
    int exponent = -123;
    for (int step = 0; step < std::abs(power); ++step) {
        mantissa = power > 0 ? mantissa * 10 : (mantissa << 4) / 10;
        exponent -= power > 0 ? 0 : 4;
        for (; mantissa >> 124 != 0; mantissa >>= 1)
            ++exponent;
    }
    return {rounded_high_half(mantissa << 4), exponent + 60};
}

struct decimal {
    std::string digits;
    int exponent; ///< Of ten, for the last digit.
};

decimal grisu2(double positive) {
    auto const bits = std::bit_cast<std::uint64_t>(positive);
    auto const biased = static_cast<int>(bits >> 52);
    std::uint64_t const fraction = bits & ((std::uint64_t{1} << 52) - 1);
    // In quarters of the last place, so that the points halfway to both neighbors are whole.
    std::uint64_t const quarters = 4 * (biased == 0 ? fraction : fraction | std::uint64_t{1} << 52);
    int const shift = std::countl_zero(quarters + 2);
    int const exponent = std::max(biased, 1) - 1077 - shift;

    static auto const powers = [] {
        std::vector<binary> table;
        for (int power = -300; power <= 324; power += 8)
            table.push_back(power_of_ten(power));
        return table;
    }();
    std::size_t chosen = 0;
    while (exponent + powers[chosen].exponent + 64 < -60)
        ++chosen;
    auto const scaled = [&](std::uint64_t mantissa) {
        return rounded_high_half(wide{mantissa << shift} * powers[chosen].mantissa);
    };
    std::uint64_t const upper = scaled(quarters + 2) - 1;
    std::uint64_t const lower = scaled(quarters - (fraction == 0 && biased > 1 ? 1 : 2)) + 1;

    // Digits of `upper` are taken until what they leave out is within the interval.
    decimal result{{}, 300 - 8 * static_cast<int>(chosen)};
    wide rest = upper;
    wide interval = upper - lower;
    wide to_number = upper - scaled(quarters);
    wide const one = wide{1} << -(exponent + powers[chosen].exponent + 64);
    wide unit = one;
    for (; unit * 10 <= rest; unit *= 10)
        ++result.exponent;
    while (true) {
        result.digits += static_cast<char>('0' + rest / unit);
        rest %= unit;
        if (rest <= interval)
            break;
        --result.exponent;
        if (unit > one) {
            unit /= 10;
        } else {
            rest *= 10;
            interval *= 10;
            to_number *= 10;
        }
    }
    // The last digit steps down while that brings it closer to the number.
    for (; rest < to_number && interval - rest >= unit && 2 * rest + unit < 2 * to_number;
         rest += unit)
        --result.digits.back();
    return result;
}

} // namespace

void spell_json_number(std::string& out, double number) {
    out += std::signbit(number) ? "-" : "";
    auto [digits, exponent] = number == 0 ? decimal{"0", 0} : grisu2(std::abs(number));
    int const whole = static_cast<int>(digits.size()) + exponent; // Digits before the point.
    if (whole > 15 || whole <= -4) {
        digits.insert(1, digits.size() > 1 ? 1 : 0, '.').append(whole > 0 ? "e+" : "e-");
        digits.append(std::abs(whole - 1) < 10 ? "0" : "") += std::to_string(std::abs(whole - 1));
    } else if (exponent >= 0) {
        digits.append(static_cast<std::size_t>(exponent), '0') += ".0";
    } else if (whole > 0) {
        digits.insert(static_cast<std::size_t>(whole), 1, '.');
    } else {
        digits.insert(0, "0." + std::string(static_cast<std::size_t>(-whole), '0'));
    }
    out += digits;
}

void spell_json_string(std::string& out, std::string_view text) {
    constexpr std::string_view named = "\"\\\b\f\n\r\t";
    out += '"';
    for (char const c : text) {
        if (auto const i = named.find(c); i != std::string_view::npos)
            out += {'\\', "\"\\bfnrt"[i]};
        else if (static_cast<unsigned char>(c) < ' ')
            out.append(c < 16 ? "\\u000" : "\\u001") += "0123456789abcdef"[c & 15];
        else
            out += c;
    }
    out += '"';
}

} // namespace igh::detail
