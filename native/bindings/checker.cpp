#include <nanobind/stl/optional.h>

#include "bindings/bindings.hpp"
#include "checker/first_contraction.hpp"
#include "checker/refuter.hpp"

namespace tww::bindings::for_checker {

static const Section section([](nb::module_& module) {
  using namespace checker;
  module.attr("MOST_VERTICES_TO_REFUTE") = kMostVertices;
  nb::class_<Tally>(module, "Tally", "Counts the states that `refute` has searched.")
      .def(nb::init<>())
      .def_prop_ro("states", [](const Tally& self) { return self.states.load(); });
  module.def(
      "refute",
      [](const Trigraph& graph, int width, int threads, Stop& stop, Tally& tally, bool deletion,
         bool inheritance, bool red_paths) -> std::optional<bool> {
        const Verdict verdict = released([&] {
          return refute(graph, width, threads, stop, tally, {deletion, inheritance, red_paths});
        });
        if (verdict == Verdict::kStopped) return std::nullopt;
        return verdict == Verdict::kRefuted;
      },
      "graph"_a, "width"_a, "threads"_a, "stop"_a, "tally"_a, "deletion"_a = true,
      "inheritance"_a = true, "red_paths"_a = true,
      "Whether every sequence exceeds the width; None if the stop fired first.");
  module.def(
      "recount_first_contraction",
      [](const Trigraph& graph, Stop& stop) {
        return released([&] { return first_contraction_bound(graph, stop); });
      },
      "graph"_a, "stop"_a, "The width that the first step forces; None if the stop fired first.");
});

}  // namespace tww::bindings::for_checker
