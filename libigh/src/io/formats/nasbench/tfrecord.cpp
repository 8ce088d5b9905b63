// NAS-Bench-101's data file. A TFRecord is a row of records, each a 64-bit length, the CRC of that
// length, the payload, and its CRC. The payload is JSON:
//
//     [key, epochs, "the matrix's digits, row by row", "op,op,...", "the metrics in base64"]

#include "io/formats/json/syntax/parser.hpp"
#include "io/reader/fields.hpp"
#include "io/reader/input_file.hpp"
#include "io/reader/operations.hpp"
#include "io/writer/writers.hpp"
#include "metrics.hpp"
#include "nasbench.hpp"

#include <boost/endian/conversion.hpp>
#include <cryptopp/crc.h>

namespace igh::io::detail {
namespace {

constexpr std::size_t head_size = 12;
constexpr std::size_t crc_size = 4;

unsigned char const* as_bytes(char const* text) {
    return reinterpret_cast<unsigned char const*>(text);
}

/// Whether the text ends with the masked CRC-32C of the rest.
bool ends_with_its_crc(std::string_view text) {
    std::array<unsigned char, crc_size> digest{};
    CryptoPP::CRC32C().CalculateDigest(digest.data(), as_bytes(text.data()),
                                       text.size() - crc_size);
    return std::rotr(boost::endian::load_little_u32(digest.data()), 15) + 0xa282ead8 ==
           boost::endian::load_little_u32(as_bytes(text.data() + text.size() - crc_size));
}

/// With `numbered`, the benchmark's own names get their numbers here, which spares a text for each.
void parse_cell_text(std::string_view digits, std::string_view operations, bool numbered,
                     colored_graph& g) {
    for (std::size_t first = 0, end = 0; end != std::string::npos; first = end + 1) {
        std::string_view const name =
            operations.substr(first, (end = operations.find(',', first)) - first);
        auto const number = numbered ? nasbench_101_color(name) : std::nullopt;
        number ? g.colors.emplace_back(*number) : g.colors.emplace_back(name);
    }
    if (digits.size() != g.order() * g.order())
        throw input_error("the matrix has " + std::to_string(digits.size()) +
                          " entries, but there are " + std::to_string(g.order()) + " operations");
    // Each entry is written and only an edge is kept, which spares a branch that is hard to
    // predict.
    auto const order = static_cast<vertex_id>(g.order());
    std::size_t count = 0;
    unsigned all_bits = 0;
    for (vertex_id u = 0; u < order; ++u) {
        g.edges.resize(std::max<std::size_t>(g.edges.size(), count + order + (u == 0 ? 16 : 0)));
        edge* const edges = g.edges.data();
        for (vertex_id v = 0; v < order; ++v) {
            auto const bit = static_cast<unsigned>(digits[std::size_t{u} * order + v] - '0');
            all_bits |= bit;
            edges[count] = {u, v};
            count += bit & 1;
        }
    }
    g.edges.resize(count);
    if (all_bits > 1)
        throw input_error("the matrix has the entry " +
                          repr(digits.substr(digits.find_first_not_of("01"), 1)) +
                          "; only 0 and 1 are allowed");
}

class tfrecord_reader {
public:
    explicit tfrecord_reader(input_file& in) : in_(in), text_(in.text) {}

    void run() {
        in_.refuse_to_add_hashes("in a TFRecord");
        if (in_.copy() != nullptr)
            in_.copy()->begin_file("a TFRecord");
        for (std::size_t number = 1; text_.reaches(0); ++number) {
            std::size_t const size = size_of_record(number);
            if (in_.copy() != nullptr)
                in_.copy()->add_binary_record(text_.view().substr(0, size));
            in_.add(number, [&](record& r) {
                std::string_view const checked = text_.view().substr(head_size, size - head_size);
                if (!ends_with_its_crc(checked))
                    throw input_error("the record is damaged: its CRC is wrong");
                parse_payload(checked.substr(0, checked.size() - crc_size), r);
                return format::tfrecord;
            });
            text_.drop_bytes(size);
        }
    }

private:
    /// Without a length that can be trusted, no later record can be found.
    std::size_t size_of_record(std::size_t number) {
        auto const fail = [&](char const* cause) {
            return stream_error("record " + std::to_string(number) + ", at byte " +
                                std::to_string(text_.dropped()) + ", " + cause);
        };
        if (!text_.reaches(head_size - 1))
            throw fail("is cut short");
        if (!ends_with_its_crc(text_.view().substr(0, head_size)))
            throw fail("is damaged or no TFRecord: the CRC of its length is wrong");
        std::uint64_t const length = boost::endian::load_little_u64(as_bytes(text_.view().data()));
        if (length > max_record_bytes)
            throw fail("is longer than the limit of 2 GiB");
        if (!text_.reaches(head_size + length + crc_size - 1))
            throw fail("is cut short");
        return head_size + length + crc_size;
    }

    void parse_payload(std::string_view payload, record& r) {
        simdjson::dom::array row;
        std::string_view key;
        std::int64_t epochs = 0;
        std::string_view digits;
        std::string_view operations;
        std::string_view metrics;
        if (!payload.starts_with('[') ||
            parser_.parse_padded(payload).get(row) != simdjson::SUCCESS || row.size() != 5 ||
            (row.at(0).get(key) | row.at(1).get(epochs) | row.at(2).get(digits) |
             row.at(3).get(operations) | row.at(4).get(metrics)) != simdjson::SUCCESS)
            throw input_error("the record is not NAS-Bench-101's, which is JSON: [key, epochs, "
                              "matrix, operations, metrics]");
        r.name = key;
        if (leaves_the_graph_)
            r.stored_key = key;
        parse_cell_text(digits, operations, leaves_the_graph_, r.graph);
        if (in_.options().fields != kept_fields::none) {
            append_number(r.fields += R"(,"epochs":)", epochs);
            append_metrics(r.fields, metrics);
        }
        parser_.settle_surrogates(r);
    }

    input_file& in_;
    text_window& text_;
    bool leaves_the_graph_ = leaves_the_graph(in_.options());
    json_parser parser_;
};

} // namespace

/// A file whose first CRC is damaged is still known by its short length and its JSON.
bool has_tfrecord_signature(std::string_view start) {
    return start.size() > head_size + 1 &&
           (ends_with_its_crc(start.substr(0, head_size)) ||
            (start.substr(3, 5) == std::string(5, '\0') && start.substr(head_size, 2) == "[\""));
}

void read_tfrecord(input_file& in) {
    tfrecord_reader(in).run();
}

} // namespace igh::io::detail
