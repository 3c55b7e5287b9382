#include "io/dicom/pixels/jpeg2000.h"

#include <algorithm>
#include <cstring>
#include <memory>

#include <openjpeg.h>

#include "core/error.h"
#include "io/dicom/pixels/codestream_header.h"

namespace isocast::dicom {
namespace {

using Codec = std::unique_ptr<opj_codec_t, decltype(&opj_destroy_codec)>;
using Stream = std::unique_ptr<opj_stream_t, decltype(&opj_stream_destroy)>;
using Picture = std::unique_ptr<opj_image_t, decltype(&opj_image_destroy)>;

OPJ_SIZE_T readFromSpan(void* buffer, OPJ_SIZE_T wanted, void* source) {
    constexpr auto endOfStream = static_cast<OPJ_SIZE_T>(-1);
    auto& rest = *static_cast<std::span<const std::byte>*>(source);
    if (rest.empty()) {
        return endOfStream;
    }
    const std::size_t count = std::min(wanted, rest.size());
    std::memcpy(buffer, rest.data(), count);
    rest = rest.subspan(count);
    return count;
}

/// Null if the codestream is damaged or cut short.
Picture decode(std::span<const std::byte> codestream) {
    const Codec codec(opj_create_decompress(OPJ_CODEC_J2K), opj_destroy_codec);
    // With all of the codestream in its buffer, OpenJPEG can skip without a callback.
    const Stream stream(opj_stream_create(codestream.size(), /*p_is_input=*/OPJ_TRUE), opj_stream_destroy);
    if (!codec || !stream) {
        throw std::bad_alloc();
    }
    opj_stream_set_user_data(stream.get(), &codestream, nullptr);
    opj_stream_set_user_data_length(stream.get(), codestream.size());
    opj_stream_set_read_function(stream.get(), readFromSpan);

    opj_dparameters_t parameters;
    opj_set_default_decoder_parameters(&parameters);
    opj_image_t* started = nullptr;
    const bool hasHeader = opj_setup_decoder(codec.get(), &parameters) != 0 &&
                           opj_decoder_set_strict_mode(codec.get(), OPJ_TRUE) != 0 &&
                           opj_read_header(stream.get(), codec.get(), &started) != 0;
    Picture picture(started, opj_image_destroy);
    if (!hasHeader || opj_decode(codec.get(), stream.get(), picture.get()) == 0 || picture->comps->data == nullptr) {
        picture.reset();
    }
    return picture;
}

}  // namespace

SampleArray decodeJpeg2000(std::span<const std::byte> bytes, const PixelFormat& format,
                           std::vector<std::string>& warnings) {
    const std::span<const std::byte> codestream = unwrapJp2(bytes);
    const CodestreamHeader header = parseJpeg2000Header(codestream);
    requireMatch(header, format);
    const Picture picture = decode(codestream);
    if (!picture || glm::uvec2(picture->comps->w, picture->comps->h) != header.size) {
        throw Error("its JPEG 2000 data is damaged or cut short");
    }

    SampleArray values(format.type, format.pixelCount());
    values.visit([&]<typename T>(std::span<T> all) {
        std::ranges::transform(std::span(picture->comps->data, all.size()), all.begin(),
                               [](OPJ_INT32 value) { return static_cast<T>(value); });
    });
    // Some encoders pass the bit patterns of signed values as unsigned, or the reverse. Other values are left whole,
    // since lossy coding may carry one past BitsStored.
    if (header.isSigned != format.isSigned) {
        PixelFormat coded = format;
        // A narrower codestream has the sign in its own top bit.
        if (header.bits < format.bitsStored) {
            coded.bitsStored = header.bits;
            coded.highBit = header.bits - 1;
            warnings.emplace_back(
                "The JPEG 2000 data and the header disagree on the sign and the number of bits. The values are read "
                "with the header's sign and the data's bits.");
        }
        extractStoredBits(values, coded);
    }
    return values;
}

}  // namespace isocast::dicom
