#include "cli/commands.h"
#include "cli/console.h"
#include "core/text.h"
#include "dataset/upsample.h"
#include "io/points/point_table.h"
#include "io/writers/nrrd_writer.h"
#include "kernels/catalogue.h"

namespace isocast::cli {

void runConvert(const Arguments& arguments) {
    Console console;
    Dataset dataset = console.load(arguments);
    const bool resamples = arguments.upsample || arguments.flags.get(&Scene::panes);
    if (toLower(arguments.output.extension().string()) == ".csv") {
        if (!dataset.points || resamples) {
            throw WriteError(arguments.output,
                             "a table holds scattered points as they are; name a .nrrd file for a volume");
        }
        writePointTable(arguments.output, *dataset.points);
        return;
    }
    if (resamples) {
        dataset = upsample(dataset, console.chooseKernel(dataset, arguments), arguments.upsample.value_or(1),
                           console.progress());
    }
    console.progress().begin("Writing", 0);
    writeNrrd(arguments.output, dataset);
}

}  // namespace isocast::cli
