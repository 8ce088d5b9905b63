// How fast each format is read, and how that grows.

#include "bench.hpp"

#include <igh/io/read.hpp>

#include <boost/crc.hpp>
#include <cryptopp/base64.h>

#include <bit>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <random>

namespace igh::bench {
namespace {

using cli::rounded;

/// Each vertex but the first has two edges from any vertices before it.
template <class Visit>
void for_each_edge(std::size_t order, random_engine& random, Visit visit) {
    for (std::size_t v = 1; v < order; ++v) {
        std::size_t const first = random() % v;
        visit(first, v, false);
        visit((first + 1 + random() % v) % v, v, true);
    }
}

void write_dot(std::ostream& out, std::size_t order, random_engine& random) {
    out << "digraph {\n";
    for (std::size_t v = 0; v < order; ++v)
        out << "  v" << v << " [label=\"op" << random() % 8 << "\"];\n";
    for_each_edge(order, random,
                  [&](auto u, auto v, bool) { out << "  v" << u << " -> v" << v << ";\n"; });
    out << "}\n";
}

void write_gml(std::ostream& out, std::size_t order, random_engine& random) {
    out << "graph [ directed 1\n";
    for (std::size_t v = 0; v < order; ++v)
        out << "node [ id " << v << " label \"op" << random() % 8 << "\" ]\n";
    for_each_edge(order, random, [&](auto u, auto v, bool) {
        out << "edge [ source " << u << " target " << v << " ]\n";
    });
    out << "]\n";
}

void write_gexf(std::ostream& out, std::size_t order, random_engine& random) {
    out << R"(<gexf><graph defaultedgetype="directed"><nodes>)";
    for (std::size_t v = 0; v < order; ++v)
        out << "<node id=\"v" << v << "\" label=\"op" << random() % 8 << "\"/>\n";
    out << "</nodes><edges>";
    for_each_edge(order, random, [&](auto u, auto v, bool) {
        out << "<edge source=\"v" << u << "\" target=\"v" << v << "\"/>\n";
    });
    out << "</edges></graph></gexf>\n";
}

void write_mermaid(std::ostream& out, std::size_t order, random_engine& random) {
    out << "flowchart TD\n";
    for (std::size_t v = 0; v < order; ++v)
        out << 'v' << v << "[op" << random() % 8 << "]\n";
    for_each_edge(order, random,
                  [&](auto u, auto v, bool) { out << 'v' << u << " --> v" << v << '\n'; });
}

/// With 20 entries for each unit of `size`.
void write_matrix(std::ostream& out, std::size_t size, random_engine& random) {
    auto const order = static_cast<std::size_t>(std::sqrt(20.0 * static_cast<double>(size)));
    for (std::size_t i = 1; i <= order * order; ++i)
        out << (random() % 10 == 0 ? '1' : '0') << (i % order == 0 ? '\n' : ' ');
}

void write_edge_index(std::ostream& out, std::size_t order, random_engine& random) {
    std::array<std::string, 2> rows;
    for_each_edge(order, random, [&](auto u, auto v, bool) {
        rows[0] += ',' + std::to_string(u);
        rows[1] += ',' + std::to_string(v);
    });
    out << R"({"edge_index":[[)" << rows[0].substr(1) << "],[" << rows[1].substr(1)
        << R"(]],"x":[[0])";
    for (std::size_t v = 1; v < order; ++v)
        out << ",[" << random() % 8 << ']';
    out << "]}\n";
}

/// The edges of a data set of paths on ten vertices. Its other file is written beside them.
void write_tu(std::ostream& out, std::size_t order, random_engine&) {
    std::ofstream indicator(scratch_file(std::to_string(order) + "_graph_indicator.txt"));
    for (std::size_t v = 0; v < order; ++v) {
        indicator << v / 10 + 1 << '\n';
        if (v % 10 != 0)
            out << v << ", " << v + 1 << '\n';
    }
}

void write_graphml(std::ostream& out, std::size_t order, random_engine& random) {
    out << R"(<graphml><key id="op" attr.type="string"/><graph edgedefault="directed">)";
    for (std::size_t v = 0; v < order; ++v)
        out << "<node id=\"v" << v << R"("><data key="op">op)" << random() % 8
            << "</data></node>\n";
    for_each_edge(order, random, [&](auto u, auto v, bool) {
        out << "<edge source=\"v" << u << "\" target=\"v" << v << "\"/>\n";
    });
    out << "</graph></graphml>\n";
}

void write_cytoscape(std::ostream& out, std::size_t order, random_engine& random) {
    for (std::size_t v = 0; v < order; ++v)
        out << (v == 0 ? R"({"elements": {"nodes": [)" : ",\n") << R"({"data": {"id": "v)" << v
            << R"(", "op": )" << random() % 8 << "}}";
    for_each_edge(order, random, [&](auto u, auto v, bool is_second) {
        out << (v == 1 && !is_second ? R"(], "edges": [)" : ",\n") << R"({"data": {"source": "v)"
            << u << R"(", "target": "v)" << v << "\"}}";
    });
    out << "]}}\n";
}

