#include "cli/view_flags.h"

#include "cli/flag_values.h"
#include "kernels/catalogue.h"

namespace isocast::cli {
namespace {

void addLook(Flags& flags, SceneRequest& scene) {
    std::vector<std::pair<std::string, const Colouring*>> choices(colourings.size());
    std::ranges::transform(colourings, choices.begin(),
                           [](const Colouring& one) { return std::pair(std::string(one.name), &one); });
    flags.choice("--color-by", "What the surface's colour shows", scene.look.colouring, choices);
    flags.value("--color-max", "V", "The top of the colour scale", scene.look.scaleTop, parsePositive);
    flags.value("--normals", "K|central-differences", "Shade with another gradient than the kernel's own",
                scene.look.normals, [](const std::string& name) {
                    return name == centralDifferences().name ? &centralDifferences() : &kernelNamed(name);
                });
    CLI::Option* reference =
        flags.value("--reference", "K", "Measure errors against this kernel", scene.reference,
                    [](const std::string& name) { return Reference{Reference::Kind::Kernel, &kernelNamed(name)}; });
    flags
        .action("--holdout", "Measure errors by rebuilding from every second sample",
                [&scene] { scene.reference = Reference{Reference::Kind::Holdout}; })
        ->excludes(reference);
    flags.toggle("--show-points", "Mark scattered points in the picture", scene.look.showsPoints);
    flags.value("--background", "COLOUR", "A name, #rrggbb or transparent", scene.look.background, parseColour);
}

void addSolids(Flags& flags, SceneRequest& scene) {
    const auto repeated = [&](const std::string& name, const std::string& valueName, const std::string& help,
                              auto& values, auto parse) {
        const auto add = [&values, parse](const std::string& text) {
            if (values.size() == maxSurfaces) {
                throw Error(fmt::format("there are at most {} surfaces.", maxSurfaces));
            }
            values.push_back(parse(text));
        };
        flags.each(name, valueName, help, add)->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    };
    repeated("--iso", "V", "An isovalue, in the data's units; repeat for up to four", scene.isovalues, parseReal);
    repeated("--color", "COLOUR", "Each surface's colour, in the order of --iso", scene.colours, parseColour);
    repeated("--opacity", "SHARE", "Each surface's opacity, in the order of --iso", scene.opacities, parseShare);
    addSideAndCuts(flags, scene);
    flags.choice<Caps>("--caps", "Close the solids where they are cut, plain or showing the field", scene.look.caps,
                       {{"on", Caps::On}, {"off", Caps::Off}, {"field", Caps::Field}});
    flags.value("--window", "LOW,HIGH", "The values that run from black to white", scene.look.window, parseInterval);
    flags.choice<Method>("--trace", "Solve for the hits, or step up to them by sphere tracing", scene.look.method,
                         {{"exact", Method::Exact}, {"sphere", Method::SphereTracing}});
    flags.toggle("--shadows", "Let opaque surfaces cast shadows", scene.look.hasShadows);
    flags.toggle("--occlusion", "Darken opaque surfaces where the sky is hidden", scene.look.hasOcclusion);
}

void addSlicesAndMarks(CLI::App& app, SceneRequest& scene) {
    Flags flags(app, "Slices and annotations");
    flags.choice<View>("--view", "The surfaces, a slice across one of the grid's axes, or all four", scene.view,
                       {{"surfaces", View::Surfaces},
                        {"x", View::SliceX},
                        {"y", View::SliceY},
                        {"z", View::SliceZ},
                        {"quad", View::Quad}});
    flags.value("--slice", "X,Y,Z", "The point that the slices pass through, in voxels", scene.slicePosition,
                parseVector);
    flags.value("--slice-zoom", "FACTOR", "Magnify the slices; at 1 they fit", scene.sliceZoom, parseZoom);
    flags.value("--slice-pan", "X,Y,Z", "From the volume's centre to the slices' middle, in voxels", scene.slicePan,
                parseVector);
    flags.value("--ruler", "X0,Y0,Z0,X1,Y1,Z1", "Measure between two points of the world", scene.ruler, parseTwoPoints);
    flags.toggle("--orientation", "Mark the world's axes, or a patient's sides", scene.look.showsOrientation);
    flags.toggle("--scale-bar", "Draw a bar of a round length", scene.look.showsScaleBar);
    flags.choice<bool>("--labels", "The kernels' names; by default, if there are several", scene.look.showsLabels,
                       {{"on", true}, {"off", false}});
    flags.choice<bool>("--legend", "The colour scale", scene.look.showsLegend, {{"on", true}, {"off", false}});
}

}  // namespace

CLI::Option* addKernel(Flags& flags, Arguments& arguments) {
    std::string help = "One of";
    for (const Kernel& kernel : catalogue()) {
        help += fmt::format("{} {}", &kernel == &catalogue().front() ? "" : ",", kernel.name);
    }
    return flags.each("--kernel", "K", help,
                      [&arguments](const std::string& name) { arguments.scene.panes.push_back(&kernelNamed(name)); });
}

void addSideAndCuts(Flags& flags, SceneRequest& scene) {
    flags.choice<bool>("--inside", "Which side of an isovalue is solid", scene.isSolidBelow,
                       {{"above", false}, {"below", true}});
    flags.value("--clip", "NX,NY,NZ,D", "Keep the points p with n.p <= D", scene.region.clip, parseHalfSpace);
    flags.value("--crop", "X0,Y0,Z0,X1,Y1,Z1", "Keep this box, in voxels", scene.region.crop, parseBox);
}

CLI::Option* addView(CLI::App& app, Arguments& arguments) {
    Flags flags(app, "View");
    CameraRequest& camera = arguments.scene.camera;
    CLI::Option* kernel = addKernel(flags, arguments);
    addSolids(flags, arguments.scene);
    flags.value("--size", "WxH", "Pixels of a pane", arguments.size, parsePictureSize);
    flags.value("--samples", "N", fmt::format("Rays a pixel, at most {}; 1 is the pixel's centre", mostSamplesPerPixel),
                arguments.samples, countUpTo(mostSamplesPerPixel));
    flags.value("--eye", "X,Y,Z", "Where the camera is", camera.eye, parseVector);
    flags.value("--target", "X,Y,Z", "What it looks at", camera.target, parseVector);
    flags.value("--up", "X,Y,Z", "Which way is up", camera.up, parseVector);
    flags.value("--fov", "DEGREES", "The vertical field of view", camera.fovDegrees, parseFieldOfView)
        ->excludes(flags.value("--ortho", "HEIGHT", "An orthographic view, this high in world units",
                               camera.orthoHeight, parsePositive));
    addLook(flags, arguments.scene);
    addSlicesAndMarks(app, arguments.scene);
    flags.value("--gpu-memory", "MIB", "What each pane may take of the graphics device's memory",
                arguments.gpuMebibytes, parseCount);
    return kernel;
}

void addPanes(CLI::App& app, Arguments& arguments) {
    CLI::Option* kernel = addView(app, arguments);
    Flags(app, "View")
        .value("--wipe", "SHARE", "Split one picture between two kernels, at this share of its width",
               arguments.scene.wipe, parseShare);
    kernel->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
        ->description(kernel->get_description() + "; repeat for more panes");
}

}  // namespace isocast::cli
