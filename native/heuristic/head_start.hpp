// The first steps on a large trigraph, made in a quicker way than by one greedy pass.
#pragma once

#include "core/trigraph.hpp"

namespace tww::heuristic {

struct HeadStart {
  Sequence steps;
  int width = 0;              // no less than that of the steps
  Trigraph rest;              // what they leave; it may declare black edges red
  std::vector<Vertex> names;  // of its vertices
};

}  // namespace tww::heuristic
