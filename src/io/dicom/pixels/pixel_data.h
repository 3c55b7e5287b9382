#pragma once

#include <cstddef>
#include <mutex>
#include <string>
#include <vector>

#include "io/dicom/dcmtk_file.h"
#include "io/dicom/pixels/pixel_format.h"

class DcmElement;

namespace isocast::dicom {

/// The pictures in a file, which must outlive this.
class PixelData {
public:
    /// Throws Error if it shows without decoding that they cannot be read.
    PixelData(const DcmtkFile& file, const PixelFormat& format, std::size_t pictureCount);

    /// The stored values of one picture. Several threads may call it at once, each with its own `warnings`.
    /// Throws Error.
    [[nodiscard]] SampleArray read(std::size_t picture, std::vector<std::string>& warnings);

private:
    /// Fragments, in order.
    using CompressedPicture = std::vector<DcmElement*>;

    [[nodiscard]] std::vector<std::byte> join(const CompressedPicture& fragments);

    PixelFormat format_;
    int syntax_;  ///< DCMTK's E_TransferSyntax, which cannot be declared ahead.
    DcmElement* element_ = nullptr;
    std::vector<CompressedPicture> compressed_;
    bool isPadded_ = false;
    std::mutex reading_;
};

}  // namespace isocast::dicom
