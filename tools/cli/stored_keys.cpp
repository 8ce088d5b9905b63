#include "stored_keys.hpp"

#include "program.hpp"

#include <igh/graph/prune.hpp>
#include <igh/invariant/registry.hpp>

#include <algorithm>

namespace igh::cli {

void key_maker::operator()(std::span<io::record const> records,
                           std::span<colored_graph const> graphs, std::vector<std::string>& keys) {
    if (std::ranges::all_of(records, [](io::record const& r) { return r.stored_key.empty(); }))
        return keys.clear();
    if (!key_of_)
        key_of_ = make_invariant("igh-md5");
    if (std::ranges::all_of(graphs, [](colored_graph const& g) { return g.order() <= 64; }))
        (*key_of_)(graphs, keys);
    else // Large graphs from other files share the batch, and hashing those would take long.
        keys.assign(graphs.size(), {});
    // A stored key is that of the pruned cell. Most cells come pruned, so only a mismatch is
    // pruned.
    for (std::size_t i = 0; i < graphs.size(); ++i)
        if (!records[i].stored_key.empty() && records[i].stored_key != keys[i] &&
            graphs[i].order() <= key_of_->info().max_vertices)
            keys[i] = (*key_of_)(prune(graphs[i]));
}

std::string key_report::check(io::record const& r, std::string const& key,
                              std::string const& file) {
    if (r.stored_key.empty() || r.stored_key == key || ++wrong_ > 10)
        return {};
    return io::on_one_line(file) + ':' + std::to_string(r.number) + ": the record stores the key " +
           io::on_one_line(r.stored_key) + ", but igh's key for its cell is " + key +
           (wrong_ == 10 ? "; any further ones are only counted" : "");
}

std::string key_report::summary() const {
    return wrong_ == 0 ? "" : ", " + counted(wrong_, "wrong key");
}

} // namespace igh::cli
