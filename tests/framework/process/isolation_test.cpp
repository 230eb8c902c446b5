#include "process/isolation.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <stdexcept>

#include "ippkit/result.hpp"
#include "process/child.hpp"

namespace ippkit::test {
namespace {

using process::Announce;
using process::Ending;
using process::Purpose;
using Kind = Ending::Kind;

/// Announces two places, and then does `last`.
Ending ending_of(const std::function<void()>& last, Purpose purpose = Purpose::probe,
                 double seconds = 60) {
  return process::run_isolated(
      [&](const Announce& announce) {
        announce("first");
        announce("second");
        last();
        return "answer";
      },
      seconds, purpose);
}

void expect_ending(const Ending& ending, Kind kind, const std::string& text) {
  EXPECT_EQ(ending.kind, kind) << text;
  EXPECT_EQ(ending.text, text);
  EXPECT_EQ(ending.place, "second") << text;
}

TEST(Isolation, TellsHowAndWhereTheWorkEnded) {
  expect_ending(ending_of([] {}), Kind::returned, "answer");
  expect_ending(ending_of([] { throw InputError("bad key"); }), Kind::refused, "bad key");
  expect_ending(ending_of([] { throw std::logic_error("bug"); }), Kind::threw, "bug");
  expect_ending(ending_of([] { std::abort(); }), Kind::died, "it crashed: Aborted");
  expect_ending(ending_of([] { _exit(0); }), Kind::died, "it ended the process with exit code 0");
  expect_ending(ending_of([] { sleep(60); }, Purpose::probe, 1), Kind::hung,
                "it hung: there was no answer within 1 s (see --timeout)");
}

TEST(Isolation, OnlyACommandAnswersForItsStaticDestructors) {
  const auto fail_at_exit = [] { std::atexit([] { _exit(3); }); };
  expect_ending(ending_of(fail_at_exit), Kind::returned, "answer");
  expect_ending(ending_of(fail_at_exit, Purpose::command), Kind::died,
                "it ended the process with exit code 3");
}

TEST(Isolation, AnInterruptedCommandInterruptsItsCaller) {
  const auto callers_signal = [](Purpose purpose) {
    process::Child caller([&] {
      std::signal(SIGINT, SIG_DFL);
      ending_of([] { raise(SIGINT); }, purpose);
    });
    return caller.wait().signal;
  };
  EXPECT_EQ(callers_signal(Purpose::command), SIGINT);
  EXPECT_EQ(callers_signal(Purpose::probe), 0);
}

}  // namespace
}  // namespace ippkit::test
