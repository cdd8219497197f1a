// What is known about one trigraph, shared by all engines and threads that work on it.
#pragma once

#include <algorithm>
#include <atomic>
#include <climits>
#include <mutex>
#include <string>

#include "core/trigraph.hpp"

namespace tww {

// An induced subtrigraph that needs width `bound`, and the rule that says so (see witness.py).
struct Witness {
  int bound = 0;
  std::vector<Vertex> vertices;
  std::string rule;
};

class Bounds {
 public:
  static constexpr int kUnknown = INT_MAX;

  // The width of the best sequence, or kUnknown.
  int upper() const { return upper_.load(std::memory_order_relaxed); }
  // The least width worth looking for: no lower bound up to this would be news.
  int floor() const { return floor_.load(std::memory_order_relaxed); }
  // A sequence of this width ends the work.
  int enough() const { return std::max(floor(), target.load(std::memory_order_relaxed)); }
  bool closed() const { return upper() <= enough(); }

  void raise_floor(int width) {
    int seen = floor();
    while (seen < width && !floor_.compare_exchange_weak(seen, width)) continue;
  }
  // Keeps a complete sequence if it is the narrowest so far.
  bool offer(int width, Sequence sequence) {
    std::lock_guard lock(mutex_);
    if (width >= upper()) return false;
    sequence_ = std::move(sequence);
    upper_ = width;
    return true;
  }
  void prove(Witness witness) {
    std::lock_guard lock(mutex_);
    if (witness.bound <= witness_.bound) return;
    witness_ = std::move(witness);
    raise_floor(witness_.bound);
  }

  Sequence sequence() const {
    std::lock_guard lock(mutex_);
    return sequence_;
  }
  Witness witness() const {
    std::lock_guard lock(mutex_);
    return witness_;
  }
  int witness_bound() const {
    std::lock_guard lock(mutex_);
    return witness_.bound;
  }

  std::atomic<int> target = 0;

 private:
  mutable std::mutex mutex_;
  std::atomic<int> upper_ = kUnknown, floor_ = 0;
  Sequence sequence_;
  Witness witness_;
};

}  // namespace tww
