#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "core/dataset.h"
#include "core/progress.h"

namespace isocast {

struct SampledGrid {
    std::shared_ptr<const Volume> volume;  ///< It has at least two samples along each axis.
    bool isPicture = false;                ///< Whether it is one picture, laid twice along z.
    AnalyticField truth;                   ///< The field that was sampled, if it is known.
    KnownDerivatives derivatives;
};

/// What a reader finds in one frame of an input. dataset/ makes a Dataset of it.
struct Contents {
    std::variant<SampledGrid, TriangleMesh, PointSet> data;
    SourceInfo info;
    Units units;
    std::vector<std::string> warnings;  ///< Whole sentences.
};

/// An input whose header has been read.
struct FrameReader {
    /// Reads one frame. Several threads may call it at once, and a call that throws does no harm to the next.
    std::function<Contents(int frame, Progress&)> read;
    /// The files and folders that the header and the samples come from. If one changes, `read` is out of date.
    std::vector<std::filesystem::path> dependencies;
};

/// `reader`, with `amend(contents)` applied to each frame.
template <typename Amend>
[[nodiscard]] FrameReader amended(FrameReader reader, Amend amend) {
    reader.read = [read = std::move(reader.read), amend = std::move(amend)](int frame, Progress& progress) {
        Contents contents = read(frame, progress);
        amend(contents);
        return contents;
    };
    return reader;
}

/// The reader that `open()` returns. If opening it or reading a frame throws, `explain()` is called within the handler,
/// and may throw a clearer error instead.
template <typename Open, typename Explain>
[[nodiscard]] FrameReader openExplaining(const Open& open, const Explain& explain) {
    const auto attempt = [explain](const auto& work) {
        try {
            return work();
        } catch (...) {
            explain();
            throw;
        }
    };
    FrameReader reader = attempt(open);
    reader.read = [read = std::move(reader.read), attempt](int frame, Progress& progress) {
        return attempt([&] { return read(frame, progress); });
    };
    return reader;
}

}  // namespace isocast
