#include "dataset/open_dataset.h"

#include <new>

#include <fmt/core.h>

#include "core/error.h"
#include "core/subvolume.h"
#include "dataset/bundled_samples.h"
#include "dataset/height_map.h"
#include "dataset/random_points.h"
#include "geometry/distance/distance_field.h"
#include "io/common/checks.h"
#include "io/load.h"
#include "kernels/hermite/compact_gradients.h"
#include "kernels/scattered/fit_points.h"

namespace isocast {
namespace {

void sampleMesh(Dataset& dataset, const Input& input, Progress& progress) {
    if (!dataset.isFrom<origin::Mesh>()) {
        if (input.resolution) {
            dataset.warnings.emplace_back("The resolution is ignored, since this is not a mesh.");
        }
        return;
    }
    checkChoice("frame", input.frame, 1);
    checkChoice("component", input.component, 1);
    sampleDistanceField(dataset, input.resolution.value_or(defaultResolution),
                        input.derivatives != Derivatives::Estimate, progress);
}

/// Takes the region, and makes terrain of a picture.
Dataset cropAndRaise(Dataset dataset, const Input& input, Progress& progress) {
    if (input.isHeightMap && !dataset.isFrom<origin::Picture>()) {
        throw Error("a height map is one PNG or TIFF picture, which this is not");
    }
    if (input.heightScale && !input.isHeightMap) {
        dataset.warnings.emplace_back("The height scale is ignored without --height-map.");
    }
    // Of the whole picture, so that a region keeps its heights.
    const double scale = input.isHeightMap ? input.heightScale.value_or(defaultHeightScale(*dataset.volume)) : 1;
    if (input.region && dataset.points) {
        throw Error("a region is a range of a grid's samples, and scattered points have none");
    }
    if (input.region) {
        dataset = crop(dataset, *input.region);
    }
    return input.isHeightMap ? makeHeightMap(dataset, scale, input.derivatives != Derivatives::Estimate, progress)
                             : dataset;
}

/// Samples the dataset at random points if the input asks for that, and fits the spline to its points if it has any.
void fitScatteredPoints(Dataset& dataset, const Input& input, Progress& progress) {
    if (input.sampling.count) {
        dataset.points = std::make_shared<PointSet>(sampleAtRandom(dataset, input.sampling, progress));
        dataset.info.name += fmt::format(", at {} random points", *input.sampling.count);
        dataset.derivatives = {};
        // A mesh stays one, with its solid below the isovalue.
        if (!dataset.isSolidBelow()) {
            dataset.origin = origin::Points();
        }
    }
    const PointOptions& options = input.points;
    if (dataset.points) {
        fitPoints(dataset, {options.cubes, options.smoothing.value_or(0), options.keepsFarSurface}, progress);
    } else if (options != PointOptions()) {
        dataset.warnings.emplace_back("The options for scattered points are ignored, since this input has none.");
    }
}

Dataset openSample(const Input& input, Progress& progress) {
    const UnpackedSample sample(input);
    try {
        Dataset dataset = openDataset(sample.input(), progress);
        dataset.info.files.clear();
        return dataset;
    } catch (const LoadError& error) {
        // The temporary file's name would mean nothing to the user.
        std::string message = error.what();
        const std::string& file = sample.input().source;
        throw Error(message.starts_with(file) ? message.replace(0, file.size(), input.source) : message);
    }
}

}  // namespace

Dataset openDataset(const Input& input, Progress& progress) {
    if (input.source.starts_with(samplePrefix)) {
        return openSample(input, progress);
    }
    Dataset dataset = load(input, progress);
    try {
        sampleMesh(dataset, input, progress);
        dataset = cropAndRaise(std::move(dataset), input, progress);
        fitScatteredPoints(dataset, input, progress);
        if (input.compactGradients) {
            compactGradients(dataset, progress);
        }
    } catch (const Error& error) {
        throw LoadError(input.source, asCause(error.what()));
    } catch (const std::bad_alloc&) {
        throw LoadError(input.source, "there is not enough memory to make a volume of it; close other programs");
    }
    return dataset;
}

}  // namespace isocast
