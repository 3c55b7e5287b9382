#include <dcmtk/config/osconfig.h>
#include <dcmtk/dcmdata/dcdicdir.h>

#include "support/dicom_files.h"

namespace isocast::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::UnorderedElementsAreArray;

class DicomFiles : public Dicom {
protected:
    DicomFiles() { subfolder = "scan"; }

    /// Lists `slices`, with their folder in capitals as on a disc.
    [[nodiscard]] std::filesystem::path writeDicomdir(const std::vector<std::filesystem::path>& slices) const {
        std::filesystem::path path = folder / "DICOMDIR";
        DcmDicomDir index(path.c_str());
        for (const std::filesystem::path& slice : slices) {
            auto* const record = new DcmDirectoryRecord(ERT_Private, nullptr, OFFilename());
            put(*record, {{DCM_ReferencedFileID, R"(SCAN\)" + slice.filename().string()}});
            EXPECT_TRUE(index.getRootRecord().insertSub(record).good());
        }
        EXPECT_TRUE(index.write().good());
        return path;
    }
};

TEST_F(DicomFiles, AreThoseOfAllSeriesWhicheverIsNamed) {
    std::vector files{writeSlice(0), writeSlice(1), writeSlice(0, {{DCM_SeriesInstanceUID, "1.1"}})};
    folder.write("scan/notes.txt", "Not an image.");
    EXPECT_THAT(loadFrom(folder.path()).info.files, UnorderedElementsAreArray(files));
    EXPECT_THAT(loadFrom(files[0]).info.files, UnorderedElementsAreArray(files));
    files.push_back(writeDicomdir(files));
    const Dataset dataset = loadFrom(files.back());
    EXPECT_THAT(dataset.info.files, UnorderedElementsAreArray(files));
    EXPECT_THAT(dataset.warnings, ElementsAre());
    EXPECT_EQ(dataset.units.length, "mm");
}

TEST_F(DicomFiles, ThatADicomdirListsAreNamedWithItIfMissingOrDamaged) {
    const std::vector slices{writeSlice(0), writeSlice(1), writeSlice(2)};
    const auto dicomdir = writeDicomdir(slices);
    const auto namesBoth = [&](int slice) {
        return AllOf(HasSubstr(dicomdir.string()), HasSubstr("/" + slices[slice].filename().string()));
    };
    resize_file(slices[2], file_size(slices[2]) - 4);
    EXPECT_THAT(refusalOf(dicomdir), AllOf(namesBoth(2), HasSubstr("cut short")));
    remove(slices[2]);
    EXPECT_THAT(loadFrom(dicomdir).warnings, Contains(namesBoth(2)));
    for (const int slice : {1, 0}) {
        remove(slices[slice]);
        EXPECT_THAT(refusalOf(dicomdir), AllOf(namesBoth(slice), HasSubstr("missing")));
    }
}

}  // namespace
}  // namespace isocast::test
