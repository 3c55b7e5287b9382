// The shader's piece walk, through an integrator that knows nothing of surfaces.
#include <cmath>

#include <glm/geometric.hpp>

#include "raycast/gl/glsl/shader_sources.h"
#include "raycast/gl/ray_setup.h"
#include "raycast/gl/tile_tracer.h"
#include "support/every_kernel.h"
#include "support/volumes.h"

namespace isocast::test {
namespace {

constexpr std::string_view integralShader = R"(
layout(location = 1) out vec4 sum;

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
    int kept;
    PieceWalk walk = startAtPixel(kept);
    integral = sumSoFar(vec4(0.0)).x;
    int outcome = walkPieces(walk, roundsFor(1, degree + 1));
    endPass(outcome, walk, 0);
    sum = vec4(integral);
}
)";

class ShaderPieces : public KernelTest {};

TEST_P(ShaderPieces, GiveTheIntegralOfDenseSamplingOverManyPasses) {
    Random random(4);
    const auto slabs = [&](glm::dvec3 p) { return std::abs(std::abs(p.x - 20) - 11) < 3 ? random.uniform(-1, 2) : 0; };
    const PreparedField prepared(sampleField({41, 12, 12}, slabs), kernel(), progress);
    const Normalisation& normalise = prepared.field->normalisation();
    ASSERT_EQ(normalise.offset, 0) << "The skipped zeros would have to be added.";
    const Interest notZero{.values = {{allValues.low, -1e-6}, {1e-6, allValues.high}}};
    const Viewport viewport({{-10, 4, 7}, {20, 5.5, 5.5}, {0, 0, 1}, 30, 5}, {8, 8});
    const gl::RaySetup rays(*prepared.field, viewport);

    const gl::Context context;
    const gl::Context::Current current(context);
    const GlLimits limits{.tileSide = 8, .roundsPerPass = 3, .budget = std::make_shared<MemoryBudget>(60'000)};
    gl::DeviceField field(prepared, limits);
    gl::TileTracer tracer(field, limits);
    gl::Program program(gl::assembleShader({"passes.glsl"}, field.layout()).append(integralShader));
    field.prepareFor(notZero, Skipping::On, progress);
    field.bind(program, gl::TileTracer::firstFreeUnit, 0.25);
    program.set("rayOrigins", rays.origins);
    program.set("rayDirections", rays.directions);
    const gl::Tile tile = gl::tilesOf(gl::spansOfBlocks(rays, field.occupied()), viewport.size, tracer.side()).at(0);
    Image unused(viewport.size);
    tracer.drawColours(program, tile, {}, unused, progress);
    const Raster<glm::vec4> sums = tracer.readOutput(gl::TileTracer::First, tile);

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
