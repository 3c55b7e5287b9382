#include "io/block/sample_block.h"

#include <algorithm>
#include <array>
#include <limits>
#include <memory>
#include <utility>

#include <fmt/core.h>

#include "core/assertion.h"
#include "core/error.h"
#include "io/block/block_stream.h"
#include "io/block/rearrange.h"
#include "io/common/checks.h"

namespace isocast {
namespace {

/// Where the samples of one frame and component lie among all those of a block.
struct Selection {
    glm::ivec3 size{0};
    std::array<std::uint64_t, 3> strides{};
    std::uint64_t first = 0;
    std::uint64_t run = 1;  ///< How many of them lie side by side.
    std::uint64_t blockSamples = 1;

    [[nodiscard]] std::uint64_t placeOf(std::size_t sample) const {
        const glm::ivec3 point = gridPoint(sample, size);
        return first + point.x * strides[0] + point.y * strides[1] + point.z * strides[2];
    }
};

int countOf(AxisRole role, const SampleBlock& block) {
    std::int64_t count = 1;
    for (const BlockAxis& axis : block.axes) {
        if (axis.role != role) {
            continue;
        }
        if (axis.length < 1 || axis.length > std::numeric_limits<int>::max() / count) {
            throw Error(damaged(fmt::format("it cannot have {} frames or components", axis.length)));
        }
        count *= axis.length;
    }
    return static_cast<int>(count);
}

glm::ivec3 sizeInSpace(const SampleBlock& block) {
    assertThat(std::ranges::count(block.axes, AxisRole::Space, &BlockAxis::role) == 3);
    std::array<std::int64_t, 3> lengths{};
    std::size_t found = 0;
    for (const BlockAxis& axis : block.axes) {
        if (axis.role == AxisRole::Space) {
            lengths.at(found++) = axis.length;
        }
    }
    return checkedVolumeSize(lengths);
}

Selection select(const SampleBlock& block, std::int64_t frame, std::int64_t component) {
    Selection selection{.size = sizeInSpace(block)};
    std::size_t spaceAxis = 0;
    for (const BlockAxis& axis : block.axes) {
        const std::uint64_t stride = selection.blockSamples;
        selection.blockSamples = checkedProduct(stride, axis.length);
        if (axis.role == AxisRole::Space) {
            selection.strides.at(spaceAxis++) = stride;
            if (selection.run == stride) {
                selection.run = selection.blockSamples;
            }
        } else {
            std::int64_t& choice = axis.role == AxisRole::Frame ? frame : component;
            selection.first += choice % axis.length * stride;
            choice /= axis.length;
        }
    }
    return selection;
}

/// Reads the stream a window at a time, and copies out the selected runs.
void gather(BlockStream& stream, const Selection& selection, SampleArray& samples) {
    constexpr std::uint64_t windowSamples = 1U << 16U;
    const std::size_t width = bytesPerSample(samples.type());
    std::vector<std::byte> window;
    std::uint64_t windowStart = 0;
    std::uint64_t windowEnd = 0;
    for (std::size_t done = 0; done < samples.count();) {
        const std::uint64_t place = selection.placeOf(done);
        if (place >= windowEnd) {
            stream.skip((place - windowEnd) * width);
            windowStart = place;
            windowEnd = std::min(place + windowSamples, selection.blockSamples);
            window.resize((windowEnd - windowStart) * width);
            stream.read(window);
        }
        const std::size_t count = std::min(selection.run - done % selection.run, windowEnd - place);
        std::copy_n(&window[(place - windowStart) * width], count * width, &samples.bytes()[done * width]);
        done += count;
    }
    // To the end, where a compressed file has its checksum.
    stream.skip((selection.blockSamples - windowEnd) * width);
}

SampleArray takeSamples(BlockStream& stream, const SampleBlock& block, const Selection& selection, Progress& progress) {
    // A small file is copied, so that it can be changed or removed while it is open.
    constexpr std::size_t leastMappedBytes = std::size_t{4} << 20U;
    const std::size_t count = pointCount(selection.size);
    const std::size_t width = bytesPerSample(block.type);
    if (selection.run == count && count * width >= leastMappedBytes) {
        if (std::optional<SampleArray> mapped = stream.map(selection.first, count)) {
            stream.skip(selection.blockSamples * width);
            return std::move(*mapped);
        }
    }
    SampleArray samples(block.type, count);
    gather(stream, selection, samples);
    if (block.endian != std::endian::native && block.encoding != Encoding::Decimal) {
        swapByteOrder(samples, progress);
    }
    return samples;
}

Dataset readComponent(const SampleBlock& block, const Input& input, Progress& progress) {
    Dataset dataset{
        .info = {.frames = countOf(AxisRole::Frame, block), .components = countOf(AxisRole::Component, block)}};
    checkChoice("series", input.series.value_or(0), 1);
    checkChoice("frame", input.frame, dataset.info.frames);
    checkChoice("component", input.component, dataset.info.components);
    const Selection selection = select(block, input.frame, input.component);

    BlockStream stream(block, checkedProduct(selection.blockSamples, bytesPerSample(block.type)), progress);
    SampleArray samples = takeSamples(stream, block, selection, progress);
    if (stream.foundSurplus()) {
        dataset.warnings.emplace_back("More data follows the samples, so the stated size or type may be wrong.");
    }
    glm::ivec3 size = selection.size;
    if (block.axisOrder != glm::ivec3(0, 1, 2)) {
        samples = transposed(samples, size, block.axisOrder, progress);
        size = reordered(size, block.axisOrder);
    }
    if (block.halfFloats) {
        samples = widenedHalfFloats(samples, progress);
    }
    dataset.volume = std::make_shared<Volume>(size, std::move(samples), block.placement, block.scale);
    return dataset;
}

/// By the chain rule, the factors that take fx fy fz fxx fxy fxz fyy fyz fzz from the file's coordinates to the
/// world's.
std::array<double, 9> derivativeFactors(glm::dvec3 worldPerFileUnit) {
    const glm::dvec3 d = 1.0 / worldPerFileUnit;
    return {d.x, d.y, d.z, d.x * d.x, d.x * d.y, d.x * d.z, d.y * d.y, d.y * d.z, d.z * d.z};
}

std::shared_ptr<const Volume> readDerivative(SampleBlock block, Input input, int component, Progress& progress) {
    const double factor = derivativeFactors(block.worldPerFileUnit).at(component - 1);
    block.scale = {factor * block.scale.slope, factor * block.scale.intercept};
    input.component = component;
    return readComponent(block, input, progress).volume;
}

Dataset readWithDerivatives(const SampleBlock& block, const Input& input, Progress& progress) {
    Dataset dataset = readComponent(block, input, progress);
    if (input.derivatives == Derivatives::Stored && (dataset.info.components == 4 || dataset.info.components == 10)) {
        if (input.component != 0) {
            throw Error("its stored derivatives are those of component 0, so --component can only be 0");
        }
        for (int component = 1; component < dataset.info.components; ++component) {
            dataset.derivatives.stored.push_back(readDerivative(block, input, component, progress));
        }
    }
    return dataset;
}

}  // namespace

Dataset readBlock(const SampleBlock& block, const Input& input, Progress& progress) {
    const bool isDetached = !block.detachedHeader.empty();
    try {
        Dataset dataset = readWithDerivatives(block, input, progress);
        dataset.info.files = block.files;
        if (isDetached) {
            dataset.info.files.insert(dataset.info.files.begin(), block.detachedHeader);
        }
        return dataset;
    } catch (const LoadError& error) {
        if (isDetached) {
            throw inDataFile(block.detachedHeader, error);
        }
        throw;
    }
}

}  // namespace isocast
