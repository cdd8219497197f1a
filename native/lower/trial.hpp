// Decides one sample under a cap. Only branch and bound can refute it, but the heuristic finds
// most sequences far sooner, so they take turns.
#pragma once

#include <optional>

#include "core/bounds.hpp"
#include "exact/decision.hpp"
#include "heuristic/search.hpp"

namespace tww::lower {

class Trial {
 public:
  Trial(Trigraph sample, int cap, std::uint64_t seed);

  // Returns the effort spent.
  Effort advance(Stop& stop, Effort allowance);

  exact::Outcome outcome() const;
  Effort spent() const { return by_search_ + by_heuristic_; }
  // A rough guess at the effort that a refutation would take.
  double refutation_effort() const { return by_search_ / decision_.share_done(); }

 private:
  void run_heuristic(Stop& stop, Effort allowance);

  Trigraph sample_;
  std::uint64_t seed_;
  exact::Decision decision_;
  Bounds bounds_;
  std::optional<heuristic::Search> heuristic_;
  Effort by_search_ = 0, by_heuristic_ = 0;
};

}  // namespace tww::lower
