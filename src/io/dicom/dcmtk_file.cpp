#include "io/dicom/dcmtk_file.h"

#include <algorithm>
#include <cstdint>
#include <mutex>

#include <dcmtk/config/osconfig.h>
#include <dcmtk/dcmdata/dcdatset.h>
#include <dcmtk/dcmdata/dcdeftag.h>
#include <dcmtk/dcmdata/dcfilefo.h>
#include <dcmtk/dcmdata/dcistrmf.h>
#include <dcmtk/dcmdata/dcmetinf.h>
#include <dcmtk/dcmdata/dcuid.h>
#include <dcmtk/dcmjpeg/djdecode.h>
#include <dcmtk/dcmjpls/djdecode.h>
#include <dcmtk/oflog/oflog.h>
#include <fmt/format.h>

namespace isocast::dicom {
namespace {

/// DCMTK keeps its codecs and settings for the whole process, so they are set once and never changed.
void prepareDcmtk() {
    static std::once_flag once;
    std::call_once(once, [] {
        OFLog::getLogger("dcmtk").setLogLevel(OFLogger::OFF_LOG_LEVEL);
        // Anonymisers and archives pass on attributes whose type they did not know as UN.
        dcmEnableUnknownVRConversion.set(OFTrue);
        DJDecoderRegistration::registerCodecs();
        DJLSDecoderRegistration::registerCodecs();
    });
}

/// DCMTK recurses into sequences and inflates a deflated file without limit. This stream fails before it runs out of
/// stack, or has read much more than the pixels that `dataset`, as parsed so far, declares.
class BoundedStream : public DcmInputFileStream {
public:
    BoundedStream(const std::filesystem::path& path, DcmDataset& dataset)
        : DcmInputFileStream(path.c_str()), header_({&dataset}) {}

    [[nodiscard]] OFCondition status() const override {
        const bool isTooDeep = stackPosition() + mostStackBytes < stackAtStart_;
        return isTooDeep || isTooLong_ ? OFCondition(EC_CorruptedData) : DcmInputFileStream::status();
    }

    [[nodiscard]] OFBool good() const override { return status().good(); }

    offile_off_t read(void* buffer, offile_off_t length) override {
        bytesRead_ += static_cast<double>(length);
        isTooLong_ = isTooLong_ || (bytesRead_ > mostHeaderBytes && bytesRead_ > mostHeaderBytes + pixelBytes());
        return isTooLong_ ? 0 : DcmInputFileStream::read(buffer, length);
    }

private:
    static constexpr std::uintptr_t mostStackBytes = 128 << 10;
    static constexpr double mostHeaderBytes = 256 << 20;

    static std::uintptr_t stackPosition() { return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)); }

    [[nodiscard]] double pixelBytes() const {
        return header_.integerOr(tags::bitsAllocated, 0) / 8.0 * header_.integerOr(tags::rows, 0) *
               header_.integerOr(tags::columns, 0) * header_.integerOr(tags::numberOfFrames, 1);
    }

    Attributes header_;
    std::uintptr_t stackAtStart_ = stackPosition();
    double bytesRead_ = 0;
    bool isTooLong_ = false;
};

std::vector<DcmItem*> itemsOf(DcmItem& parent, const DcmTagKey& key) {
    return itemsIn(parent, {key.getGroup(), key.getElement()});
}

/// Named one by one, since private groups repeat the same attributes with other meanings.
void appendFunctionalGroups(DcmItem& groups, std::vector<DcmItem*>& items) {
    for (const DcmTagKey& key :
         {DCM_PlanePositionSequence, DCM_PlaneOrientationSequence, DCM_PixelMeasuresSequence,
          DCM_PixelValueTransformationSequence, DCM_FrameContentSequence, DCM_MREchoSequence,
          DCM_MRImageFrameTypeSequence, DCM_MRDiffusionSequence, DCM_CardiacSynchronizationSequence}) {
        if (const std::vector<DcmItem*> group = itemsOf(groups, key); !group.empty()) {
            items.push_back(group.front());
        }
    }
    items.push_back(&groups);  // For the groups that may have several items.
}

}  // namespace

DcmtkFile::DcmtkFile(const std::filesystem::path& path) {
    prepareDcmtk();
    file_ = std::make_unique<DcmFileFormat>();
    BoundedStream stream(path, dataset());
    file_->transferInit();
    const OFCondition parsed = file_->read(stream);
    file_->transferEnd();
    if (parsed.bad() || !stream.good()) {
        damage_ = fmt::format("it is damaged or cut short ({})", (stream.good() ? parsed : stream.status()).text());
    }
}

DcmtkFile::~DcmtkFile() = default;

DcmDataset& DcmtkFile::dataset() const {
    return *file_->getDataset();
}

bool DcmtkFile::isOfOtherClass() const {
    const std::string inMetaHeader = Attributes({file_->getMetaInfo()}).text(tags::mediaStorageSopClassUid);
    const std::string uid = inMetaHeader.empty() ? attributes().text(tags::sopClassUid) : inMetaHeader;
    // With no attribute after it, the UID may itself be cut short.
    return dataset().card() > 0 && !uid.empty() && !dcmIsImageStorageSOPClassUID(uid.c_str());
}

Attributes DcmtkFile::attributes() const {
    std::vector<DcmItem*> items = itemsOf(dataset(), DCM_ModalityLUTSequence);
    items.insert(items.begin(), &dataset());
    return Attributes(std::move(items));
}

std::vector<Attributes> DcmtkFile::pictureAttributes() const {
    std::vector<DcmItem*> common;
    if (const auto shared = itemsOf(dataset(), DCM_SharedFunctionalGroupsSequence); !shared.empty()) {
        appendFunctionalGroups(*shared.front(), common);
    }
    common.push_back(&dataset());
    // Nuclear medicine keeps the position and orientation with its detector.
    if (const auto detectors = itemsOf(dataset(), DCM_DetectorInformationSequence); !detectors.empty()) {
        common.push_back(detectors.front());
    }

    std::vector<Attributes> pictures;
    for (DcmItem* groups : itemsOf(dataset(), DCM_PerFrameFunctionalGroupsSequence)) {
        std::vector<DcmItem*> items;
        appendFunctionalGroups(*groups, items);
        items.insert(items.end(), common.begin(), common.end());
        pictures.emplace_back(std::move(items));
    }
    if (pictures.empty()) {
        pictures.emplace_back(std::move(common));
    }
    return pictures;
}

}  // namespace isocast::dicom
