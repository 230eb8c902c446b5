#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <string>

namespace ippkit::test {

inline std::string method_test_name(const testing::TestParamInfo<std::string>& method) {
  std::string name = method.param;
  std::ranges::replace(name, '-', '_');
  return name;
}

}  // namespace ippkit::test
