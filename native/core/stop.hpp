// When to stop. The clock and the user end a whole run (Stop). A slice of it ends after an amount
// of counted work (Meter), so that one thread does the same thing on every machine.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>

namespace tww {

// One unit is roughly a nanosecond of one core.
using Effort = std::int64_t;

class Stop {
 public:
  explicit Stop(double seconds) : deadline_(now() + seconds) {}

  void request() { requested_.store(true, std::memory_order_relaxed); }
  // Between these two the stop counts as fired: that ends one slice, and not the run.
  void halt() { ++halts_; }
  void resume() { --halts_; }
  void bring_forward(double seconds) { deadline_.store(deadline_.load() - seconds); }
  double seconds_left() const { return deadline_.load() - now(); }

  // Reads the clock. On the thread that came from Python, it also lets signal handlers run.
  bool poll() {
    const double time = now();
    if (time >= deadline_.load(std::memory_order_relaxed)) request();
    if (host_check && time >= next_host_check) {
      next_host_check = time + kHostCheckSeconds;
      if (host_check()) request();
    }
    return requested_.load(std::memory_order_relaxed) || halts_.load(std::memory_order_relaxed) > 0;
  }

  // Set by the bindings for the length of a call; true means that the host wants to stop.
  static inline thread_local std::function<bool()> host_check;

 private:
  static constexpr double kHostCheckSeconds = 0.02;
  static inline thread_local double next_host_check = 0;

  static double now() {
    using std::chrono::steady_clock;
    return std::chrono::duration<double>(steady_clock::now().time_since_epoch()).count();
  }

  std::atomic<double> deadline_;
  std::atomic<bool> requested_ = false;
  std::atomic<int> halts_ = 0;
};

// Counts one thread's work in a slice, and polls the Stop now and then.
class Meter {
 public:
  static constexpr Effort kUnlimited = INT64_MAX / 2;

  explicit Meter(Stop& stop, Effort allowance = kUnlimited) : stop_(stop), allowance_(allowance) {}

  void spend(Effort work) {
    spent_ += work;
    if (spent_ >= next_poll_) [[unlikely]] {
      next_poll_ = spent_ + kPollEvery;
      stopped_ = stop_.poll();
    }
  }
  // The slice is over: keep the state and return.
  bool exhausted() const { return stopped_ || spent_ >= allowance_; }
  // The whole run is over.
  bool stopped() const { return stopped_; }
  Effort spent() const { return spent_; }
  Stop& stop() const { return stop_; }

 private:
  static constexpr Effort kPollEvery = 200'000;

  Stop& stop_;
  Effort allowance_, spent_ = 0, next_poll_ = 0;
  bool stopped_ = false;
};

}  // namespace tww
