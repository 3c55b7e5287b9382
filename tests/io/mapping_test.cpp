#include <cmath>
#include <fstream>
#include <iterator>
#include <numeric>

#include <gmock/gmock.h>

#include "dataset/open_dataset.h"
#include "io/writers/nrrd_writer.h"
#include "support/files.h"

namespace isocast::test {
namespace {

#ifdef ISOCAST_PORTABLE
constexpr bool canMap = false;
#else
constexpr bool canMap = true;
#endif

bool isMapped(const std::filesystem::path& file) {
    std::ifstream maps("/proc/self/maps");
    return std::string(std::istreambuf_iterator<char>(maps), {}).find(file.string()) != std::string::npos;
}

TEST(Mapping, ServesPlainFilesAndLeavesThemAsTheyAre) {
    const TemporaryFolder folder;
    std::vector<float> samples(pointCount({128, 128, 70}));
    std::iota(samples.begin(), samples.end(), 0.0F);
    samples[5] = std::nanf("");
    Progress progress;
    for (const std::uint64_t offset : {0, 4100, 3}) {
        const std::filesystem::path file = folder.path() / "plain.raw";
        const std::string bytes =
            std::string(offset, 'x') + std::string(reinterpret_cast<const char*>(samples.data()), 4 * samples.size());
        std::ofstream(file, std::ios::binary) << bytes;
        const Input input{file, {.size = {{128, 128, 70}}, .type = SampleType::Float32, .offset = offset}};
        const Dataset dataset = openDataset(input, progress);
        EXPECT_EQ(isMapped(file), canMap && offset % 4 == 0);
        EXPECT_EQ(dataset.volume->at({127, 127, 69}), samples.back());
        EXPECT_TRUE(std::isfinite(dataset.volume->at({5, 0, 0})));
        EXPECT_EQ(openDataset(input, progress).volume->statistics().missing, 1);

        const std::filesystem::path written = folder.path() / "written.nrrd";
        writeNrrd(written, dataset);
        const Dataset again = openDataset({written}, progress);
        EXPECT_EQ(isMapped(written), canMap);
        EXPECT_EQ(again.volume->at({3, 2, 1}), dataset.volume->at({3, 2, 1}));
    }
}

TEST(Mapping, GivesWayToACopyOfEverySampleInTheOtherByteOrder) {
    const TemporaryFolder folder;
    const glm::ivec3 size(129, 127, 290);
    const auto sampleAt = [](std::size_t index) { return static_cast<std::uint16_t>(index % 65521); };
    std::string bytes = "odd";
    for (std::size_t index = 0; index < pointCount(size); ++index) {
        bytes += {static_cast<char>(sampleAt(index) >> 8U), static_cast<char>(sampleAt(index))};
    }
    std::ofstream(folder / "big.raw", std::ios::binary) << bytes;
    Progress progress;
    const Dataset dataset = openDataset(
        {folder / "big.raw", {.size = size, .type = SampleType::UInt16, .endian = std::endian::big, .offset = 3}},
        progress);
    std::size_t wrong = 0;
    forEachPoint(size, [&](glm::ivec3 point) {
        wrong += dataset.volume->at(point) != sampleAt(linearIndex(point, size)) ? 1 : 0;
    });
    EXPECT_EQ(wrong, 0);
}

}  // namespace
}  // namespace isocast::test
