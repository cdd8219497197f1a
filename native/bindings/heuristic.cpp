#include <nanobind/stl/pair.h>

#include "bindings/bindings.hpp"
#include "heuristic/greedy.hpp"

namespace tww::bindings {

static const Section section([](nb::module_& module) {
  module.def(
      "greedy_each",
      [](const Trigraph& graph, ArrayIn<Vertex> offsets, std::uint64_t seed, Stop& stop) {
        Meter meter(stop);
        Random random(seed);
        auto ends = view(offsets);
        auto sequence = released([&] {
          Sequence steps;
          for (std::size_t i = 1; i < ends.size(); ++i)
            heuristic::greedy(graph, ends[i - 1], ends[i], random, meter, steps);
          return steps;
        });
        return std::pair(to_numpy(std::move(sequence)), meter.spent());
      },
      "graph"_a, "offsets"_a, "seed"_a, "stop"_a);
});

}  // namespace tww::bindings