void write_adjacency(std::ostream& out, std::size_t order, random_engine& random) {
    out << R"({"v0": {"op": 0, "inputs": []})";
    for_each_edge(order, random, [&](auto u, auto v, bool is_second) {
        if (!is_second)
            out << ",\n\"v" << v << R"(": {"op": )" << random() % 8 << R"(, "inputs": [)";
        out << "\"v" << u << (is_second ? "\"]}" : "\", ");
    });
    out << "}\n";
}

void write_edge_list(std::ostream& out, std::size_t order, random_engine& random) {
    for_each_edge(order, random, [&](auto u, auto v, bool) { out << u << ' ' << v << '\n'; });
}

void write_dimacs(std::ostream& out, std::size_t order, random_engine& random) {
    out << "p edge " << order << ' ' << 2 * (order - 1) << '\n';
    for_each_edge(order, random,
                  [&](auto u, auto v, bool) { out << "e " << u + 1 << ' ' << v + 1 << '\n'; });
}

void write_sparse6(std::ostream& out, std::size_t order, random_engine& random) {
    std::vector<bool> bits;
    auto const put = [&](std::size_t number, std::size_t width) {
        while (width-- > 0)
            bits.push_back((number >> width & 1) != 0);
    };
    put(order, 36);
    for_each_edge(order, random, [&](auto u, auto, bool is_second) {
        put(is_second ? 0 : 1, 1);
        put(u, std::bit_width(order - 1));
    });
    put(63, (6 - bits.size() % 6) % 6);
    out << ":~~";
    for (std::size_t i = 0, six = 0; i < bits.size(); ++i) {
        six = (six << 1 | (bits[i] ? 1 : 0)) & 63;
        if (i % 6 == 5)
            out << static_cast<char>(63 + six);
    }
    out << '\n';
}

template <class Number>
std::string bytes_of(Number number) {
    return {reinterpret_cast<char const*>(&number), sizeof number};
}

std::string with_crc(std::string const& bytes) {
    boost::crc_optimal<32, 0x1edc6f41, 0xffffffff, 0xffffffff, true, true> crc;
    crc.process_bytes(bytes.data(), bytes.size());
    return bytes +
           bytes_of<std::uint32_t>(std::rotr<std::uint32_t>(crc.checksum(), 15) + 0xa282ead8);
}

/// Records as long as NAS-Bench-101's, with one cell of 7 vertices and random measurements.
void write_tfrecord(std::ostream& out, std::size_t records, random_engine& random) {
    std::uniform_real_distribution<float> measured;
    for (std::size_t i = 0; i < records; ++i) {
        std::string message;
        for (int evaluation = 0; evaluation < 3; ++evaluation) {
            message += "\x0a\x2d";
            for (char const tag : {'\x09', '\x11', '\x19', '\x21', '\x29'})
                message += tag + bytes_of<double>(measured(random));
        }
        message += "\x10\x8a\x98\x8a\x04\x19" + bytes_of<double>(measured(random));
        std::string encoded;
        CryptoPP::StringSource const encoding(
            message, true,
            new CryptoPP::Base64Encoder(new CryptoPP::StringSink(encoded), true, 76));
        std::string payload =
            R"(["00005c142e6f48ac74fdcf73e3439874", 108, "0100110001000000010010000010000001000000010000000", )"
            R"("input,conv3x3-bn-relu,maxpool3x3,conv3x3-bn-relu,conv3x3-bn-relu,conv1x1-bn-relu,output", ")";
        for (char const c : encoded)
            payload += c == '\n' ? std::string("\\n") : std::string(1, c);
        payload += "\"]";
        out << with_crc(bytes_of<std::uint64_t>(payload.size())) << with_crc(payload);
    }
}

