#include "record_output.hpp"

#include <igh/invariant/registry.hpp>

#include <algorithm>
#include <utility>

namespace igh::cli {

record_output::record_output(output_choice const& to, input& source)
    : format_(to.format()), file_(to.open(format_, source.all_files())), source_(source) {
    source.settings.keeps_encodings |= io::spelling_written_by(format_).has_value();
    if (format_ == io::format::nasbench)
        key_of_ = make_invariant("igh-md5");
    if (io::header(format_) == io::header(format_, io::color_range::integers))
        begin(io::color_range::any);
}

void record_output::begin(io::color_range colors) {
    colors_ = colors;
    file_.write(io::header(format_, colors));
    for (io::record const& r : std::exchange(undeclared_, {}))
        write(r);
}

void record_output::hold(io::record const& r) {
    std::string const key = (*key_of_)(r.graph);
    std::string entry;
    io::append(entry, format_, r, 0, key);
    if (auto const [held, is_new] = by_key_.try_emplace(key, r.label, std::move(entry)); !is_new)
        throw input_error("its key " + key + " is also that of " +
                          io::on_one_line(held->second.first) +
                          ", and nasbench holds one graph for each key; jsonl holds any");
}

void record_output::write(io::record const& r, std::string_view hash) {
    if (r.model_level && r.name != r.label) { // A model is known by its file.
        io::record named = r;
        named.name = r.label;
        return write(named, hash);
    }
    if (!colors_) {
        undeclared_.push_back(r);
        undeclared_weight_ += 8 + r.graph.order() + r.graph.edges.size();
        if (!std::ranges::all_of(r.graph.colors, &color::is_integer) ||
            (undeclared_.size() > 1 && undeclared_weight_ > 1 << 21))
            begin(io::color_range::any);
        return;
    }
    text_.clear();
    try {
        key_of_ ? hold(r) : io::append(text_, format_, r, count_, hash, *colors_);
    } catch (error const& e) {
        return source_.reject(io::on_one_line(r.label) + ": " + e.what());
    }
    file_.write(text_);
    ++count_;
}

std::uint64_t record_output::commit() {
    if (!colors_)
        begin(io::color_range::integers);
    for (auto held = by_key_.begin(); held != by_key_.end(); ++held)
        file_.write((held == by_key_.begin() ? "" : ", ") + held->second.second);
    file_.write(format_ == io::format::none ? std::to_string(count_) + '\n'
                                            : std::string(io::footer(format_)));
    file_.commit();
    return count_;
}

} // namespace igh::cli
