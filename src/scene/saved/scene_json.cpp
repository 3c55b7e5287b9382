// The format of scenes. Each struct is taken apart by a structured binding, so that a new member does not compile
// until it has its key here.
#include "scene/saved/scene_json.h"

#include "core/text.h"
#include "io/common/text_file.h"
#include "kernels/catalogue.h"
#include "kernels/fairing/iterations.h"
#include "scene/saved/json_entry.h"

namespace isocast::json {
namespace {

bool isPositive(double number) {
    return number > 0;
}

bool isNotNegative(double number) {
    return number >= 0;
}

bool isShare(double number) {
    return number >= 0 && number <= 1;
}

}  // namespace

/// A name that is not UTF-8 is a list of its bytes.
void transfer(const Entry& entry, std::string& text) {
    if (entry.isReading ? entry.json.is_array() : asUtf8(text) != text) {
        std::vector<std::uint8_t> bytes(text.begin(), text.end());
        transfer(entry, bytes);
        text.assign(bytes.begin(), bytes.end());
    } else if (entry.isReading) {
        entry.expect(entry.json.is_string(), "text");
        text = entry.json.get<std::string>();
    } else {
        entry.json = text;
    }
}

void transfer(const Entry& entry, SampleType& type) {
    std::vector<std::pair<std::string_view, SampleType>> names(allSampleTypes.size());
    std::ranges::transform(allSampleTypes, names.begin(),
                           [](SampleType one) { return std::pair(sampleTypeName(one), one); });
    entry.named(type, names);
}

void transfer(const Entry& entry, std::endian& endian) {
    entry.named(endian, {{"little", std::endian::little}, {"big", std::endian::big}});
}

void transfer(const Entry& entry, Derivatives& derivatives) {
    entry.named(derivatives, {{"stored", Derivatives::Stored}, {"estimate", Derivatives::Estimate}});
}

void transfer(const Entry& entry, RawOptions& raw) {
    auto& [size, type, spacing, endian, offset] = raw;
    entry.field("dims", size, isPositive, "above 0");
    entry.field("type", type);
    entry.field("spacing", spacing, isPositive, "above 0");
    entry.field("endian", endian);
    entry.field("offset", offset);
}

void transfer(const Entry& entry, PointOptions& points) {
    auto& [columns, cubes, smoothing, keepsFarSurface] = points;
    entry.field("columns", columns);
    entry.expect(columns.empty() || columns.size() == 4, "given four columns or none");
    entry.field("cubes", cubes, isPositive, "above 0");
    entry.field("smoothing", smoothing);
    entry.field("far_surface", keepsFarSurface);
}

void transfer(const Entry& entry, RandomSampling& sampling) {
    auto& [count, noise, seed] = sampling;
    entry.field("count", count, isPositive, "above 0");
    entry.field("noise", noise);
    entry.field("seed", seed, isNotNegative, "0 or more");
}

void transfer(const Entry& entry, GridBox& box) {
    entry.field("first", box.first, [](double index) { return index >= 0 && index <= 1e9; }, "from 0 to 1e9");
    entry.field("size", box.size, [](double count) { return count >= 1 && count <= 1e9; }, "from 1 to 1e9");
}

void transfer(const Entry& entry, Input& input) {
    auto& [source, raw, series, frame, component, derivatives, points, sampling, resolution, compactGradients,
           isHeightMap, heightScale, region, fairingIterations] = input;
    entry.required("source", source);
    entry.expect(!source.empty() && source.find('\0') == std::string::npos, "given a source");
    entry.field("raw", raw);
    entry.field("series", series, isNotNegative, "0 or more");
    entry.field("frame", frame, isNotNegative, "0 or more");
    entry.field("component", component, isNotNegative, "0 or more");
    entry.field("derivatives", derivatives);
    entry.field("points", points);
    entry.field("random_points", sampling);
    entry.field("resolution", resolution, isPositive, "above 0");
    entry.field("compact_gradients", compactGradients);
    entry.field("height_map", isHeightMap);
    entry.field("height_scale", heightScale, isPositive, "above 0");
    entry.field("region", region);
    entry.field(
        "iterations", fairingIterations, [](double count) { return count >= 0 && count <= mostFairingIterations; },
        fmt::format("from 0 to {}", mostFairingIterations));
}

namespace {

template <typename Value>
std::vector<std::pair<std::string_view, Value>> namesOfKernels(Value (*convert)(const Kernel&)) {
    std::vector<std::pair<std::string_view, Value>> names;
    for (const Kernel& kernel : catalogue()) {
        names.emplace_back(kernel.name, convert(kernel));
    }
    return names;
}

const Kernel* addressOf(const Kernel& kernel) {
    return &kernel;
}

/// Where central differences may stand for a kernel.
struct Normals {
    const Kernel*& kernel;
};

void transfer(const Entry& entry, Normals& normals) {
    auto names = namesOfKernels(addressOf);
    names.insert(names.end(), {{"own", nullptr}, {centralDifferences().name, &centralDifferences()}});
    entry.named(normals.kernel, names);
}

}  // namespace

void transfer(const Entry& entry, const Kernel*& kernel) {
    entry.named(kernel, namesOfKernels(addressOf));
}

void transfer(const Entry& entry, Reference& reference) {
    auto names =
        namesOfKernels<Reference>([](const Kernel& kernel) { return Reference{Reference::Kind::Kernel, &kernel}; });
    names.insert(names.end(), {{"analytic", {Reference::Kind::Analytic}}, {"holdout", {Reference::Kind::Holdout}}});
    reference.kernel = reference.kind == Reference::Kind::Kernel ? reference.kernel : nullptr;
    entry.named(reference, names);
}

void transfer(const Entry& entry, const Colouring*& colouring) {
    std::vector<std::pair<std::string_view, const Colouring*>> names(colourings.size());
    std::ranges::transform(colourings, names.begin(), [](const Colouring& one) { return std::pair(one.name, &one); });
    entry.named(colouring, names);
}

void transfer(const Entry& entry, Method& method) {
    entry.named(method, {{"exact", Method::Exact}, {"sphere", Method::SphereTracing}});
}

void transfer(const Entry& entry, Caps& caps) {
    entry.named(caps, {{"off", Caps::Off}, {"on", Caps::On}, {"field", Caps::Field}});
}

void transfer(const Entry& entry, View& view) {
    entry.named(view, {{"surfaces", View::Surfaces},
                       {"x", View::SliceX},
                       {"y", View::SliceY},
                       {"z", View::SliceZ},
                       {"quad", View::Quad}});
}

void transfer(const Entry& entry, Interval& interval) {
    entry.required("low", interval.low);
    entry.required("high", interval.high);
}

void transfer(const Entry& entry, Look& look) {
    auto& [background, colouring, scaleTop, normalsKernel, showsPoints, method, caps, window, hasShadows, hasOcclusion,
           showsLabels, showsLegend, showsOrientation, showsScaleBar] = look;
    Normals normals{normalsKernel};
    entry.field("background", background);
    entry.field("color_by", colouring);
    entry.field("color_max", scaleTop, isPositive, "above 0");
    entry.field("normals", normals);
    entry.field("points", showsPoints);
    entry.field("trace", method);
    entry.field("caps", caps);
    entry.field("window", window);
    entry.field("shadows", hasShadows);
    entry.field("occlusion", hasOcclusion);
    entry.field("labels", showsLabels);
    entry.field("legend", showsLegend);
    entry.field("orientation", showsOrientation);
    entry.field("scale_bar", showsScaleBar);
}

void transfer(const Entry& entry, Surface& surface) {
    auto& [isovalue, colour, opacity] = surface;
    entry.required("isovalue", isovalue);
    entry.field("color", colour);
    entry.field("opacity", opacity, isShare, "from 0 to 1");
}

void transfer(const Entry& entry, Camera& camera) {
    auto& [eye, target, up, fovDegrees, orthoHeight] = camera;
    entry.required("eye", eye);
    entry.required("target", target);
    entry.required("up", up);
    entry.field("fov", fovDegrees, [](double angle) { return angle > 0 && angle < 180; }, "between 0 and 180");
    entry.field("ortho", orthoHeight, isPositive, "above 0");
    entry.expect(camera.isValid(), "a view, with the eye off the target and up across the line between them");
}

void transfer(const Entry& entry, HalfSpace& half) {
    entry.required("normal", half.normal);
    entry.required("offset", half.offset);
    entry.expect(half.normal != glm::dvec3(0), "given a normal that is not zero");
}

void transfer(const Entry& entry, Box& box) {
    entry.required("low", box.low);
    entry.required("high", box.high);
}

void transfer(const Entry& entry, Slices& slices) {
    auto& [position, pan, zoom] = slices;
    entry.field("position", position);
    entry.field("pan", pan);
    entry.field("zoom", zoom, isPositive, "above 0");
}

void transfer(const Entry& entry, Scene& scene) {
    auto& [panes, surfaces, camera, look, reference, wipe, region, isSolidBelow, view, slices, ruler] = scene;
    auto& [clip, crop] = region;
    entry.required("kernels", panes);
    entry.required("surfaces", surfaces);
    entry.expect(!panes.empty() && !surfaces.empty() && surfaces.size() <= maxSurfaces,
                 fmt::format("given a kernel, and 1 to {} surfaces", maxSurfaces));
    entry.required("camera", camera);
    entry.field("look", look);
    entry.field("reference", reference);
    entry.field("wipe", wipe, isShare, "from 0 to 1");
    entry.field("clip", clip);
    entry.field("crop", crop);
    entry.field("solid_below", isSolidBelow);
    entry.field("view", view);
    entry.field("slices", slices);
    entry.field("ruler", ruler);
}

void transfer(const Entry& entry, PictureFormat& format) {
    auto& [paneSize, samples, isOnCpu] = format;
    entry.field(
        "size", paneSize, [](double side) { return side >= 1 && side <= longestPictureSide; },
        fmt::format("from 1 to {}", longestPictureSide));
    entry.field("samples", samples, isPositive, "above 0");
    entry.field("cpu", isOnCpu);
}

namespace {

void transferDocument(const Entry& entry, SavedScene& saved) {
    entry.required("input", saved.input);
    entry.required("scene", saved.scene);
    entry.field("picture", saved.format);
}

/// A key a line, with lists kept whole.
std::string layOut(const Json& value, int indent) {
    if (!value.is_object()) {
        return value.dump(-1, ' ', /*ensure_ascii=*/true);
    }
    std::string text;
    for (const auto& [key, member] : value.items()) {
        text += fmt::format("{}\n{:{}}\"{}\": {}", text.empty() ? "{" : ",", "", indent + 2, key,
                            layOut(member, indent + 2));
    }
    return fmt::format("{}\n{:{}}}}", text, "", indent);
}

Json parse(std::string_view text) {
    const auto limitDepth = [](int depth, Json::parse_event_t, Json&) {
        constexpr int deepest = 32;
        return depth <= deepest ? true : throw Error("it is nested too deeply to be a scene");
    };
    try {
        return Json::parse(text, limitDepth, /*allow_exceptions=*/true, /*ignore_comments=*/true);
    } catch (const Json::parse_error& error) {
        const std::string_view read = text.substr(0, error.byte);
        throw Error(fmt::format("the scene is damaged: its JSON {} line {}",
                                error.byte > text.size() ? "stops short in" : "is wrong in",
                                1 + std::ranges::count(read, '\n')));
    } catch (const Json::out_of_range&) {
        throw Error("the scene is damaged: it has a number that is too large");
    }
}

}  // namespace
}  // namespace isocast::json

