// The lane that takes turns between fresh passes, repairs and annealing.
#pragma once

#include "heuristic/race.hpp"
#include "heuristic/recipes.hpp"
#include "heuristic/task.hpp"

namespace tww::heuristic {

std::unique_ptr<Lane> explorer(const Trigraph& graph, Bounds& bounds, Recipes& recipes, Race& race,
                               Strategies strategies, Random random);

}  // namespace tww::heuristic
