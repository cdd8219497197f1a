// Lets other threads help the one that makes a sequence.
//
// The leader changes the sequence alone. In between, it hands out a batch of questions that only
// read. Helpers come and go as they like, and what nobody takes the leader answers itself.
#pragma once

#include <atomic>
#include <chrono>
#include <exception>
#include <functional>

namespace tww::heuristic {

class Team {
 public:
  // The leader is member 0.
  using Job = std::function<void(int member, int index)>;

  // The leader's own part of the work leaves little for more members to gain.
  static constexpr int kLargest = 4;

  // Helpers are members 1..size-1. It may only change while all of them rest.
  int size = 1;

  // How many questions of about this effort make a batch, of `all` that there are. Answers go stale
  // in a long one, and a short one is not worth handing out: then it is 1.
  int batch_length(double effort, int all) const;
  // For the leader: does the job for each index below `count`, and returns when all are done.
  void share(int count, const Job& job);
  // For a helper: takes part in the next batch. False if none comes soon.
  bool help(int member);
  // The same for a helper with nothing else to do, who then leaves its core alone for a moment.
  void help_or_rest(int member);

 private:
  using Clock = std::chrono::steady_clock;

  void work(int member);

  const Job* job_ = nullptr;
  int count_ = 0, portion_ = 1;
  std::exception_ptr failure_;
  std::atomic<bool> has_failed_ = false;
  alignas(128) std::atomic<int> untaken_ = 0, unfinished_ = 0;  // portions
  std::atomic<Clock::time_point> last_batch_;
};

}  // namespace tww::heuristic
