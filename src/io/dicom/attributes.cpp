#include "io/dicom/attributes.h"

#include <algorithm>
#include <cmath>

#include <dcmtk/config/osconfig.h>
#include <dcmtk/dcmdata/dcelem.h>
#include <dcmtk/dcmdata/dcitem.h>
#include <dcmtk/dcmdata/dcsequen.h>
#include <dcmtk/dcmdata/dcspchrs.h>
#include <fmt/format.h>

#include "core/error.h"
#include "core/text.h"
#include "io/common/display_text.h"
#include "io/common/text_header.h"

namespace isocast::dicom {
namespace {

DcmTagKey keyOf(Tag tag) {
    return {tag.group, tag.element};
}

std::string nameOf(Tag tag) {
    return DcmTag(keyOf(tag)).getTagName();
}

}  // namespace

std::vector<DcmItem*> itemsIn(DcmItem& parent, Tag sequence) {
    std::vector<DcmItem*> items;
    if (DcmSequenceOfItems* found = nullptr; parent.findAndGetSequence(keyOf(sequence), found).good()) {
        for (DcmObject* item = nullptr; (item = found->nextInContainer(item)) != nullptr;) {
            items.push_back(static_cast<DcmItem*>(item));
        }
    }
    return items;
}

bool Attributes::has(Tag tag) const {
    return std::ranges::any_of(items_, [&](DcmItem* item) { return item->tagExistsWithValue(keyOf(tag)); });
}

std::string Attributes::text(Tag tag) const {
    // DCMTK reads a long value on demand, and converts as many bytes as a damaged length claims, even if the file is
    // shorter.
    constexpr Uint32 longestText = 1U << 20U;
    for (DcmItem* item : items_) {
        DcmElement* element = nullptr;
        if (item->findAndGetElement(keyOf(tag), element).bad() || !element->isLeaf()) {
            continue;
        }
        if (element->getLengthField() > longestText) {
            return fmt::format("({} bytes)", element->getLengthField());
        }
        if (OFString value; element->getOFStringArray(value).good() && !value.empty()) {
            // As a C string, since some writers pad with NUL.
            const char* const unpadded = value.c_str();
            return std::string(trim(unpadded));
        }
    }
    return {};
}

bool Attributes::lists(Tag tag, std::string_view term) const {
    const std::string terms = text(tag);
    return std::ranges::count(split(terms, '\\'), term) > 0;
}

std::string Attributes::displayText(Tag tag) const {
    const std::string stored = text(tag);
    const std::string characterSet = text(tags::specificCharacterSet);
    DcmSpecificCharacterSet toUtf8;
    OFString converted;
    const bool isConverted = toUtf8.selectCharacterSet(OFString(characterSet.data(), characterSet.size())).good() &&
                             toUtf8.convertString(stored.data(), stored.size(), converted).good();
    return displayable(isConverted ? std::string_view(converted.data(), converted.size()) : stored);
}

std::vector<std::byte> Attributes::bytes(Tag tag) const {
    for (DcmItem* item : items_) {
        if (DcmElement* element = nullptr; item->findAndGetElement(keyOf(tag), element).good() && element->isLeaf()) {
            std::vector<std::byte> value(element->getLength());
            if (element->getPartialValue(value.data(), 0, element->getLength()).good()) {
                return value;
            }
        }
    }
    return {};
}

std::vector<Attributes> Attributes::itemsOf(Tag sequence) const {
    std::vector<Attributes> found;
    for (auto parent = items_.begin(); parent != items_.end() && found.empty(); ++parent) {
        for (DcmItem* item : itemsIn(**parent, sequence)) {
            found.emplace_back(std::vector{item});
        }
    }
    return found;
}

std::vector<double> Attributes::numbers(Tag tag, std::size_t count) const {
    const std::string values = text(tag);
    if (values.empty()) {
        throw Error(fmt::format("it has no {}; export the original series again", nameOf(tag)));
    }
    std::vector<double> found;
    for (const std::string_view part : split(values, '\\')) {
        found.push_back(parseNumber<double>(part).value_or(NAN));
    }
    if (found.size() != count || !std::ranges::all_of(found, [](double value) { return std::isfinite(value); })) {
        throw Error(fmt::format("its {}, {}, is not valid; export the series again", nameOf(tag), quote(values)));
    }
    return found;
}

double Attributes::numberOr(Tag tag, double fallback) const {
    return text(tag).empty() ? fallback : numbers(tag, 1).front();
}

int Attributes::integerOr(Tag tag, int fallback) const {
    return parseNumber<int>(text(tag)).value_or(fallback);
}

std::vector<double> Attributes::numbersOrZeros(Tag tag) const {
    const std::string values = text(tag);
    std::vector<double> found;
    for (const std::string_view value : split(values, '\\')) {
        const double number = parseNumber<double>(value).value_or(0);
        found.push_back(std::isfinite(number) ? number : 0);
    }
    return found;
}

}  // namespace isocast::dicom
