// Local search under a cap of one less than the best width.
//
// A sequence is replayed without the merges that pass the cap, and continued greedily until it is
// stuck. From then on, some merges near the vertices that are left are undone and made anew, and
// the result is kept if it leaves no more of them. Replaying the whole sequence for each change
// would be slow, so a region is rolled back once, and changed many times from that stage.
#pragma once

#include "heuristic/ruin.hpp"
#include "heuristic/stage.hpp"

namespace tww::heuristic {

class Repair {
 public:
  explicit Repair(Workshop& shop) : shop_(shop) {}

  // Gives up the attempt in hand for this complete sequence.
  void restart(Sequence sequence);
  // Works on one region, and offers the sequence if that completes it.
  Task work(Style style);

  std::size_t left() const { return attempt_.left.size(); }
  bool has_won() const { return is_complete(attempt_); }
  int cap() const { return cap_; }
  // The effort since the attempt in hand last got nearer to being complete, and until then.
  Effort stalled_for() const { return stalled_for_; }
  Effort progressed_for() const { return progressed_for_; }

 private:
  Task rebuild(const Contractible& start, const Sequence& steps, const std::vector<char>& undone,
               const Style& style, bool confined, Attempt& result);
  bool is_complete(const Attempt& attempt) const {
    return std::ssize(attempt.left) == shop_.graph.final_count();
  }
  bool accepts(const Attempt& candidate, const Attempt& current);

  Workshop& shop_;
  Attempt attempt_;
  int cap_ = -1;
  double nearest_ = INFINITY;
  Effort stalled_for_ = 0, progressed_for_ = 0;
};

}  // namespace tww::heuristic
