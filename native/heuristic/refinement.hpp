// Moves single vertices between the bags of a few nested stages, to lower their red degrees.
//
// With a team, all members find the best places for a batch of vertices, and the leader moves them.
#pragma once

#include <array>

#include "core/simd.hpp"
#include "heuristic/level.hpp"
#include "heuristic/task.hpp"

namespace tww::heuristic {

class Refinement {
 public:
  // Keeps the references.
  Refinement(const Trigraph& graph, Workshop& shop) : graph_(graph), shop_(shop) {}
  // It must split the bags of the level before, and number their parts in the same order.
  void add_level(std::vector<Vertex> partition);

  std::span<const Level> levels() const { return levels_; }
  // The highest of the levels' red degrees at that share of their bags.
  int red_degree(double share) const;

  // Sweeps over the vertices until a sweep lowers the load by less than that share, or the time
  // that is left is needed to build the sequence.
  Task run(Tariff tariff, double least_gain);

 private:
  static constexpr int kStripes = 32;  // bags with the same remainder share a slot of a vector

  struct Place {
    Vertex bag;  // of the finest level
    float cost;
  };

  // What each member of the team has of its own.
  struct alignas(128) Member {
    Random random;
    std::vector<Level::Hand> hands = {};  // by level
    std::vector<std::int16_t> sums = {};
    std::vector<Vertex> candidates = {};
    Effort effort = 0;
  };

  double load() const;
  void prepare_sweep(Tariff tariff);
  void visit(Range vertices);
  Effort take_effort();
  void note_fit(Vertex a, Vertex b);
  void note_bag(Vertex bag);
  Vertex coarser_bag(std::size_t level, Vertex bag) const;

  // These only read the levels.
  std::array<std::uint32_t, kStripes> scan(Vertex v, Member& member) const;
  Place best_below(Vertex bag, int degree, float bound, Member& member) const;
  Vertex better_place(Vertex v, Member& member) const;

  // These are for the vertex in the leader's hands.
  bool is_still_better(Vertex bag, int degree);
  void move_to(Vertex bag);

  const Trigraph& graph_;
  Workshop& shop_;
  std::vector<Level> levels_;
  std::vector<Member> members_;
  std::vector<Vertex> places_;  // for the vertices of a batch
  // For each level but the last, where the parts of each bag begin in the next.
  std::vector<std::vector<Vertex>> first_part_;

  // For the scan of the coarsest level: a rough cost of an edge from a bag to each other one, and
  // of each bag, what a stranger costs its full pairs, its price, and the side that may enter.
  BigVector<std::int8_t> misfits_;
  float fitted_to_ = 0;  // the tariff's `half_cost_at`
  std::vector<float> entry_fees_, prices_;
  std::vector<int> open_to_;
  VectorPath path_ = vector_path();
};

}  // namespace tww::heuristic
