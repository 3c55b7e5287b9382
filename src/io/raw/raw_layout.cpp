#include "io/raw/raw_layout.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <map>
#include <random>
#include <string>
#include <tuple>

#include "core/error.h"
#include "core/text.h"
#include "io/block/input_file.h"

namespace isocast {
namespace {

constexpr std::size_t mostSuggestions = 12;
constexpr std::uint64_t longestSuggestedAxis = 4096;

/// Lower for what scanners and simulations write: square slices, sides alike and powers of two, narrow samples.
/// Its unit is a factor of two between the longest side and the shortest.
double oddness(const RawLayoutGuess& guess) {
    const glm::ivec3 size = guess.size;
    const auto [shortest, longest] = std::minmax({size.x, size.y, size.z});
    double score = std::log2(static_cast<double>(longest) / shortest);
    if (size.x != size.y) {
        score += size.y == size.z ? 2 : 3;
    }
    if (!std::has_single_bit(static_cast<unsigned>(size.x))) {
        score += 1;
    }
    return score + 0.6 * std::log2(bytesPerSample(guess.type));
}

void addLayouts(std::uint64_t samples, SampleType type, std::vector<RawLayoutGuess>& guesses) {
    std::vector<std::uint64_t> sides;
    for (std::uint64_t side = 2; side <= longestSuggestedAxis; ++side) {
        if (samples % side == 0) {
            sides.push_back(side);
        }
    }
    for (const std::uint64_t x : sides) {
        for (const std::uint64_t y : sides) {
            const std::uint64_t z = samples / (x * y);
            if (z >= 2 && z <= longestSuggestedAxis && x * y * z == samples) {
                guesses.push_back({{x, y, z}, type});
            }
        }
    }
}

std::vector<RawLayoutGuess> plausibleLayouts(std::uint64_t byteCount, std::size_t most) {
    std::vector<RawLayoutGuess> guesses;
    for (const SampleType type : {SampleType::UInt8, SampleType::UInt16, SampleType::Float32, SampleType::Float64}) {
        if (byteCount > 0 && byteCount % bytesPerSample(type) == 0) {
            addLayouts(byteCount / bytesPerSample(type), type, guesses);
        }
    }
    std::ranges::sort(guesses, {}, [](const RawLayoutGuess& guess) {
        return std::tuple(oddness(guess), guess.type, -guess.size.x, -guess.size.y);
    });
    guesses.resize(std::min(guesses.size(), most));
    return guesses;
}

/// How far samples are from their neighbours along the three axes, beside how far they are from any others: from 0 for
/// a smooth volume to a half for noise.
double roughness(const RawLayoutGuess& guess, std::string_view bytes) {
    constexpr int probes = 3000;
    const std::size_t width = bytesPerSample(guess.type);
    const std::size_t count = bytes.size() / width;
    const auto sample = [&](std::size_t index) {
        return visitSampleType(guess.type, [&]<typename T>(T value) {
            std::memcpy(&value, &bytes[index % count * width], sizeof value);
            return static_cast<double>(value);
        });
    };
    std::minstd_rand random(1);  // NOLINT(bugprone-random-generator-seed): every layout gets the same probes.
    double sum = 0.5;
    double weight = 1;
    for (int probe = 0; probe < probes; ++probe) {
        const std::size_t index = random();
        const double far = std::abs(sample(index) - sample(random()));
        for (const int stride : {1, guess.size.x, guess.size.x * guess.size.y}) {
            const double near = std::abs(sample(index) - sample(index + stride));
            if (near != 0 || far != 0) {
                sum += std::isfinite(near + far) ? near / (near + far) : 1;
                ++weight;
            }
        }
    }
    return sum / weight;
}

/// "64x64x32", also after letters: "head64x64x32".
std::optional<glm::ivec3> sizeInWord(std::string_view word) {
    word.remove_prefix(std::min(word.find_first_of("0123456789"), word.size()));
    const std::vector<std::string_view> sides = split(word, 'x');
    if (sides.size() != 3) {
        return std::nullopt;
    }
    const auto side = [&](int axis) { return parseNumber<int>(sides[axis]).value_or(0); };
    const glm::ivec3 size(side(0), side(1), side(2));
    return std::min({size.x, size.y, size.z}) >= 2 ? std::optional(size) : std::nullopt;
}

constexpr std::string_view nameSeparators = "_-. ";

std::optional<std::endian> byteOrderNamed(std::string_view word) {
    using enum std::endian;
    static const std::map<std::string_view, std::endian> orders{
        {"be", big}, {"msb", big}, {"bigendian", big}, {"le", little}, {"lsb", little}, {"littleendian", little}};
    return orders.contains(word) ? std::optional(orders.at(word)) : std::nullopt;
}

/// "big_endian" or "BigEndian", which mean nothing else wherever they stand.
std::optional<std::endian> byteOrderSpeltOut(std::string name) {
    std::erase_if(name, [](char letter) { return nameSeparators.find(letter) != std::string_view::npos; });
    for (const std::string_view order : {"bigendian", "littleendian"}) {
        if (name.find(order) != std::string::npos) {
            return byteOrderNamed(order);
        }
    }
    return std::nullopt;
}

}  // namespace

std::vector<RawLayoutGuess> suggestRawLayouts(std::uint64_t byteCount) {
    return plausibleLayouts(byteCount, mostSuggestions);
}

std::vector<RawLayoutGuess> suggestRawLayouts(const std::filesystem::path& file, std::uint64_t offset) {
    constexpr std::size_t mostCandidates = 500;
    constexpr std::uint64_t mostBytes = 32U << 20U;
    // Rows of a few samples are smooth in any data, so an odd layout has to be clearly smoother.
    constexpr double roughnessPerOddness = 0.005;
    InputFile input(file);
    std::ignore = input.skip(offset);
    const std::vector guesses = plausibleLayouts(input.remaining(), mostCandidates);
    // From the middle, where the object is.
    const std::uint64_t taken = std::min(input.remaining(), mostBytes);
    std::ignore = input.skip((input.remaining() - taken) / 2 / sizeof(double) * sizeof(double));
    const std::string bytes = input.readString(taken);
    if (bytes.size() < taken) {
        throw LoadError(file, "it was cut short while it was read");
    }
    std::multimap<double, RawLayoutGuess> ranked;
    for (const RawLayoutGuess& guess : guesses) {
        ranked.emplace(roughness(guess, bytes) + roughnessPerOddness * oddness(guess), guess);
    }
    std::vector<RawLayoutGuess> best;
    for (auto entry = ranked.begin(); entry != ranked.end() && best.size() < mostSuggestions; ++entry) {
        best.push_back(entry->second);
    }
    return best;
}

RawOptions rawOptionsInName(const std::filesystem::path& file) {
    const std::string name = toLower(file.filename().string());
    RawOptions options{.endian = byteOrderSpeltOut(name)};
    bool followsLayout = false;
    for (const std::string_view word : words(name, nameSeparators)) {
        // Elsewhere, "be" and "le" are ordinary words.
        if (followsLayout && byteOrderNamed(word)) {
            options.endian = byteOrderNamed(word);
        }
        const std::optional<glm::ivec3> size = sizeInWord(word);
        options.size = options.size ? options.size : size;
        // The name of every type ends in a digit, and a byte order may be glued to it.
        const std::size_t typeLength = word.find_last_of("0123456789") + 1;
        const std::optional<std::endian> glued = byteOrderNamed(word.substr(typeLength));
        const std::optional<SampleType> type = sampleTypeNamed(glued ? word.substr(0, typeLength) : word);
        if (type) {
            options.type = type;
            options.endian = glued ? glued : options.endian;
        }
        followsLayout = size || type;
    }
    return options;
}

bool hintsAtBigEndian(const std::filesystem::path& file) {
    const std::string name = toLower(file.filename().string());
    return std::ranges::any_of(words(name, nameSeparators), [](std::string_view word) {
        return word == "big" || byteOrderNamed(word) == std::endian::big;
    });
}

}  // namespace isocast
