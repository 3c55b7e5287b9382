// Writes every assembled shader into a folder, for glslangValidator.
#include <cstdio>
#include <exception>

#include <fmt/format.h>

#include "dataset/open_dataset.h"
#include "io/writers/atomic_file.h"
#include "kernels/catalogue.h"
#include "raycast/gl/glsl/shader_sources.h"
#include "raycast/gl/page_layout.h"

int main(int argc, char** argv) try {
    using namespace isocast;
    if (argc != 2) {
        std::fputs("usage: write_shaders FOLDER\n", stderr);
        return 2;
    }
    const std::filesystem::path folder = argv[1];
    writeTextFile(folder / "blocks.vert", gl::assembleShader("blocks.vert"));
    Progress progress;
    Input input{.source = "synthetic:sphere:4"};
    const Dataset grid = openDataset(input, progress);
    input.sampling.count = 200;
    const Dataset points = openDataset(input, progress);
    for (const Kernel& kernel : catalogue()) {
        const Dataset& dataset = kernel.needsPoints ? points : grid;
        const PreparedField own(dataset, kernel, progress);
        const PreparedField withNormalSource(dataset, defaultKernel(), progress, &kernel);
        for (const std::string_view file : {"picture.frag", "hits.frag", "shadow_rays.frag"}) {
            for (int features = 0; features < 4; ++features) {
                writeTextFile(
                    folder / fmt::format("{}-{}-{}", kernel.name, features, file),
                    gl::assembleShader({file, (features & 1) != 0, (features & 2) != 0}, gl::PageLayout(own)));
            }
        }
        writeTextFile(folder / fmt::format("{}-normal-source.frag", kernel.name),
                      gl::assembleShader({"picture.frag"}, gl::PageLayout(withNormalSource)));
    }
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "write_shaders: %s\n", error.what());
    return 1;
}
