#include "dataset/bundled_samples.h"

#include <array>
#include <system_error>
#include <utility>

#include <fmt/format.h>

#include "core/embedded.h"
#include "core/error.h"
#include "core/text.h"
#include "io/writers/atomic_file.h"
#include "platform/files.h"

namespace isocast {

const EmbeddedFiles& sampleFiles();

namespace {

constexpr std::array bundled{
    BundledSample{"ring", "Ring, scattered points", "ring.csv"},
    BundledSample{"shapes", "Shapes, an image", "shapes.png"},
    BundledSample{"terrain", "Terrain, a height map", "terrain.png", /*isHeightMap=*/true},
    BundledSample{"knot", "Knot, a mesh", "knot.ply"},
};

/// No menu lists this one, but saved scenes and scripts may name it.
constexpr BundledSample unlisted{.name = "plume", .file = "plume.csv"};

const BundledSample& sampleAt(std::string_view source) {
    if (source.substr(samplePrefix.size()) == unlisted.name) {
        return unlisted;
    }
    std::string names;
    for (const BundledSample& sample : bundled) {
        if (sample.name == source.substr(samplePrefix.size())) {
            return sample;
        }
        names += fmt::format("{}{}", names.empty() ? "" : ", ", sample.name);
    }
    throw LoadError(source, "there is no such sample; choose from " + names);
}

}  // namespace

std::span<const BundledSample> bundledSamples() {
    return bundled;
}

UnpackedSample::UnpackedSample(Input input) : input_(std::move(input)) {
    const BundledSample& sample = sampleAt(input_.source);
    try {
        folder_ = platform::makeTemporaryFolder();
    } catch (const std::filesystem::filesystem_error& error) {
        throw WriteError(error.path1(), toLower(error.code().message()));
    }
    try {
        input_.source = folder_ / sample.file;
        input_.isHeightMap |= sample.isHeightMap;
        writeTextFile(input_.source, sampleFiles().at(sample.file));
    } catch (...) {
        remove();
        throw;
    }
}

UnpackedSample::~UnpackedSample() {
    remove();
}

void UnpackedSample::remove() const {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

}  // namespace isocast
