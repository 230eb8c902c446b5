#include "io/files.hpp"

#include <gtest/gtest.h>
#include <sys/resource.h>

#include <bit>
#include <csignal>

#include "io/csv.hpp"
#include "io/encoding.hpp"
#include "io/limits.hpp"
#include "io/text.hpp"
#include "support/files.hpp"
#include "support/worlds.hpp"

namespace ippkit::test {
namespace {

namespace fs = std::filesystem;
using namespace std::string_literals;

TEST(Encoding, EveryWayOfSavingTextGivesTheSameText) {
  for (const std::string& bytes :
       {"ab\n\xC3\xA9\n"s, "\xEF\xBB\xBF"s + "ab\r\n\xC3\xA9\r\n", "ab\r\xC3\xA9\r"s, "ab\n\xE9\n"s,
        "\xFF\xFE"s + "a\0b\0\r\0\n\0\xE9\0\n\0"s, "\xFE\xFF\0a\0b\0\n\0\xE9\0\n"s,
        "a\0b\0\n\0\xE9\0\n\0"s, "\0a\0b\0\n\0\xE9\0\n"s,
        "\xFF\xFE\0\0a\0\0\0b\0\0\0\n\0\0\0\xE9\0\0\0\n\0\0\0"s}) {
    EXPECT_EQ(decode_text(bytes, {"f"}), "ab\n\xC3\xA9\n") << printable(bytes);
  }
}

TEST(Encoding, WhatIsNotTextIsRefused) {
  EXPECT_PRED2(has, refusal([] { decode_text("PK\3\4\0\0"s, {"f"}); }), "workbook");
  EXPECT_EQ(refusal([] { decode_text("\xFF\xFE\n\0x"s, {"f"}); }),
            "f:2: the UTF-16LE text is damaged");
}

TEST(Files, RefusalsNameTheFileAndTheCause) {
  const TempFolder folder;
  const auto file = folder.write("six", "123456");
  EXPECT_EQ(read_bytes(file, 6), "123456");
  EXPECT_EQ(FileView(file, 6).bytes(), "123456");
  EXPECT_EQ(FileView(folder.write("empty", ""), 6).bytes(), "");
  EXPECT_PRED2(has, refusal([&] { read_bytes(file, 5); }),
               "six: the file is larger than the limit of 5");
  EXPECT_PRED2(has, refusal([&] { read_bytes(folder / "none", 5); }),
               "none: cannot read the file: No such");
  EXPECT_PRED2(has, refusal([&] { read_bytes(folder.path(), 5); }), "a folder");
  EXPECT_PRED2(has, refusal([&] { make_folder(file); }), "six: cannot create");
}

TEST(Files, AFailedWriteLeavesTheOldFileAndNothingElse) {
  const TempFolder folder;
  const auto file = folder.write("result", "old");
  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const rlimit small{100, usual.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &small);
  EXPECT_THROW(write_file(file, std::string(1000, 'x')), std::runtime_error);
  setrlimit(RLIMIT_FSIZE, &usual);
  std::signal(SIGXFSZ, handler);
  EXPECT_EQ(content_of(file), "old");
  EXPECT_EQ(std::distance(fs::directory_iterator(folder.path()), {}), 1);
}

TEST(Files, WritingThroughALinkKeepsTheLink) {
  const TempFolder folder;
  fs::create_symlink(folder.write("real", "old"), folder / "link");
  write_file(folder / "link", "new");
  EXPECT_TRUE(fs::is_symlink(folder / "link"));
  EXPECT_EQ(content_of(folder / "real"), "new");
}

TEST(Files, FingerprintsFollowTheContent) {
  const TempFolder folder;
  EXPECT_EQ(fingerprint(""), "99aa06d3014798d86001c324468d497f");  // XXH3-128 of no bytes.
  EXPECT_EQ(file_fingerprint(folder.write("a", "text")), fingerprint("text"));
  EXPECT_NE(fingerprint("text"), fingerprint("texT"));
}

TEST(Text, NumbersAreDecimalAndFinite) {
  EXPECT_EQ(parse_number(" 010 "), 10);
  EXPECT_EQ(parse_number("+.5e1"), 5);
  EXPECT_EQ(parse_number("\xE2\x88\x92"
                         "2.5"),
            -2.5);
  for (const char* text :
       {"", "-", "nan", "-inf", ".nan", "1e999", "0x10", "1,5", "1 2", "--1", "2m"}) {
    EXPECT_FALSE(parse_number(text)) << text;
  }
  Random random(1);
  for (int i = 0; i < 1000; ++i) {
    if (const auto value = std::bit_cast<double>(random.bits()); std::isnormal(value)) {
      EXPECT_EQ(parse_number(number_text(value)), value);
    }
  }
}

TEST(Text, UsersTextStaysText) {
  EXPECT_EQ(escape_markup("<a b=\"'&\xC3\xA9\">"), "&lt;a b=&quot;&#39;&amp;\xC3\xA9&quot;&gt;");
  EXPECT_EQ(escape_markup("\x01\xE9x"), "\xEF\xBF\xBD\xEF\xBF\xBDx");
  EXPECT_EQ(escape_csv("plain name"), "plain name");
  EXPECT_EQ(escape_csv("-1.5"), "-1.5");
  EXPECT_EQ(escape_csv("=A1"), "'=A1");
  EXPECT_EQ(escape_csv("@a,\"b\""), "\"'@a,\"\"b\"\"\"");
}

TEST(Text, AShellReadsAWordBackAsItWas) {
  EXPECT_EQ(shell_word("maps/My-map_2.yaml"), "maps/My-map_2.yaml");
  EXPECT_EQ(shell_quoted("map"), "'map'");
  for (const std::string text : {"", "two words", "it's $HOME", "*\n\\"}) {
    EXPECT_EQ(run_program({"sh", "-c", "printf '[%s]' " + shell_word(text) + " end"}).out,
              "[" + text + "][end]");
  }
}

TEST(Suggestions, IgnoreCase) {
  const std::vector<std::string> sensors{"ideal", "lidar"};
  EXPECT_PRED2(has, suggest("LIDAR", sensors), "did you mean 'lidar'");
}

TEST(Table, SizesAreCheckedBeforeReading) {
  const TempFolder folder;
  const auto outcome = [&](const std::string& text, std::size_t rows) {
    return refusal([&] {
      check_table_size(FileView(folder.write("t", text), limits::kTableBytes), rows, {"t"});
    });
  };
  EXPECT_EQ(outcome("x,y\n1,2\n\n3,4\n", 2), "no InputError");
  EXPECT_EQ(outcome("x,y\n1,2\n3,4\n-5,6", 2), "t: there are more rows than the limit of 2");
  EXPECT_PRED2(has, outcome(std::string(limits::kTableLineBytes + 1, '1'), 2), "a line is longer");
}

}  // namespace
}  // namespace ippkit::test
