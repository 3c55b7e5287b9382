#include "cli/scene_input.h"

#include <fmt/core.h>

#include "cli/commands.h"
#include "cli/console.h"
#include "core/error.h"
#include "io/slices/png_file.h"
#include "scene/saved/scene_file.h"

namespace isocast::cli {
namespace {

std::optional<SavedScene> sceneOf(const Arguments& arguments) {
    const bool takesScene =
        arguments.command == runWindow || arguments.command == runRender || arguments.command == runMesh;
    if (takesScene) {
        return arguments.ignoresScene ? std::nullopt : readSceneOf(arguments.input);
    }
    if (readSceneOf(arguments.input)) {
        if (!isPng(arguments.input.source)) {
            throw LoadError(arguments.input.source, "it is a scene, and this command takes the data itself");
        }
        Console().warn("This command takes no scene, so the screenshot is read as an image.");
    }
    return std::nullopt;
}

}  // namespace

bool isScene(const Arguments& arguments) {
    return sceneOf(arguments).has_value();
}

Arguments withScene(const Arguments& arguments, int argc, const char* const* argv) {
    const std::optional<SavedScene> saved = sceneOf(arguments);
    if (!saved) {
        if (arguments.movedData) {
            throw LoadError(arguments.input.source, "it holds no scene, whose data --data could replace");
        }
        return arguments;
    }
    const Arguments defaults{.input = saved->input,
                             .scene = requestToKeep(saved->scene),
                             .device = saved->format.isOnCpu ? Device::Cpu : Device::Gl};
    Arguments merged = std::get<Arguments>(parseArguments(argc, argv, defaults));
    merged.input.source = merged.movedData.value_or(saved->input.source);
    // The window asks instead.
    if (!merged.movedData && merged.command != runWindow && isMissing(merged.input)) {
        throw LoadError(arguments.input.source,
                        fmt::format("its data is not at {}; say where it is with --data PATH", merged.input.source));
    }
    merged.saved = {merged.input, amended(saved->scene, merged.scene), saved->format, saved->warnings, saved->file};
    merged.scene.panes = merged.saved->scene.panes;
    merged.scene.wipe = merged.saved->scene.wipe;
    Console console;
    for (const std::string& warning : saved->warnings) {
        console.warn(warning);
    }
    return merged;
}

}  // namespace isocast::cli
