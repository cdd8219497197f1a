// Lower bounds from induced subtrigraphs: grow a hard sample until the floor is refuted on it.
#pragma once

#include <memory>

#include "core/bounds.hpp"
#include "core/stop.hpp"

namespace tww::lower {

class Growth {
 public:
  // Keeps references to both.
  Growth(const Trigraph& graph, Bounds& bounds, int threads, std::uint64_t seed);
  Growth(const Growth&) = delete;
  ~Growth();

  // Returns the effort spent by one thread.
  Effort advance(Stop& stop, Effort allowance);

 private:
  class Grower;
  std::vector<std::unique_ptr<Grower>> growers_;
};

}  // namespace tww::lower
