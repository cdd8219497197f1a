#include <nanobind/stl/vector.h>

#include "bindings/bindings.hpp"
#include "exact/symmetry.hpp"

namespace tww::bindings::for_elaboration {

static const Section section([](nb::module_& module) {
  module.def(
      "automorphisms",
      [](const Trigraph& graph, Stop& stop) {
        Meter meter(stop);
        return released([&] { return exact::automorphisms(graph, meter); });
      },
      "graph"_a, "stop"_a, "Those that the exact search finds, with the same bounded effort.");
});

}  // namespace tww::bindings::for_elaboration
