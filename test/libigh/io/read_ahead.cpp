// Reading ahead, and the tuned parsers of lines, against the plain reader.

#include "support/reading.hpp"
#include "support/test.hpp"

using namespace igh;
using namespace igh::test;

namespace {

std::string const jsonl_line =
    R"({"hash":"a1","colors":[-1,0,"b c",-2],"edges":[[0,1], [1, 3]],"name":"n", "acc": -0.5})";
std::string const genotype =
    "Genotype(normal=[('zeroe', 0), ('none', 1), ('skip_connect', 2), ('zebo', 1)], "
    "normal_concat=range(2, 4), reduce=[('maxpool3x3', 1),('b', 0)], reduce_concat=[2])";
std::string const nb201 = "|a~0|+|none~0|skip_connect~1|";

/// Files are a header and then lines, most of them usual ones.
struct family {
    std::string header;
    std::vector<std::string> usual;
    std::vector<std::string> odd;
};

std::vector<family> const families{
    {"",
     {jsonl_line, R"({"colors":[1],"edges":[]})", R"({"matrix":[[0]],"ops":["input"],"x":[1]})"},
     {"{\n" + jsonl_line.substr(1), "{\"all\":[\n" + jsonl_line + ",\n" + jsonl_line + "\n]}",
      jsonl_line.substr(0, 40), jsonl_line + jsonl_line,
      "{\"a\":" + jsonl_line + ",\"b\":" + jsonl_line + '}', '"' + nb201 + '"',
      R"({"colors":[1],"edges":[],"node_x":[1]})", R"({"colors":[1],"edges":[],"node_y":[1]})",
      R"({"nodes":[{"id":1,"op":"a"}],"links":[]})", R"({"nodes":[{"id":1}],"links":[]})"}},
    {"name,arch,note\n",
     {"a," + nb201 + ",1", ",|b~0|,"},
     {"b,|c~0|,\"two\nx,|zero~0|,\nlines\"", "\"\n\",|d~0|,", "name,arch,note", "c,|e~7|,", ",,",
      "d,|identity~0|,", "f,|g~0|,\"of\nx,|h~0|,\nx,|h~0|,\nx,|i~0|,\nx,|h~0|,\nx,|i~0|,\nend\"",
      "h,|h~0|,", "i,|i~0|,", "e,\"" + genotype + "\","}},
    {"", {"Bw", "DQc", "A_"}, {":Fa@x^", "&AO", "B", ">>graph6<<", ":@N"}},
    {"", {nb201, "|b~0|"}, {"|zero~0|", "|a~1|"}},
    {"",
     {genotype, "epoch 3 genotype = " + genotype, "loss 0.5", "BEST = " + genotype},
     {"Genotype(\n" + genotype.substr(9), "Genotype(normal\n" + genotype.substr(15),
      "return " + genotype, genotype.substr(0, 50), genotype + ' ' + genotype}}};

std::string random_file(family const& kind, random_engine& random) {
    auto const any_of = [&](std::vector<std::string> const& texts) {
        return texts[random() % texts.size()];
    };
    std::string file = kind.header + kind.usual[0] + '\n' + kind.usual[0] + '\n';
    std::string const line_break = random() % 4 == 0 ? "\r\n" : "\n";
    for (int line = 0; line < 60; ++line) {
        if (random() % 20 == 0)
            file += any_of({"# remark\n", "\n", "  ", "\xef\xbb\xbf", " \t\n"});
        file += any_of(random() % 12 == 0 ? kind.odd : kind.usual);
        file += random() % 30 == 0 ? " " + line_break : line_break;
    }
    return random() % 2 == 0 ? file : file + kind.usual[0];
}

/// The text, and each text that is one character away from it.
std::vector<std::string> neighbors_of(std::string const& text) {
    std::vector<std::string> all{text};
    for (std::size_t i = 0; i < text.size(); ++i) {
        all.push_back(std::string(text).erase(i, 1));
        for (char const c : std::string_view("09-.,'\"\\> e]")) {
            all.push_back(std::string(text).insert(i, 1, c));
            all.push_back(std::string(text).replace(i, 1, 1, c));
        }
    }
    return all;
}

} // namespace

