#pragma once

#include <nlohmann/json.hpp>

namespace isocast::cli {

using Json = nlohmann::ordered_json;

void printJson(const Json& json);
/// As JSON, or as a line for each key that has a value.
void printRecord(const Json& record, bool asJson);

}  // namespace isocast::cli
