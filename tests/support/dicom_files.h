#pragma once

#include <functional>
#include <map>
#include <string>

#include <dcmtk/config/osconfig.h>
#include <dcmtk/dcmdata/dcdatset.h>
#include <dcmtk/dcmdata/dcdeftag.h>
#include <gmock/gmock.h>

#include "support/files.h"
#include "support/loading.h"

namespace isocast::test {

using Tags = std::map<DcmTagKey, std::string>;
using Edit = std::function<void(DcmDataset&)>;

inline constexpr int slicePixels = 6;

void put(DcmItem& item, const Tags& tags);
/// Cells that count up from `first`.
void putPixels(DcmDataset& dataset, int first, int count = slicePixels);
DcmItem& itemIn(DcmItem& parent, const DcmTagKey& sequence, int index = 0);

/// Writes made-up DICOM files into a temporary folder.
struct DicomFiles {
    /// An axial CT slice of 3x2 pixels at z = 5 * `level`, whose values continue the level before.
    /// Names and instance numbers run against the order of writing.
    std::filesystem::path writeSlice(int level, const Tags& tags = {}, const Edit& edit = {});
    /// Levels 0 to 2. Returns the file of the last.
    std::filesystem::path writeSeries(const Tags& tags = {}, const Edit& edit = {});
    /// Writes a series in a folder of its own.
    std::string refusalOfSeries(const Tags& tags, const Edit& edit = {});

    TemporaryFolder folder;
    std::string subfolder = "study/series";
    E_TransferSyntax syntax = EXS_LittleEndianExplicit;
    E_FileWriteMode writeMode = EWM_createNewMeta;
    int number = 999;
};

class Dicom : public testing::Test, protected DicomFiles {};

}  // namespace isocast::test