namespace isocast {

std::string sceneToJson(SavedScene saved) {
    json::Json document{{"format", sceneFormatName}, {"version", sceneVersion}};
    json::transferDocument({document, /*isReading=*/false, ""}, saved);
    return json::layOut(document, 0) + "\n";
}

SavedScene sceneFromJson(std::string_view text) {
    json::Json document = json::parse(text);
    if (!document.is_object() || document["format"] != sceneFormatName) {
        throw Error(fmt::format(R"(it is JSON, but no scene, which has "format": "{}")", sceneFormatName));
    }
    document.erase("format");
    if (const json::Json& version = document["version"]; version.is_number() && version > sceneVersion) {
        throw Error(
            fmt::format("the scene is of version {}, and this Isocast reads up to version {}; a newer Isocast opens it",
                        version.dump(), sceneVersion));
    }
    SavedScene saved;
    try {
        const json::Entry root{document, /*isReading=*/true, ""};
        int version = 0;
        root.field("version", version, json::isPositive, "above 0");
        json::transferDocument(root, saved);
    } catch (const Error& error) {
        throw Error(fmt::format("the scene is damaged: {}", error.what()));
    }
    if (saved.format.samples > mostSamplesPerPixel) {
        saved.format.samples = mostSamplesPerPixel;
        saved.warnings.push_back(
            fmt::format("The scene's rays for each pixel are limited to {}.", mostSamplesPerPixel));
    }
    if (!document.empty()) {
        constexpr std::size_t longest = 200;
        saved.warnings.push_back("The scene has unknown keys, which are ignored: " +
                                 document.dump(-1, ' ', true).substr(0, longest));
    }
    return saved;
}

}  // namespace isocast
