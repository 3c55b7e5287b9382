// Writes every assembled shader into a folder, for glslangValidator.
#include <cstdio>
#include <exception>

#include <fmt/format.h>

#include "dataset/open_dataset.h"
#include "io/writers/atomic_file.h"
#include "kernels/catalogue.h"
#include "raycast/gl/glsl/shader_sources.h"
#include "raycast/gl/pages/page_layout.h"

int main(int argc, char** argv) try {
    using namespace isocast;
    if (argc != 2) {
        std::fputs("usage: write_shaders FOLDER\n", stderr);
        return 2;
    }
    const std::filesystem::path folder = argv[1];
    writeTextFile(folder / "blocks.vert", gl::assembleShaders("resolve.frag").vertex);
    for (const std::string_view file : {"add_sample.frag", "resolve.frag"}) {
        writeTextFile(folder / file, gl::assembleShaders(file).fragment);
    }
    Progress progress;
    Input input{.source = "synthetic:sphere:4"};
    const Dataset grid = openDataset(input, progress);
    input.sampling.count = 200;
    const Dataset points = openDataset(input, progress);
    for (const Kernel& kernel : catalogue()) {
        const Dataset& dataset = kernel.needsPoints ? points : grid;
        const PreparedField own(dataset, kernel, progress);
        const PreparedField withNormalSource(dataset, defaultKernel(), progress, &kernel);
        for (const std::string_view file : {"picture.frag", "hits.frag", "visibility.frag"}) {
            // A bit for each feature. With these, each shows with and without the bands.
            for (const int features : {0, 1, 2 + 4 + 16, 1 + 2 + 8, 1 + 4 + 16, 8}) {
                const auto has = [&](int bit) { return (features & bit) != 0; };
                const gl::Variant variant{file, has(1), has(2), has(4), has(8), has(16)};
                writeTextFile(folder / fmt::format("{}-{}-{}", kernel.name, features, file),
                              gl::assembleShaders(variant, gl::PageLayout(own)).fragment);
            }
        }
        writeTextFile(folder / fmt::format("{}-normal-source.frag", kernel.name),
                      gl::assembleShaders({"picture.frag"}, gl::PageLayout(withNormalSource)).fragment);
    }
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "write_shaders: %s\n", error.what());
    return 1;
}
