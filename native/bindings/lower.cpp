#include <nanobind/stl/pair.h>
#include <nanobind/stl/vector.h>

#include "bindings/bindings.hpp"
#include "lower/growth.hpp"
#include "lower/peeling.hpp"
#include "lower/subdivision.hpp"

namespace tww::bindings::for_lower {

using lower::Growth;
using lower::Peeling;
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
          "stop"_a, "effort"_a)
      .def(
          "take_leads",
          [](Growth& self) {
            std::vector<std::pair<ArrayOut<Vertex>, double>> leads;
            for (auto& lead : self.take_leads())
              leads.emplace_back(to_numpy(std::move(lead.vertices)), lead.effort);
            return leads;
          },
          "Undecided samples, each with the effort that a search may need, or 0 if it is new.");
  nb::class_<Peeling>(module, "Peeling", "Deletes vertices until no cheap pair is left.")
      .def(nb::init<const Trigraph&, int, int>(), "graph"_a, "cost"_a, "degree"_a,
           nb::keep_alive<1, 2>())
      .def(
          "advance",
          [](Peeling& self, Stop& stop, Effort effort) {
            return released([&] {
              Meter meter(stop, effort);
              self.advance(meter);
              return meter.spent();
            });
          },
          "stop"_a, "effort"_a)
      .def_prop_ro("finished", &Peeling::finished)
      .def("vertices", [](const Peeling& self) { return to_numpy(self.vertices()); });
  module.def("degeneracy", &lower::degeneracy, "graph"_a);
  module.def(
      "induced_edges",
      [](const Trigraph& graph, ArrayIn<Vertex> vertices) {
        const Trigraph part = graph.induced(view(vertices));
        auto edges = [&](const Adjacency& rows) {
          std::vector<Pair> pairs;
          for (Vertex v = 0; v < part.size; ++v)
            for (Vertex w : rows[v])
              if (v < w) pairs.push_back({v, w});
          return to_numpy(std::move(pairs));
        };
        return std::pair(edges(part.black), edges(part.red));
      },
      "graph"_a, "vertices"_a, "Black and red, at a cost that does not depend on the rest.");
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
