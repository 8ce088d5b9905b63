#include "record_batch.hpp"

#include <algorithm>

namespace igh::io::detail {
namespace {

constexpr std::size_t heaviest_to_reuse = 512;

std::size_t weight_of(record const& r, colored_graph const& g) {
    return 1 + g.order() + g.edges.size() + r.fields.size() / 16;
}

/// Several times as fast as std::swap, since most of a record's texts are empty.
void swap_all_but_the_graph(record& a, record& b) {
    auto& [graph, name, vertex_names, fields, label, file, number, serial, stored_key, spelling,
           is_repeat, encoding, undirected, model_level, parameters] =
        a; // A new member of `record` is an error here.
    for (auto const& [x, y] : {std::pair(&name, &b.name),
                               {&fields, &b.fields},
                               {&label, &b.label},
                               {&stored_key, &b.stored_key}})
        if (!x->empty() || !y->empty())
            x->swap(*y);
    vertex_names.swap(b.vertex_names);
    encoding.swap(b.encoding);
    std::swap(file, b.file);
    std::swap(number, b.number);
    std::swap(serial, b.serial);
    std::swap(spelling, b.spelling);
    std::swap(is_repeat, b.is_repeat);
    std::swap(undirected, b.undirected);
    model_level.swap(b.model_level);
    parameters.swap(b.parameters);
}

} // namespace

void record_batch::add(record& r) {
    if (size == records.size()) {
        records.emplace_back();
        graphs.emplace_back();
    }
    if (size == values.size())
        values.emplace_back();
    weight += weight_of(r, r.graph);
    record& own = records[size];
    std::swap(graphs[size], r.graph);
    std::swap(r.graph, own.graph);
    swap_all_but_the_graph(own, r);
    ++size;
}

void record_batch::clear() {
    for (std::size_t i = 0; i < size; ++i) {
        if (std::max(weight_of(records[i], records[i].graph), weight_of(records[i], graphs[i])) >
            heaviest_to_reuse) {
            records[i] = {};
            graphs[i] = {};
        }
    }
    size = weight = 0;
    failures.clear();
    values_suffice = false;
}

void record_batch::try_each(std::function<void(std::size_t)> const& work) {
    for (std::size_t i = 0; i < size; ++i) {
        try {
            if (!records[i].is_repeat)
                work(i);
        } catch (limit_error const& e) {
            failures.resize(size);
            failures[i] = e.what();
        }
    }
}

void packed_batch::pack(record_batch const& batch) {
    entries_.clear();
    texts_.clear();
    for (std::size_t i = 0; i < batch.size; ++i) {
        record const& r = batch.records[i];
        entries_.push_back({r.number, r.serial, r.label.size(), batch.values[i].size()});
        if (!r.label.empty())
            texts_ += r.label;
        texts_ += batch.values[i];
    }
}

void packed_batch::unpack(record_batch& batch) const {
    batch.size = entries_.size();
    batch.records.resize(std::max(batch.records.size(), batch.size));
    batch.graphs.resize(batch.records.size());
    batch.values.resize(batch.records.size());
    for (std::size_t i = 0, at = 0; entry const &e : entries_) {
        record& r = batch.records[i];
        r.number = e.number;
        r.serial = e.serial;
        r.label.clear();
        if (e.label_size != 0)
            r.label.append(texts_, at, e.label_size);
        batch.values[i++].assign(texts_, at + e.label_size, e.value_size);
        at += e.label_size + e.value_size;
    }
}

void spelling_results::fill(record_batch& batch) {
    for (std::size_t i = 0; i < batch.size; ++i) {
        record const& r = batch.records[i];
        if (r.spelling == 0)
            continue;
        results_.resize(std::max<std::size_t>(results_.size(), r.spelling));
        result& first = results_[r.spelling - 1];
        if (!r.is_repeat) {
            first = {batch.values[i], batch.failures.empty() ? "" : batch.failures[i]};
        } else if (first.failure.empty()) {
            batch.values[i] = first.value;
        } else {
            batch.failures.resize(batch.size);
            batch.failures[i] = first.failure;
        }
    }
}

} // namespace igh::io::detail
