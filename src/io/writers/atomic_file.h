#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <span>
#include <string_view>

#include "platform/files.h"

namespace isocast {

/// An output that replaces its destination whole or not at all. Every member throws WriteError.
class AtomicFile {
public:
    explicit AtomicFile(std::filesystem::path destination);

    void write(std::span<const std::byte> bytes);
    void write(std::string_view text) { write(std::as_bytes(std::span(text))); }
    void commit();

private:
    std::filesystem::path destination_;
    std::optional<platform::ReplacementFile> file_;
};

/// Writes a whole text through an AtomicFile.
void writeTextFile(const std::filesystem::path& file, std::string_view text);

}  // namespace isocast
