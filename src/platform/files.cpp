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

ReplacementFile::ReplacementFile(const std::filesystem::path& destination) {
    struct stat existing{};
    const bool exists = ::stat(destination.c_str(), &existing) == 0;
    if (exists && !S_ISREG(existing.st_mode)) {
        descriptor_ = ::open(destination.c_str(), O_WRONLY | O_CLOEXEC);
    } else if (!exists || ::access(destination.c_str(), W_OK) == 0) {
        target_ = exists ? std::filesystem::canonical(destination) : destination;
        // Beside the target, since a rename is atomic within one file system alone.
        temporary_ = target_.parent_path() / (".isocast-" + std::to_string(std::random_device()()) + ".part");
        descriptor_ = openNameless(target_.parent_path() / ".");
        isNameless_ = descriptor_ >= 0;
        if (!isNameless_) {
            descriptor_ = ::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, DEFFILEMODE);
        }
        if (exists && descriptor_ >= 0) {
            ::fchmod(descriptor_, existing.st_mode & ACCESSPERMS);
        }
    }
    if (descriptor_ < 0) {
        throwLastError();
    }
}

ReplacementFile::~ReplacementFile() {
    if (descriptor_ >= 0) {
        ::close(descriptor_);
    }
    if (!temporary_.empty()) {
        ::unlink(temporary_.c_str());
    }
}

// NOLINTNEXTLINE(readability-make-member-function-const): it changes the file.
void ReplacementFile::write(std::span<const std::byte> bytes) {
    while (!bytes.empty()) {
        const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
        if (written >= 0) {
            bytes = bytes.subspan(written);
        } else if (errno != EINTR) {
            throwLastError();
        }
    }
}

void ReplacementFile::commit() {
    const bool replaces = !temporary_.empty();
    if ((replaces && ::fsync(descriptor_) != 0) || (isNameless_ && !giveName(descriptor_, temporary_)) ||
        ::close(std::exchange(descriptor_, -1)) != 0 ||
        (replaces && ::rename(temporary_.c_str(), target_.c_str()) != 0)) {
        throwLastError();
    }
    temporary_.clear();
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
