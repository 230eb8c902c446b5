#pragma once

// What a study asks of its worker processes, and the bytes that carry it.

#include <string>
#include <string_view>
#include <variant>

#include "study/spec/run_order.hpp"
#include "study/spec/setup_checker.hpp"

namespace ippkit::study {

/// The answer to a RunOrder, once the worker has stored the run.
struct RunReceipt {
  std::string status;
  std::string reason;
};

/// They are answered with a CheckedScenario, a MethodSetup and a RunReceipt.
using Request = std::variant<ScenarioCheck, MethodCheck, RunOrder>;

std::string encode(const Request& request);
std::string encode(const CheckedScenario& answer);
std::string encode(const MethodSetup& answer);
std::string encode(const RunReceipt& answer);

/// For each type that encode() takes.
template <class Message>
Message decode(std::string_view bytes);

}  // namespace ippkit::study
