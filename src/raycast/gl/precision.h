#pragma once

#include <span>

#include "core/error.h"
#include "trace/prepared_field.h"
#include "trace/skip_map.h"
#include "trace/solids.h"

namespace isocast::gl {

/// Float32 cannot hold the surfaces of a batch. The message says why.
class Imprecise : public Error {
public:
    using Error::Error;
};

/// The shift and scale under which float32 resolves the samples on both sides of each surface. For most data that is
/// the field's own. It is not where the isovalue is large beside the steps between samples, or an outlier is.
/// `occupied` are the bricks that may hold the solids' hits. Throws Imprecise if no shift and scale will do.
[[nodiscard]] Normalisation normalisationFor(const PreparedField& prepared, const Solids& solids,
                                             std::span<const SkipMap::Occupied> occupied);

}  // namespace isocast::gl
