#pragma once

// The values of flags. Each function throws Error with what it expected.

#include <array>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include "core/grid.h"
#include "core/image.h"
#include "core/interval.h"
#include "core/sample_type.h"
#include "trace/region.h"

namespace isocast::cli {

[[nodiscard]] double parseReal(std::string_view text);
[[nodiscard]] double parsePositive(std::string_view text);
[[nodiscard]] double parseFieldOfView(std::string_view text);
[[nodiscard]] double parseZoom(std::string_view text);
[[nodiscard]] double parseShare(std::string_view text);
[[nodiscard]] int parseCount(std::string_view text);
[[nodiscard]] int parseIterations(std::string_view text);
[[nodiscard]] std::function<int(std::string_view)> countUpTo(int most);
[[nodiscard]] int parseIndex(std::string_view text);
[[nodiscard]] std::uint64_t parseByteCount(std::string_view text);

/// "X,Y,Z".
[[nodiscard]] glm::dvec3 parseVector(std::string_view text);
[[nodiscard]] glm::dvec3 parseSpacing(std::string_view text);
[[nodiscard]] glm::ivec3 parseGridSize(std::string_view text);
/// "X0:X1,Y0:Y1,Z0:Z1", ends included. Without its third part, all slices.
[[nodiscard]] GridBox parseRegion(std::string_view text);
/// "X,Y,Z,VALUE".
[[nodiscard]] std::vector<std::string> parseColumns(std::string_view text);
/// "WxH".
[[nodiscard]] glm::ivec2 parsePictureSize(std::string_view text);

/// "LOW,HIGH".
[[nodiscard]] Interval parseInterval(std::string_view text);
/// "NX,NY,NZ,D".
[[nodiscard]] HalfSpace parseHalfSpace(std::string_view text);
/// "X0,Y0,Z0,X1,Y1,Z1".
[[nodiscard]] std::array<glm::dvec3, 2> parseTwoPoints(std::string_view text);
[[nodiscard]] Box parseBox(std::string_view text);

[[nodiscard]] SampleType parseSampleType(std::string_view text);
/// "#rgb", "#rrggbb", "R,G,B" from 0 to 255, a common name, or "transparent".
[[nodiscard]] Colour parseColour(std::string_view text);

// The names of outputs. One that promises another format is refused; a picture or a volume needs no extension.
[[nodiscard]] std::filesystem::path parsePictureName(std::string_view text);
[[nodiscard]] std::filesystem::path parseVolumeName(std::string_view text);
[[nodiscard]] std::filesystem::path parseMeshName(std::string_view text);

}  // namespace isocast::cli
