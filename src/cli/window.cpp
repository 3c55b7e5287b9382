#include <cstdlib>

#include <fmt/core.h>

#include "app/application.h"
#include "cli/commands.h"
#include "core/error.h"
#include "kernels/catalogue.h"

namespace isocast::cli {

void runWindow(const Arguments& arguments) {
    Arguments completed = arguments;
    if (completed.input.source.empty()) {
        completed.input.source = "synthetic:marschner-lobb:41";
    }
    if (completed.scene.panes.empty()) {
        completed.scene.panes = {nullptr, &kernelNamed("trilinear")};
    }
    try {
        app::run({completed.input, completed.scene, completed.size, completed.samples, completed.saved,
                  completed.ignoresScene, completed.gpuBytesPerPane()});
    } catch (const app::NoWindow& reason) {
        const char* picture = std::getenv("ISOCAST_FALLBACK_PICTURE");
        if (picture == nullptr) {
            throw Error(fmt::format("{} \"isocast render\" draws a picture without one.", reason.what()));
        }
        completed.output = std::filesystem::absolute(picture);
        runRender(completed);
        fmt::print("{} The picture is in {}\n", reason.what(), completed.output.string());
    }
}

}  // namespace isocast::cli
