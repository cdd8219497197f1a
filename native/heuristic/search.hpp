// The search for narrower sequences. Each thread takes turns between fresh passes and repairs.
#pragma once

#include <memory>

#include "heuristic/recipes.hpp"
#include "heuristic/task.hpp"

namespace tww::heuristic {

class Search {
 public:
  // `bounds` must hold a sequence. It and `graph` must outlive the search.
  Search(const Trigraph& graph, Bounds& bounds, int threads, std::uint64_t seed);
  ~Search();

  // Works for about `allowance` on each thread, and returns the effort of one.
  Effort advance(Stop& stop, Effort allowance);
  // Whether there is nothing left to find.
  bool finished() const;

 private:
  class Worker;

  Bounds& bounds_;
  int least_;
  Recipes recipes_;
  std::vector<std::unique_ptr<Worker>> workers_;
};

}  // namespace tww::heuristic
