#include "cli/arguments.h"

#include <set>

#include "cli/commands.h"
#include "cli/flag_values.h"
#include "cli/input_flags.h"
#include "cli/scene_input.h"
#include "cli/view_flags.h"
#include "core/text.h"
#include "geometry/isosurface/isosurface.h"
#include "kernels/catalogue.h"
#include "picture/offline/offline_renderer.h"

namespace isocast::cli {
namespace {

void addDevice(Flags& flags, Arguments& arguments) {
    flags.choice<Device>("--device", "OpenGL, or the double-precision tracer", arguments.device,
                         {{"gl", Device::Gl}, {"cpu", Device::Cpu}});
}

void addMesh(CLI::App& app, Arguments& arguments) {
    Flags flags(app, "Options");
    flags.value("-o,--output", "OUT.stl|.ply|.obj", "The mesh", arguments.output, parseMeshName)->required();
    addKernel(flags, arguments);
    flags.value("--iso", "V", "The isovalue, in the data's units", arguments.scene.isovalues,
                [](const std::string& text) { return std::vector{parseReal(text)}; });
    addSideAndCuts(flags, arguments.scene);
    flags.value("--refine", "N", "Cubes along a voxel; 1 by default", arguments.refinement, countUpTo(mostRefinement));
    addSceneInput(app, arguments);
    addInput(app, arguments.input)->required();
}

void addCommands(CLI::App& app, Arguments& arguments) {
    const auto add = [&](const std::string& name, const std::string& help,
                         void (*command)(const Arguments&)) -> CLI::App& {
        return *app.add_subcommand(name, help)->callback([&arguments, command] { arguments.command = command; });
    };
    const auto addJson = [&](Flags flags) { flags.toggle("--json", "Print JSON", arguments.json); };

    addJson({add("kernels", "List the reconstruction kernels", runKernels), "Options"});

    CLI::App& info = add("info", "Print a volume's size, placement and values", runInfo);
    addJson({info, "Options"});
    addInput(info, arguments.input)->required();

    CLI::App& probe = add("probe", "Print the field's value and gradient at points", runProbe);
    Flags probeFlags(probe, "Options");
    addKernel(probeFlags, arguments);
    probeFlags.value("--points", "FILE", "World positions, one x,y,z a line", arguments.points)->required();
    addInput(probe, arguments.input)->required();

    CLI::App& render = add("render", "Draw an isosurface to a PNG", runRender);
    Flags renderFlags(render, "Options");
    renderFlags.value("-o,--output", "OUT.png", "The picture", arguments.output, parsePictureName)->required();
    renderFlags.value("--hits", "OUT.npy", "Each pixel's hit and unit gradient, as (H, W, 6)", arguments.hits);
    renderFlags.value("--save-scene", "OUT.json", "The scene, to open or draw again", arguments.sceneOutput);
    renderFlags.toggle("--no-scene", "Leave the scene, with the input's path, out of the picture",
                       arguments.leavesSceneOut);
    renderFlags.value("--turntable", "N",
                      fmt::format("One turn in N pictures, OUT-000.png and on; at most {}", mostTurntableFrames),
                      arguments.turntableFrames, countUpTo(mostTurntableFrames));
    addSceneInput(render, arguments);
    addDevice(renderFlags, arguments);
    addInput(render, arguments.input)->required();
    addPanes(render, arguments);

    CLI::App& compare = add("compare", "Draw and measure several kernels", runCompare);
    Flags compareFlags(compare, "Options");
    compareFlags.each("--kernels", "A,B,...", "The kernels; by default, all that serve the input",
                      [&arguments](const std::string& names) {
                          for (const std::string_view name : split(names, ',')) {
                              arguments.scene.panes.push_back(&kernelNamed(name));
                          }
                      });
    compareFlags.value("-o,--output", "SHEET.png", "A labelled contact sheet", arguments.output, parsePictureName);
    compareFlags.value("--report", "OUT.json", "The figures as JSON, or as CSV if the name ends in .csv",
                       arguments.report);
    addInput(compare, arguments.input)->required();
    addView(compare, arguments)->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);

