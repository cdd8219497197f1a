#include <nanobind/stl/optional.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "bindings/bindings.hpp"
#include "checker/closed.hpp"
#include "checker/first_contraction.hpp"
#include "checker/refuter.hpp"
#include "checker/runs.hpp"

namespace tww::bindings::for_checker {

static const Section section([](nb::module_& module) {
  using namespace checker;
  module.attr("MOST_VERTICES_TO_REFUTE") = kMostVertices;
  nb::class_<Tally>(module, "Tally", "Counts the states that a check has searched.")
      .def(nb::init<>())
      .def_prop_ro("states", [](const Tally& self) { return self.states.load(); });
  module.def(
      "refute",
      [](const Trigraph& graph, int width, int threads, Stop& stop, Tally& tally,
         const std::vector<Symmetry>& symmetries, bool deletion, bool inheritance, bool red_paths,
         bool slack) -> std::optional<bool> {
        const Task task{graph, width, symmetries, std::max(threads, 1), stop, tally};
        const Verdict verdict = released([&] {
          return refute(task, {deletion, inheritance, red_paths, slack});
        });
        if (verdict == Verdict::kStopped) return std::nullopt;
        return verdict == Verdict::kRefuted;
      },
      "graph"_a, "width"_a, "threads"_a, "stop"_a, "tally"_a, "symmetries"_a = nb::tuple(),
      "deletion"_a = true, "inheritance"_a = true, "red_paths"_a = true, "slack"_a = true,
      "Whether every sequence exceeds the width; None if the stop fired first.");
  nb::enum_<Closedness::Verdict>(module, "Closedness")
      .value("CLOSED", Closedness::kClosed)
      .value("LACKS_BAG", Closedness::kLacksBag)
      .value("LACKS_COUPLE", Closedness::kLacksCouple)
      .value("NOT_SYMMETRIC", Closedness::kNotSymmetric)
      .value("UNDECIDED", Closedness::kUndecided)
      .value("STOPPED", Closedness::kStopped);
  module.def(
      "check_closed",
      [](const Trigraph& graph, int width, int threads, Stop& stop, Tally& tally,
         const std::vector<Symmetry>& symmetries, const std::vector<Vertices>& bags,
         PairsIn couples) {
        const Task task{graph, width, symmetries, std::max(threads, 1), stop, tally};
        const Closedness found = released([&] { return check_closed(task, bags, view(couples)); });
        return std::tuple(found.verdict, found.merge.u, found.merge.v);
      },
      "graph"_a, "width"_a, "threads"_a, "stop"_a, "tally"_a, "symmetries"_a, "bags"_a, "couples"_a,
      "The verdict and, for a lack, the two bags whose merge shows it.");
  module.def(
      "recount_first_contraction",
      [](const Trigraph& graph, Stop& stop) {
        return released([&] { return first_contraction_bound(graph, stop); });
      },
      "graph"_a, "stop"_a, "The width that the first step forces; None if the stop fired first.");
  module.def(
      "every_run_fails",
      [](const Trigraph& graph, Stop& stop) {
        return released([&] { return every_run_fails(graph, stop); });
      },
      "graph"_a, "stop"_a, "The premise of the rule width-one; None if the stop fired first.");
});

}  // namespace tww::bindings::for_checker
