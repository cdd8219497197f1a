#include "replay/replay.hpp"

#include <cmath>

#include "bindings/bindings.hpp"

namespace tww::bindings::for_replay {

static const Section section([](nb::module_& module) {
  module.def(
      "replay",
      [](const Trigraph& graph, PairsIn sequence) {
        Stop only_on_signal(INFINITY);
        return to_numpy(released([&] { return replay(graph, view(sequence), only_on_signal); }));
      },
      "graph"_a, "sequence"_a,
      "The largest red degree after 0, 1, ... steps, up to the first illegal one.");
});

}  // namespace tww::bindings::for_replay
