#include "dataset/source.h"

#include <chrono>
#include <cstring>
#include <fstream>
#include <future>

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "support/dicom_files.h"
#include "support/slice_files.h"

namespace isocast::test {
namespace {

namespace fs = std::filesystem;

constexpr int frameCount = 4;
constexpr int frameSamples = 4 * 3 * 2;

/// A source does not trust the times of files that have only just been written.
void backdate(const fs::path& folder) {
    const auto time = fs::file_time_type::clock::now() - std::chrono::hours(1);
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
        fs::last_write_time(entry.path(), time);
    }
    fs::last_write_time(folder, time);
}

/// Changes a file but neither its size nor its time, so only reading those bytes again shows it.
void overwriteUnnoticed(const fs::path& file, std::string_view old, std::string_view replacement) {
    const auto time = fs::last_write_time(file);
    const std::size_t offset = readFile(file).rfind(old);
    ASSERT_NE(offset, std::string::npos);
    std::fstream(file, std::ios::in | std::ios::out | std::ios::binary).seekp(static_cast<std::streamoff>(offset))
        << replacement;
    fs::last_write_time(file, time);
}

Dataset frameOf(Source& source, int index) {
    Progress progress;
    return source.frame(index, progress);
}

void expectFramesOfAFreshOpen(Source& source, const fs::path& path) {
    for (const int index : {2, 3, 0, 1, 1, 3, 2, 0}) {
        const Dataset frame = frameOf(source, index);
        const Dataset fresh = loadFrom(path, {.frame = index});
        const auto samples = static_cast<int>(fresh.volume->samples().count());
        EXPECT_TRUE(isRamp(frame, index * samples)) << index;
        EXPECT_TRUE(std::ranges::equal(frame.volume->samples().bytes(), fresh.volume->samples().bytes())) << index;
        EXPECT_EQ(frame.volume->placement().toWorld({1, 2, 3}), fresh.volume->placement().toWorld({1, 2, 3}));
        EXPECT_EQ(frame.info.frames, frameCount);
        EXPECT_EQ(frame.info.files, fresh.info.files);
        EXPECT_EQ(frame.units.length, fresh.units.length);
        EXPECT_EQ(frame.warnings, fresh.warnings);
    }
}

std::string seriesBytes() {
    return ramp<std::uint16_t>(frameCount * frameSamples);
}

std::string nrrdHeader(std::string_view encoding, std::string_view sizes = "4 3 2 4") {
    return fmt::format(
        "NRRD0004\ntype: uint16\ndimension: 4\nsizes: {}\nkinds: domain domain domain time\n"
        "endian: little\nencoding: {}\n",
        sizes, encoding);
}

std::string niftiSeries() {
    std::string header(352, '\0');
    const auto put = [&](std::size_t offset, const auto& value) {
        std::memcpy(&header[offset], &value, sizeof(value));
    };
    put(0, std::int32_t{348});
    put(40, std::array<std::int16_t, 8>{4, 4, 3, 2, frameCount, 1, 1, 1});  // dim
    put(70, std::array<std::int16_t, 2>{512, 16});                          // datatype and bitpix of uint16
    put(76, std::array<float, 9>{1, 2, 3, 4, 1, 1, 1, 1, 352});             // pixdim and vox_offset
    put(344, "n+1");
    return header + ramp<std::uint16_t>(frameCount * frameSamples, std::endian::native);
}

class SourceOfBlock : public testing::Test {
protected:
    fs::path write(std::string_view name, const std::string& bytes) {
        const fs::path file = folder.write(name, bytes);
        backdate(folder.path());
        return file;
    }

