#include <gtest/gtest.h>

#include "maps.hpp"
#include "support/files.hpp"
#include "world/image_map.hpp"

namespace ippkit::test {
namespace {

using namespace std::string_literals;
using Cases = std::vector<std::pair<std::string, std::string>>;

// What each image of the fuzz corpus shows. The two-tone ones have walls for unknown cells.
const Rows kRoom{"###########", "#....#...#?", "#.?......#?", "#....#####?", "######?????"};
const Rows kTwoToneRoom{"###########", "#....#...##", "#.#......##", "#....######", "###########"};

std::filesystem::path image_folder() { return source_folder() / "tests/fuzz/corpus/image"; }

std::string image_refusal(const std::string& bytes) {
  return refusal([&] { parse_image(bytes, {}, {}, {"i"}); });
}

TEST(Images, EveryEncodingGivesTheSameCells) {
  int images = 0;
  for (const auto& entry : std::filesystem::directory_iterator(image_folder())) {
    const bool is_two_tone = has(entry.path().filename(), "two-tone");
    // JPEG shifts greys a little.
    EXPECT_EQ(drawing_of(map_at(entry.path(), "{resolution: 1, free_thresh: 0.1}").map.grid),
              is_two_tone ? kTwoToneRoom : kRoom)
        << entry.path();
    ++images;
  }
  EXPECT_GE(images, 20);
}

TEST(Images, ColourBecomesLuma) {
  // Red, green, blue and yellow have the lumas 76, 149, 29 and 225.
  EXPECT_EQ(drawing_of(parse_image("P3 4 1 255 255 0 0 0 255 0 0 0 255 255 255 0", {}, {}, {})),
            Rows{"#?#."});
}

TEST(Images, AWindowsLineEndAfterTheHeaderDoesNotShiftThePixels) {
  EXPECT_EQ(drawing_of(parse_image("P5\r\n2 1\r\n255\r\n\xFE\0"s, {}, {}, {})), Rows{".#"});
  EXPECT_EQ(drawing_of(parse_image("P5\r2 1\r255\r\n\xFE"s, {}, {}, {})), Rows{"#."});
}

TEST(Images, MissingPixelsAreNeverMadeUp) {
  for (const auto& entry : std::filesystem::directory_iterator(image_folder())) {
    const std::string bytes = content_of(entry.path());
    const std::size_t trailer = entry.path().extension() == ".png" ? 20 : 6;
    EXPECT_PRED2(has, image_refusal(bytes.substr(0, bytes.size() - trailer)), "i: ")
        << entry.path();
  }
}

TEST(Images, FalseHeadersAreRefused) {
  std::string bmp = content_of(image_folder() / "rgb.bmp");
  bmp[19] = bmp[23] = 39;
  // A PNG signature, a header for 10000 x 10000 grey pixels, and an empty data chunk.
  const std::string png =
      "\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\x27\x10\0\0\x27\x10\x08\0\0\0\0\x9F\x25\x3D\xFB"
      "\0\0\0\0IDAT\x35\xAF\x06\x1E"s;
  for (const auto& [bytes, cause] : Cases{{"P5 10000 10000 255 abc", "promises 10000 x 10000"},
                                          {"P5 99999 99999 255 abc", "past the limit"},
                                          {"P5 0 5 255 ", "empty"},
                                          {"P2 1 1 15 16 ", "above the header's largest"},
                                          {bmp, "promises 9995 x 9989"},
                                          {png, "promises 10000 x 10000"},
                                          {"version https://git-lfs.github.com", "Git LFS"},
                                          {"GIF89a", "not a PGM"}}) {
    EXPECT_PRED2(has, image_refusal(bytes), cause);
  }
}

TEST(Images, ABareImageNeedsAScaleAndTakesThresholds) {
  const TempFolder folder;
  const auto file = folder.write("plan.pgm", "P2 4 1 255 0 180 180 120");
  EXPECT_PRED2(has, refusal([&] { map_at(file); }), "--resolution");
  testing::internal::CaptureStderr();
  EXPECT_EQ(drawing_of(map_at(file, "{resolution: 1}").map.grid), Rows{"#???"});
  EXPECT_PRED2(has, testing::internal::GetCapturedStderr(),
               "if grey 180 is the floor, use --set free_thresh=0.31");
  const auto loaded = map_at(file, "{resolution: 1, free_thresh: 0.31, occupied_thresh: 0.5}");
  EXPECT_EQ(drawing_of(reloaded(loaded).grid), Rows{"#..#"});
}

TEST(EditedMaps, KeepTheSaversGreyUnknown) {
  EXPECT_PRED2(has, info_on_fault("open1.yaml").out, R"("target_cells":4750)");
  const auto row = [](const std::string& greys) {
    return drawing_of(parse_image("P2 6 1 255 " + greys, {.free_thresh = 0.25}, {{}, 1}, {"i"}))[0];
  };
  EXPECT_EQ(row("0 205 205 255 255 255"), "#??...");
  EXPECT_EQ(row("0 205 205 254 254 230"), "#??...");
  EXPECT_EQ(row("0 205 210 220 230 255"), "#.....");
}

TEST(TransparentMaps, AreToldOfTheTransparency) {
  const std::string told = info_on_fault("transp.yaml").err;
  EXPECT_PRED2(has, told, "7666 are transparent");
  EXPECT_FALSE(has(told, "negate"));
}

}  // namespace
}  // namespace ippkit::test
