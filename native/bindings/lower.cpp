#include "bindings/bindings.hpp"
#include "lower/growth.hpp"
#include "lower/subdivision.hpp"

namespace tww::bindings::for_lower {

using lower::Growth;
using lower::SubdivisionSearch;

static const Section section([](nb::module_& module) {
  nb::class_<Growth>(module, "Growth", "Proves lower bounds on hard induced subtrigraphs.")
      .def(nb::init<const Trigraph&, Bounds&, int, std::uint64_t>(), "graph"_a, "bounds"_a,
           "threads"_a, "seed"_a, nb::keep_alive<1, 2>(), nb::keep_alive<1, 3>())
      .def(
          "advance",
          [](Growth& self, Stop& stop, Effort effort) {
            return released([&] { return self.advance(stop, effort); });
          },
          "stop"_a, "effort"_a);
  nb::class_<SubdivisionSearch>(module, "SubdivisionSearch")
      .def(nb::init<const Trigraph&, std::uint64_t>(), "graph"_a, "seed"_a, nb::keep_alive<1, 2>())
      .def(
          "advance",
          [](SubdivisionSearch& self, Stop& stop, Effort effort) {
            return released([&] { return self.advance(stop, effort); });
          },
          "stop"_a, "effort"_a)
      .def("found", [](const SubdivisionSearch& self) { return to_numpy(self.found()); });
});

}  // namespace tww::bindings::for_lower
