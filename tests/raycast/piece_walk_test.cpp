// The shader's piece walk, through an integrator that knows nothing of surfaces.
#include <cmath>

#include <glm/geometric.hpp>

#include "raycast/gl/glsl/shader_sources.h"
#include "raycast/gl/ray_setup.h"
#include "raycast/gl/tile_tracer.h"
#include "support/devices.h"
#include "support/every_kernel.h"
#include "support/volumes.h"

namespace isocast::test {
namespace {

constexpr std::string_view integralShader = R"(
layout(location = FIRST_RESULT) out vec4 result;

float integral;

bool takePiece(Piece piece) {
    float mean = base;
    for (int i = 0; i <= degree; ++i) {
        mean += piece.polynomial[i] / float(degree + 1);
    }
    integral += (piece.span.y - piece.span.x) * mean;
    return false;
}

void main() {
    Kept kept = Kept(0, vec4(0.0));
    PieceWalk walk = startAtPixel();
    if (beginPass(kept)) {
        resume(walk);
    }
    integral = kept.sum.x;
    int outcome = walkPieces(walk, roundsPerPass);
    result = vec4(integral);
    endPass(outcome, walk, Kept(0, result));
}
)";

class ShaderPieces : public KernelTest {};

TEST_P(ShaderPieces, GiveTheIntegralOfDenseSamplingOverManyPasses) {
    Random random(4);
    const auto slabs = [&](glm::dvec3 p) { return std::abs(std::abs(p.x - 20) - 11) < 3 ? random.uniform(-1, 2) : 0; };
    const auto shared = std::make_shared<const PreparedField>(sampleField({41, 12, 12}, slabs), kernel(), progress);
    const PreparedField& prepared = *shared;
    const Normalisation& normalise = prepared.field->normalisation();
    ASSERT_EQ(normalise.offset, 0) << "The skipped zeros would have to be added.";
    const Interest notZero{.values = {{allValues.low, -1e-6}, {1e-6, allValues.high}}};
    const Viewport viewport({{-10, 4, 7}, {20, 5.5, 5.5}, {0, 0, 1}, 30, 5}, {8, 8});
    const gl::RaySetup rays(*prepared.field, viewport);

    const auto context = bestGpu().makeContext(nullptr);
    gl::PagePool pool({60'000}, SIZE_MAX);
    gl::DeviceField field(shared, pool);
    gl::TileTracer tracer(/*roundsPerPass=*/3);
    gl::ShaderSources sources = gl::assembleShaders({.file = "passes.glsl", .isResumable = true}, field.layout());
    sources.fragment.append(integralShader);
    gl::Program program(sources);
    field.prepareFor(notZero, Skipping::On, progress);
    field.bind(program, gl::TileTracer::firstFreeUnit, notZero, 0.25);
    program.set("rayOrigins", rays.origins);
    program.set("rayDirections", rays.directions);
    const gl::Tile tile = gl::tilesOf(gl::spansOfBlocks(rays, field.occupied()), viewport.size, 8).at(0);
    tracer.targets().reserve(viewport.size);
    tracer.traceToEnd(program, {{gl::Target::Positions}}, tile.blocks, field, progress);
    Raster<glm::vec4> sums(viewport.size);
    tracer.targets().framebufferOf({gl::Target::Positions}).read(0, tile.rect, sums.size().x, sums.pixels().data());

    forEachPoint({viewport.size, 1}, [&](glm::ivec2 pixel) {
        const Ray ray = viewport.rayThrough(glm::dvec2(pixel) + 0.5);
        constexpr double step = 0.02;
        double sampled = 0;
        for (int i = 0; i * step < 55; ++i) {
            sampled += step * prepared.field->probe(ray.at(i * step)).value_or(FieldSample{}).value;
        }
        EXPECT_NEAR(sums[pixel].x / field.layout().normalisation().scale, sampled, 1e-3) << pixel.x << ", " << pixel.y;
    });
}

// One kernel with a piece for each cell, and one with a piece for each tetrahedron.
INSTANTIATE_TEST_SUITE_P(, ShaderPieces, testing::Values(&kernelNamed("trilinear"), &kernelNamed("super-spline")),
                         kernelLabel);

}  // namespace
}  // namespace isocast::test
