#include <gtest/gtest.h>

#include "support/files.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

Outcome with_plugins(const std::filesystem::path& folder,
                     const std::vector<std::string>& arguments) {
  return run_ippkit(arguments, {"IPPKIT_PLUGIN_PATH=" + folder.string()});
}

TEST(Loader, FindsAUsersPluginOnceHoweverOftenItsFolderIsListed) {
  const std::string folder = test_plugin_folder("loader-good");
  const Outcome outcome = with_plugins(folder + "::" + folder + "/.", {"plugins", "sample"});
  EXPECT_EQ(outcome.exit_code, 0);
  EXPECT_PRED2(has, outcome.out, "sample (selector): Picks the first place");
  EXPECT_EQ(outcome.err, "");
}

TEST(Loader, NamesEachBrokenLibraryAndGoesOn) {
  const TempFolder junk;
  const TempFolder cut;
  junk.write("junk.so", "not a library");
  cut.write("cut.so",
            content_of(test_plugin_folder("loader-good") / "loader_good.so").substr(0, 2000));
  const std::vector<std::pair<std::filesystem::path, std::string>> cases{
      {test_plugin_folder("loader-other_abi"), "ABI version 999"},
      {test_plugin_folder("loader-crash"), "crashed or hung while loading"},
      {test_plugin_folder("loader-exit"), "crashed or hung while loading"},
      {test_plugin_folder("loader-no_entry"), "no IPPKIT_PLUGIN line"},
      {test_plugin_folder("loader-unresolved"), "undefined symbol"},
      {junk.path(), "junk.so: file too short"},
      {cut.path(), "cut.so"}};
  for (const auto& [folder, cause] : cases) {
    const Outcome other = with_plugins(folder, {"plugins", "lidar"});
    EXPECT_EQ(other.exit_code, 0);
    EXPECT_PRED2(has, other.out, "lidar (sensor)");
    EXPECT_PRED2(has, other.err, cause);
    EXPECT_PRED2(has, other.err, folder.filename().string());
    EXPECT_EQ(with_plugins(folder, {"plugins", "sample"}).exit_code, 2);
  }
}

TEST(Loader, RefusesADuplicateNameWithBothFiles) {
  const Outcome outcome =
      with_plugins(test_plugin_folder("loader-duplicate"), {"plugins", "top-k"});
  EXPECT_EQ(outcome.exit_code, 2);
  EXPECT_PRED2(has, outcome.err, "selector.top-k.so");
  EXPECT_PRED2(has, outcome.err, "loader_duplicate.so");
}

}  // namespace
}  // namespace ippkit::test
