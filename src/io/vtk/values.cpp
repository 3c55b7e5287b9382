#include "io/vtk/values.h"

#include <fmt/format.h>

#include "core/error.h"
#include "io/common/checks.h"

namespace isocast::vtk {
namespace {

[[noreturn]] void failCutShort(std::uint64_t needed, std::uint64_t found, std::string_view unit) {
    throw Error(
        damaged(fmt::format("it is cut short: an array takes {} {}, but it has {} for it", needed, unit, found)));
}

void skipBytes(InputFile& file, std::uint64_t count) {
    if (const std::uint64_t found = file.skip(count); found < count) {
        failCutShort(count, found, "bytes");
    }
}

bool isSpace(char letter) {
    return letter == ' ' || (letter >= '\t' && letter <= '\r');
}

void skipNumbers(InputFile& file, std::uint64_t count, Progress& progress) {
    if (const std::uint64_t most = (file.remaining() + 1) / 2; count > most) {
        failCutShort(count, most, "numbers");
    }
    constexpr std::uint64_t numbersPerStep = 4096;
    std::uint64_t reported = file.position();
    for (std::uint64_t done = 0; done < count; ++done) {
        std::optional<char> letter = file.next();
        while (letter && isSpace(*letter)) {
            letter = file.next();
        }
        if (!letter) {
            failCutShort(count, done, "numbers");
        }
        for (; letter && !isSpace(*letter); letter = file.next()) {
            if (*letter == ',') {
                throw Error("its numbers have commas; write decimal points, and spaces between numbers");
            }
        }
        if (done % numbersPerStep == 0) {
            progress.advance(file.position() - reported);
            reported = file.position();
        }
    }
}

/// A string follows its length, whose top two bits say whether that takes 8, 4, 2 or 1 bytes. The other bits are the
/// length, big-endian.
void skipBinaryString(InputFile& file) {
    const auto nextByte = [&] { return static_cast<unsigned char>(file.next().value_or(0)); };
    const unsigned first = nextByte();
    std::uint64_t length = first & 0x3FU;
    for (unsigned left = 8U >> (first >> 6U); left > 1; --left) {
        length = length << 8U | nextByte();
    }
    skipBytes(file, length);
}

void skipStrings(HeaderLines& lines, bool isBinary, std::uint64_t count) {
    for (std::uint64_t done = 0; done < count; ++done) {
        if (lines.file().remaining() == 0) {
            failCutShort(count, done, "strings");
        }
        if (isBinary) {
            skipBinaryString(lines.file());
        } else {
            static_cast<void>(lines.next());
        }
    }
}

}  // namespace

std::optional<SampleType> sampleTypeOf(std::string_view typeName) {
    using enum SampleType;
    // "long" is taken as 64-bit Unix writes it. Identifiers are always written in 32 bits.
    // clang-format off
    static const std::map<std::string_view, SampleType> types{
        {"char", Int8}, {"signed_char", Int8}, {"unsigned_char", UInt8}, {"short", Int16}, {"unsigned_short", UInt16},
        {"int", Int32}, {"unsigned_int", UInt32}, {"vtkidtype", Int32}, {"long", Int64}, {"unsigned_long", UInt64},
        {"float", Float32}, {"double", Float64}};
    // clang-format on
    if (constexpr std::string_view sized = "vtktype"; typeName.starts_with(sized)) {
        return sampleTypeNamed(typeName.substr(sized.size()));
    }
    return types.contains(typeName) ? std::optional(types.at(typeName)) : std::nullopt;
}

void skipValues(HeaderLines& lines, bool isBinary, std::string_view typeName, std::uint64_t count, Progress& progress) {
    const std::optional<SampleType> type = sampleTypeOf(typeName);
    if (typeName == "string" || typeName == "utf8_string") {
        skipStrings(lines, isBinary, count);
    } else if (!type && typeName != "bit") {
        throw Error(fmt::format("it has an array of the unknown type {}; save it without that array", quote(typeName)));
    } else if (isBinary) {
        skipBytes(lines.file(), type ? checkedProduct(count, bytesPerSample(*type)) : (count + 7) / 8);
    } else {
        skipNumbers(lines.file(), count, progress);
    }
}

}  // namespace isocast::vtk
