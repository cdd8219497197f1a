// The lane that reshapes the best sequence again and again, and learns at which stages to do so.
#pragma once

#include "heuristic/task.hpp"

namespace tww::heuristic {

// Whether a sequence of that width has stages in which vertices can move.
bool suits_reshaping(const Trigraph& graph, int width);

std::unique_ptr<Lane> reshaper(const Trigraph& graph, Bounds& bounds, bool is_first, Random random);

}  // namespace tww::heuristic
