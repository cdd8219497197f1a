// What the techniques of one thread share, and the coroutine type that lets them pause.
#pragma once

#include <cmath>
#include <coroutine>
#include <optional>
#include <utility>

#include "core/bounds.hpp"
#include "core/random.hpp"
#include "core/stop.hpp"
#include "heuristic/contractible.hpp"
#include "heuristic/team.hpp"

namespace tww::heuristic {

// A function that pauses with `co_yield {}` when its meter is exhausted.
class Task {
 public:
  struct Pause {};
  struct promise_type {
    Task get_return_object() { return Task(Handle::from_promise(*this)); }
    std::suspend_always initial_suspend() { return {}; }
    std::suspend_always final_suspend() noexcept { return {}; }
    std::suspend_always yield_value(Pause) { return {}; }
    void return_void() {}
    void unhandled_exception() { throw; }
  };

  Task(Task&& other) noexcept : handle_(std::exchange(other.handle_, {})) {}
  ~Task() {
    if (handle_) handle_.destroy();
  }

  // Runs to the next pause, and returns false if it has reached the end instead.
  bool resume() {
    if (!handle_.done()) handle_.resume();
    return !handle_.done();
  }

 private:
  using Handle = std::coroutine_handle<promise_type>;
  explicit Task(Handle handle) : handle_(handle) {}

  Handle handle_;
};

struct Workshop {
  const Trigraph& graph;
  Bounds& bounds;
  Random random;
  Team team = {};
  std::optional<Meter> meter = {};  // of the current slice
  Effort earlier = 0;               // of the slices before it

  std::unique_ptr<Contractible> whole = {};  // the graph itself, once a stage has needed it

  bool has_offered = false;
  double gain = 0;  // by how much its sequences have lowered the logarithm of the best width

  void offer(int width, Sequence sequence) {
    const int before = bounds.upper();
    has_offered = true;
    if (bounds.offer(width, std::move(sequence))) gain += std::log((before + 1.0) / (width + 1));
  }
  // Counts work that could not pause, and says whether to pause now.
  bool is_exhausted_by(Effort work) { return meter->spend(work), meter->exhausted(); }
  Effort spent() const { return earlier + meter->spent(); }
  // A whole number between 1 and `most`, each order of magnitude as likely as the next.
  int any_scale(double most);
};

inline int Workshop::any_scale(double most) {
  return std::max(1, static_cast<int>(std::pow(most + 1, random.unit())));
}

// A line of search that never ends. Any thread can take it up for a slice, but only one at a time.
class Lane {
 public:
  virtual ~Lane() = default;

  Effort advance(Stop& stop, Effort allowance) {
    if (!task_) task_.emplace(work());
    if (shop_.meter) shop_.earlier = shop_.spent();
    shop_.meter.emplace(stop, allowance);
    task_->resume();
    return shop_.meter->spent();
  }
  Team& team() { return shop_.team; }
  bool has_offered() const { return shop_.has_offered; }
  double take_gain() { return std::exchange(shop_.gain, 0); }

 protected:
  Lane(const Trigraph& graph, Bounds& bounds, Random random) : shop_{graph, bounds, random} {}
  virtual Task work() = 0;

  Workshop shop_;

 private:
  std::optional<Task> task_;
};

}  // namespace tww::heuristic
