#include "heuristic/team.hpp"

#include <algorithm>
#include <thread>
#include <utility>

namespace tww::heuristic {
namespace {

// A cheaper question costs more to pass between the cores' caches than to answer.
constexpr double kLeastEffort = 1500;
constexpr double kLeastBatchEffort = 20'000, kMostEffortPerMember = 1'000'000;
constexpr int kLeastBatchesPerSweep = 64;
constexpr int kPortionsPerMember = 8;
// The leader is usually back with the next batch by then.
constexpr std::chrono::microseconds kHelperWaits(3000), kHelperRests(200);

}  // namespace

int Team::batch_length(double effort, int all) const {
  const int length =
      std::min<double>(all / kLeastBatchesPerSweep, size * kMostEffortPerMember / effort);
  return size > 1 && effort >= kLeastEffort && length >= size &&
                 length * effort >= kLeastBatchEffort
             ? length
             : 1;
}

void Team::share(int count, const Job& job) {
  job_ = &job, count_ = count;
  portion_ = 1 + count / (kPortionsPerMember * size);
  last_batch_ = Clock::now();
  untaken_ = unfinished_ = (count + portion_ - 1) / portion_;
  work(0);
  while (unfinished_ > 0) std::this_thread::yield();
  last_batch_ = Clock::now();
  if (has_failed_.exchange(false)) std::rethrow_exception(std::exchange(failure_, {}));
}

bool Team::help(int member) {
  while (untaken_ == 0) {
    if (Clock::now() > last_batch_.load() + kHelperWaits) return false;
    std::this_thread::yield();
  }
  work(member);
  return true;
}

void Team::help_or_rest(int member) {
  if (!help(member)) std::this_thread::sleep_for(kHelperRests);
}

// Whoever holds a portion keeps the leader in `share`, so the job and its count stay as they are.
void Team::work(int member) {
  for (int portion = untaken_; portion > 0; portion = untaken_) {
    if (!untaken_.compare_exchange_weak(portion, portion - 1)) continue;
    const int end = count_ - (portion - 1) * portion_;
    try {
      for (int index = std::max(end - portion_, 0); index < end; ++index) (*job_)(member, index);
    } catch (...) {
      if (!has_failed_.exchange(true)) failure_ = std::current_exception();
    }
    --unfinished_;
  }
}

}  // namespace tww::heuristic
