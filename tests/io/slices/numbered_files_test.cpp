#include "io/slices/numbered_files.h"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include "core/text.h"

namespace isocast::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

/// Of files with these stems, which it is given in the order of the alphabet.
std::vector<NumberedFiles> runsOf(std::string_view stems) {
    std::vector<std::filesystem::path> files;
    for (const std::string_view stem : words(stems)) {
        files.emplace_back(fmt::format("{}.png", stem));
    }
    std::ranges::sort(files);
    return findNumberedRuns(files);
}

/// The stems of each run, in its order.
std::vector<std::string> sorted(std::string_view stems) {
    std::vector<std::string> lines;
    for (const NumberedFiles& run : runsOf(stems)) {
        std::vector<std::string> names;
        std::ranges::transform(run.files, std::back_inserter(names),
                               [](const auto& file) { return file.stem().string(); });
        lines.push_back(fmt::format("{}", fmt::join(names, " ")));
    }
    return lines;
}

TEST(NumberedFiles, SortsEvenStepsByValueWithoutAWarning) {
    for (const char* stems : {
             "slice-001 slice-002 slice-003",
             "img-9 img-10 img-11",
             "img_-000 img_-001 img_-002",
             "z_-10 z_-5 z_0 z_5",
             "z-2 z-1 z0 z1 z2",
             "z--1 z-0 z-1",
             "z-1 z+0 z+1",
             "z_0.90mm z_1.05mm z_1.20mm z_1.35mm",
             "z_-0.5 z_0 z_0.5 z_1",
             "z0,75 z1,00 z1,25",
             "z0.33 z0.67 z1.00",
             "scan1.8 scan1.9 scan1.10 scan1.11",
             "v1.2_9 v1.2_10",
             "2024-01-30 2024-01-31 2024-02-01",
             "2024-01-05_9 2024-01-05_10",
             "t_09-59-40 t_10-00-10 t_10-00-40 t_10-01-10",
             "t_09.59.58 t_09.59.59 t_10.00.00",
         }) {
        EXPECT_THAT(sorted(stems), ElementsAre(stems));
        EXPECT_THAT(runsOf(stems).front().warnings, ElementsAre()) << stems;
    }
}

TEST(NumberedFiles, WarnsOfAnOrderThatIsInDoubt) {
    for (const auto& [stems, warning] : {std::pair("z_-10 z_-9 z_-8", "read as negative"),
                                         {"z_0.25 z_0.50 z_1.00", "jump from 0.50 to 1.00"},
                                         {"10-00-58 10-01-03 10-01-07", "jump from 10-00-58 to 10-01-03"},
                                         {"i0_t0 i1_t1 i2_t0 i3_t1", "Several numbers"}}) {
        EXPECT_THAT(sorted(stems), ElementsAre(stems));
        EXPECT_THAT(runsOf(stems).front().warnings, Contains(HasSubstr(warning))) << stems;
    }
}

TEST(NumberedFiles, KeepsStacksApart) {
    for (const auto& [first, second] : {std::pair("img_000_ch0 img_002_ch0", "img_001_ch1 img_003_ch1"),
                                        {"img1 img2", "img-1 img-2"},
                                        {"s1.1 s1.2 s1.3", "s2.1 s2.2 s2.3"},
                                        {"01-01-01 01-01-02 01-01-03", "01-02-01 01-02-02 01-02-03"}}) {
        EXPECT_THAT(sorted(fmt::format("{} {}", first, second)), ElementsAre(first, second));
    }
}

}  // namespace
}  // namespace isocast::test
