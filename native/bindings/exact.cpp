#include "bindings/bindings.hpp"
#include "exact/decision.hpp"

namespace tww::bindings::for_exact {

using exact::Decision;
using exact::Outcome;
using exact::Prunings;

static const Section section([](nb::module_& module) {
  nb::enum_<Outcome>(module, "Outcome")
      .value("OPEN", Outcome::kOpen)
      .value("SOLVED", Outcome::kSolved)
      .value("REFUTED", Outcome::kRefuted)
      .value("TOO_LARGE", Outcome::kTooLarge);
  nb::class_<Prunings>(module, "Prunings")
      .def(nb::init<>())
      .def_rw("dominated_twins", &Prunings::dominated_twins)
      .def_rw("red_paths", &Prunings::red_paths)
      .def_rw("barred_pairs", &Prunings::barred_pairs)
      .def_rw("table", &Prunings::table)
      .def_rw("symmetry", &Prunings::symmetry)
      .def_rw("compaction", &Prunings::compaction)
      .def_rw("warm_up", &Prunings::warm_up);
  nb::class_<Decision>(module, "Decision", "Branch and bound for a sequence of width <= cap.")
      .def(nb::init<const Trigraph&, int, int, Prunings>(), "graph"_a, "cap"_a, "threads"_a,
           "prunings"_a)
      .def(
          "advance",
          [](Decision& self, Stop& stop, Effort effort) {
            return released([&] { return self.advance(stop, effort); });
          },
          "stop"_a, "effort"_a)
      .def_prop_ro("outcome", &Decision::outcome)
      .def("sequence", [](const Decision& self) { return to_numpy(self.sequence()); });
});

}  // namespace tww::bindings::for_exact
