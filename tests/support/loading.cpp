#include "support/loading.h"

#include <limits>

#include <bzlib.h>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <zlib.h>

namespace isocast::test {
namespace {

std::string roomToCompress(const std::string& bytes) {
    std::string room(2 * bytes.size() + 1024, '\0');
    return room;
}

}  // namespace

std::string gzip(std::string bytes) {
    constexpr int withGzipHeader = 16;
    std::string packed = roomToCompress(bytes);
    z_stream stream{.next_in = reinterpret_cast<Bytef*>(bytes.data()),
                    .avail_in = static_cast<uInt>(bytes.size()),
                    .next_out = reinterpret_cast<Bytef*>(packed.data()),
                    .avail_out = static_cast<uInt>(packed.size())};
    deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, MAX_WBITS + withGzipHeader, MAX_MEM_LEVEL, Z_DEFAULT_STRATEGY);
    deflate(&stream, Z_FINISH);
    packed.resize(stream.total_out);
    deflateEnd(&stream);
    return packed;
}

std::string bzip2(std::string bytes) {
    std::string packed = roomToCompress(bytes);
    auto length = static_cast<unsigned>(packed.size());
    BZ2_bzBuffToBuffCompress(packed.data(), &length, bytes.data(), static_cast<unsigned>(bytes.size()),
                             /*blockSize100k=*/1, /*verbosity=*/0, /*workFactor=*/0);
    packed.resize(length);
    return packed;
}

Dataset loadFrom(const std::filesystem::path& source, Input options) {
    options.source = source;
    Progress progress;
    return openDataset(options, progress);
}

Contents contentsOf(const std::filesystem::path& source, Input options) {
    options.source = source;
    Progress progress;
    return openInput(options, progress).read(options.frame, progress);
}

std::string refusalOf(const std::filesystem::path& source, const Input& options) {
    try {
        static_cast<void>(contentsOf(source, options));
    } catch (const LoadError& error) {
        return error.what();
    }
    return {};
}

double sampleAt(const Dataset& dataset, glm::dvec3 world, double toleranceInVoxels) {
    const glm::dvec3 inVoxels = dataset.volume->placement().toVoxels(world);
    const glm::dvec3 nearest = glm::round(inVoxels);
    const bool isOnSample =
        glm::distance(inVoxels, nearest) <= toleranceInVoxels && isInGrid(nearest, dataset.volume->size());
    return isOnSample ? dataset.volume->at(nearest) : std::numeric_limits<double>::quiet_NaN();
}

bool isRamp(const Dataset& dataset, double first, double step) {
    bool matches = true;
    forEachPoint(dataset.volume->size(), [&, wanted = first](glm::ivec3 point) mutable {
        matches = matches && dataset.volume->at(point) == wanted;
        wanted += step;
    });
    return matches;
}

}  // namespace isocast::test
