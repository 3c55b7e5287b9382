#include "cli/commands.h"
#include "cli/console.h"
#include "core/text.h"
#include "dataset/upsample.h"
#include "io/points/point_table.h"
#include "io/writers/nrrd_writer.h"
#include "kernels/kernel_choice.h"

namespace isocast::cli {

void runConvert(const Arguments& arguments) {
    Console console;
    Dataset dataset = console.load(arguments);
    console.announceWaits(dataset, arguments.scene);
    if (toLower(arguments.output.extension().string()) == ".csv") {
        if (!dataset.points || arguments.upsample || !arguments.scene.panes.empty()) {
            throw WriteError(arguments.output,
                             "a table holds scattered points as they are; name a .nrrd file for a volume");
        }
        writePointTable(arguments.output, *dataset.points);
        return;
    }
    if (arguments.upsample || !arguments.scene.panes.empty()) {
        const Kernel& kernel =
            arguments.scene.panes.empty() ? defaultKernelFor(dataset) : *arguments.scene.panes.front();
        dataset = upsample(dataset, kernel, arguments.upsample.value_or(1), console.progress());
    }
    console.progress().begin("Writing", 0);
    writeNrrd(arguments.output, dataset);
}

}  // namespace isocast::cli
