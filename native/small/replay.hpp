// The width of a sequence, from the definition by bags. It shares nothing with the search.
#pragma once

#include "small/graph.hpp"

namespace tww::small {

// Throws std::logic_error unless the steps contract the graph to one vertex.
int replayed_width(const Graph& graph, const Steps& steps);

}  // namespace tww::small
