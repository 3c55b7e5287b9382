#include "scene/options/json_entry.h"

#include "io/common/checks.h"
#include "io/common/encodings.h"
#include "kernels/catalogue.h"

namespace isocast::json {

void transfer(const Entry& entry, std::string& text) {
    if (entry.isReading ? entry.json.is_array() : asUtf8(text) != text) {
        std::vector<std::uint8_t> bytes(text.begin(), text.end());
        transfer(entry, bytes);
        text.assign(bytes.begin(), bytes.end());
    } else if (entry.isReading) {
        entry.expect(entry.json.is_string(), "text");
        text = entry.json.get<std::string>();
    } else {
        entry.json = text;
    }
}

void transfer(const Entry& entry, GridBox& box) {
    entry.field("first", box.first, {0, 1e9});
    entry.field("size", box.size, {1, 1e9});
}

void transfer(const Entry& entry, Interval& interval) {
    entry.required("low", interval.low);
    entry.required("high", interval.high);
}

void transfer(const Entry& entry, HalfSpace& half) {
    entry.required("normal", half.normal);
    entry.required("offset", half.offset);
    entry.expect(half.normal != glm::dvec3(0), "given a normal that is not zero");
}

void transfer(const Entry& entry, Box& box) {
    entry.required("low", box.low);
    entry.required("high", box.high);
}

void transfer(const Entry& entry, Surface& surface) {
    auto& [isovalue, colour, opacity] = surface;
    entry.required("isovalue", isovalue);
    entry.field("color", colour);
    entry.field("opacity", opacity, {0, 1});
}

void transfer(const Entry& entry, KernelChoice& kernel) {
    if (!entry.isReading) {
        entry.json = kernel.name();
        return;
    }
    entry.expect(entry.json.is_string(), "a kernel's name");
    try {
        kernel = parseKernelChoice(entry.json.get<std::string>());
    } catch (const Error& error) {
        throw Error(fmt::format("\"{}\": {}", entry.path, asCause(error.what())));
    }
}

}  // namespace isocast::json
