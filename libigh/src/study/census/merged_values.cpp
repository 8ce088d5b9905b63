#include "census_pass.hpp"

#include <igh/digest/mix.hpp>

#include <cmath>
#include <cstring>

namespace igh::detail {
namespace {

/// A weighted mean of the doubles, so two values' means differ no more than the values do.
double mean_of(std::string_view value) {
    double sum = 0;
    double weights = 0;
    for (std::size_t at = 0; at < value.size(); at += sizeof(double)) {
        double x = 0;
        std::memcpy(&x, &value[at], sizeof x);
        auto const weight = static_cast<double>(mix(at) >> 32) / 0x1p32;
        sum += weight * x;
        weights += weight;
    }
    return value.empty() ? 0 : sum / weights;
}

} // namespace

any_invariant with_close_values_merged(candidate const& c) {
    if (!c.tolerance)
        return c.f;
    auto const earlier = std::make_shared<std::multimap<double, std::string>>(); // By their means.
    return any_invariant::from(
        c.f.info(), [f = c.f, tolerance = *c.tolerance, earlier](colored_graph const& g) mutable {
            std::string value = f(g);
            double const mean = mean_of(value);
            if (!std::isfinite(mean))
                throw input_error(std::string(f.info().name) +
                                  " gave NaN or an infinity, and no tolerance can compare that");
            double const reach = tolerance + 1e-12 * std::abs(mean); // The means are rounded too.
            for (auto near = earlier->lower_bound(mean - reach);
                 near != earlier->end() && near->first <= mean + reach; ++near)
                if (difference(near->second, value) <= tolerance)
                    return near->second;
            return earlier->emplace(mean, value)->second;
        });
}

} // namespace igh::detail
