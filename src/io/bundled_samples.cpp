#include "io/bundled_samples.h"

#include <array>
#include <cerrno>
#include <cstdlib>
#include <system_error>
#include <utility>

#include <fmt/core.h>

#include "core/embedded.h"
#include "core/error.h"
#include "core/text.h"
#include "io/atomic_file.h"

namespace isocast {

const EmbeddedFiles& sampleFiles();

namespace {

constexpr std::array samples{
    BundledSample{"ring", "Ring, scattered points", "ring.csv"},
    BundledSample{"shapes", "Shapes, an image", "shapes.png"},
    BundledSample{"terrain", "Terrain, a height map", "terrain.png", /*isHeightMap=*/true},
    BundledSample{"knot", "Knot, a mesh", "knot.ply"},
};

/// Offered nowhere, but saved scenes and scripts may name it.
constexpr BundledSample unlisted{.name = "plume", .file = "plume.csv"};

const BundledSample& sampleAt(std::string_view source) {
    if (source.substr(samplePrefix.size()) == unlisted.name) {
        return unlisted;
    }
    std::string names;
    for (const BundledSample& sample : samples) {
        if (sample.name == source.substr(samplePrefix.size())) {
            return sample;
        }
        names += fmt::format("{}{}", names.empty() ? "" : ", ", sample.name);
    }
    throw LoadError(source, "there is no such sample; choose from " + names);
}

std::filesystem::path makeTemporaryFolder() {
    std::error_code unusable;
    const std::filesystem::path parent = std::filesystem::temp_directory_path(unusable);
    std::string folder = (unusable ? "/tmp" : parent) / "isocast-XXXXXX";
    if (::mkdtemp(folder.data()) == nullptr) {
        throw WriteError(folder, toLower(std::generic_category().message(errno)));
    }
    return folder;
}

}  // namespace

std::span<const BundledSample> bundledSamples() {
    return samples;
}

UnpackedSample::UnpackedSample(Input input) : input_(std::move(input)) {
    const BundledSample& sample = sampleAt(input_.source);
    folder_ = makeTemporaryFolder();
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