BOOST_AUTO_TEST_SUITE(read_ahead)

BOOST_AUTO_TEST_CASE(pieces_give_the_records_warnings_and_errors_of_one_reader) {
    random_engine random(1);
    for (family const& kind : families) {
        std::size_t records = 0;
        for (int trial = 0; trial < 150; ++trial) {
            auto const one_in = [&](unsigned n) { return random() % n == 0; };
            std::string const file = random_file(kind, random);
            io::read_options const options{.color_by = one_in(5) ? "op" : "",
                                           .fields = one_in(3) ? io::kept_fields::others
                                                               : io::kept_fields::none,
                                           .strict = one_in(5),
                                           .marks_repeats = one_in(2),
                                           .keeps_encodings = one_in(3)};
            reading::manner how{one_in(2), one_in(4), !one_in(5)};
            reading const plain(file, options, how);
            how.threads = one_in(2) ? 1 : 3;
            how.lines_in_a_piece = 1 + random() % 4;
            how.values_suffice = one_in(2);
            reading const tuned(file, options, how);
            BOOST_TEST_INFO_SCOPE(file);
            BOOST_REQUIRE_EQUAL(tuned.events, plain.events);
            BOOST_REQUIRE_EQUAL(tuned.copy, plain.copy);
            records += tuned.records;
        }
        BOOST_TEST(2 * take_runs(tuned_path::read_ahead) > records);
    }
}

BOOST_AUTO_TEST_CASE(a_plain_line_of_jsonl_is_read_as_the_general_parser_reads_it) {
    std::vector<std::string> lines = neighbors_of(jsonl_line);
    for (std::string const member :
         {R"("directed":false)", R"("undirected":true)", R"("x":"0--1")", R"("name":"0--1")",
          R"("colors":[])", R"("edges":[])", R"("name":"a","name":"b")", R"("x":1e5)"})
        lines.push_back(R"({"colors":[0,0,0],"edges":[[0,2],[2,0]],)" + member + '}');
    io::read_options const options{.from = io::format::jsonl};
    std::uint64_t plain_lines = 0;
    for (std::string const& line : lines) {
        // Only the general parser takes a line that ends in a space.
        take_runs(tuned_path::plain_jsonl);
        reading const general(line + " \n", options, {});
        BOOST_REQUIRE_EQUAL(take_runs(tuned_path::plain_jsonl), 0U);
        reading const tuned(line + '\n', options, {});
        BOOST_TEST_INFO_SCOPE(line);
        if (general.records + tuned.records != 0)
            BOOST_REQUIRE_EQUAL(tuned.events, general.events);
        plain_lines += take_runs(tuned_path::plain_jsonl);
    }
    BOOST_TEST(plain_lines > 100U);
}

BOOST_AUTO_TEST_CASE(a_printed_genotype_is_read_as_the_general_parser_reads_it) {
    std::vector<std::string> lines = neighbors_of(genotype);
    lines.push_back("Genotype(normal=[('a', 0), ('a', 1), " + genotype.substr(30)); // Five pairs.
    for (std::string const& line : lines) {
        std::string const file = line + "\nX = " + line + '\n';
        reading const general(file, {.from = io::format::genotype}, {true});
        reading const tuned(file, {.from = io::format::genotype, .keeps_encodings = false}, {true});
        BOOST_TEST_INFO_SCOPE(line);
        BOOST_REQUIRE_EQUAL(tuned.events, general.events);
        BOOST_REQUIRE_EQUAL(tuned.copy, general.copy);
    }
    BOOST_TEST(take_runs(tuned_path::printed_genotype) > 100U);
}

BOOST_AUTO_TEST_SUITE_END()
