#include <nanobind/stl/pair.h>

#include "bindings/bindings.hpp"
#include "heuristic/first_pass.hpp"
#include "heuristic/search.hpp"

namespace tww::bindings::for_heuristic {

// Returns the sequences of the ranges between `offsets`, one after the other, and their widths.
static auto first_passes(const Trigraph& graph, ArrayIn<Vertex> offsets, std::uint64_t seed,
                         int threads, Stop& stop) {
  const auto ends = view(offsets);
  if (!std::ranges::is_sorted(ends) || (!ends.empty() && (ends[0] < 0 || ends.back() > graph.size)))
    throw std::invalid_argument("the offsets must ascend within the vertices");
  std::vector<int> widths;
  Sequence sequence = released([&] {
    Meter meter(stop);
    Sequence steps;
    steps.reserve(graph.size);
    for (std::size_t i = 1; i < ends.size(); ++i)
      widths.push_back(
          heuristic::first_pass(graph, ends[i - 1], ends[i], seed, threads, meter, steps));
    return steps;
  });
  return std::pair(to_numpy(std::move(sequence)), to_numpy(std::move(widths)));
}

static const Section section([](nb::module_& module) {
  using heuristic::Search, heuristic::Strategies;
  module.def("first_passes", &first_passes, "graph"_a, "offsets"_a, "seed"_a, "threads"_a,
             "stop"_a);
  nb::class_<Strategies>(module, "Strategies")
      .def(nb::init<>())
      .def_rw("varied_passes", &Strategies::varied_passes)
      .def_rw("repair", &Strategies::repair)
      .def_rw("annealing", &Strategies::annealing)
      .def_rw("beam", &Strategies::beam)
      .def_rw("fronts", &Strategies::fronts)
      .def_rw("behind", &Strategies::behind)
      .def_rw("breadth_first", &Strategies::breadth_first)
      .def_rw("separators", &Strategies::separators)
      .def_rw("reshaping", &Strategies::reshaping);
  nb::class_<Search>(module, "HeuristicSearch")
      .def(nb::init<const Trigraph&, Bounds&, int, std::uint64_t, Strategies>(), "graph"_a,
           "bounds"_a, "threads"_a, "seed"_a, "strategies"_a, nb::keep_alive<1, 2>(),
           nb::keep_alive<1, 3>())
      .def_prop_ro("finished", &Search::finished)
      .def_prop_ro("closes_in", &Search::closes_in)
      .def(
          "advance",
          [](Search& self, Stop& stop, Effort allowance) {
            return released([&] { return self.advance(stop, allowance); });
          },
          "stop"_a, "allowance"_a);
});

}  // namespace tww::bindings::for_heuristic
