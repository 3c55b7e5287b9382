#include "support/dicom_files.h"

#include <numeric>

#include <dcmtk/dcmdata/dcfilefo.h>
#include <dcmtk/dcmdata/dcuid.h>
#include <fmt/format.h>

namespace isocast::test {

void put(DcmItem& item, const Tags& tags) {
    for (const auto& [key, value] : tags) {
        ASSERT_TRUE(item.putAndInsertString(key, value.c_str()).good());
    }
}

void putPixels(DcmDataset& dataset, int first, int count) {
    std::vector<Uint16> cells(count);
    std::iota(cells.begin(), cells.end(), static_cast<Uint16>(first));
    dataset.putAndInsertUint16Array(DCM_PixelData, cells.data(), cells.size());
}

DcmItem& itemIn(DcmItem& parent, const DcmTagKey& sequence, int index) {
    DcmItem* item = nullptr;
    parent.findOrCreateSequenceItem(sequence, item, index);
    return *item;
}

std::filesystem::path DicomFiles::writeSlice(int level, const Tags& tags, const Edit& edit) {
    DcmFileFormat file;
    DcmDataset& dataset = *file.getDataset();
    put(dataset, {{DCM_SOPClassUID, UID_CTImageStorage},
                  {DCM_SOPInstanceUID, fmt::format("1.2.3.{}", --number)},
                  {DCM_SeriesInstanceUID, "1.2.4"},
                  {DCM_InstanceNumber, std::to_string(number)},
                  {DCM_Modality, "CT"},
                  {DCM_PatientName, "Doe^Jane"},
                  {DCM_PatientID, "MADE-UP-0042"},
                  {DCM_ImagePositionPatient, fmt::format(R"(10\20\{})", 5 * level)},
                  {DCM_ImageOrientationPatient, R"(1\0\0\0\1\0)"},
                  {DCM_PixelSpacing, R"(3\2)"},
                  {DCM_SliceThickness, "1"},
                  {DCM_Columns, "3"},
                  {DCM_Rows, "2"},
                  {DCM_SamplesPerPixel, "1"},
                  {DCM_PhotometricInterpretation, "MONOCHROME2"},
                  {DCM_BitsAllocated, "16"},
                  {DCM_BitsStored, "16"},
                  {DCM_HighBit, "15"},
                  {DCM_PixelRepresentation, "0"}});
    put(dataset, tags);
    putPixels(dataset, level * slicePixels);
    EXPECT_TRUE(dataset.chooseRepresentation(syntax, nullptr).good());
    if (edit) {
        edit(dataset);
    }
    std::filesystem::path path = folder.write(fmt::format("{}/{}", subfolder, number), "");
    EXPECT_TRUE(
        file.saveFile(path.c_str(), syntax, EET_UndefinedLength, EGL_recalcGL, EPD_noChange, 0, 0, writeMode).good());
    return path;
}

std::filesystem::path DicomFiles::writeSeries(const Tags& tags, const Edit& edit) {
    writeSlice(1, tags, edit);
    writeSlice(0, tags, edit);
    return writeSlice(2, tags, edit);
}

std::string DicomFiles::refusalOfSeries(const Tags& tags, const Edit& edit) {
    subfolder = fmt::format("case{}", number);
    return refusalOf(writeSeries(tags, edit).parent_path());
}

}  // namespace isocast::test
