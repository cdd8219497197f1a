// A new sequence through better partitions at the peak of an old one.
#pragma once

#include "heuristic/task.hpp"

namespace tww::heuristic {

struct Reshaping {
  std::vector<Vertex> bag_counts;  // of the stages that are refined, ascending
  Vertex units;                    // the bags that move; the steps that make them are kept
  bool gathers;                    // whether to look for a hidden structure first
  double least_gain;               // of a sweep
  Style below, above;              // of the merges before and after the finest stage
  bool tries_freedom;              // whether to try the later merges without the coarser stages too
};

struct Reshaped {
  Sequence steps;
  int width = 0;
  int width_below = 0;  // of the steps that lead to the finest stage
};

// Of the steps that make the units, those that would pass the cap are not kept.
Task reshape(Workshop& shop, const Sequence& steps, int cap, const Reshaping& plan,
             Reshaped& result);

}  // namespace tww::heuristic
