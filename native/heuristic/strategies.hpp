// Each can be switched off, to measure what it is worth.
#pragma once

namespace tww::heuristic {

struct Strategies {
  bool varied_passes = true, repair = true, annealing = true, beam = true;
  bool reshaping = true;
  // Of the recipes for passes.
  bool fronts = true, behind = true, breadth_first = true, separators = true;
};

}  // namespace tww::heuristic
