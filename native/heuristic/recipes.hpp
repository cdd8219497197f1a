// Which pass to try next. A fixed opening tries ever more care and each way of sweeping. After it,
// the recipes that did best on this graph are varied at random.
#pragma once

#include <mutex>
#include <optional>

#include "heuristic/orders.hpp"
#include "heuristic/strategies.hpp"
#include "heuristic/style.hpp"

namespace tww::heuristic {

// The time of a pass is roughly in proportion to this.
inline double bulk(const Trigraph& graph) { return 8.0 * graph.size + 2.0 * graph.edge_count(); }

// For the first pass on this trigraph, or on any part of it.
Style first_style(const Trigraph& graph);
// With other prices, and the same care.
Style repriced(Style style, Random& random);

struct Recipe {
  Style style;  // its effort is set from `care`
  int care = 0;
  Order order = Order::kInput;
  float start = 0.6f;  // the first cap, as a share of the best width
};

// Up to this width a graph may be like a mesh, where fronts and repairs help more than care.
constexpr int kNarrow = 64;

constexpr int kMostCare = 6;
// Sets how much work goes into each merge. One more level takes about twice as long.
Style with_care(Style style, int care);

// Shared by all threads.
class Recipes {
 public:
  struct Trial {
    Recipe recipe;
    double width;  // with a fraction that says how far it was from the next smaller one
    double seconds;
    bool was_stuck;
  };

  Recipes(const Trigraph& graph, Strategies strategies);

  // One that is expected to end in time, if there is any.
  std::optional<Recipe> next(double seconds_left, int best_width, Random& random);
  void record(const Trial& trial);
  bool in_opening() const;
  bool has_trials() const;
  Style best_style() const;

 private:
  Recipe varied(Random& random) const;

  Strategies on_;
  mutable std::mutex mutex_;
  Vertex max_degree_ = 0;
  double unit_seconds_;              // of a pass with the least care
  std::vector<Trial> best_;          // best first
  std::optional<Recipe> too_loose_;  // it won without ever being stuck, so it can do better
  std::size_t opened_ = 0;
};

}  // namespace tww::heuristic