void growth(report& out) {
    for (auto const& [name, write] :
         std::vector<std::pair<std::string, writer>>{{"dot", write_dot},
                                                     {"graphml", write_graphml},
                                                     {"gml", write_gml},
                                                     {"gexf", write_gexf},
                                                     {"mermaid", write_mermaid},
                                                     {"matrix", write_matrix},
                                                     {"edge-index", write_edge_index},
                                                     {"tu", write_tu},
                                                     {"cytoscape", write_cytoscape},
                                                     {"adjacency", write_adjacency},
                                                     {"edge-list", write_edge_list},
                                                     {"dimacs", write_dimacs},
                                                     {"sparse6", write_sparse6},
                                                     {"table", table_with(5)},
                                                     {"tfrecord", write_tfrecord}}) {
        std::array const files{made(name, write, 30000), made(name, write, 300000)};
        std::array<double, 2> memory{};
        auto const reading = [&](std::size_t i) {
            return [&, i] {
                memory[i] =
                    run({"igh", "convert", "-q", "--to", "none", files[i]}, "/dev/null", true)
                        .megabytes;
            };
        };
        auto const times = race(7, {reading(0), reading(1)});
        out.at_most(name + ": time of 300,000 / 30,000", shown(times[1]), shown(times[0]),
                    times[1] / times[0], 12);
        out.at_most(name + ": memory", rounded(memory[1]) + " MB", rounded(memory[0]) + " MB",
                    memory[1] / memory[0], 12);
        for (std::string const& file : files)
            std::filesystem::remove(file);
    }
}

void tfrecords(report& out) {
    std::string const file = made("tfrecord", write_tfrecord, 1000000);
    double const megabytes = static_cast<double>(std::filesystem::file_size(file)) / 1e6;
    double memory = 0;
    auto const times =
        race(3, {[&] {
                     io::graph_reader({.fields = io::kept_fields::all}, {[](io::record&) {}})
                         .read_file(file);
                 },
                 [&] { memory = run({"igh", "convert", "-q", file}).megabytes; }});
    out.at_least("read a TFRecord with its metrics, MB/s", shown(times[0]), "",
                 megabytes / times[0], 200);
    out.note("convert it to jsonl and check its keys",
             rounded(megabytes / times[1]) + " MB/s, " + rounded(memory) + " MB");
}

} // namespace

std::string made(std::string const& name, writer const& write, std::size_t size) {
    std::string path = scratch_file(std::to_string(size) + '_' + (name == "tu" ? "A.txt" : name));
    in_child(0, [&] {
        random_engine random(1);
        std::ofstream file(path, std::ios::binary);
        write(file, size, random);
        return 0;
    });
    return path;
}

writer table_with(std::size_t operations) {
    return [operations](std::ostream& out, std::size_t rows, random_engine& random) {
        out << "trial,arch,accuracy\n";
        for (std::size_t row = 0; row < rows; ++row) {
            out << row << ",|";
            for (char const* const after : {"~0|+|", "~0|", "~1|+|", "~0|", "~1|", "~2|,"}) {
                std::size_t const op = random() % operations;
                out << std::array{"none", "skip_connect", "nor_conv_1x1", "nor_conv_3x3",
                                  "avg_pool_3x3"}
                           .at(std::min<std::size_t>(op, 4))
                    << (op > 4 ? std::to_string(op) : "") << after;
            }
            out << static_cast<double>(random() % 10000) / 100 << '\n';
        }
    };
}

void formats(report& out) {
    growth(out);
    tfrecords(out);
}

} // namespace igh::bench
