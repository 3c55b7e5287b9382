#include "io/common/data_files.h"

#include <algorithm>
#include <system_error>

#include <fmt/format.h>

#include "core/error.h"
#include "core/text.h"
#include "io/common/checks.h"
#include "io/common/text_header.h"

namespace isocast {
namespace {

bool isThere(const std::filesystem::path& file) {
    std::error_code ignored;
    return exists(file, ignored);
}

/// `file`, or else the one file in its folder whose name differs in letter case alone.
std::optional<std::filesystem::path> inAnyCase(const std::filesystem::path& file) {
    if (isThere(file)) {
        return file;
    }
    const std::string wanted = toLower(file.filename().string());
    std::vector<std::filesystem::path> matches;
    std::error_code ignored;
    for (const auto& entry : std::filesystem::directory_iterator(file.parent_path() / ".", ignored)) {
        if (toLower(entry.path().filename().string()) == wanted) {
            matches.push_back(file.parent_path() / entry.path().filename());
        }
    }
    return matches.size() == 1 ? std::optional(matches.front()) : std::nullopt;
}

bool suitsAxes(std::size_t fileCount, std::size_t dimension, std::span<const BlockAxis> axes) {
    if (fileCount == 0 || dimension >= axes.size()) {
        return fileCount > 0 && dimension == axes.size() && axes.back().length % fileCount == 0;
    }
    std::uint64_t pieces = 1;
    for (const BlockAxis& axis : axes.subspan(dimension)) {
        pieces = checkedProduct(pieces, axis.length);
    }
    return fileCount == pieces;
}

}  // namespace

std::string extensionOf(const std::filesystem::path& file) {
    return toLower(file.extension().string());
}

std::filesystem::path withoutGz(const std::filesystem::path& file) {
    return extensionOf(file) == ".gz" ? file.parent_path() / file.stem() : file;
}

std::optional<std::filesystem::path> partnerOf(const std::filesystem::path& file, std::string_view extension) {
    const std::filesystem::path plain = withoutGz(file).replace_extension(extension);
    const std::optional<std::filesystem::path> found = inAnyCase(plain);
    return found ? found : inAnyCase(plain.string() + ".gz");
}

std::filesystem::path fileNamedBy(const std::filesystem::path& header, std::string_view name) {
    if (std::filesystem::path asWritten = header.parent_path() / name; isThere(asWritten)) {
        return asWritten;
    }
    std::string portable(name);
    std::erase(portable, '"');
    std::ranges::replace(portable, '\\', '/');
    const std::filesystem::path file = header.parent_path() / portable;
    return inAnyCase(file).value_or(file);
}

std::filesystem::path requireDataFile(const std::filesystem::path& file) {
    // Where its folder cannot be searched, opening the file tells the cause.
    if (std::error_code fault; !exists(file, fault) && !fault) {
        throw Error(missingDataFile(file));
    }
    return file;
}

void setDataFile(SampleBlock& block, const std::filesystem::path& file) {
    const std::filesystem::path packed = file.string() + ".gz";
    block.files = {!isThere(file) && isThere(packed) ? packed : requireDataFile(file)};
    // By name, since bare samples may begin as gzip does.
    if (extensionOf(block.files.front()) == ".gz" && block.encoding == Encoding::Raw) {
        block.encoding = Encoding::Gzip;
    }
}

bool isFileList(std::string_view value) {
    const std::vector<std::string_view> parts = words(value);
    return !parts.empty() && toLower(parts[0]) == "list" && value.find('.') == std::string_view::npos;
}

std::optional<NamePattern> namePatternIn(std::string_view value) {
    if (value.find('%') == std::string_view::npos) {
        return std::nullopt;
    }
    // From the end, since the name may have spaces.
    constexpr std::size_t mostNumbers = 4;
    std::vector<int> numbers;
    while (numbers.size() < mostNumbers) {
        const std::size_t lastWord = value.find_last_of(whitespace) + 1;
        const std::optional<int> number = parseNumber<int>(value.substr(lastWord));
        if (!number) {
            break;
        }
        numbers.insert(numbers.begin(), *number);
        value = trim(value.substr(0, lastWord));
    }
    return NamePattern{std::string(value), numbers};
}

std::vector<std::string> numberedNames(std::string_view pattern, std::int64_t first, std::int64_t last,
                                       std::int64_t step) {
    constexpr std::int64_t mostFiles = 1'000'000;
    constexpr std::size_t longestPattern = 1024;
    const std::size_t percent = pattern.find('%');
    const std::size_t letter = pattern.find_first_of("diu", percent);
    const std::string_view flags = pattern.substr(percent + 1, letter - percent - 1);
    const auto width = flags.empty() ? std::optional<std::uint8_t>(0) : parseNumber<std::uint8_t>(flags);
    const std::int64_t count = step == 0 ? 0 : (last - first) / step + 1;
    if (letter == std::string_view::npos || !width || count < 1 || count > mostFiles ||
        pattern.size() > longestPattern) {
        throw Error(fmt::format(
            "its pattern of data files, {} from {} to {} by {}, is not valid; write it as in \"slice%03d.raw 1 93 1\"",
            quote(pattern), first, last, step));
    }
    std::vector<std::string> names;
    for (std::int64_t index = 0; index < count; ++index) {
        const std::int64_t number = first + index * step;
        const std::string digits = flags.starts_with('0') ? fmt::format("{:0{}}", number, int{*width})
                                                          : fmt::format("{:{}}", number, int{*width});
        names.push_back(fmt::format("{}{}{}", pattern.substr(0, percent), digits, pattern.substr(letter + 1)));
    }
    return names;
}

std::vector<std::filesystem::path> piecesNamedBy(const std::filesystem::path& header,
                                                 std::span<const std::string> names, std::size_t dimension,
                                                 std::span<const BlockAxis> axes) {
    if (!suitsAxes(names.size(), dimension, axes)) {
        throw Error(
            fmt::format("its number of data files, {}, does not suit its sizes; correct the header", names.size()));
    }
    std::vector<std::filesystem::path> files;
    files.reserve(names.size());
    for (const std::string& name : names) {
        files.push_back(requireDataFile(fileNamedBy(header, name)));
    }
    return files;
}

}  // namespace isocast
