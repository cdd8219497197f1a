// The lane that takes turns between fresh passes, repairs and annealing.
#pragma once

#include "heuristic/recipes.hpp"
#include "heuristic/task.hpp"

namespace tww::heuristic {

std::unique_ptr<Lane> explorer(const Trigraph& graph, Bounds& bounds, Recipes& recipes,
                               Strategies strategies, Random random);

}  // namespace tww::heuristic
