#include "support/test.hpp"

#include <igh/system/memory.hpp>
#include <igh/system/ordered_pipeline.hpp>
#include <igh/system/output_file.hpp>

#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <numeric>

using namespace igh;
using namespace igh::test;
namespace fs = std::filesystem;

namespace {

struct scratch_directory {
    fs::path root = fs::temp_directory_path() / ("igh-test-" + std::to_string(::getpid()));
    std::string file = root / "out";

    scratch_directory() {
        fs::create_directory(root);
        std::ofstream(file) << "old";
    }
    ~scratch_directory() {
        std::error_code ignored;
        fs::remove_all(root, ignored);
    }

    std::string contents() const {
        std::string text;
        std::ifstream(file) >> text;
        return text;
    }
};

} // namespace

BOOST_AUTO_TEST_SUITE(threads_and_files)

BOOST_AUTO_TEST_CASE(jobs_are_delivered_in_order_up_to_the_one_that_fails) {
    for (unsigned const threads : {1U, 2U, 5U}) {
        std::vector<int> delivered;
        ordered_pipeline<int> pipeline(
            threads,
            [](int job, unsigned) {
                if (job >= 700)
                    throw error("job " + std::to_string(job));
            },
            [&](int job) { delivered.push_back(job); });
        BOOST_CHECK_EQUAL(error_of([&] {
                              for (int i = 0; i < 1000; ++i) {
                                  pipeline.job() = i;
                                  pipeline.submit();
                              }
                          }),
                          "job 700");
        BOOST_CHECK_EQUAL(error_of([&] { pipeline.finish(); }), "job 700");
        std::vector<int> expected(700);
        std::iota(expected.begin(), expected.end(), 0);
        BOOST_CHECK(delivered == expected);
    }
}

BOOST_FIXTURE_TEST_CASE(a_file_that_is_not_committed_leaves_no_trace, scratch_directory) {
    output_file(file).write(std::string(200000, 'x'));
    BOOST_CHECK_EQUAL(contents(), "old");
    BOOST_CHECK_EQUAL(std::distance(fs::directory_iterator(root), {}), 1);
}

BOOST_FIXTURE_TEST_CASE(a_replaced_file_keeps_its_mode_and_its_link, scratch_directory) {
    auto const mode = fs::perms::owner_all | fs::perms::group_read; // No new file has this.
    fs::permissions(file, mode);
    fs::create_symlink("out", root / "link");
    output_file out(root / "link");
    out.write("new");
    out.commit();
    BOOST_CHECK_EQUAL(contents(), "new");
    BOOST_CHECK(fs::is_symlink(root / "link"));
    BOOST_CHECK(fs::status(file).permissions() == mode);
}

BOOST_FIXTURE_TEST_CASE(a_commit_if_absent_yields_to_the_file_that_is_there, scratch_directory) {
    output_file out(file);
    out.write("new");
    out.commit_if_absent();
    BOOST_CHECK_EQUAL(contents(), "old");

    fs::remove(file);
    output_file unopposed(file);
    unopposed.write("new");
    unopposed.commit_if_absent();
    BOOST_CHECK_EQUAL(contents(), "new");
}

BOOST_AUTO_TEST_CASE(a_job_beyond_the_memory_is_refused_with_its_size) {
    BOOST_CHECK_NO_THROW(require_memory(1e6, "it", "do less"));
    CHECK_MENTIONS(error_of([] { require_memory(2e18, "it", "do less"); }), "it needs about 2 EB");
}

BOOST_AUTO_TEST_SUITE_END()
