#pragma once

#include <future>
#include <memory>

#include "core/dataset.h"
#include "kernels/field.h"
#include "trace/octree.h"
#include "trace/sphere_tracing.h"

namespace isocast {

/// A field with its bounds: all that tracing needs, at any isovalue.
struct PreparedField {
    /// Hits take their normals from `normalsKernel`, if there is one.
    /// Throws Error if it does not fit in memory, or Cancelled.
    PreparedField(const Dataset& dataset, const KernelChoice& kernel, Progress& progress,
                  const KernelChoice& normalsKernel = {}, std::size_t mostFineCells = MinMaxOctree::defaultFineCells)
        : PreparedField(
              dataset, reconstruct(dataset, kernel, progress),
              normalsKernel && normalsKernel != kernel ? reconstruct(dataset, normalsKernel, progress) : nullptr,
              progress, mostFineCells) {}

    /// The same from fields of the dataset that are at hand. `normalsField` may be null.
    PreparedField(const Dataset& dataset, std::shared_ptr<const Field> valuesField,
                  std::shared_ptr<const Field> normalsField, Progress& progress,
                  std::size_t mostFineCells = MinMaxOctree::defaultFineCells)
        : field(std::move(valuesField)),
          normals(normalsField ? std::move(normalsField) : field),
          octree(*field, progress, mostFineCells),
          steepestSlope(findSteepestSlope(dataset)) {}

    std::shared_ptr<const Field> field;
    std::shared_ptr<const Field> normals;
    MinMaxOctree octree;
    std::shared_future<double> steepestSlope;
};

}  // namespace isocast
