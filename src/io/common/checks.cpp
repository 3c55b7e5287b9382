#include "io/common/checks.h"

#include <algorithm>
#include <limits>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/error.h"
#include "core/text.h"

namespace isocast {

std::string damaged(std::string_view cause) {
    return fmt::format("{}; copy or export it again", cause);
}

std::string missingDataFile(const std::filesystem::path& file) {
    return fmt::format("its data file {} is missing; put it back, or export the volume again", file.string());
}

LoadError inDataFile(const std::filesystem::path& header, const LoadError& error) {
    return {header, asCause(fmt::format("in its data file {}", error.what()))};
}

void rethrowAsLoadError(const std::filesystem::path& file) {
    try {
        throw;
    } catch (const LoadError&) {
        throw;
    } catch (const Error& error) {
        throw LoadError(file, asCause(error.what()));
    }
}

std::string asCause(std::string_view message) {
    if (!message.ends_with('.')) {
        return std::string(message);
    }
    message.remove_suffix(1);
    return toLower(message.substr(0, 1)).append(message.substr(1));
}

glm::ivec3 checkedVolumeSize(const std::array<std::int64_t, 3>& lengths) {
    constexpr std::int64_t longestAxis = 1'000'000;
    const auto [shortest, longest] = std::ranges::minmax(lengths);
    if (shortest < 2 || longest > longestAxis) {
        throw Error(fmt::format(
            "its size is {}, but a volume has from 2 to {} samples along each axis; check that it holds a whole volume",
            fmt::join(lengths, "x"), longestAxis));
    }
    return {lengths[0], lengths[1], lengths[2]};
}

std::uint64_t checkedProduct(std::uint64_t a, std::uint64_t b) {
    if (b != 0 && a > std::numeric_limits<std::int64_t>::max() / b) {
        throw Error(damaged("its sizes come to more than any file can hold"));
    }
    return a * b;
}

void checkChoice(std::string_view option, int index, std::uint64_t count) {
    if (index < 0 || std::cmp_greater_equal(index, count)) {
        throw Error(fmt::format("it has no {0} {1}: --{0} can {2}", option, index,
                                count == 1 ? "only be 0" : fmt::format("be 0 to {}", count - 1)));
    }
}

}  // namespace isocast
