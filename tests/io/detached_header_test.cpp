// What NRRD, MetaImage and .dat headers have in common.
#include <algorithm>

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "support/files.h"
#include "support/loading.h"

namespace isocast::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

/// Each describes two frames of 2x3x4 bytes, and ends where the name of their file belongs.
constexpr std::string_view nrrd =
    "NRRD0005\ntype: uchar\ndimension: 4\nsizes: 2 3 4 2\nspacings: 1 1 1 nan\nencoding: raw\ndata file: ";
constexpr std::string_view metaImage = "NDims = 4\nDimSize = 2 3 4 2\nElementType = MET_UCHAR\nElementDataFile = ";
constexpr std::string_view dat = "Resolution: 2 3 4\nNumFrames: 2\nFormat: UCHAR\nObjectFileName: ";

class DetachedHeader : public testing::Test {
protected:
    [[nodiscard]] std::filesystem::path write(std::string_view fields, std::string_view files = "v.raw") const {
        return folder.write("v.dat", fmt::format("{}{}\n", fields, files));
    }

    TemporaryFolder folder;
    const std::filesystem::path samples = folder.write("v.raw", ramp<char>(48));
};

TEST_F(DetachedHeader, IsListedWithItsDataFileAlsoOfARegion) {
    for (const std::string_view fields : {nrrd, metaImage, dat}) {
        const auto header = write(fields);
        EXPECT_THAT(loadFrom(header, {.region = GridBox{{0, 0, 0}, {2, 2, 2}}}).info.files,
                    ElementsAre(header, samples));
    }
    EXPECT_THAT(loadFrom(samples).info.files, ElementsAre(folder / "v.dat", samples));
}

TEST_F(DetachedHeader, IsListedWithTheFilesOfAllFrames) {
    const auto first = folder.write("t1", ramp<char>(24));
    const auto second = folder.write("t2", ramp<char>(24));
    for (const std::string_view fields : {nrrd, metaImage}) {
        for (const char* files : {"t%d 1 2 1", "LIST\nt1\nt2"}) {
            EXPECT_THAT(loadFrom(write(fields, files)).info.files, ElementsAre(folder / "v.dat", first, second));
        }
        EXPECT_THAT(refusalOf(write(fields, "t%d 2 3 1")), AllOf(HasSubstr("v.dat: "), HasSubstr("t3 is missing")));
    }
}

TEST_F(DetachedHeader, IsNamedWithADataFileThatCannotBeRead) {
    folder.write("sub/short.raw", "short");
    for (const std::string_view fields : {nrrd, metaImage, dat}) {
        for (const auto& [file, cause] : {std::pair("gone.raw", "gone.raw is missing"),
                                          {"sub", "sub: it is not a regular file"},
                                          {"sub/short.raw", "short.raw: it is cut short"}}) {
            EXPECT_THAT(refusalOf(write(fields, file)), AllOf(HasSubstr("v.dat: "), HasSubstr(cause)));
        }
    }
}

TEST_F(DetachedHeader, MayPadItsFieldsWithNulInEveryEncoding) {
    for (const std::string_view fields : {nrrd, metaImage, dat}) {
        std::string padded;
        for (const char letter : readFile(write(fields))) {
            padded += letter == '\n' ? std::string("\0\0\n", 3) : std::string(1, letter);
        }
        std::string wide = "\xFF\xFE";
        for (const char letter : padded) {
            wide.append({letter, '\0'});
        }
        std::string withReturns = padded;
        std::ranges::replace(withReturns, '\n', '\r');
        for (const std::string& text : {padded, wide, withReturns}) {
            EXPECT_TRUE(isRamp(loadFrom(folder.write("v.dat", text)))) << fields;
        }
    }
}

}  // namespace
}  // namespace isocast::test
