#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace isocast::test {

/// A new folder that is removed, with all in it, at the end of its scope.
class TemporaryFolder {
public:
    TemporaryFolder();
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;
    ~TemporaryFolder();

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    [[nodiscard]] std::filesystem::path operator/(std::string_view name) const { return path_ / name; }
    /// Writes a file, and any folders that `name` leads through. Returns its path.
    std::filesystem::path write(std::string_view name, std::string_view bytes) const;

private:
    std::filesystem::path path_;
};

[[nodiscard]] std::string readFile(const std::filesystem::path& file);

/// A path in the optional folder of public scans. Tests skip themselves where it is absent.
[[nodiscard]] std::filesystem::path sharedPath(std::string_view relative);

}  // namespace isocast::test
