#include "value_list.hpp"

#include <igh/system/memory.hpp>

#include <cmath>

namespace igh::detail {

value_list value_list::of(census_source const& source, candidate const& c,
                          census_options const& options) {
    auto const require = [&](double bytes_of_a_value) {
        require_memory((120 + 3 * bytes_of_a_value) * static_cast<double>(source.size),
                       "holding a value for each of these graphs", "choose fewer graphs");
    };
    require(0);
    if (options.basic.start)
        options.basic.start(source.size);
    value_list list{.tolerance = c.tolerance.value_or(0)};
    code_index keys;
    census_pass pass{source, options, &c, true};
    pass.deliver = [&](graph_batch const& batch) {
        if (list.graphs.empty())
            require(static_cast<double>(batch.values.back().size()));
        std::ranges::copy(pass.listed(batch), std::back_inserter(list.graphs));
        for (std::string const& value : batch.values) {
            std::size_t const count = c.tolerance ? value.size() / sizeof(double) : 0;
            list.keys.push_back(c.tolerance ? count : keys.insert(value).number);
            list.numbers.resize(list.numbers.size() + count);
            list.starts.push_back(list.numbers.size());
            auto const added = std::span(list.numbers).last(count);
            value.copy(reinterpret_cast<char*>(added.data()), added.size_bytes());
            if (!std::ranges::all_of(added, [](double x) { return std::isfinite(x); }))
                throw input_error(std::string(c.f.info().name) +
                                  " gave NaN or an infinity for graph " +
                                  std::to_string(list.keys.size()) + " of " + source.name +
                                  ", and no tolerance can compare that");
        }
    };
    list.splits = report_of(pass.run(), source);
    return list;
}

value_list value_list::joint(value_list const& a, value_list const& b) {
    value_list list{.graphs = a.graphs, .tolerance = std::max(a.tolerance, b.tolerance)};
    for (std::size_t i = 0; i < a.keys.size(); ++i) {
        list.keys.push_back(a.keys[i] << 32 | b.keys[i]);
        for (auto const part : {a.numbers_of(i), b.numbers_of(i)})
            list.numbers.insert(list.numbers.end(), part.begin(), part.end());
        list.starts.push_back(list.numbers.size());
    }
    return list;
}

bool value_list::confuses(std::size_t i, std::size_t j) const {
    return keys[i] == keys[j] &&
           std::ranges::equal(numbers_of(i), numbers_of(j),
                              [&](double x, double y) { return std::abs(x - y) <= tolerance; });
}

} // namespace igh::detail
