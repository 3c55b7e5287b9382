#include "cli/commands.h"
#include "cli/console.h"
#include "geometry/mesh_export.h"

namespace isocast::cli {

void runMesh(const Arguments& arguments) {
    Console console;
    const Dataset dataset = console.load(arguments);
    const Scene scene = console.sceneToDraw(dataset, arguments, glm::ivec2(1));
    const MeshRequest request{.isovalue = scene.isovalue(),
                              .isSolidBelow = scene.layer().isSolidBelow,
                              .refinement = arguments.refinement,
                              .region = scene.region};
    for (const std::string& warning :
         exportMesh(arguments.output, dataset, scene.panes.front(), request, console.progress())) {
        console.warn(warning);
    }
}

}  // namespace isocast::cli
