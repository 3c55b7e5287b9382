#include "platform/files.h"

#include <algorithm>
#include <cerrno>
#include <limits>
#include <random>
#include <string>
#include <system_error>
#include <utility>

namespace isocast::platform {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void throwLastError() {
    throw std::system_error(errno, std::generic_category());
}

std::FILE* openStream(const fs::path& file, const char* mode) {
    std::FILE* stream = std::fopen(file.string().c_str(), mode);
    if (stream == nullptr) {
        throwLastError();
    }
    return stream;
}

std::string randomName() {
    return std::to_string(std::random_device()());
}

}  // namespace

struct ReplacementFile::State {
    fs::path target;     ///< The destination, with links followed.
    fs::path temporary;  ///< Empty for a device or a pipe, which is written directly.
    std::FILE* stream = nullptr;
};

ReplacementFile::ReplacementFile(const fs::path& destination) : state_(std::make_unique<State>()) {
    auto& [target, temporary, stream] = *state_;
    std::error_code ignored;
    const fs::file_status existing = fs::status(destination, ignored);
    if (exists(existing) && !is_regular_file(existing)) {
        stream = openStream(destination, "wb");
        return;
    }
    if (exists(existing)) {
        // A rename would replace even a file that may not be written.
        std::fclose(openStream(destination, "ab"));
    }
    target = exists(existing) ? canonical(destination) : destination;
    // Beside the target, since a rename is atomic within one file system alone.
    temporary = target.parent_path() / (".isocast-" + randomName() + ".part");
    stream = openStream(temporary, "wbx");
    if (exists(existing)) {
        permissions(temporary, existing.permissions() & fs::perms::all, ignored);
    }
}

ReplacementFile::~ReplacementFile() {
    if (state_->stream != nullptr) {
        std::fclose(state_->stream);
    }
    if (std::error_code ignored; !state_->temporary.empty()) {
        fs::remove(state_->temporary, ignored);
    }
}

void ReplacementFile::write(std::span<const std::byte> bytes) {
    if (!bytes.empty() && std::fwrite(bytes.data(), 1, bytes.size(), state_->stream) != bytes.size()) {
        throwLastError();
    }
}

void ReplacementFile::commit() {
    auto& [target, temporary, stream] = *state_;
    if (std::fclose(std::exchange(stream, nullptr)) != 0) {
        throwLastError();
    }
    if (!temporary.empty()) {
        fs::rename(temporary, target);
        temporary.clear();
    }
}

MappedBytes mapFile(std::FILE* /*file*/, std::uint64_t /*offset*/, std::size_t /*length*/) {
    return nullptr;
}

bool seekTo(std::FILE* file, std::uint64_t offset) {
    // In steps, since a long may have 32 bits.
    for (int from = SEEK_SET; from == SEEK_SET || offset > 0; from = SEEK_CUR) {
        const std::uint64_t step = std::min<std::uint64_t>(offset, std::numeric_limits<long>::max());
        if (std::fseek(file, static_cast<long>(step), from) != 0) {
            return false;
        }
        offset -= step;
    }
    return true;
}

int readByte(std::FILE* file) {
    return std::getc(file);
}

fs::path makeTemporaryFolder() {
    std::error_code unusable;
    const fs::path parent = fs::temp_directory_path(unusable);
    fs::path folder;
    do {
        folder = (unusable ? "/tmp" : parent) / ("isocast-" + randomName());
    } while (!create_directory(folder));
    permissions(folder, fs::perms::owner_all);
    return folder;
}

}  // namespace isocast::platform
