#include "plan.hpp"

#include <algorithm>

namespace igh::lanes {

kernel const& kernel_for(simd_path path) {
    auto const supported = supported_simd_paths();
    if (std::find(supported.begin(), supported.end(), path) == supported.end())
        throw input_error("this CPU cannot run " + std::string(name(path)));
#ifdef __x86_64__
    if (path != simd_path::scalar)
        return path == simd_path::avx2 ? avx2_kernel : avx512_kernel;
#endif
    return scalar_kernel;
}

void plan::reset(std::size_t order) {
    order_ = order;
    graphs_ = 0;
    shapes_.clear();
    vertices_.clear();
    edges_.clear();
    buckets_.clear();
    by_degree_.clear();
    by_low_degree_ = {};
}

std::uint32_t plan::bucket_for(std::uint32_t in_degree, std::uint32_t out_degree) {
    bool const low = (in_degree | out_degree) < by_low_degree_.size();
    if (low && by_low_degree_[in_degree][out_degree] != 0)
        return by_low_degree_[in_degree][out_degree] - 1;
    auto const [entry, added] = by_degree_.try_emplace({in_degree + out_degree, in_degree},
                                                       static_cast<std::uint32_t>(buckets_.size()));
    if (added)
        buckets_.push_back({in_degree, out_degree});
    if (low)
        by_low_degree_[in_degree][out_degree] = entry->second + 1;
    return entry->second;
}

void plan::add_shape(std::span<edge const> edges, std::uint32_t copies) {
    edges_.insert(edges_.end(), edges.begin(), edges.end());
    shapes_.push_back({edges_.size(), copies});
    graphs_ += copies;

    vertices_.resize(vertices_.size() + order_);
    auto const added = std::span(vertices_).last(order_);
    for (auto const [source, target] : edges) {
        ++added[source].out_degree;
        ++added[target].in_degree;
    }
    for (shape_vertex& v : added) {
        v.bucket = bucket_for(v.in_degree, v.out_degree);
        v.rank = buckets_[v.bucket].size;
        buckets_[v.bucket].size += copies;
    }
}

void plan::lay_out() {
    std::uint32_t values = 0;
    std::uint32_t sources = 0;
    auto const allot = [&](bucket& b) {
        auto const width = static_cast<std::uint32_t>(kernel_->width);
        b.size = (b.size + width - 1) / width * width;
        b.first_value = std::exchange(values, values + b.size);
        b.first_source = std::exchange(sources, sources + b.size * (b.in_degree + b.out_degree));
    };
    for (auto const& entry : by_degree_)
        allot(buckets_[entry.second]);
    bucket lists{static_cast<std::uint32_t>(order_), 0, static_cast<std::uint32_t>(graphs_)};
    allot(lists);

    places_ = lists.first_value;
    values_.resize(3 * places_);
    sources_.assign(sources, 0); // Idle lanes read value 0.
    connect(lists);

    tasks_.clear();
    for (auto const& entry : by_degree_)
        cut_into_tasks(buckets_[entry.second]);
    round_tasks_ = tasks_.size();
    cut_into_tasks(lists);

    longest_ = std::max<std::size_t>(order_, by_degree_.rbegin()->first.first + 1);
    scratch_.resize(std::max(scratch_.size(), kernel_->streams * scratch_per_stream(longest_)));
}

void plan::connect(bucket const& lists) {
    next_source_.resize(2 * order_);
    std::uint32_t graph = 0;
    shape_vertex const* vertices = vertices_.data();
    std::size_t e = 0;
    for (auto const [edges_end, copies] : shapes_) {
        auto const point = [this, count = copies](std::size_t source, shape_vertex const& at) {
            std::uint32_t* const row = sources_.data() + source;
            std::uint32_t const first = place(at);
            for (std::uint32_t copy = 0; copy < count; ++copy)
                row[copy] = first + copy;
        };
        for (std::size_t v = 0; v < order_; ++v) {
            bucket const& b = buckets_[vertices[v].bucket];
            next_source_[2 * v] = b.first_source + vertices[v].rank;
            next_source_[2 * v + 1] = next_source_[2 * v] + b.in_degree * b.size;
            point(lists.first_source + v * lists.size + graph, vertices[v]);
        }
        auto const add_neighbor = [&](std::size_t v, std::size_t side, std::size_t neighbor) {
            point(next_source_[2 * v + side], vertices[neighbor]);
            next_source_[2 * v + side] += buckets_[vertices[v].bucket].size;
        };
        for (; e < edges_end; ++e) {
            add_neighbor(edges_[e].target, 0, edges_[e].source);
            add_neighbor(edges_[e].source, 1, edges_[e].target);
        }
        graph += copies;
        vertices += order_;
    }
}

void plan::cut_into_tasks(bucket const& b) {
    bool const isolated = b.in_degree + b.out_degree == 0;
    for (std::size_t rank = 0; rank < b.size; rank += kernel_->width)
        tasks_.push_back({b.in_degree, b.out_degree, b.size,
                          isolated ? nullptr : sources_.data() + b.first_source + rank});
}

/// The first round sees only a vertex's neighbors, so among the colorings of one shape most of its
/// messages are repeats. Only the first of each is digested. Leaves the results in the values'
/// place.
void plan::first_round_without_repeats() {
    // The kernel finds a vertex's own value by its lane, so those are gathered before the others.
    value* const own = values_.data();
    value* const before = own + places_;
    value* const after = before + places_;
    first_sources_.resize(sources_.size());
    originals_.resize(places_);
    first_tasks_.clear();
    std::uint32_t lanes = 0;
    for (auto const& entry : by_degree_) {
        bucket const& b = buckets_[entry.second];
        std::uint32_t const degree = b.in_degree + b.out_degree;
        std::uint32_t const* const sources = sources_.data() + b.first_source;
        std::uint32_t* const kept = first_sources_.data() + b.first_source;
        std::array<std::uint32_t, 1024> latest{}; // By a hash of the message: a rank, plus 1.
        std::uint32_t count = 0;
        for (std::uint32_t rank = 0; rank < b.size || count % kernel_->width != 0; ++rank) {
            std::uint32_t const at = std::min(rank, b.size - 1);
            std::uint32_t hash = before[b.first_value + at].words[0];
            for (std::size_t i = 0; i < degree; ++i)
                hash = 3 * hash + before[sources[i * b.size + at]].words[0];
            std::uint32_t& other = latest[hash >> 22];
            bool is_a_repeat = other != 0 && rank == at &&
                               before[b.first_value + other - 1] == before[b.first_value + at];
            for (std::size_t i = 0; is_a_repeat && i < degree; ++i)
                is_a_repeat =
                    before[sources[i * b.size + other - 1]] == before[sources[i * b.size + at]];
            if (is_a_repeat) {
                originals_[b.first_value + at] = originals_[b.first_value + other - 1];
                continue;
            }
            other = at + 1;
            if (count % kernel_->width == 0)
                first_tasks_.push_back({b.in_degree, b.out_degree, b.size, kept + count});
            for (std::size_t i = 0; i < degree; ++i)
                kept[i * b.size + count] =
                    sources[i * b.size + at] + static_cast<std::uint32_t>(places_);
            own[lanes] = before[b.first_value + at];
            originals_[b.first_value + at] = lanes++;
            ++count;
        }
    }
    kernel_->round({first_tasks_, own, after, scratch_.data(), longest_});
    for (std::size_t i = 0; i < places_; ++i)
        before[i] = after[originals_[i]];
}

std::span<value const> plan::iterate() {
    std::span<task const> const tasks = tasks_;
    value* before = values_.data() + places_;
    value* after = before + places_;
    bool const has_repeats = graphs_ > 16 * shapes_.size();
    if (has_repeats)
        first_round_without_repeats();
    for (std::size_t round = has_repeats ? 1 : 0; round < order_; ++round) {
        kernel_->round({tasks.first(round_tasks_), before, after, scratch_.data(), longest_});
        std::swap(before, after);
    }
    kernel_->finish({tasks.subspan(round_tasks_), before, after, scratch_.data(), longest_});
    return {after, graphs_};
}

} // namespace igh::lanes
