#include "cli/flag_values.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <string>

#include <fmt/core.h>

#include "core/error.h"
#include "core/text.h"
#include "io/writers/mesh_writer.h"
#include "kernels/fairing/iterations.h"

namespace isocast::cli {
namespace {

[[noreturn]] void reject(std::string_view text, std::string_view expected) {
    throw Error(fmt::format("expected {}, not \"{}\".", expected, text));
}

template <typename Number, typename Condition>
Number parseIf(std::string_view text, std::string_view expected, Condition holds) {
    const auto number = parseNumber<Number>(text);
    if (!number || !holds(*number)) {
        reject(text, expected);
    }
    return *number;
}

template <typename Vector, typename Parser>
Vector parseParts(std::string_view text, char separator, std::string_view expected, Parser parse) {
    const std::vector parts = split(text, separator);
    if (std::ssize(parts) != Vector::length()) {
        reject(text, expected);
    }
    Vector vector(0);
    for (int i = 0; i < Vector::length(); ++i) {
        vector[i] = parse(parts[i]);
    }
    return vector;
}

/// `others` are the extensions of formats that the name may not promise.
std::filesystem::path nameUnlike(std::string_view text, std::string_view others, std::string_view expected) {
    const std::string extension = toLower(std::filesystem::path(text).extension().string());
    if (std::ranges::count(words(others), extension) > 0) {
        reject(text, expected);
    }
    return text;
}

}  // namespace

double parseReal(std::string_view text) {
    return parseIf<double>(text, "a number", [](double x) { return std::isfinite(x); });
}

double parsePositive(std::string_view text) {
    return parseIf<double>(text, "a number above 0", [](double x) { return x > 0 && std::isfinite(x); });
}

double parseFieldOfView(std::string_view text) {
    return parseIf<double>(text, "degrees between 0 and 180", [](double x) { return x > 0 && x < 180; });
}

double parseZoom(std::string_view text) {
    return parseIf<double>(text, "a factor from 0.01 to 100000", [](double x) { return x >= 0.01 && x <= 1e5; });
}

double parseShare(std::string_view text) {
    return parseIf<double>(text, "a number from 0 to 1", [](double x) { return x >= 0 && x <= 1; });
}

int parseCount(std::string_view text) {
    return parseIf<int>(text, "a whole number from 1", [](int n) { return n >= 1; });
}

int parseIterations(std::string_view text) {
    return parseIf<int>(text, fmt::format("a whole number from 0 to {}", mostFairingIterations),
                        [](int n) { return n >= 0 && n <= mostFairingIterations; });
}

std::function<int(std::string_view)> countUpTo(int most) {
    return [most](std::string_view text) {
        return parseIf<int>(text, fmt::format("a whole number from 1 to {}", most),
                            [most](int n) { return n >= 1 && n <= most; });
    };
}

int parseIndex(std::string_view text) {
    return parseIf<int>(text, "a whole number from 0", [](int n) { return n >= 0; });
}

std::uint64_t parseByteCount(std::string_view text) {
    return parseIf<std::uint64_t>(text, "a number of bytes", [](std::uint64_t) { return true; });
}

glm::dvec3 parseVector(std::string_view text) {
    return parseParts<glm::dvec3>(text, ',', "three numbers X,Y,Z", parseReal);
}

glm::dvec3 parseSpacing(std::string_view text) {
    return parseParts<glm::dvec3>(text, ',', "three lengths X,Y,Z", parsePositive);
}

glm::ivec3 parseGridSize(std::string_view text) {
    return parseParts<glm::ivec3>(text, text.find('x') == std::string_view::npos ? ',' : 'x', "three counts X,Y,Z",
                                  parseCount);
}

GridBox parseRegion(std::string_view text) {
    constexpr int longestAxis = 1'000'000;
    constexpr std::string_view expected = "first and last samples such as 10:40,0:63,5:20";
    const std::vector ranges = split(text, ',');
    if (ranges.size() != 2 && ranges.size() != 3) {
        reject(text, expected);
    }
    GridBox region{.size = glm::ivec3(longestAxis)};
    for (int axis = 0; axis < std::ssize(ranges); ++axis) {
        const auto ends = parseParts<glm::ivec2>(ranges[axis], ':', expected, parseIndex);
        if (ends[0] >= ends[1]) {
            reject(ranges[axis], "a first sample before the last");
        }
        region.first[axis] = ends[0];
        region.size[axis] = std::min(ends[1] - ends[0], longestAxis) + 1;
    }
    return region;
}

std::vector<std::string> parseColumns(std::string_view text) {
    const std::vector names = split(text, ',');
    if (names.size() != 4) {
        throw Error(fmt::format("expected four names or numbers X,Y,Z,VALUE, not \"{}\".", text));
    }
    return {names.begin(), names.end()};
}

glm::ivec2 parsePictureSize(std::string_view text) {
    return parseParts<glm::ivec2>(toLower(text), 'x', "a size such as 800x600", [](std::string_view side) {
        return parseIf<int>(side, "1 to 100000 pixels", [](int n) { return n >= 1 && n <= 100'000; });
    });
}

Interval parseInterval(std::string_view text) {
    constexpr std::string_view expected = "two rising numbers LOW,HIGH";
    const auto ends = parseParts<glm::dvec2>(text, ',', expected, parseReal);
    if (ends.x >= ends.y) {
        reject(text, expected);
    }
    return {ends.x, ends.y};
}

HalfSpace parseHalfSpace(std::string_view text) {
    constexpr std::string_view expected = "a normal that is not zero and a distance, NX,NY,NZ,D";
    const auto parts = parseParts<glm::dvec4>(text, ',', expected, parseReal);
    if (glm::dvec3(parts) == glm::dvec3(0)) {
        reject(text, expected);
    }
    return {glm::dvec3(parts), parts.w};
}

std::array<glm::dvec3, 2> parseTwoPoints(std::string_view text) {
    const std::vector parts = split(text, ',');
    if (parts.size() != 6) {
        reject(text, "two points X0,Y0,Z0,X1,Y1,Z1");
    }
    std::array<glm::dvec3, 2> points{};
    for (int part = 0; part < 6; ++part) {
        points.at(part / 3)[part % 3] = parseReal(parts[part]);
    }
    return points;
}

Box parseBox(std::string_view text) {
    const auto [low, high] = parseTwoPoints(text);
    if (low.x >= high.x || low.y >= high.y || low.z >= high.z) {
        reject(text, "a low corner and a high one, X0,Y0,Z0,X1,Y1,Z1");
    }
    return {low, high};
}

SampleType parseSampleType(std::string_view text) {
    const auto type = sampleTypeNamed(toLower(text));
    if (!type) {
        reject(text, "one of int8, uint8, int16, uint16, int32, uint32, int64, uint64, float32, float64");
    }
    return *type;
}

Colour parseColour(std::string_view text) {
    const std::map<std::string, Colour> named{
        {"transparent", {0, 0, 0, 0}},   {"black", {0, 0, 0, 255}},      {"white", {255, 255, 255, 255}},
        {"grey", {128, 128, 128, 255}},  {"gray", {128, 128, 128, 255}}, {"red", {255, 0, 0, 255}},
        {"green", {0, 128, 0, 255}},     {"blue", {0, 0, 255, 255}},     {"cyan", {0, 255, 255, 255}},
        {"magenta", {255, 0, 255, 255}}, {"yellow", {255, 255, 0, 255}}};
    constexpr std::string_view expected = "a colour such as white, #1e2128, 30,33,40 or transparent";
    if (const auto known = named.find(toLower(text)); known != named.end()) {
        return known->second;
    }
    if (text.find(',') != std::string_view::npos) {
        return {parseParts<glm::ivec3>(text, ',', expected,
                                       [](std::string_view part) {
                                           return parseIf<int>(part, "0 to 255",
                                                               [](int n) { return n >= 0 && n <= 255; });
                                       }),
                255};
    }
    const std::string_view digits = text.substr(text.starts_with('#') ? 1 : 0);
    unsigned rgb = 0;
    const auto parsed = std::from_chars(digits.data(), digits.data() + digits.size(), rgb, 16);
    if (parsed.ptr != digits.data() + digits.size() || (digits.size() != 3 && digits.size() != 6)) {
        reject(text, expected);
    }
    return digits.size() == 6 ? Colour(rgb >> 16U, rgb >> 8U & 0xFFU, rgb & 0xFFU, 255)
                              : Colour(17 * (rgb >> 8U), 17 * (rgb >> 4U & 0xFU), 17 * (rgb & 0xFU), 255);
}

std::filesystem::path parsePictureName(std::string_view text) {
    return nameUnlike(text, ".bmp .eps .exr .gif .jpeg .jpg .mp4 .pdf .ppm .svg .tga .tif .tiff .webp",
                      "a name for a PNG, which ends in .png");
}

std::filesystem::path parseVolumeName(std::string_view text) {
    return nameUnlike(text,
                      ".ccp4 .dat .dcm .gz .hdr .img .map .mha .mhd .mrc .nhdr .nii .npy .obj .ply .png .raw .stl .tif "
                      ".tiff .vti .vtk",
                      "a name that ends in .nrrd, or in .csv for scattered points");
}

std::filesystem::path parseMeshName(std::string_view text) {
    if (!meshFormatOf(text)) {
        reject(text, "a name that ends in .stl, .ply or .obj");
    }
    return text;
}

}  // namespace isocast::cli
