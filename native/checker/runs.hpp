// The premise of the rule `width-one`, which docs/certificates.md states: no twins, and no run that
// succeeds.
#pragma once

#include <optional>

#include "core/stop.hpp"
#include "core/trigraph.hpp"

namespace tww::checker {

// For a graph without red edges. Nothing if the stop fired.
std::optional<bool> every_run_fails(const Trigraph& graph, Stop& stop);

}  // namespace tww::checker
