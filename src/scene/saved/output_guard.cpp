#include "scene/saved/output_guard.h"

#include <algorithm>
#include <system_error>
#include <utility>

#include "core/error.h"
#include "io/slices/png_file.h"
#include "io/writers/atomic_file.h"

namespace isocast {

namespace fs = std::filesystem;

OutputGuard::OutputGuard(std::span<const fs::path> dataFiles, fs::path sceneFile) : sceneFile_(std::move(sceneFile)) {
    for (const fs::path& file : dataFiles) {
        std::error_code unknown;
        dataFiles_.emplace(fs::file_size(file, unknown), file);
    }
}

void OutputGuard::check(const fs::path& output, OutputKind kind) const {
    std::error_code unknown;
    const auto [first, end] = dataFiles_.equal_range(fs::file_size(output, unknown));
    if (std::any_of(first, end, [&](const auto& entry) { return fs::equivalent(output, entry.second, unknown); })) {
        throw WriteError(output, "it is the input, or a part of it; choose another name");
    }
    if (fs::equivalent(output, sceneFile_, unknown) &&
        kind != (isPng(sceneFile_) ? OutputKind::Picture : OutputKind::Scene)) {
        throw WriteError(output, "it holds the scene that was opened; choose another name");
    }
    // A trial would leave nothing behind, but the reader of a pipe would take it for the output.
    if (!fs::is_other(output, unknown)) {
        const AtomicFile trial(output);
    }
}

}  // namespace isocast