    TemporaryFolder folder;
};

TEST_F(SourceOfBlock, GivesTheFramesOfAFreshOpenInAnyOrder) {
    std::string list = nrrdHeader("gzip") + "data file: LIST 3\n";
    for (int index = 0; index < frameCount; ++index) {
        const std::string bytes = ramp<std::uint16_t>(frameSamples, std::endian::little, index * frameSamples);
        list += write(fmt::format("{}.gz", index), gzip(bytes)).filename().string() + "\n";
    }
    for (const fs::path& file :
         {write("a.nii.gz", gzip(niftiSeries())),
          write("raw.nrrd", nrrdHeader("raw") + "\n" + seriesBytes() + "surplus"),
          write("bzip2.nrrd", nrrdHeader("bzip2") + "\n" + bzip2(seriesBytes() + "surplus")),
          write("last.nrrd", nrrdHeader("gzip") + "byte skip: -1\n\n" + gzip("lead" + seriesBytes())),
          write("list.nhdr", list)}) {
        SCOPED_TRACE(file);
        Source source({file});
        expectFramesOfAFreshOpen(source, file);
    }
}

TEST_F(SourceOfBlock, ReadsItsHeaderOnce) {
    const fs::path file = write("a.nrrd", nrrdHeader("raw") + "\n" + seriesBytes());
    Source source({file});
    EXPECT_TRUE(isRamp(frameOf(source, 1), frameSamples));
    overwriteUnnoticed(file, "uint16", "uint99");
    EXPECT_TRUE(isRamp(frameOf(source, 0)));
    EXPECT_NE(refusalOf(file), "");
}

TEST_F(SourceOfBlock, TestsTheChecksumOnceAndThenGoesOnFromTheLastFrame) {
    const std::string packed = gzip(niftiSeries());
    const fs::path file = write("a.nii.gz", packed);
    Source source({file});
    EXPECT_TRUE(isRamp(frameOf(source, 0)));

    overwriteUnnoticed(file, packed.substr(packed.size() - 8), "checksum");
    EXPECT_TRUE(isRamp(frameOf(source, 1), frameSamples));
    Source another({file});
    EXPECT_THROW(frameOf(another, 0), LoadError);
    EXPECT_THROW(frameOf(another, 0), LoadError) << "a failed test does not count as done";

    overwriteUnnoticed(file, packed.substr(0, 8), "no magic");
    EXPECT_TRUE(isRamp(frameOf(source, 2), 2 * frameSamples));
    EXPECT_THROW(frameOf(source, 0), LoadError) << "an earlier frame is inflated from the start";
}

TEST_F(SourceOfBlock, ReadsTheHeaderAgainIfAFileHasChanged) {
    write("a.raw", seriesBytes());
    const auto header = [](std::string_view sizes) { return nrrdHeader("raw", sizes) + "data file: a.raw\n"; };
    const fs::path file = write("a.nhdr", header("4 3 2 4"));
    Source source({file});
    EXPECT_EQ(frameOf(source, 0).volume->size(), glm::ivec3(4, 3, 2));

    folder.write("a.nhdr", header("2 3 4 4"));
    EXPECT_EQ(frameOf(source, 1).volume->size(), glm::ivec3(2, 3, 4)) << "another time";
    overwriteUnnoticed(file, "2 3 4 4", "3 2 4 4");
    EXPECT_EQ(frameOf(source, 1).volume->size(), glm::ivec3(3, 2, 4)) << "too soon after a write for the time to tell";

    backdate(folder.path());
    EXPECT_THAT(frameOf(source, 0).warnings, testing::IsEmpty());
    const auto time = fs::last_write_time(folder / "a.raw");
    fs::last_write_time(folder.write("a.raw", seriesBytes() + "surplus"), time);
    EXPECT_THAT(frameOf(source, 1).warnings, testing::SizeIs(1)) << "another size of the data file";
}

TEST_F(SourceOfBlock, StaysUsableAfterACancelledOrFailedFrame) {
    const fs::path file = write("a.nii.gz", gzip(niftiSeries()));
    Source source({file});
    Progress cancelled;
    cancelled.cancel();
    for (int index = 0; index < frameCount; ++index) {
        EXPECT_THROW((void)source.frame(index, cancelled), Cancelled);
        EXPECT_THROW(frameOf(source, frameCount), LoadError);
        EXPECT_TRUE(isRamp(frameOf(source, index), index * frameSamples));
    }
}

TEST_F(SourceOfBlock, ServesOneThreadWhileAnotherIsCancelled) {
    Source source({write("a.nii.gz", gzip(niftiSeries()))});
    for (int round = 0; round < 200; ++round) {
        Progress progress;
        const int index = round % frameCount;
        auto other = std::async(std::launch::async, [&] {
            try {
                return isRamp(source.frame(index, progress), index * frameSamples);
            } catch (const Cancelled&) {
                return true;
            }
        });
        EXPECT_TRUE(isRamp(frameOf(source, index), index * frameSamples));
        progress.cancel();
        EXPECT_TRUE(isRamp(frameOf(source, (index + 1) % frameCount), (index + 1) % frameCount * frameSamples));
        EXPECT_TRUE(other.get());
    }
}

class SourceOfDicom : public Dicom {
protected:
    /// Two slices, whose values continue the frame before. Returns the file of the second.
    fs::path writeFrame(int index) {
        fs::path file;
        for (const int level : {0, 1}) {
            file = writeSlice(level, {{DCM_TemporalPositionIdentifier, std::to_string(index + 1)}},
                              [&](DcmDataset& slice) { putPixels(slice, (2 * index + level) * slicePixels); });
        }
        return file;
    }
};

TEST_F(SourceOfDicom, SurveysItsFolderOnceUnlessFilesAreAdded) {
    fs::path last;
    for (int index = 0; index < frameCount; ++index) {
        last = writeFrame(index);
    }
    backdate(folder.path());
    Source source({folder.path()});
    expectFramesOfAFreshOpen(source, folder.path());

    overwriteUnnoticed(last, R"(10\20\5)", R"(xx\20\5)");
    EXPECT_TRUE(isRamp(frameOf(source, 3), 6 * slicePixels));
    EXPECT_NE(refusalOf(folder.path()), "");
    overwriteUnnoticed(last, R"(xx\20\5)", R"(10\20\5)");

    writeFrame(frameCount);
    EXPECT_EQ(frameOf(source, 0).info.frames, frameCount + 1);
}

using SourceOfTiff = Slices;

TEST_F(SourceOfTiff, ListsItsPagesOnce) {
    const fs::path file =
        writeTiff({.pages = 2 * frameCount, .description = "ImageJ=1.5\nimages=8\nslices=2\nframes=4"},
                  ramp<std::uint16_t>(frameCount * frameSamples, std::endian::native));
    backdate(folder.path());
    Source source({file});
    expectFramesOfAFreshOpen(source, file);

    while (readFile(file).find("frames=4") != std::string::npos) {
        overwriteUnnoticed(file, "frames=4", "frames=9");
    }
    EXPECT_TRUE(isRamp(frameOf(source, 1), frameSamples));
    EXPECT_NE(refusalOf(file), "");
}

TEST(Source, ServesItsInputAtAnyFrame) {
    Source source({.source = "sample:shapes", .frame = 1});
    EXPECT_TRUE(source.serves({.source = "sample:shapes", .frame = 3}));
    EXPECT_FALSE(source.serves({.source = "sample:shapes", .component = 1}));
    EXPECT_TRUE(frameOf(source, 0).isPlanar());
}

}  // namespace
}  // namespace isocast::test
