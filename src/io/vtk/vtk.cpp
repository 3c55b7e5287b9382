#include "io/vtk/vtk.h"

#include <algorithm>
#include <limits>
#include <tuple>

#include <fmt/format.h>

#include "core/error.h"
#include "io/block/decompression.h"
#include "io/block/sample_block.h"
#include "io/common/checks.h"
#include "io/vtk/contents.h"

namespace isocast {
namespace {

struct Grid {
    glm::ivec3 size;
    Placement placement;
};

/// The grid of the points, or of the centres of the cells between them.
Grid gridOf(const HeaderFields& geometry, bool ofCells) {
    glm::dvec3 first(ofCells ? 0.5 : 0);
    std::array<std::int64_t, 3> lengths{};
    const bool hasExtent = geometry.has("EXTENT");
    const std::vector<int> counts =
        hasExtent ? geometry.numbers<int>("EXTENT", 6) : geometry.numbers<int>("DIMENSIONS", 3);
    for (int axis = 0; axis < 3; ++axis) {
        const std::int64_t points =
            hasExtent ? std::int64_t{counts[2 * axis + 1]} - counts[2 * axis] + 1 : counts[axis];
        lengths.at(axis) = points - (ofCells ? 1 : 0);
        first[axis] += hasExtent ? counts[2 * axis] : 0;
    }

    glm::dmat3 steps = Placement::axisAligned(glm::dvec3(0), geometry.vector("SPACING", glm::dvec3(1))).steps();
    if (geometry.has("DIRECTION")) {
        // Written row by row, with the axes as its columns.
        const std::vector<double> m = geometry.numbers<double>("DIRECTION", 9);
        steps = glm::dmat3(m[0], m[3], m[6], m[1], m[4], m[7], m[2], m[5], m[8]) * steps;
    }
    return {checkedVolumeSize(lengths), {geometry.vector("ORIGIN", glm::dvec3(0)) + steps * first, steps}};
}

/// Scalars first, then what else lies on the points, then on the cells.
void sortByPreference(std::vector<vtk::Array>& arrays) {
    std::ranges::sort(arrays, {}, [](const vtk::Array& array) {
        return std::tuple(!array.isScalars, array.isOnCells, array.offset);
    });
}

int countComponents(const std::vector<vtk::Array>& arrays) {
    std::int64_t count = 0;
    for (const vtk::Array& array : arrays) {
        count += array.components;
    }
    if (count == 0) {
        throw Error("it has no array of numbers on its points or cells; export it with one");
    }
    return static_cast<int>(std::min<std::int64_t>(count, std::numeric_limits<int>::max()));
}

SampleBlock blockOf(const vtk::Array& array, const vtk::Contents& contents, const std::filesystem::path& file) {
    const Grid grid = gridOf(contents.geometry, array.isOnCells);
    if (array.tuples != pointCount(grid.size)) {
        throw Error(fmt::format("its {} is {}, but its dimensions make {}; correct the header",
                                array.isOnCells ? "CELL_DATA" : "POINT_DATA", array.tuples, pointCount(grid.size)));
    }
    return {.axes = {{array.components, AxisRole::Component}, {grid.size.x}, {grid.size.y}, {grid.size.z}},
            .type = array.type,
            .endian = std::endian::big,
            .encoding = contents.isBinary ? Encoding::Raw : Encoding::Decimal,
            .files = {file},
            .headerBytes = array.offset,
            .moreFollows = true,
            .placement = grid.placement,
            // Colours are bytes, which text gives as fractions.
            .scale = {array.isColour && !contents.isBinary ? 255.0 : 1.0}};
}

}  // namespace

bool isVtk(const std::filesystem::path& source) {
    return vtk::hasMagic(signatureOf(source, 64));
}

FrameReader openVtk(const Input& input, Progress& progress) {
    if (isGzip(input.source)) {
        throw Error("it is a VTK file in gzip; unpack it with gunzip");
    }
    vtk::Contents contents = vtk::readContents(input.source, progress);
    sortByPreference(contents.arrays);
    const int components = countComponents(contents.arrays);
    checkChoice("component", input.component, components);

    // The components of all arrays are numbered in one sequence.
    Input withinArray = input;
    auto array = contents.arrays.begin();
    for (; withinArray.component >= array->components; ++array) {
        withinArray.component -= array->components;
    }
    std::vector<std::string> warnings;
    if (contents.arrays.size() > 1) {
        warnings.push_back(fmt::format("This is the array {}, one of {}. The others are further components.",
                                       quote(array->name), contents.arrays.size()));
    }
    return amended(openBlock(blockOf(*array, contents, input.source), withinArray, {}, warnings),
                   [components](Contents& frame) { frame.info.components = components; });
}

}  // namespace isocast
