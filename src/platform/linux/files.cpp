#include "platform/files.h"

#include <cerrno>
#include <cstdlib>
#include <random>
#include <string>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

namespace isocast::platform {
namespace {

constexpr const char* openFiles = "/proc/self/fd";

[[noreturn]] void throwLastError() {
    throw std::system_error(errno, std::generic_category());
}

/// A file without a name leaves nothing behind, however the program ends. Not every file system has them.
int openNameless(const std::filesystem::path& folder) {
    return ::access(openFiles, X_OK) == 0 ? ::open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, DEFFILEMODE) : -1;
}

bool giveName(int descriptor, const std::filesystem::path& name) {
    const std::string link = std::string(openFiles) + "/" + std::to_string(descriptor);
    return ::linkat(AT_FDCWD, link.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

}  // namespace

struct ReplacementFile::State {
    std::filesystem::path target;     ///< The destination, with links followed.
    std::filesystem::path temporary;  ///< Empty for a device or a pipe, which is written directly.
    bool isNameless = false;          ///< Whether the file has no name until it is complete.
    int descriptor = -1;
};

ReplacementFile::ReplacementFile(const std::filesystem::path& destination) : state_(std::make_unique<State>()) {
    auto& [target, temporary, isNameless, descriptor] = *state_;
    struct stat existing{};
    const bool exists = ::stat(destination.c_str(), &existing) == 0;
    if (exists && !S_ISREG(existing.st_mode)) {
        descriptor = ::open(destination.c_str(), O_WRONLY | O_CLOEXEC);
    } else if (!exists || ::access(destination.c_str(), W_OK) == 0) {
        target = exists ? std::filesystem::canonical(destination) : destination;
        // Beside the target, since a rename is atomic within one file system alone.
        temporary = target.parent_path() / (".isocast-" + std::to_string(std::random_device()()) + ".part");
        descriptor = openNameless(target.parent_path() / ".");
        isNameless = descriptor >= 0;
        if (!isNameless) {
            descriptor = ::open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, DEFFILEMODE);
        }
        if (exists && descriptor >= 0) {
            ::fchmod(descriptor, existing.st_mode & ACCESSPERMS);
        }
    }
    if (descriptor < 0) {
        throwLastError();
    }
}

ReplacementFile::~ReplacementFile() {
    if (state_->descriptor >= 0) {
        ::close(state_->descriptor);
    }
    if (!state_->temporary.empty()) {
        ::unlink(state_->temporary.c_str());
    }
}

void ReplacementFile::write(std::span<const std::byte> bytes) {
    while (!bytes.empty()) {
        const ssize_t written = ::write(state_->descriptor, bytes.data(), bytes.size());
        if (written >= 0) {
            bytes = bytes.subspan(written);
        } else if (errno != EINTR) {
            throwLastError();
        }
    }
}

void ReplacementFile::commit() {
    auto& [target, temporary, isNameless, descriptor] = *state_;
    const bool replaces = !temporary.empty();
    if ((replaces && ::fsync(descriptor) != 0) || (isNameless && !giveName(descriptor, temporary)) ||
        ::close(std::exchange(descriptor, -1)) != 0 || (replaces && ::rename(temporary.c_str(), target.c_str()) != 0)) {
        throwLastError();
    }
    temporary.clear();
}

MappedBytes mapFile(std::FILE* file, std::uint64_t offset, std::size_t length) {
    // A mapping starts at a page.
    const std::size_t lead = offset % sysconf(_SC_PAGESIZE);
    void* start = mmap(nullptr, lead + length, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_NORESERVE, fileno(file),
                       static_cast<off_t>(offset - lead));
    if (start == MAP_FAILED) {
        return nullptr;
    }
    return {static_cast<std::byte*>(start) + lead, [start, size = lead + length](std::byte*) { munmap(start, size); }};
}

bool seekTo(std::FILE* file, std::uint64_t offset) {
    return ::fseeko(file, static_cast<off_t>(offset), SEEK_SET) == 0;
}

int readByte(std::FILE* file) {
    return getc_unlocked(file);
}

std::filesystem::path makeTemporaryFolder() {
    std::error_code unusable;
    const std::filesystem::path parent = std::filesystem::temp_directory_path(unusable);
    std::string folder = (unusable ? "/tmp" : parent) / "isocast-XXXXXX";
    if (::mkdtemp(folder.data()) == nullptr) {
        throw std::filesystem::filesystem_error("no temporary folder", folder, {errno, std::generic_category()});
    }
    return folder;
}

}  // namespace isocast::platform
