#include "process/child.hpp"

#include <gtest/gtest.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <system_error>
#include <thread>

#include "process/channel.hpp"
#include "process/program.hpp"

namespace ippkit::test {
namespace {

using process::Channel;
using process::Child;
using process::Exit;
using process::MessageReader;

/// Whether every process that held the child's end lets go of it within ten seconds.
bool closes_soon(const Channel& channel) {
  pollfd closed{channel.parent.get(), 0, 0};
  return poll(&closed, 1, 10'000) == 1 && (closed.revents & POLLHUP) != 0;
}

bool has_no_children() { return waitpid(-1, nullptr, WNOHANG) < 0 && errno == ECHILD; }

TEST(Child, TellsAnExitCodeFromASignal) {
  const Exit exited = Child({"sh", "-c", "exit 15"}, {}).wait();
  EXPECT_EQ(exited.code, 15);
  EXPECT_EQ(exited.signal, 0);
  EXPECT_FALSE(exited.is_success() || exited.is_from_outside());
  const Exit stopped = Child([] { raise(SIGTERM); }).wait();
  EXPECT_EQ(stopped.signal_name(), "Terminated");
  EXPECT_TRUE(stopped.is_from_outside() && !stopped.is_success());
  EXPECT_TRUE(Child([] {}).wait().is_success());
}

TEST(Child, IsKilledAndReapedWithItsObject) {
  {
    Child child({"sleep", "60"}, {});
    EXPECT_FALSE(child.poll());
  }
  EXPECT_TRUE(has_no_children());
}

TEST(Child, KillingAProgramEndsWhatItStartedEvenAfterItsOwnEnd) {
  Channel output = process::open_pipe("sh");
  Child child({"sh", "-c", "sleep 60 &"}, {{output.child.get(), STDOUT_FILENO}});
  output.child = Descriptor();
  EXPECT_TRUE(child.wait().is_success());
  child.kill();
  EXPECT_TRUE(closes_soon(output));
}

TEST(Child, AForkedOneDiesWithItsParent) {
  Channel channel = process::open_sockets("a process");
  Child parent([&] {
    Child([&] {
      process::send_message(channel.child.get(), "running");
      sleep(60);
    }).wait();
  });
  channel.child = Descriptor();
  ASSERT_EQ(MessageReader(channel.parent.get()).wait(), "running");
  parent.kill();
  EXPECT_EQ(parent.wait().signal, SIGKILL);
  EXPECT_TRUE(closes_soon(channel));
}

TEST(Child, ForksWhileAnotherThreadHoldsAStream) {
  Child caller([] {
    alarm(10);
    std::thread([] {
      flockfile(stdin);  // As a thread does that waits for input.
      pause();
    }).detach();
    while (ftrylockfile(stdin) == 0) {
      funlockfile(stdin);
      std::this_thread::yield();
    }
    _exit(Child([] { _exit(7); }).wait().code);
  });
  EXPECT_EQ(caller.wait().code, 7);
}

TEST(Child, AStoppedOneHasNotEndedAndGoesOnWhenContinued) {
  Channel channel = process::open_sockets("a process");
  Child child([&] {
    process::send_message(channel.child.get(), std::to_string(getpid()));
    raise(SIGSTOP);
    _exit(7);
  });
  const pid_t id = std::stoi(MessageReader(channel.parent.get()).wait().value());
  siginfo_t stopped{};
  ASSERT_EQ(waitid(P_PID, id, &stopped, WSTOPPED | WNOWAIT), 0);
  EXPECT_FALSE(child.poll());
  kill(id, SIGCONT);
  EXPECT_EQ(child.wait().code, 7);
}

TEST(Child, AMissingProgramIsNamedAndLeavesNoProcess) {
  try {
    const Child child({"ippkit-no-such-program"}, {});
    FAIL();
  } catch (const std::system_error& error) {
    EXPECT_STREQ(error.what(), "cannot start ippkit-no-such-program: No such file or directory");
  }
  EXPECT_TRUE(has_no_children());
}

TEST(Channel, MessagesArriveWholeAndInOrderAndThenTheEnd) {
  const std::string large = std::string(1'000'000, 'x') + '\0' + "end";
  Channel channel = process::open_sockets("a process");
  MessageReader reader(channel.parent.get());
  EXPECT_FALSE(reader.poll() || reader.is_closed());
  Child child([&] {
    for (const std::string& message : {std::string(), large, std::string("last")}) {
      process::send_message(channel.child.get(), message);
    }
  });
  channel.child = Descriptor();
  EXPECT_EQ(reader.wait(), "");
  EXPECT_TRUE(reader.wait() == large);
  EXPECT_EQ(reader.wait(), "last");
  EXPECT_FALSE(reader.wait());
  EXPECT_TRUE(reader.is_closed());
  EXPECT_FALSE(process::send_message(channel.parent.get(), "anyone?"));
}

TEST(Program, GetsItsWordsAsTheyAreAndNoInput) {
  EXPECT_EQ(process::output_of({"printf", "%s|", "a b", "$HOME"}), "a b|$HOME|");
  EXPECT_EQ(process::output_of({"cat"}), "");
  EXPECT_THROW(process::output_of({"false"}), std::runtime_error);
  EXPECT_FALSE(process::output_if_any({"false"}));
  EXPECT_FALSE(process::output_if_any({"ippkit-no-such-program"}));
}

}  // namespace
}  // namespace ippkit::test
