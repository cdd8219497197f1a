// Does a trigraph have a contraction sequence of width at most a cap? Branch and bound, in slices.
#pragma once

#include <memory>

#include "core/stop.hpp"
#include "core/trigraph.hpp"

namespace tww::exact {

enum class Outcome { kOpen, kSolved, kRefuted, kTooLarge };

// Tests switch these off one by one; no answer may change.
struct Prunings {
  bool dominated_twins = true, red_paths = true, barred_pairs = true, table = true;
  bool symmetry = true, compaction = true;
  // The effort after which symmetry and more threads are worth their set-up.
  Effort warm_up = 3'000'000;
};

class Decision {
 public:
  Decision(const Trigraph& graph, int cap, int threads, Prunings prunings = {});
  ~Decision();

  // Searches on, and returns the effort spent by one thread.
  Effort advance(Stop& stop, Effort allowance);

  Outcome outcome() const { return outcome_; }
  // A rough guess, while the outcome is open.
  double share_done() const;
  // Complete once solved.
  const Sequence& sequence() const { return sequence_; }

 private:
  class Component;

  Trigraph graph_;
  int cap_, threads_;
  Prunings prunings_;
  std::vector<std::vector<Vertex>> waiting_;  // the components not yet solved, the smallest last
  std::unique_ptr<Component> current_;
  std::vector<Vertex> survivors_;
  Outcome outcome_ = Outcome::kOpen;
  Sequence sequence_;
};

}  // namespace tww::exact
