#include "io/metaimage/header.h"

#include "core/error.h"
#include "io/common/checks.h"
#include "io/common/data_files.h"

namespace isocast::metaimage {
namespace {

const std::map<std::string_view, std::string_view>& fieldNames() {
    // clang-format off
    static const std::map<std::string_view, std::string_view> names{
        {"objecttype", "ObjectType"}, {"ndims", "NDims"}, {"dimsize", "DimSize"},
        {"elementtype", "ElementType"}, {"elementnumberofchannels", "ElementNumberOfChannels"},
        {"binarydata", "BinaryData"}, {"compresseddata", "CompressedData"}, {"headersize", "HeaderSize"},
        {"binarydatabyteordermsb", "BinaryDataByteOrderMSB"}, {"elementbyteordermsb", "BinaryDataByteOrderMSB"},
        {"offset", "Offset"}, {"position", "Offset"}, {"origin", "Offset"},
        {"transformmatrix", "TransformMatrix"}, {"rotation", "TransformMatrix"}, {"orientation", "TransformMatrix"},
        {"elementspacing", "ElementSpacing"}, {"elementsize", "ElementSize"},
        {"anatomicalorientation", "AnatomicalOrientation"}, {"distanceunits", "DistanceUnits"},
        {"elementtointensityfunctionslope", "ElementToIntensityFunctionSlope"},
        {"elementtointensityfunctionoffset", "ElementToIntensityFunctionOffset"},
        {"elementdatafile", dataFileKey}};
    // clang-format on
    return names;
}

}  // namespace

bool Header::flag(std::string_view key, bool fallback) const {
    if (!fields.has(key)) {
        return fallback;
    }
    return fields.choice<bool>(
        key, {{"true", true}, {"t", true}, {"1", true}, {"false", false}, {"f", false}, {"0", false}});
}

Header readHeader(const std::filesystem::path& file) {
    HeaderLines lines(file);
    Header header;
    while (!header.fields.has(dataFileKey)) {
        const std::optional<std::string> line = lines.nextFilled();
        if (!line) {
            throw Error(damaged("its header ends before the field \"ElementDataFile\""));
        }
        addKnownField(*line, fieldNames(), header.fields);
    }
    const std::string dataFile = header.fields.text(dataFileKey);
    if (toLower(dataFile) == "local") {
        header.length = lines.position();
        return header;
    }
    while (const std::optional<std::string> line = lines.nextFilled()) {
        if (isFileList(dataFile)) {
            header.listedFiles.push_back(*line);
        } else if (!keyOf(*line).empty()) {
            // ElementDataFile should come last, but a spacing that was added below it is meant to count.
            addKnownField(*line, fieldNames(), header.fields);
        }
    }
    return header;
}

}  // namespace isocast::metaimage
