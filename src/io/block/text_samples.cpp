#include "io/block/text_samples.h"

#include <charconv>
#include <cstring>
#include <type_traits>
#include <utility>

#include <fmt/format.h>

#include "core/assertion.h"
#include "core/error.h"
#include "core/text.h"
#include "io/common/checks.h"
#include "io/common/text_header.h"

namespace isocast {
namespace {

bool isSeparator(char letter) {
    return letter == ',' || whitespace.find(letter) != std::string_view::npos;
}

std::optional<char> nextAfterSeparators(InputFile& file) {
    std::optional<char> letter = file.next();
    while (letter && isSeparator(*letter)) {
        letter = file.next();
    }
    return letter;
}

class DecimalSource final : public ByteSource {
public:
    DecimalSource(std::unique_ptr<InputFile> file, SampleType type) : file_(std::move(file)), type_(type) {}

    std::size_t read(std::span<std::byte> bytes) override {
        return visitSampleType(type_, [&]<typename T>(T) {
            assertThat(bytes.size() % sizeof(T) == 0);
            std::size_t filled = 0;
            for (; filled < bytes.size() && readWord(); filled += sizeof(T)) {
                const T sample = parseWord<T>();
                std::memcpy(&bytes[filled], &sample, sizeof sample);
            }
            return filled;
        });
    }

private:
    bool readWord() {
        constexpr std::size_t longestNumber = 1024;
        word_.clear();
        for (auto letter = nextAfterSeparators(*file_); letter && !isSeparator(*letter); letter = file_->next()) {
            word_ += *letter;
            if (word_.size() > longestNumber) {
                fail();
            }
        }
        return !word_.empty();
    }

    template <typename T>
    [[nodiscard]] T parseWord() const {
        // Through double, so that a number too small for a float becomes zero.
        const auto number = parseNumber<std::conditional_t<std::is_integral_v<T>, T, double>>(word_);
        if (!number) {
            fail();
        }
        return static_cast<T>(*number);
    }

    [[noreturn]] void fail() const {
        throw LoadError(file_->path(),
                        fmt::format("its sample {} is not a number of type {}; correct the sample or the type",
                                    quote(word_), sampleTypeName(type_)));
    }

    std::unique_ptr<InputFile> file_;
    SampleType type_;
    std::string word_;
};

class HexSource final : public ByteSource {
public:
    explicit HexSource(std::unique_ptr<InputFile> file) : file_(std::move(file)) {}

    std::size_t read(std::span<std::byte> bytes) override {
        for (std::size_t filled = 0; filled < bytes.size(); ++filled) {
            const std::optional<unsigned> high = nextDigit();
            const std::optional<unsigned> low = nextDigit();
            if (!high || !low) {
                return filled;
            }
            bytes[filled] = static_cast<std::byte>(*high * base + *low);
        }
        return bytes.size();
    }

private:
    static constexpr int base = 16;

    std::optional<unsigned> nextDigit() {
        const std::optional<char> letter = nextAfterSeparators(*file_);
        if (!letter) {
            return std::nullopt;
        }
        unsigned digit = 0;
        if (std::from_chars(&*letter, &*letter + 1, digit, base).ec != std::errc()) {
            throw LoadError(file_->path(), damaged("its samples are not all hexadecimal digits"));
        }
        return digit;
    }

    std::unique_ptr<InputFile> file_;
};

}  // namespace

std::unique_ptr<ByteSource> decodeDecimal(std::unique_ptr<InputFile> file, SampleType type) {
    return std::make_unique<DecimalSource>(std::move(file), type);
}

std::unique_ptr<ByteSource> decodeHex(std::unique_ptr<InputFile> file) {
    return std::make_unique<HexSource>(std::move(file));
}

}  // namespace isocast
