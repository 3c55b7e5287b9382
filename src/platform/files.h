#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <functional>
#include <memory>
#include <span>

namespace isocast::platform {

/// A new file that takes the place of another whole or not at all. Every member throws std::system_error.
class ReplacementFile {
public:
    explicit ReplacementFile(const std::filesystem::path& destination);
    ReplacementFile(const ReplacementFile&) = delete;
    ReplacementFile& operator=(const ReplacementFile&) = delete;
    /// Without a commit, the destination stays as it was.
    ~ReplacementFile();

    void write(std::span<const std::byte> bytes);
    void commit();

private:
    struct State;
    std::unique_ptr<State> state_;
};

using MappedBytes = std::unique_ptr<std::byte, std::function<void(std::byte*)>>;

/// A part of an open file in memory, or null if the system declines. Writing to it leaves the file as it is.
[[nodiscard]] MappedBytes mapFile(std::FILE* file, std::uint64_t offset, std::size_t length);

/// Moves to an offset from the start, also past 2 GiB. False if it cannot.
[[nodiscard]] bool seekTo(std::FILE* file, std::uint64_t offset);

/// As std::getc, for a file that no other thread uses.
[[nodiscard]] int readByte(std::FILE* file);

/// Makes a new folder that is this user's alone. Throws std::filesystem::filesystem_error.
[[nodiscard]] std::filesystem::path makeTemporaryFolder();

}  // namespace isocast::platform
