#pragma once

#include <string>

namespace ippkit {

/// The text of an nlohmann JSON value, on one line unless `indent` is given. Bytes that are no
/// UTF-8, as a file name or a plugin's message may hold, are replaced.
template <class Json>
std::string dump_json(const Json& json, int indent = -1) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

}  // namespace ippkit
