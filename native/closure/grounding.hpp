// Whether the bags of a snapshot can be built in some order, or only hold each other up.
// docs/closure.md, "Grounding", has the definition and the proof.
#pragma once

#include "closure/family.hpp"
#include "core/stop.hpp"

namespace tww::closure {

class Grounding {
 public:
  // A bag that would be the next to be built, were it not this far over the cap.
  struct Blocked {
    const Bag* bag;
    int excess;
  };

  // Keeps references. `work` counts the effort.
  Grounding(const Family& family, int cap, Effort& work);

  // For at most 64 disjoint bags. If the answer is no, any more bags that ground these must bring
  // one of `blocked()` down to the cap.
  bool is_grounded(std::span<const Bag* const> bags);
  std::span<const Blocked> blocked() const { return blocked_; }

 private:
  Word unbuilt(std::span<const Bag* const> bags, Word apart);
  bool join(const Bag& part, const Bag& whole);
  int count_pieces(std::span<const Vertex> vertices);

  const Family& family_;
  int cap_;
  Effort& work_;
  std::vector<Vertex> piece_;        // by vertex: one vertex of its piece; itself between calls
  std::vector<std::int64_t> count_;  // by piece: the last count that has met it
  std::int64_t counts_ = 0;
  std::vector<Blocked> blocked_;
};

}  // namespace tww::closure
