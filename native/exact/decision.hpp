// Does a trigraph have a contraction sequence of width at most a cap? Branch and bound, in slices.
#pragma once

#include <memory>

#include "core/stop.hpp"
#include "core/trigraph.hpp"
#include "exact/parts.hpp"

namespace tww::exact {

enum class Outcome { kOpen, kSolved, kRefuted, kTooLarge };

// Tests switch these off one by one; no answer may change.
struct Prunings {
  bool dominated_twins = true, red_paths = true, barred_pairs = true, counters = true;
  bool symmetry = true, compaction = true;
  // The effort after which symmetry and more threads are worth their set-up.
  Effort warm_up = 3'000'000;
  // How many times its cost the search of a node must have taken, before its counters are made
  // anew.
  int recount_after = 20;
};

// What a decision has found out. Another one on the same question can take it over, on any machine.
struct Progress {
  Sequence steps;              // these contract the components that are solved
  std::uint64_t tree = 0;      // what the positions refer to
  std::vector<Part> finished;  // of the next component
};

class Crew;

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

  Progress progress() const;
  // Adds it to its own, in any order and any number of times. Ignores the parts of another tree.
  void absorb(const Progress& progress);
  // What is left of the current component, in order. Each part that this decision is working on is
  // cut into at most that many pieces.
  std::vector<Part> open_parts(int pieces);
  // From now on, works only on this part of the component that `progress` has come to, and reports
  // only what it finishes anew. False if the trees differ.
  bool confine(const Progress& progress, Part part);

 private:
  Crew& current();
  Crew& widened();
  std::size_t steps_of(std::span<const Vertex> component) const;
  void settle();
  void finish_component(std::span<const Pair> steps);

  Trigraph graph_;
  int cap_, threads_;
  Prunings prunings_;
  std::vector<std::vector<Vertex>> waiting_;  // the components not yet solved, the smallest last
  std::unique_ptr<Crew> current_;
  bool is_confined_ = false;
  std::vector<Vertex> survivors_;
  Outcome outcome_ = Outcome::kOpen;
  Sequence sequence_;
};

}  // namespace tww::exact
