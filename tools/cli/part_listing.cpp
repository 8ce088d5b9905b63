#include "part_listing.hpp"

#include <igh/space/size.hpp>

namespace igh::cli {

part_listing::part_listing(listing_output output, space_choice const& chosen,
                           std::string const& path)
    : output_(std::move(output)) {
    if (output_.format == io::format::nasbench)
        throw input_error("nasbench is one sorted file and has no parts; use jsonl");
    std::string const invariant(output_.invariant ? output_.invariant->info().name : "none");
    std::string const format(name(output_.format));
    if (search_space const* const s = chosen.described()) {
        output_.check(*s);
        size_ = listable_size(described_.emplace(*s), 4096);
        description_ = describe(*s);
        directory_ =
            part_directory::of_described(path, {definition_digest(*s), size_, invariant, format});
    } else {
        output_.check(chosen.bounds);
        size_ = listed_size(chosen.bounds);
        description_ = describe(chosen.bounds);
        directory_ = part_directory(path, {chosen.bounds, invariant, format});
        bounded_.emplace(chosen.bounds);
    }
}

void part_listing::warn_of_collisions() const {
    described_ ? output_.warn_of_collisions(*described_)
               : output_.warn_of_collisions(bounded_->whole());
}

std::optional<std::uint64_t> part_listing::write(unsigned part, bool wait, progress* bar) const {
    std::optional<std::uint64_t> count;
    directory_->make(part, wait, [&](shard contents, output_file& file) {
        if (described_) {
            class_cursor cursor(*described_, contents);
            count = output_.write_architectures(file, bar, described_->whole(),
                                                [&] { return cursor.next(); });
        } else {
            count = output_.write(file, bar, [&](batch_stages const& stages) {
                return run_batches(orderly_source(*bounded_, contents), stages);
            });
        }
    });
    return count;
}

} // namespace igh::cli
