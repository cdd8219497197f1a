// Decides whether a small graph has a sequence within a cap, depth first over the legal pairs.
// A node is three matrices, so it is copied and never undone, and nothing is allocated.
#pragma once

#include "small/kernels.hpp"

namespace tww::small {

// Each is proved where it is used, and can be switched off for tests.
struct Prunings {
  bool end = true, twins = true, bars = true;
};

// Thrown once the nodes that were allowed are spent.
struct TooHard {};

class Search {
 public:
  Search(Kernels kernels, Prunings prunings, std::int64_t nodes)
      : kernels_(kernels), prunings_(prunings), nodes_left_(nodes) {}

  // The replayed width of a sequence within the cap, or nothing if there is no such sequence.
  std::optional<int> within(const Graph& graph, int cap);

  // The twin-width, if it is at most `most`. It must be known to be at least `least`.
  std::optional<int> width(const Graph& graph, int least, int most);

  // The sequence that was found last.
  const Steps& steps() const { return steps_; }

 private:
  bool finish(Node& node, int depth);
  bool finish_after(const Node& node, int depth, int pair);

  Kernels kernels_;
  Prunings prunings_;
  std::int64_t nodes_left_;
  int cap_ = 0, free_depth_ = 0;
  Steps steps_;
};

}  // namespace tww::small
