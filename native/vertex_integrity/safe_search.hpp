// Searches for a sequence of a kernel that the removed copies can follow.
//
// The trigraph holds three copies of each class. The third, the spare, stands for all removed ones:
// it is frozen, so it takes part in no contraction and may get no red edge. It leaves once the
// first two are merged and, in an absorbing search, a gadget has contracted it into their bags
// within the width. A gadget ends in the trigraph it began in, less the spare, so it can be
// repeated for every removed copy. Classes may lie inside the copies of others, even inside a
// spare.
#pragma once

#include <array>
#include <memory>

#include "core/stop.hpp"
#include "core/trigraph.hpp"

namespace tww::integrity {

// Three copies, each listed by position.
using SpareClass = std::array<std::vector<Vertex>, 3>;

enum class Goal {
  kSafe,       // a whole sequence, with no gadgets; the search is exhaustive, so failure refutes
  kAbsorbing,  // a whole sequence with gadgets
  kOpening,    // contractions among the copies alone, until every spare is absorbed
};

class SafeSearch {
 public:
  static constexpr Vertex kMostVertices = 1024;

  static std::unique_ptr<SafeSearch> create(const Trigraph& graph, std::vector<SpareClass> classes,
                                            int width, Goal goal, std::uint64_t seed);
  virtual ~SafeSearch() = default;

  // Searches on until it has `finished` or the meter is exhausted.
  virtual void advance(Meter& meter) = 0;

  bool finished = false, found = false;
  // The contractions. The rows (-1, k) and (-2, k) open and close the gadget of class k.
  Sequence steps;
};

}  // namespace tww::integrity
