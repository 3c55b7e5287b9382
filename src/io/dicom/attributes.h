#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/dicom/tags.h"

class DcmItem;

namespace isocast::dicom {

/// The items of a sequence in `parent`. Empty if it is absent.
[[nodiscard]] std::vector<DcmItem*> itemsIn(DcmItem& parent, Tag sequence);

/// A view of attributes, valid while their DcmtkFile lives.
class Attributes {
public:
    /// A tag is looked up in each of `items` in turn.
    explicit Attributes(std::vector<DcmItem*> items) : items_(std::move(items)) {}

    [[nodiscard]] bool has(Tag tag) const;
    /// Any kind of value as text, with backslashes between several. Empty if it is absent; its length alone
    /// if that is over 1 MiB.
    [[nodiscard]] std::string text(Tag tag) const;
    /// Whether `term` is one of the values.
    [[nodiscard]] bool lists(Tag tag, std::string_view term) const;
    /// Free text, converted from the file's character set to valid UTF-8 without control characters.
    [[nodiscard]] std::string displayText(Tag tag) const;
    /// The value in the machine's byte order. Empty if it is absent.
    [[nodiscard]] std::vector<std::byte> bytes(Tag tag) const;
    /// The items of a sequence. Empty if it is absent.
    [[nodiscard]] std::vector<Attributes> itemsOf(Tag sequence) const;

    /// Throws Error unless there are `count` finite numbers.
    [[nodiscard]] std::vector<double> numbers(Tag tag, std::size_t count) const;
    /// Throws Error if the value is present but no number.
    [[nodiscard]] double numberOr(Tag tag, double fallback) const;
    [[nodiscard]] int integerOr(Tag tag, int fallback) const;
    /// For what merely orders images: at least one number, with 0 for each that is absent or not valid.
    [[nodiscard]] std::vector<double> numbersOrZeros(Tag tag) const;

private:
    std::vector<DcmItem*> items_;
};

}  // namespace isocast::dicom
