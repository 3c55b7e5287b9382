#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "core/progress.h"
#include "io/block/byte_source.h"
#include "io/block/sample_block.h"

namespace isocast {

/// How many bytes follow the header and the skipped lines in a file of a raw or compressed block, after decompression.
/// Counting may stop once it has passed `most`. Throws LoadError or Cancelled.
[[nodiscard]] std::uint64_t unpackedLength(const std::filesystem::path& file, const SampleBlock& block,
                                           std::uint64_t most, Progress& progress);

/// The decoded bytes of a block, through all its files. Members throw LoadError or Cancelled.
class BlockStream {
public:
    /// Checks that every file is long enough for its share of `byteCount`, and begins a stage of `progress`.
    BlockStream(const SampleBlock& block, std::uint64_t byteCount, Progress& progress);

    void read(std::span<std::byte> bytes);
    void skip(std::uint64_t count);
    /// A run of the block's samples, mapped from its file, if they lie there as they would in memory.
    [[nodiscard]] std::optional<SampleArray> map(std::uint64_t first, std::size_t count) const;
    /// Whether any file so far went on after its share.
    [[nodiscard]] bool foundSurplus() const { return foundSurplus_; }

private:
    /// How many of `wanted` bytes to take from the open file. Opens the next if there is none.
    std::uint64_t beginStep(std::uint64_t wanted);
    void lookForSurplus();
    void endStep(std::uint64_t expected, std::uint64_t found);

    const SampleBlock& block_;
    Progress& progress_;
    std::uint64_t share_;
    std::vector<std::uint64_t> leads_;  ///< For each file, the decompressed bytes before its samples.
    std::uint64_t position_ = 0;
    std::unique_ptr<ByteSource> source_;
    bool foundSurplus_ = false;
};

}  // namespace isocast
