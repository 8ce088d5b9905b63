#include "transcript.hpp"

#include "io/formats/formats.hpp"
#include "io/formats/table/csv.hpp"

#include <igh/io/verbatim.hpp>

#include <utility>

namespace igh::io {
namespace detail {

bool transcript::begin_file(std::string const& kind) {
    if (!kind_.empty() && kind != kind_)
        throw stream_error(option("copy_to") + " writes one file, but this one is " + kind +
                           " and an earlier one is " + kind_);
    return std::exchange(kind_, kind).empty();
}

void transcript::begin_text(text_encoding const& encoding) {
    if (!std::exchange(has_a_text_, true))
        out_.encode_as(encoding);
    add({step::file}, {}, {});
}

void transcript::forget_taken() {
    if (2 * taken_bytes_ <= texts_.size() || 2 * taken_entries_ <= entries_.size())
        return;
    texts_.erase(0, std::exchange(taken_bytes_, 0));
    auto const taken = static_cast<std::ptrdiff_t>(std::exchange(taken_entries_, 0));
    entries_.erase(entries_.begin(), entries_.begin() + taken);
}

void transcript::append(transcript const& other) {
    forget_taken();
    texts_ += other.texts_;
    entries_.insert(entries_.end(), other.entries_.begin(), other.entries_.end());
    records_ += other.records_;
}

void transcript::clear() {
    texts_.clear();
    entries_.clear();
    taken_bytes_ = taken_entries_ = records_ = decided_ = 0;
}

void transcript::add(entry e, std::string_view glue, std::string_view text) {
    forget_taken();
    e.glue_size = glue.size();
    e.text_size = text.size();
    texts_.append(glue).append(text);
    entries_.push_back(e);
}

void transcript::take_next(std::optional<std::string_view> hash) {
    entry const e = entries_[taken_entries_++];
    std::string_view const glue = std::string_view(texts_).substr(taken_bytes_, e.glue_size);
    std::string_view const text =
        std::string_view(texts_).substr(taken_bytes_ + e.glue_size, e.text_size);
    taken_bytes_ += e.glue_size + e.text_size;
    switch (e.kind) {
    case step::file:
        return out_.next_file();
    case step::filler:
        return out_.filler(text);
    case step::lines:
        return out_.item(glue, text);
    case step::open:
        return out_.open(glue, text);
    case step::close:
        return out_.close(text);
    case step::other:
        return out_.other(glue, text, e.slot.offset);
    default:
        ++decided_;
    }
    out_.decide(glue, text, hash.has_value());
    if (!hash)
        return;
    if (e.kind == step::binary) {
        out_.bytes(text);
    } else if (!adds_hash_) {
        out_.item(glue, text);
    } else if (e.slot.offset == std::string::npos) {
        out_.item(glue, text);
        out_.list_hash(*hash);
    } else {
        std::string filled(text.substr(0, e.slot.offset));
        e.slot.delimiter != 0 ? append_csv_field(filled, *hash, e.slot.delimiter)
                              : append_json_string(filled, *hash);
        out_.item(glue, filled.append(text.substr(e.slot.offset)));
    }
}

void transcript::decide(std::uint64_t record, std::optional<std::string_view> hash) {
    if (record <= decided_ || record > records_)
        throw input_error("a verbatim_writer takes its reader's records once each, in their order");
    while (decided_ < record)
        take_next(decided_ + 1 == record ? hash : std::nullopt);
}

void transcript::finish() {
    while (taken_entries_ < entries_.size())
        take_next(std::nullopt);
    out_.finish();
}

} // namespace detail

verbatim_writer::verbatim_writer(std::function<void(std::string_view)> write, bool adds_hash)
    : transcript_(std::make_unique<detail::transcript>(std::move(write), adds_hash)) {}

verbatim_writer::~verbatim_writer() = default;

void verbatim_writer::keep(record const& r, std::string_view hash) {
    transcript_->decide(r.serial, hash);
}

void verbatim_writer::skip(record const& r) {
    transcript_->decide(r.serial, std::nullopt);
}

void verbatim_writer::finish() {
    transcript_->finish();
}

} // namespace igh::io
