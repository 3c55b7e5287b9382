#include "scene/open_dataset.h"

#include "io/bundled_samples.h"
#include "io/load.h"
#include "kernels/hermite/compact_gradients.h"
#include "scene/open_mesh.h"
#include "scene/scattered_dataset.h"

namespace isocast {

namespace {

Dataset openSample(const Input& input, Progress& progress) {
    const UnpackedSample sample(input);
    try {
        Dataset dataset = openDataset(sample.input(), progress);
        dataset.files.clear();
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
    completeMesh(dataset, input, progress);
    completeScatteredPoints(dataset, input, progress);
    if (input.compactGradients) {
        compactGradients(dataset, progress);
    }
    dataset.fairingIterations = input.fairingIterations;
    return dataset;
}

}  // namespace isocast
