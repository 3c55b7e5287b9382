#include "cli/commands.h"
#include "cli/drawing.h"
#include "geometry/mesh_export.h"

namespace isocast::cli {

void runMesh(const Arguments& arguments) {
    Console console;
    const Dataset dataset = console.load(arguments);
    const Scene scene = sceneToDraw(dataset, arguments, glm::ivec2(1), console);
    const MeshRequest request{.isovalue = scene.isovalue(),
                              .isSolidBelow = scene.isSolidBelow,
                              .refinement = arguments.refinement,
                              .region = scene.region};
    for (const std::string& warning :
         exportMesh(arguments.output, dataset, *scene.panes.front(), request, console.progress())) {
        console.warn(warning);
    }
}

}  // namespace isocast::cli
