#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>

#include "core/assertion.h"
#include "core/sample_type.h"

namespace isocast {

/// Samples in their own type and the machine's byte order.
class SampleArray {
public:
    using Storage = std::unique_ptr<std::byte, std::function<void(std::byte*)>>;

    /// Takes over a part of a file that is mapped into memory, aligned for the samples' type.
    SampleArray(SampleType type, std::size_t count, Storage mapped);
    /// All zero. Pages cost nothing until they are written. Throws Error if they do not fit in memory.
    SampleArray(SampleType type, std::size_t count);

    [[nodiscard]] SampleType type() const { return type_; }
    /// If so, the samples change or vanish when another program writes to the file.
    [[nodiscard]] bool isMapped() const { return isMapped_; }
    [[nodiscard]] std::size_t count() const { return count_; }
    [[nodiscard]] std::span<std::byte> bytes() { return {data_.get(), count_ * bytesPerSample(type_)}; }
    [[nodiscard]] std::span<const std::byte> bytes() const { return {data_.get(), count_ * bytesPerSample(type_)}; }

    /// T must be the C++ type of type().
    template <typename T>
    [[nodiscard]] std::span<T> as() {
        assertThat(sizeof(T) == bytesPerSample(type_));
        return {reinterpret_cast<T*>(data_.get()), count_};
    }

    /// Calls `visitor` with a span of the samples in their own type.
    template <typename Visitor>
    decltype(auto) visit(Visitor visitor) {
        return visitSampleType(type_, [&]<typename T>(T) { return visitor(as<T>()); });
    }
    template <typename Visitor>
    decltype(auto) visit(Visitor visitor) const {
        return visitSampleType(
            type_, [&]<typename T>(T) { return visitor(std::span(reinterpret_cast<const T*>(data_.get()), count_)); });
    }

private:
    SampleType type_;
    std::size_t count_;
    Storage data_;
    bool isMapped_ = false;
};

}  // namespace isocast
