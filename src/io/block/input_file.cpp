#include "io/block/input_file.h"

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <utility>

#include "core/error.h"
#include "core/text.h"
#include "platform/files.h"

namespace isocast {

InputFile::InputFile(std::filesystem::path path) : path_(std::move(path)) {
    std::error_code error;
    const bool isRegular = std::filesystem::is_regular_file(path_, error);
    // Before it is opened, since opening a pipe waits for a writer.
    if (!error && !isRegular) {
        throw LoadError(path_, "it is not a regular file");
    }
    size_ = std::filesystem::file_size(path_, error);
    stream_.reset(std::fopen(path_.c_str(), "rb"));
    if (!stream_) {
        fail();
    }
}

std::size_t InputFile::read(std::span<std::byte> bytes) {
    const std::size_t found = std::fread(bytes.data(), 1, bytes.size(), stream_.get());
    if (found < bytes.size() && std::ferror(stream_.get()) != 0) {
        fail();
    }
    position_ += found;
    return found;
}

std::uint64_t InputFile::skip(std::uint64_t count) {
    count = std::min(count, remaining());
    if (!platform::seekTo(stream_.get(), position_ + count)) {
        fail();
    }
    position_ += count;
    return count;
}

std::optional<char> InputFile::next() {
    const int byte = platform::readByte(stream_.get());
    if (byte != EOF) {
        ++position_;
        return static_cast<char>(byte);
    }
    if (std::ferror(stream_.get()) != 0) {
        fail();
    }
    return std::nullopt;
}

std::string InputFile::peek(std::size_t count) {
    std::string bytes = readString(count);
    position_ -= bytes.size();
    if (!platform::seekTo(stream_.get(), position_)) {
        fail();
    }
    return bytes;
}

std::optional<SampleArray> InputFile::map(SampleType type, std::size_t count) const {
    if (position_ % bytesPerSample(type) != 0) {
        return std::nullopt;
    }
    platform::MappedBytes bytes = platform::mapFile(stream_.get(), position_, count * bytesPerSample(type));
    return bytes ? std::optional(SampleArray(type, count, std::move(bytes))) : std::nullopt;
}

void InputFile::fail() const {
    throw LoadError(path_, "it cannot be read: " + toLower(std::generic_category().message(errno)));
}

std::string firstBytes(const std::filesystem::path& source, std::size_t count) {
    return std::filesystem::is_directory(source) ? std::string() : InputFile(source).readString(count);
}

}  // namespace isocast
