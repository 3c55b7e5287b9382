// nifti_clib gives the layouts, their byte swapping and the quaternion. Its own file reader is of no use here:
// it prints its errors, cannot be cancelled, and turns NaN into zero.

#include "io/nifti/header.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <map>
#include <memory>

#include <fmt/format.h>
#include <glm/matrix.hpp>
#include <nifti2_io.h>

#include "core/error.h"
#include "io/block/decompression.h"
#include "io/common/checks.h"

namespace isocast::nifti {
namespace {

std::string headerBytes(const std::filesystem::path& path) {
    auto file = std::make_unique<InputFile>(path);
    const std::unique_ptr<ByteSource> source = isGzip(path) ? decompressGzip(std::move(file)) : std::move(file);
    return source->readString(sizeof(nifti_2_header));
}

/// The magic is "n+1" or "n+2", with "i" for "+" in a pair.
template <typename Fields>
bool hasMagicOf(std::string_view bytes, char version) {
    const std::string_view magic = bytes.substr(std::min(offsetof(Fields, magic), bytes.size()), 4);
    return magic == std::string{'n', '+', version, '\0'} || magic == std::string{'n', 'i', version, '\0'};
}

/// Sets the type, and adds the axis along which a colour's channels are interleaved.
void readType(int code, SampleBlock& block) {
    using enum SampleType;
    static const std::map<int, SampleType> scalars{
        {DT_INT8, Int8},     {DT_UINT8, UInt8}, {DT_INT16, Int16},   {DT_UINT16, UInt16},   {DT_INT32, Int32},
        {DT_UINT32, UInt32}, {DT_INT64, Int64}, {DT_UINT64, UInt64}, {DT_FLOAT32, Float32}, {DT_FLOAT64, Float64}};
    if (code == DT_RGB24 || code == DT_RGBA32) {
        block.type = UInt8;
        block.axes.push_back({code == DT_RGB24 ? 3 : 4, AxisRole::Component});
    } else if (scalars.contains(code)) {
        block.type = scalars.at(code);
    } else {
        throw Error(fmt::format("its datatype {} ({}) is not supported; save it as float32", code,
                                nifti_datatype_string(code)));
    }
}

template <typename Fields>
void readAxes(const Fields& fields, SampleBlock& block) {
    using enum AxisRole;
    constexpr std::array roles{Space, Space, Space, Frame, Component, Frame, Frame};
    const std::int64_t dimension = fields.dim[0];
    if (dimension < 3 || dimension > std::ssize(roles)) {
        throw Error(fmt::format("its dimension is {}, but a volume has from 3 to {} axes; export the whole volume",
                                dimension, roles.size()));
    }
    for (int axis = 0; axis < dimension; ++axis) {
        block.axes.push_back({fields.dim[axis + 1], roles.at(axis)});
    }
}

template <typename Fields>
Placement sformOf(const Fields& fields) {
    const auto column = [&](int i) { return glm::dvec3(fields.srow_x[i], fields.srow_y[i], fields.srow_z[i]); };
    return {column(3), {column(0), column(1), column(2)}};
}

template <typename Fields>
Placement qformOf(const Fields& fields) {
    const nifti_dmat44 rotation =
        nifti_quatern_to_dmat44(fields.quatern_b, fields.quatern_c, fields.quatern_d, 0, 0, 0, 1, 1, 1,
                                /*qfac=*/fields.pixdim[0] < 0 ? -1 : 1);
    const auto column = [&](int i) {
        return glm::dvec3(rotation.m[0][i], rotation.m[1][i], rotation.m[2][i]) *
               std::abs(double{fields.pixdim[i + 1]});
    };
    return {{fields.qoffset_x, fields.qoffset_y, fields.qoffset_z}, {column(0), column(1), column(2)}};
}

void placeInLpsMillimetres(const Placement& ras, int unit, SampleBlock& block) {
    const double millimetres = unit == NIFTI_UNITS_METER ? 1e3 : (unit == NIFTI_UNITS_MICRON ? 1e-3 : 1);
    block.worldPerFileUnit = millimetres * glm::dvec3(-1, -1, 1);
    const glm::dmat3 toLps = Placement::axisAligned({}, block.worldPerFileUnit).steps();
    block.placement = {toLps * ras.origin(), toLps * ras.steps()};
}

std::string lengthUnitNamed(int code) {
    static const std::map<int, std::string> names{
        {NIFTI_UNITS_METER, "m"}, {NIFTI_UNITS_MM, "mm"}, {NIFTI_UNITS_MICRON, "um"}};
    return names.contains(code) ? names.at(code) : "";
}

/// The sform goes first, since it alone can hold a shear.
template <typename Fields>
void readPlacement(const Fields& fields, Header& header) {
    header.anatomical = fields.sform_code > 0 || fields.qform_code > 0;
    header.lengthUnit = header.anatomical ? "mm" : lengthUnitNamed(XYZT_TO_SPACE(fields.xyzt_units));
    if (!header.anatomical) {
        header.block.placement = Placement::axisAligned({}, {fields.pixdim[1], fields.pixdim[2], fields.pixdim[3]});
        header.warnings.emplace_back("The file has neither an sform nor a qform, so left and right are unknown.");
        return;
    }
    const Placement ras = fields.sform_code > 0 ? sformOf(fields) : qformOf(fields);
    if (fields.qform_code > 0 && (glm::determinant(ras.steps()) < 0) != (fields.pixdim[0] < 0)) {
        header.warnings.emplace_back("The sform, which is used, is a mirror image of the qform.");
    }
    placeInLpsMillimetres(ras, XYZT_TO_SPACE(fields.xyzt_units), header.block);
}

template <typename Fields>
std::uint64_t dataOffset(const Fields& fields, bool isPair) {
    constexpr double beyondAnyFile = 0x1p62;
    constexpr std::size_t extensionFlagBytes = 4;
    const auto offset = static_cast<double>(fields.vox_offset);
    if (std::isnan(offset) || offset < 0 || offset > beyondAnyFile) {
        throw Error(damaged(fmt::format("its vox_offset, {}, is not a position in a file", offset)));
    }
    // The standard reads an offset that lies within the header as the header's end.
    return std::max<std::uint64_t>(static_cast<std::uint64_t>(offset), isPair ? 0 : sizeof fields + extensionFlagBytes);
}

/// The two versions differ in their fields' types and order, but not in their names.
template <typename Fields>
Header interpret(std::string_view bytes, int version) {
    Fields fields{};
    if (bytes.size() < sizeof fields) {
        throw Error(damaged("it is cut short within its header"));
    }
    bytes.copy(reinterpret_cast<char*>(&fields), sizeof fields);
    if (fields.sizeof_hdr != sizeof fields) {
        swap_nifti_header(&fields, version);
    }
    if (fields.sizeof_hdr != sizeof fields) {
        throw Error(damaged("its header is damaged"));
    }

    Header header{.isPair = fields.magic[1] == 'i'};
    SampleBlock& block = header.block;
    // The first field, the header's size, is below 2^16.
    block.endian = bytes.front() == '\0' ? std::endian::big : std::endian::little;
    block.skippedBytes = dataOffset(fields, header.isPair);
    readType(fields.datatype, block);
    const bool isColour = !block.axes.empty();
    if (!isColour && std::isfinite(fields.scl_slope) && fields.scl_slope != 0) {
        block.scale = {fields.scl_slope, std::isfinite(fields.scl_inter) ? fields.scl_inter : 0};
    }
    readAxes(fields, block);
    readPlacement(fields, header);
    return header;
}

}  // namespace

bool hasMagic(const std::filesystem::path& file) {
    const std::string bytes = headerBytes(file);
    return hasMagicOf<nifti_1_header>(bytes, '1') || hasMagicOf<nifti_2_header>(bytes, '2');
}

Header readHeader(const std::filesystem::path& file) {
    const std::string bytes = headerBytes(file);
    if (hasMagicOf<nifti_2_header>(bytes, '2')) {
        return interpret<nifti_2_header>(bytes, 2);
    }
    if (hasMagicOf<nifti_1_header>(bytes, '1') || bytes.size() < sizeof(nifti_1_header)) {
        return interpret<nifti_1_header>(bytes, 1);
    }
    throw Error("it has no NIfTI header; if it is Analyze 7.5, which cannot tell left from right, convert it to NIfTI");
}

}  // namespace isocast::nifti
