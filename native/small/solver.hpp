// Answers for lines of graph6 and sparse6. What it cannot answer is left to the general solver.
#pragma once

#include <vector>

#include "core/stop.hpp"
#include "small/search.hpp"

namespace tww::small {

struct Question {
  int least, most;  // the widths that match
  bool exact;       // the width of a match is wanted
  bool prime, minimal;
};

// A verdict is one of these, or says that the graph matches: its width if that was wanted, or else
// any number from 0 up.
constexpr int kRejected = -1, kLeft = -2;

struct Solution {
  int vertices, edges, width;
  Steps steps;
};

class Solver {
 public:
  // The search has no table and no clock. This much takes it milliseconds, and few graphs need it.
  static constexpr std::int64_t kNodesPerGraph = 200'000;

  Solver(Prunings prunings, std::int64_t nodes_per_graph)
      : fresh_(chosen_kernels(), prunings, nodes_per_graph) {}

  std::optional<Solution> solve(std::string_view line) const;

  // A verdict for each line that ends in a line feed. Once the stop fires, the rest are missing.
  std::vector<std::int32_t> sift(std::string_view lines, const Question& question,
                                 Stop& stop) const;

 private:
  Search fresh_;  // each graph gets a copy
};

}  // namespace tww::small
