// Dominated twins. Vertex u dominates v if every third vertex is red to u, or has the same colour
// to both. Merging v into u then equals deleting v, so no red degree rises and the rest is an
// induced subtrigraph: the twin-width is that of the rest, or the input's own red degree.
#pragma once

#include "core/stop.hpp"
#include "core/trigraph.hpp"

namespace tww::modules {

// Such merges, until none is left or work linear in the size of the trigraph is spent.
Sequence dominated_merges(const Trigraph& graph, Stop& stop);

}  // namespace tww::modules
