// Moves single vertices between the bags of a few nested stages, to lower their red degrees.
#pragma once

#include <array>

#include "core/simd.hpp"
#include "heuristic/level.hpp"
#include "heuristic/task.hpp"

namespace tww::heuristic {

class Refinement {
 public:
  // Keeps a reference.
  explicit Refinement(const Trigraph& graph) : graph_(graph) {}
  // It must split the bags of the level before, and number their parts in the same order.
  void add_level(std::vector<Vertex> partition);

  std::span<const Level> levels() const { return levels_; }
  // The highest of the levels' red degrees at that share of their bags.
  int red_degree(double share) const;

  // Sweeps over the vertices until a sweep lowers the load by less than that share, or time is
  // short.
  Task run(Workshop& shop, Tariff tariff, double least_gain, double seconds_to_leave);

 private:
  static constexpr int kStripes = 32;  // bags with the same remainder share a slot of a vector

  struct Place {
    Vertex bag;  // of the finest level
    float cost;
  };

  double load() const;
  void prepare_sweep(Tariff tariff);
  void visit(Vertex v, Random& random);
  void note_fit(Vertex a, Vertex b);
  void note_bag(Vertex bag);
  std::array<std::uint32_t, kStripes> scan(Vertex v);
  Place best_below(Vertex bag, int degree, float bound);
  void move_to(Vertex bag);

  const Trigraph& graph_;
  std::vector<Level> levels_;
  // For each level but the last, where the parts of each bag begin in the next.
  std::vector<std::vector<Vertex>> first_part_;

  // For the scan of the coarsest level: a rough cost of an edge from a bag to each other one, and
  // of each bag, what a stranger costs its full pairs, its price, and the side that may enter.
  BigVector<std::int8_t> misfits_;
  float fitted_to_ = 0;  // the tariff's `half_cost_at`
  std::vector<float> entry_fees_, prices_;
  std::vector<int> open_to_;
  std::vector<std::int16_t> sums_;
  std::vector<Vertex> candidates_;
  VectorPath path_ = vector_path();
  Effort effort_ = 0;
};

}  // namespace tww::heuristic