    CLI::App& convert = add("convert", "Write a volume as NRRD, as it is or upsampled", runConvert);
    Flags convertFlags(convert, "Options");
    convertFlags
        .value("-o,--output", "OUT.nrrd", "The volume; or scattered points, if the name ends in .csv", arguments.output,
               parseVolumeName)
        ->required();
    addKernel(convertFlags, arguments);
    convertFlags.value("--upsample", "N", "Samples of the kernel's field for each step of the grid", arguments.upsample,
                       parseCount);
    addInput(convert, arguments.input)->required();

    addMesh(add("mesh", "Write an isosurface as a closed mesh", runMesh), arguments);

    CLI::App& bench = add("bench", "Time loading, preparation and frames", runBench);
    Flags benchFlags(bench, "Options");
    benchFlags.value("--frames", "N",
                     fmt::format("Frames to draw, turning 1 degree each; at most {}", mostTurntableFrames),
                     arguments.frames, countUpTo(mostTurntableFrames));
    benchFlags.toggle("--sweep", "Raise the isovalue by 0.1% of the range each frame instead", arguments.sweep);
    addDevice(benchFlags, arguments);
    addJson(benchFlags);
    addInput(bench, arguments.input)->required();
    addView(bench, arguments);
}

}  // namespace

std::optional<std::size_t> Arguments::gpuBytesPerPane() const {
    return gpuMebibytes ? std::optional(static_cast<std::size_t>(*gpuMebibytes) << 20U) : std::nullopt;
}

void Arguments::checkOutputs(std::span<const std::filesystem::path> dataFiles) const {
    const OutputGuard guard(dataFiles, saved ? saved->file : std::filesystem::path());
    const auto check = [&](const std::filesystem::path& file, OutputKind kind) {
        if (!file.empty()) {
            guard.check(file, kind);
        }
    };
    if (turntableFrames) {
        checkTurntableFiles(guard, output, *turntableFrames);
    } else {
        check(output, command == runMesh ? OutputKind::Other : OutputKind::Picture);
    }
    check(hits, OutputKind::Other);
    check(report, OutputKind::Other);
    check(sceneOutput, OutputKind::Scene);
}

std::vector<std::filesystem::path> Arguments::outputs() const {
    std::vector files{hits, report, sceneOutput};
    for (int frame = 0; frame < turntableFrames.value_or(1); ++frame) {
        files.push_back(turntableFrames ? turntableFile(output, frame, *turntableFrames) : output);
    }
    std::erase(files, std::filesystem::path());
    return files;
}

std::variant<Arguments, ExitStatus> parseArguments(int argc, const char* const* argv, const Arguments& defaults) {
    Arguments arguments = defaults;
    arguments.command = runWindow;
    CLI::App app("Isocast draws exact isosurfaces of volume data. Without a subcommand it opens its window.",
                 "isocast");
    app.set_version_flag("--version", "isocast " ISOCAST_VERSION, "Print the version and exit");
    app.require_subcommand(0, 1);
    const CLI::Option* input = addInput(app, arguments.input);
    addPanes(app, arguments);
    addSceneInput(app, arguments);
    addCommands(app, arguments);
    try {
        app.parse(argc, argv);
        if (arguments.command != runWindow && input->count() > 0) {
            throw CLI::ValidationError("The subcommand has to come before its input.");
        }
        if (arguments.scene.wipe && arguments.scene.panes.size() != 2 &&
            !(arguments.scene.panes.empty() && isScene(arguments))) {
            throw CLI::ValidationError("--wipe needs --kernel twice.");
        }
        if (arguments.command == runWindow && arguments.scene.panes.size() > maxPanes) {
            throw CLI::ValidationError(fmt::format("The window has at most {} panes.", maxPanes));
        }
        std::set<std::filesystem::path> written;
        for (const std::filesystem::path& output : arguments.outputs()) {
            std::error_code isPipe;
            const std::filesystem::path real =
                std::filesystem::weakly_canonical(std::filesystem::absolute(output), isPipe);
            if (!written.insert(isPipe ? output : real).second) {
                throw CLI::ValidationError(fmt::format("{} is named for two outputs.", output.string()));
            }
        }
        const CameraRequest& camera = arguments.scene.camera;
        if (camera.eye && camera.target &&
            (camera.up ? !Camera{*camera.eye, *camera.target, *camera.up}.isValid() : camera.eye == camera.target)) {
            throw CLI::ValidationError(
                "--eye must differ from --target, and --up must not lie along the line between them.");
        }
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? Done : WrongUsage;
    }
    return arguments;
}

}  // namespace isocast::cli
