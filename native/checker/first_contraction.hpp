// The lower bound that the first step of any sequence gives.
#pragma once

#include <optional>

#include "core/stop.hpp"
#include "core/trigraph.hpp"

namespace tww::checker {

// The least red degree that the union of two vertices on one side has, or the trigraph's own
// largest red degree if that is more or there are no such two. Nothing if the stop fired.
std::optional<int> first_contraction_bound(const Trigraph& graph, Stop& stop);

}  // namespace tww::checker
