#include "study/execute/messages.hpp"

#include <nlohmann/json.hpp>

#include "study/store/plan_json.hpp"

namespace ippkit {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Location, source, line, is_file)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(ConfigNode, kind, key, text, is_string, items, where)

namespace study {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(ScenarioCheck, config, starts, starts_seed)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(CheckedScenario, setup, defaults, starts)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(MethodCheck, config)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(RunOrder, folder, key, scenario, method, seed, detail, limits,
                                   path_to_beat, keep_map)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(RunReceipt, status, reason)

namespace {

// CBOR carries any bytes as text, such as a file name that is not UTF-8.
std::string to_bytes(const SortedJson& message) {
  std::string bytes;
  SortedJson::to_cbor(message, bytes);
  return bytes;
}

}  // namespace

std::string encode(const Request& request) {
  return to_bytes(SortedJson::array(
      {request.index(), std::visit([](const auto& body) { return SortedJson(body); }, request)}));
}
std::string encode(const CheckedScenario& answer) { return to_bytes(answer); }
std::string encode(const MethodSetup& answer) { return to_bytes(answer); }
std::string encode(const RunReceipt& answer) { return to_bytes(answer); }

template <class Message>
Message decode(std::string_view bytes) {
  const SortedJson message = SortedJson::from_cbor(bytes);
  if constexpr (std::is_same_v<Message, Request>) {
    const SortedJson& body = message.at(1);
    switch (message.at(0).get<int>()) {
      case 0:
        return body.get<std::variant_alternative_t<0, Request>>();
      case 1:
        return body.get<std::variant_alternative_t<1, Request>>();
      default:
        return body.get<std::variant_alternative_t<2, Request>>();
    }
  } else {
    return message.get<Message>();
  }
}
template Request decode(std::string_view);
template CheckedScenario decode(std::string_view);
template MethodSetup decode(std::string_view);
template RunReceipt decode(std::string_view);

}  // namespace study
}  // namespace ippkit
