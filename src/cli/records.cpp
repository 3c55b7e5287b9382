#include "cli/records.h"

#include <algorithm>
#include <string>

#include <fmt/format.h>

namespace isocast::cli {
namespace {

/// Numbers in a list stay on one line; anything else in a list gets a line of its own.
std::string toText(const Json& value, int indentation) {
    if (!value.is_array()) {
        return value.is_string()         ? value.get<std::string>()
               : value.is_number_float() ? fmt::format("{:.7g}", value.get<double>())
                                         : value.dump();
    }
    std::string text;
    for (const Json& item : value) {
        const std::string gap = item.is_number() ? " " : fmt::format("\n{:{}}", "", indentation);
        text += (text.empty() ? "" : gap) + toText(item, indentation);
    }
    return text;
}

}  // namespace

void printJson(const Json& json) {
    // A file's name need not be UTF-8.
    fmt::print("{}\n", json.dump(2, ' ', false, Json::error_handler_t::replace));
}

void printRecord(const Json& record, bool asJson) {
    if (asJson) {
        printJson(record);
        return;
    }
    int keyWidth = 12;
    for (const auto& item : record.items()) {
        keyWidth = std::max(keyWidth, static_cast<int>(item.key().size()) + 2);
    }
    for (const auto& [key, value] : record.items()) {
        if (const std::string text = toText(value, keyWidth); !text.empty() && !value.is_null()) {
            fmt::print("{:{}}{}\n", key, keyWidth, text);
        }
    }
}

}  // namespace isocast::cli
