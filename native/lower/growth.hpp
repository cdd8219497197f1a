// Lower bounds from induced subtrigraphs: grow a hard sample until the floor is refuted on it.
#pragma once

#include <memory>

#include "core/bounds.hpp"
#include "core/stop.hpp"

namespace tww::lower {

// A sample that is undecided at the floor. A new one is worth another judge. One with an `effort`,
// a guess at what its refutation takes, has outgrown the tests here and is given up.
struct HandedLead {
  std::vector<Vertex> vertices;
  double effort;
};

class Growth {
 public:
  // Keeps references to both.
  Growth(const Trigraph& graph, Bounds& bounds, int threads, std::uint64_t seed);
  Growth(const Growth&) = delete;
  ~Growth();

  // Returns the effort spent by one thread.
  Effort advance(Stop& stop, Effort allowance);
  std::vector<HandedLead> take_leads();

 private:
  class Grower;
  std::vector<std::unique_ptr<Grower>> growers_;
};

}  // namespace tww::lower
