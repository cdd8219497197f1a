// The annealings of all lanes, under the lowest cap so far. The last faults go by rare luck, so
// whenever one annealing has got notably ahead, the others go on from a copy of it.
#pragma once

#include <climits>
#include <mutex>

#include "heuristic/annealing.hpp"

namespace tww::heuristic {

class Race {
 public:
  explicit Race(int lanes) : has_rivals_(lanes > 1) {}

  // Notes the effort that this annealing has just had, and may replace it by the leader's. `seen`
  // is the lane's own count of the leads that it has heard of.
  void compare(Annealing& annealing, Effort effort, int& seen, Random& random);
  // A guess that an annealing under this cap will succeed: the faults keep falling.
  bool closes_in(int cap) const;

 private:
  const bool has_rivals_;
  mutable std::mutex mutex_;
  int cap_ = INT_MAX, faults_ = INT_MAX, leads_ = 0;
  Effort spent_ = 0, spent_at_lead_ = 0;
  std::optional<Annealing> leader_;
};

}  // namespace tww::heuristic
