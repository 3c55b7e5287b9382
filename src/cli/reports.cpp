// The commands that print a record, as text or as JSON.
#include <algorithm>
#include <string>

#include <fmt/format.h>
#include <glm/matrix.hpp>
#include <nlohmann/json.hpp>

#include "cli/commands.h"
#include "cli/console.h"
#include "cli/flags.h"
#include "core/stopwatch.h"
#include "dataset/starting_isovalue.h"
#include "kernels/catalogue.h"
#include "picture/offline/frame_timing.h"
#include "picture/panes/surfaces.h"
#include "raycast/gl/context.h"
#include "raycast/render_device.h"

namespace isocast::cli {
namespace {

using Json = nlohmann::ordered_json;

/// Adding zero turns -0 into 0.
Json toJson(glm::dvec3 vector) {
    return {vector.x + 0.0, vector.y + 0.0, vector.z + 0.0};
}

/// A file's name need not be UTF-8.
void printJson(const Json& json) {
    fmt::print("{}\n", json.dump(2, ' ', false, Json::error_handler_t::replace));
}

/// Numbers in a list stay on one line; anything else in a list gets a line of its own.
std::string toText(const Json& value, int indentation) {
    if (!value.is_array()) {
        return value.is_string()         ? value.get<std::string>()
               : value.is_number_float() ? fmt::format("{:.7g}", value.get<double>())
                                         : value.dump();
    }
    std::string text;
    for (const Json& item : value) {
        const std::string gap = item.is_number() ? " " : fmt::format("\n{:{}}", "", indentation);
        text += (text.empty() ? "" : gap) + toText(item, indentation);
    }
    return text;
}

void printRecord(const Json& record, bool asJson) {
    if (asJson) {
        printJson(record);
        return;
    }
    int keyWidth = 12;
    for (const auto& item : record.items()) {
        keyWidth = std::max(keyWidth, static_cast<int>(item.key().size()) + 2);
    }
    for (const auto& [key, value] : record.items()) {
        if (const std::string text = toText(value, keyWidth); !text.empty() && !value.is_null()) {
            fmt::print("{:{}}{}\n", key, keyWidth, text);
        }
    }
}

}  // namespace

void runKernels(const Arguments& arguments) {
    Json list = Json::array();
    for (const Kernel& kernel : catalogue()) {
        list.push_back({{"name", kernel.name}, {"degree", kernel.degree}, {"description", kernel.description}});
        if (!arguments.json) {
            fmt::print("{:21}degree {:<4}{}\n", kernel.name, kernel.degree, kernel.description);
        }
    }
    if (arguments.json) {
        printJson(list);
    }
}

void runOptions(const Arguments& arguments) {
    fmt::print("{}", listFlags(arguments.man ? ListFormat::Man : ListFormat::Markdown));
}

void runInfo(const Arguments& arguments) {
    const Dataset dataset = Console().load(arguments);
    const Volume& volume = *dataset.volume;
    const Statistics statistics = dataset.statistics();
    const glm::dmat3 rows = glm::transpose(volume.placement().direction());
    const std::string lengthUnit = dataset.units.isAnatomical ? "mm" : dataset.units.length;
    Json record{{"format", dataset.info.format},
                {"size", {volume.size().x, volume.size().y, volume.size().z}},
                {"spacing", toJson(volume.placement().spacing())},
                {"origin", toJson(volume.placement().origin())},
                {"direction", {toJson(rows[0]), toJson(rows[1]), toJson(rows[2])}},
                {"type", sampleTypeName(volume.samples().type())},
                {"min", statistics.min},
                {"max", statistics.max},
                {"mean", statistics.mean},
                {"unit", dataset.units.value},
                {"length_unit", lengthUnit.empty() ? Json() : Json(lengthUnit)},
                {"isovalue", startingIsovalue(dataset)},
                {"frames", dataset.info.frames},
                {"components", dataset.info.components},
                {"series", dataset.info.series}};
    for (const Figure& figure : dataset.figures) {
        record[figure.key] = figure.wholeValue() ? Json(*figure.wholeValue()) : Json(figure.value);
    }
    if (arguments.json) {
        record["warnings"] = dataset.warnings;
    }
    printRecord(record, arguments.json);
}

void runBench(const Arguments& arguments) {
    const bool usesGl = !arguments.request.values().format.isOnCpu;
    if (usesGl) {
        (void)gl::rendererName();  // Starting the driver is no part of the preparation.
    }
    Console console;
    const Stopwatch loading;
    const Dataset dataset = console.load(arguments);
    const double loadMs = loading.milliseconds();

    const glm::ivec2 size = arguments.request.get(&PictureFormat::paneSize).value_or(glm::ivec2(512));
    const Scene scene = makeScene(dataset, arguments.request, 1.0 * size.x / size.y);
    const Stopwatch preparing;
    const auto prepared =
        std::make_shared<PreparedField>(dataset, scene.panes.front(), console.progress(), scene.look.normals);
    const auto caster = usesGl ? RenderDevice(arguments.gpuBytesPerPane()).makeCaster(prepared, console.progress())
                               : makeCpuCaster(prepared);
    const Stopwatch compiling;
    caster->compile(rayBatchOf(scene, size, 0, 1), shadingOf(scene, *dataset.volume));
    const double compileMs = compiling.milliseconds();
    (void)drawPane(*caster, scene, size, 1, console.progress());
    const double prepareMs = preparing.milliseconds() - compileMs;

    const Statistics& statistics = dataset.volume->statistics();
    const Motion motion = arguments.sweep ? Motion{0, (statistics.max - statistics.min) / 1000} : Motion{};
    const double frameMs =
        medianFrameTime(*caster, scene, size, arguments.request.get(&PictureFormat::raysPerPixel).value_or(1),
                        arguments.frames, motion, console.progress());
    if (!caster->warning().empty()) {
        console.warn(caster->warning());
    }
    console.finish();
    printRecord({{"load_ms", loadMs},
                 {"prepare_ms", prepareMs},
                 {"compile_ms", compileMs},
                 {"frame_ms", frameMs},
                 {"gpu_bytes", caster->gpuBytes()},
                 {"renderer", caster->deviceName()}},
                arguments.json);
}

}  // namespace isocast::cli
