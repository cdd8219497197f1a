// A guess at the size of a refutation, from random paths down its tree. It proves nothing.
#pragma once

#include "core/random.hpp"
#include "core/stop.hpp"
#include "core/trigraph.hpp"

namespace tww::exact {

// The effort that branch and bound would take to try every move under the cap, without its
// symmetries. Works until the meter is exhausted. Infinite for a trigraph that is too large.
double refutation_effort(const Trigraph& graph, int cap, Random random, Meter& meter);

}  // namespace tww::exact
